import pytest

from rome_core.syntax.names import free_names, locals_at, outer_binders, resolve
from rome_core.syntax.rome.parser import parse_declaration, parse_type
from rome_core.syntax.walk import path_at


def parsed(text):
    return parse_declaration(text).declaration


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
    free = free_names(parsed(text))
    assert (list(free.terms), list(free.types)) == (terms.split(), types.split())


def test_a_use_belongs_to_the_innermost_binder():
    found = resolve(parsed("f x = x (\\ x. x) x"))
    assert {use.start: binder.start for use, binder in found.items()} == {6: 2, 14: 11, 17: 2}


def test_the_outer_quantifiers_of_a_signature_scope_over_its_definition():
    outer = outer_binders(parse_type("forall a _. (forall b. a -> forall c. c)").tree)
    assert [name.text for name in outer] == ["a", "b"]
    assert list(resolve(parsed("f = g [b] [c]"), outer).values()) == [outer[1]]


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
    found = locals_at(parsed(marked.replace("$", "")), marked.index("$"))
    assert [*found.terms, *found.types] == names.split()


def test_a_cursor_just_after_a_name_is_on_it():
    root = parsed("f = go x")
    assert [path_at(root, offset)[-1].text for offset in (4, 6, 7, 8)] == ["go", "go", "x", "x"]
