import pytest

from rome_core import hir
from rome_core.hir.source_map import descendants, locals_at, path_at
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import parse_declaration


def lowered(text):
    return lower(parse_declaration(text).declaration)


@pytest.mark.parametrize(
    ("text", "terms", "types"),
    [
        ("f x = \\ y : x. g x y", "g", "x"),
        ("f = let x = x; add x 1", "x add succ zero", ""),
        ("f = pair (\\ x. x) x", "pair x", ""),
        ("f = /\\ t. t [t] #l", "t", "l"),
        ("type T a = forall b. {l := a} < z => b", "", "l z"),
    ],
)
def test_free_names(text, terms, types):
    uses = lowered(text).uses
    free = [[each.name for each in uses if each.namespace == space] for space in ("term", "type")]
    assert free == [terms.split(), types.split()]


def test_a_use_belongs_to_the_innermost_binder():
    nodes = descendants(lowered("f x = x (\\ x. x) x").node)
    uses = [node for node in nodes if isinstance(node, hir.Variable)]
    assert {use.start: use.binder.start for use in uses} == {6: 2, 14: 11, 17: 2}


def test_the_outer_quantifiers_of_a_signature_scope_over_its_definition():
    outer = lowered("f : forall a _. (forall b. a -> forall c. c)").node.scoped
    assert [name.text for name in outer] == ["a", "b"]
    types = locals_at(lowered("f = g [b] [c]").node, 7, outer).types
    assert [types[name] for name in "bc" if name in types] == [outer[1]]


@pytest.mark.parametrize(
    ("marked", "names"),
    [
        ("f a = \\ b _. let c = $b; c", "a b"),
        ("f a = let c = a; $c", "a c"),
        ("f = g (\\ x. x $)", "x"),
        ("f = g (\\ x. x) $y", ""),
        ("f = \\ x. /\\ t. g $", "x t"),
        ("f = g (\\ x. $", "x"),
        ("f a = g (\\ x. x) $", "a"),
        ("f = (g (\\ x. x) $)", ""),
        ("f : forall a. $", "a"),
    ],
)
def test_locals_at_a_cursor(marked, names):
    found = locals_at(lowered(marked.replace("$", "")).node, marked.index("$"))
    assert [*found.terms, *found.types] == names.split()


def test_a_cursor_just_after_a_name_is_on_it():
    root = lowered("f = go x").node
    assert [path_at(root, offset)[-1].text for offset in (4, 6, 7, 8)] == ["go", "go", "x", "x"]
