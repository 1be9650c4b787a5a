"""The features on `.rome`'s selections, tuples, patterns, `_` and import lists."""

import re

import pytest

from rome_core import RenameRefused, context_at, definition, references, selections

POINT = "type Point = Pi {'x := Nat, 'y := Bool}\n"
LIB = "\n-- file: Lib.rome\n"


@pytest.mark.parametrize(
    ("text", "on", "heading"),
    [
        ("f = \\p : Point. p.$0'y", "'y", "'y : L\n'y := Bool"),
        ("f = \\p : Point. (p)$0.'y", "(p).'y", "(p).'y : Bool"),
        ("n = ($01, True)", "1", "1 : Nat"),
        ("n = $0(1, True)", "(1, True)", "(1, True) : Pi {'1 := Nat, '2 := Bool}"),
        ("f (a, $0b) = not b", "b", "b : Bool"),
        ("f = \\($0a, b). succ a", "a", "a : Nat"),
        ("f : Point -> Bool\nf (#$0'y := b) = b", "'y", "'y : L\n'y := Bool"),
        ("n = let (a, (_, $0c)) = (1, (2, True)); a", "c", "c : Bool"),
        ("f : $0_ -> Nat\nf n = succ n", "_", "Nat : *"),
        ("f = \\b : $0_. not b", "_", "Bool : *"),
        ("import Nat ($0pred)", "pred", "pred : Nat -> Nat"),
        (f"import Lib hiding ($0T){LIB}type T = Nat", "T", "type T = Nat\ntype T : *"),
    ],
)
def test_hover(marked, text, on, heading):
    shown = marked(POINT + text).card()
    assert (shown["on"], shown["heading"]) == (on, heading)


def test_the_context_has_the_names_of_a_pattern_and_no_others(marked):
    found = marked("f : Pair Nat Bool -> Nat\nf (a, b) = $0?").ask(context_at)
    assert found.bindings == (("a", "Nat"), ("b", "Bool"))


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("f = \\r : Point. r.$0", "x y"),
        ("f = \\r : Point. succ r.'$0", "x y"),
        ("f = \\r : Point. add (r.'$0", "x y"),
        ("f = \\r : Pair Point Nat. r.'1.$0", "x y"),
        ("f : Pair Point Nat -> Nat\nf (p, _) = (id p).$0", "x y"),
        ("f : Point -> Nat\nf (#'$0 := a) = a", "x y"),
    ],
)
def test_completion_of_fields(marked, text, labels):
    offered = marked(POINT + text).offers(names=False)
    assert sorted(offered) == [f"'{label}" for label in labels.split()]


def test_completion_of_the_names_of_a_pattern(marked):
    offered = marked("f : Pair Nat Bool -> Nat\nf (a, b) = succ $0").offers()
    assert [item[:3] for item in offered.values() if item.sort == "local"] == [
        ("a", "local", "Nat"),
        ("b", "local", "Bool"),
    ]


@pytest.mark.parametrize("text", ["import Lib (one, $0", "import List, Lib hiding (one, $0)"])
def test_completion_in_an_import_list(marked, text):
    assert sorted(marked(f"{text}{LIB}one = 1\ntwo = 2\ntype T = Nat").offers()) == ["T", "two"]


def test_completion_keeps_to_an_import_list(marked):
    offered = marked(f"import Lib (one)\nn = $0{LIB}one = 1\ntwo = 2").offers()
    assert {"one", "two"} & set(offered) == {"one"}


@pytest.mark.parametrize(
    "source",
    [
        "f (a, («b», _)) = $0b",
        "f «a» = let (a, b) = $0a; a",
        "type A = {'x := Nat}\ntype B = {«'x» := Nat}\nf = \\r : Pi B. r.$0'x",
        "type A = {'x := Nat}\ntype B = {«'x» := Nat}\nf : Pi B -> Nat\nf (#$0'x := n) = n",
        f"import Lib ($0one){LIB}«one» = 1",
    ],
)
def test_definition(marked, source):
    at = marked(source)
    at.assert_places(link.location for link in at.ask(definition))


def test_references_include_import_lists_and_no_sugar(marked):
    at = marked(f"import Lib («sel»)\nn = «$0sel»\nf r = r.'x{LIB}«sel» = 1")
    at.assert_places(each.location for each in at.ask(references))


@pytest.mark.parametrize(
    ("before", "new", "after"),
    [
        ("f ($0a, b) = (a, b)", "sel", "f (sel, b) = (sel, b)"),
        ("f (#'$0x := a) r = add a r.'x", "y", "f (#'y := a) r = add a r.'y"),
        (f"import Lib (one)\nn = $0one{LIB}one = 1", "uno", "import Lib (uno)\nn = uno\n"),
        (
            f"import Lib hiding ($0id)\nn = id{LIB}id = 1",
            "uno",
            "import Lib hiding (uno)\nn = id\n",
        ),
    ],
)
def test_rename(marked, before, new, after):
    at = marked(before)
    assert (at.renamed(new), at.errors()) == (after, [])


@pytest.mark.parametrize(
    ("source", "new", "reason"),
    [
        ("f ($0a, b) = a", "b", "`b`"),
        ("f r = r.'$04\nn = f (1, 2, 3, 4)", "c", "there would be an error at Main.rome:2"),
        ("r = (1, 2, 3) ++ (#'$0x := 4)", "3", "duplicate label"),
        (f"import Lib hiding (b)\nn = $0a{LIB}a = 1", "b", "out of scope"),
    ],
)
def test_a_rename_that_is_refused(marked, source, new, reason):
    with pytest.raises(RenameRefused, match=reason):
        marked(source).renamed(new)


def test_hints(marked):
    text = "f (a«: Nat», b«: Bool») = if b (succ a) (#'x := 1).'x"
    assert marked(re.sub("«.*?»", "", text)).with_hints() == text


def test_semantic_tokens(marked):
    assert marked("import Nat (pred)\nf (a, _) = (a.'x, 1)").coloured() == (
        "Nat:module pred:definition* f:definition! a:let! a:let 'x:label"
    )


def test_selections(marked):
    at = marked("f (a, $0b) = b")
    assert [at.text_at(place) for place in at.ask(selections)] == ["b", "(a, b)", "f (a, b) = b"]


def test_a_selection_is_no_call_for_signature_help(marked):
    assert marked("f r = add r.'x$0").signature() == "add : «Nat» -> Nat -> Nat"


def test_named_is_explained_unless_the_file_has_its_own(marked):
    assert "`labelText`" in marked("f : forall l. $0Named l => #l -> Nat").card()["doc"]
    assert marked("type Named = Nat\nf : $0Named").card()["doc"] == ""
