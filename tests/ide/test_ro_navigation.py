"""Definitions, references, rename and the structure of a file in `.ro`."""

import pytest

from rome_core import (
    RenameRefused,
    definition,
    document_symbols,
    folds,
    incoming_calls,
    outgoing_calls,
    references,
    rename,
    selections,
    type_definition,
)

LIB = "\n-- file: A/Lib.ro\n"


@pytest.mark.parametrize(
    "source",
    [
        "«(+)» = add\nn = 1 $0+ 2",
        "«(+)» = add\nn = $0(+) 1",
        "infixl 6 $0+\n«(+)» = add",
        "«f» = add\nn = 1 $0`f` 2",
        "f «(+)» = 1 $0+ 2",
        f"import A.Lib\nf = 2\nn = A.Lib.$0f{LIB}«f» = 1",
        f"import A.Lib\nn = $0A.Lib.f{LIB}«»f = 1",
        f"import A.Lib\nf = $0f{LIB}«f» = 1",
        f"import A.Lib\nn = $0f\nf = 2{LIB}«f» = 1",
        f"import A.Lib\nn : A.Lib.$0T{LIB}type «T» = String",
        f"import A.Lib\nn = 1 `A.Lib.($0+)` 2{LIB}«(+)» x y = x",
        "n = $0later\nlater = 1",
        "f : «a» -> $0a",
        "f : forall a. a -> a\nf @«a» (x : $0a) = x",
        "f : forall a. a -> a\nf (x : $0a) = x",
        "f «l» r = r.$0l",
        "f «l» = $0l: x -> x",
        "f = 'A: «x» -> $0x",
        "f (@!«s» p : exists t. t) = const 1 (p : $0s)",
        "type A = {'x := Nat}\ntype B = {'w «'x» := Nat}\nf (r : Pi B) = r.$0'x",
        "type A = {'x := Nat}\ntype B = {«'x» := Nat}\ns : Sigma B\ns = $0'x: 1",
        "type A = {'x := Nat}\ntype B = {«'x» := Nat}\nf : Sigma B -> Nat\nf = $0'x: n -> n",
        "type A = {'x := Nat}\ntype T = Mu (\\t. Sigma {«'x» := t})\nf : T -> T\nf = $0'x: n -> n",
    ],
)
def test_definition(ro, source):
    at = ro(source)
    at.assert_places(link.location for link in at.ask(definition))


def test_type_definition(ro):
    at = ro("type «P» = (String, String)\nf : P -> String\nf p = $0p.'1")
    at.assert_places(link.location for link in at.ask(type_definition))


@pytest.mark.parametrize(
    "source",
    [
        "infixl 6 «+»\n(«+») : Eq Nat\n(«+») = ?\nn = («+») 1 (2 «$0+» 3)\nf (+) = 1 + 2",
        "infix 4 `«f»`\n«f$0» = add\nn = 1 `«f»` Main.«f» 2 3",
        "early = succ\n«succ» = succ\nlate = «$0succ» 1",
        "f : «a» -> «$0a»\nf @a (x : a) = x",
        "f r = («'x$0» := r.«'x», 'y := «'x»: 1, 'z := («'x»: v -> v))",
        f"import «A.Lib»\nn = «$0A.Lib».f{LIB}f = 1",
        "(«+$0») = add\nn = ) ) 1 «+» 2",
    ],
)
def test_references(ro, source):
    at = ro(source)
    at.assert_places(each.location for each in at.ask(references))


class TestRename:
    @pytest.mark.parametrize(
        ("before", "new", "after"),
        [
            ("infixl 6 +\n(+) = add\nn = (+) 1 (2 $0+ 3)", "<+>",
             "infixl 6 <+>\n(<+>) = add\nn = (<+>) 1 (2 <+> 3)"),
            ("(+) = add\nn = 1 $0+ 2", "(%)", "(%) = add\nn = 1 % 2"),
            ("infixl 6 +\n(+) = add\nn = id(+)1 (2$0+3)", "plus",
             "infixl 6 `plus`\nplus = add\nn = id plus 1 (2 `plus` 3)"),
            ("infixl 6 `f`\n$0f = add\nn = f 1 (2`f`3) `Main.f` Main.f 4 5", "+",
             "infixl 6 +\n(+) = add\nn = (+) 1 (2 + 3) `Main.(+)` Main.(+) 4 5"),
            ("$0f = add\nn = 1 `f` Main.f 2 3", "g", "g = add\nn = 1 `g` Main.g 2 3"),
            ("a = succ\n$0succ = succ 1\nb = succ", "two",
             "a = succ\ntwo = succ 1\nb = two"),
            ("a = not\n$0f = 1\nb = f", "not", "a = not\nnot = 1\nb = not"),
            ("$0f = 1\nb = (f, 2)", "zero", "zero = 1\nb = (zero, 2)"),
            ("f $0l r = (r.l, l: 1)", "sel", "f sel r = (r.sel, sel: 1)"),
            ("f : $0a -> c -> a\nf @a x y = x", "b", "f : b -> c -> b\nf @a x y = x"),
            ("f : $0a -> c -> a\nf x y = x", "z", "f : z -> c -> z\nf x y = x"),
            ("f r = (r.'$0x, 'x: 1)", "x'", "f r = (r.'x', 'x': 1)"),
        ],
    )  # fmt: skip
    def test_what_is_written(self, ro, before, new, after):
        at = ro(before)
        assert at.renamed(new).partition("\n")[2] == after
        assert at.errors() == []

    def test_qualified_uses_in_other_files(self, ro):
        at = ro(f"import A.Lib\nf = 2\nn = (f, A.Lib.«$0f»){LIB}«f» x = x")
        at.assert_places(at.ask(rename, "g").locations)

    @pytest.mark.parametrize(
        ("source", "new", "reason"),
        [
            ("$0f = 1\nb = not", "not", "would capture the use of another `not` at Main.ro:3"),
            ("$0(+) = add\nf (*) = 1 + 2", "*", "would be captured"),
            ("type $0T = Nat\nf : a -> a", "a", "would capture"),
            ("f : $0a -> b -> a", "b", "would capture"),
            ("f : $0a -> a", "Nat", "would be captured"),
            ("f : $0a -> c -> a\nf @t x y = x", "z", "implicit quantifiers"),
            ("f : $0a -> c -> a\nf = const\ng = f @Nat", "z", "type arguments at Main.ro:4"),
            ("$0f = 1", "++", "not a valid name"),
            ("$0f = 1", "infixl", "reserved"),
            ("$0f = 1", "type", "would not parse"),
            ("type $0T = Nat", "+", "not a valid name"),
            ("f = $0sel", "get", "library"),
        ],
    )
    def test_refusals(self, ro, source, new, reason):
        with pytest.raises(RenameRefused) as refused:
            ro(source).renamed(new)
        assert reason in str(refused.value)

    def test_what_sugar_stands_for_keeps_its_name(self, marked):
        at = marked('-- file: Ro/Base.ro\n$0tt = ""\n-- file: Main.ro\nimport Ro.Base\nu = ()')
        with pytest.raises(RenameRefused, match=r"notation at Main.ro:2"):
            at.renamed("unit")

    def test_one_text_cannot_turn_an_operator_into_a_name(self, ro):
        with pytest.raises(RenameRefused, match="rename_edits"):
            ro("(+) = add\nn = 1 $0+ 2").ask(rename, "plus")

    def test_a_label_stays_in_its_dialect(self, ro):
        at = ro("f = '«x$0»\n-- file: Other.rome\nimport Main\ng = #'x")
        at.assert_places(at.ask(rename, "y").locations)


@pytest.mark.parametrize(
    ("source", "tokens"),
    [
        (
            "infixl 6 +\n(+) = add\nn = 1 + Data.Nat.one `add` 2",
            "+:definition +:definition! add:definition* n:definition! +:definition "
            "Data.Nat:module one:definition* add:definition*",
        ),
        (
            "f : a -> Pi> {'x := a}\nf r = ('A: v -> r.'x, (), .'y)",
            "f:definition! a:type-variable 'x:label a:type-variable f:definition! r:parameter! "
            "'A:label v:parameter! r:parameter 'x:label 'y:label",
        ),
        (
            "a = (succ, b)\nsucc = 1\nb = succ",
            "a:definition! succ:definition* succ:definition! b:definition! succ:definition",
        ),
    ],
)
def test_semantic_tokens(ro, source, tokens):
    assert ro(source).coloured() == f"Ro.Base:module Data.Nat:module {tokens}"


def test_symbols(ro):
    at = ro("""
        type T = Sigma {'A 'B := (Nat, Nat)}
        infixr 5 ::
        (::) : a -> a -> a
        (::) x y = x
        handler = 'A: x -> x
        n = 1
    """)
    found = document_symbols(at.workspace, at.file)
    assert [item[:3] for item in found] == [
        ("T", "type", ""),
        ("(::)", "function", "a -> a -> a"),
        ("handler", "function", ""),
        ("n", "value", ""),
    ]
    assert [item[:3] for item in found[0].children] == [
        ("'A", "label", "(Nat, Nat)"),
        ("'B", "label", "(Nat, Nat)"),
    ]


def test_folds(ro):
    at = ro("""
        f =
          let a =
            1 in
          ( 'A: x ->
              x
          | 'B: y -> (y,
              y))
    """)
    assert [fold[:2] for fold in folds(at.workspace, at.file)] == [
        (1, 7),
        (2, 3),
        (4, 7),
        (6, 7),
    ]


@pytest.mark.parametrize(
    ("source", "steps"),
    [
        (
            "infixl 6 +\n(+) = add\nf r = 1 + id r.'a$0.'b + 2",
            ["'a", "r.'a", "r.'a.'b", "id r.'a.'b", "1 + id r.'a.'b", "1 + id r.'a.'b + 2"],
        ),
        ("f = 'A: x -> (1, $0x)", ["x", "1, x", "(1, x)", "'A: x -> (1, x)"]),
        ("f : $0a -> b", ["a", "a -> b"]),
    ],
)
def test_selections(ro, source, steps):
    at = ro(source)
    assert [at.text_at(place) for place in at.ask(selections)][:-2] == steps


def test_calls(ro):
    at = ro("infixl 6 +\n(+) = add\nsucc n = succ n + Data.Nat.one")
    incoming = incoming_calls(at.workspace, at.file, "(+)")
    assert [(each.item.name, len(each.uses)) for each in incoming] == [("succ", 1)]
    outgoing = outgoing_calls(at.workspace, at.file, "succ")
    assert [(each.item.name, each.item.location.file == at.file) for each in outgoing] == [
        ("succ", False),
        ("(+)", True),
        ("one", False),
    ]
