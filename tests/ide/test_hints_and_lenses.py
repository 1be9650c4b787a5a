import re

import pytest

from rome_core import inlay_hints, lenses, signature_fix


@pytest.mark.parametrize(
    ("text", "sorts"),
    [
        ("f = \\n«: Nat,» _, b : Bool. let m«: Nat» = succ n; let k : Nat = m; k", {}),
        ("f : forall a. a -> List a\nf x«: a» = cons x nil", {}),
        ("f n«: Nat,» b«: Bool» = if b n 0", {}),
        ("f = let same«: forall t. t -> t» = id; same same", {}),
        ("f = \\n«: Nat». pair (succ n) (nowhere (\\unknown : Nat. 1)", {}),
        ("type T«: * -> *» = \\a«: *». a\nf : forall z«: R[*]», t : *. Pi z -> t", {"kinds": True}),
        ("type T f«: * -> *» = Mu f\ntype U : *\ntype U = Nat", {"kinds": True}),
        ("p = pair«[Nat] [Bool]» 1 (id [Bool] True)", {"type_arguments": True}),
        ("f n = succ n", {"types": False}),
    ],
)
def test_hints(marked, text, sorts):
    assert marked(re.sub("«.*?»", "", text)).with_hints(**sorts) == text


def test_hints_stay_short(marked):
    fields = ", ".join(f"#'field{n} := {n}" for n in range(30))
    at = marked(f"f = let big = ({fields}); big")
    [hint] = inlay_hints(at.workspace, at.file, 0, len(at.text))
    assert hint.label.startswith(": Pi {") and len(hint.label) <= 32
    assert "'field12 := Nat" in hint.tooltip


def test_hints_of_a_span(marked):
    at = marked("f a = succ a\ng b = succ b\nh c = succ c\n")
    hints = inlay_hints(at.workspace, at.file, at.text.index("g"), at.text.index("h"))
    assert [at.text[hint.offset - 1] for hint in hints] == ["b"]


def test_hints_follow_edits_elsewhere(marked):
    at = marked("g = not\nf x = g x\n")
    assert "x«: Bool»" in at.with_hints()
    at.workspace.open(at.file, "\n\ng = succ\nf x = g x\n")
    assert "x«: Nat»" in at.with_hints()
    at.workspace.open(at.file, "type Nat = String\ng = succ\nf x = g x\n")
    assert "x«: Mu NatF»" in at.with_hints()


def test_lenses(marked):
    at = marked("""
        one = 1
        signed : Nat
        signed = 2
        getX r = sel r #'x
        same : Eq Nat
        same = eqNat
        empty = nil
        broken = add True
        unclosed = (1
        loop = loop
    """)
    assert [(at.text[slice(*span)], *rest) for span, *rest in lenses(at.workspace, at.file)] == [
        ("one", "one : Nat", True),
        ("signed", None, True),
        ("getX", "getX : forall t z. {'x := t} < z => Pi z -> t", False),
        ("empty", "empty : forall a. List a", False),
    ]


def test_a_lens_does_not_part_a_definition_from_its_signature(marked):
    at = marked("near : Nat\nnear = 1\nfar : Nat\nf : Eq Nat\nf = eqNat\nfar = 2\n")
    assert [lens.span[0] for lens in lenses(at.workspace, at.file)] == [0, at.text.index("far =")]


def test_an_abridged_lens_inserts_the_whole_signature(marked):
    fields = ", ".join(f"#'field{n} := {n}" for n in range(60))
    at = marked(f"$0big = ({fields})")
    assert "…" in lenses(at.workspace, at.file)[0].signature
    [(_, text)] = at.ask(signature_fix).edits
    assert text.count(":= Nat") == 60


def test_an_inferred_signature_is_folded_into_a_synonym_in_scope(marked):
    at = marked("type Point = {'x := Nat, 'y := Nat}\n$0origin = (#'x := 0, #'y := 0)\n")
    assert lenses(at.workspace, at.file)[0].signature == "origin : Pi Point"
    assert [text for _, text in at.ask(signature_fix).edits] == ["origin : Pi Point\n"]
