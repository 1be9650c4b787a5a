"""Generated code, as each dialect writes it."""

import pytest

from rome_core import hir
from rome_core.hir.source_map import descendants, free_uses
from rome_core.syntax import make
from rome_core.syntax.printer import Place, Unwritable
from rome_core.syntax.ro.printer import RoPrinter
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import parse_if_correct, parse_term
from rome_core.syntax.rome.printer import RomePrinter
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR
from tests.syntax.programs import CORRECT

X, Y = make.binder("x"), make.binder("y")
x, y, f, r = make.use(X), make.use(Y), make.named("f"), make.named("r")
HANDLER = make.case("A", make.function([X], make.call(f, x)))


def quoted(text):
    return make.Quoted(lower(parse_term(text).tree).node, text)


@pytest.mark.parametrize(
    ("term", "rome", "ro"),
    [
        (HANDLER, "case #'A (\\x. f x)", "'A: x -> f x"),
        (make.case("A", f), "case #'A f", "case 'A f"),
        (
            make.match(make.unroll(r), [HANDLER, make.case("B", make.function([X, Y], y))]),
            "match (out r) (case #'A (\\x. f x) | case #'B (\\x y. y))",
            "match r ('A: x -> f x | 'B: x -> (\\y. y))",
        ),
        (make.roll(make.variant("A", make.call(f, r))), "in (con #'A (f r))", "'A: (f r)"),
        (make.select(make.select(r, "a"), "b"), "r.'a.'b", "r.'a.'b"),
        (make.select(make.call(f, r), "a"), "(f r).'a", "(f r).'a"),
        (make.select(r, f), "sel r f", "r.f"),
        (make.record({"a": f, "b": r}), "(#'a := f, #'b := r)", "('a := f, 'b := r)"),
        (make.record({"1": f, "2": r}), "(f, r)", "(f, r)"),
        (make.unlabelled(r, "a"), "r / #'a", "r :/ 'a"),
        (make.call(f, make.standard("tt")), "f tt", "f ()"),
        (make.let(X, r, make.call(f, x)), "let x = r; f x", "let x = r in f x"),
        (
            make.call(f, make.type_(t.Arrow(t.STRING, t.STRING)), make.hole("h")),
            "f [String -> String] ?h",
            "f @(String -> String) ?h",
        ),
        (
            make.type_abstraction(
                "a", make.function([make.parameter(X, make.type_(t.Var("a", STAR)))], x)
            ),
            "/\\ a. \\x : a. x",
            "\\@a (x : a). x",
        ),
        (make.definition("g", make.function([X, Y], x)), "g x y = x", "g x y = x"),
    ],
)
def test_each_dialect_has_its_own_sugar(term, rome, ro):
    assert (RomePrinter(Place()).write(term), RoPrinter(Place()).write(term)) == (rome, ro)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (HANDLER, "\\v. (\\x. f x) (v / #'A)"),
        (make.case("A", make.named("v")), "\\v'. v (v' / #'A)"),
        (make.select(r, f), "prj r / f"),
        (make.variant("A", r), "inj (#'A := r)"),
        (make.match(r, [f]), "f r"),
    ],
)
def test_a_shadowed_standard_name_is_written_out(term, text):
    by_locals = Place(terms=("case", "sel", "con", "match"))
    by_definitions = Place(is_plain=lambda _: False)
    assert RomePrinter(by_locals).write(term) == RomePrinter(by_definitions).write(term) == text


def test_a_shadowed_name_is_qualified_or_else_refused():
    place, name = Place(terms=("add",)), make.named("add", "Data.Nat")
    assert RoPrinter(place).write(name) == "Data.Nat.add"
    with pytest.raises(Unwritable):
        RomePrinter(place).write(name)


def test_a_new_binder_captures_nothing():
    inner = make.binder("x")
    term = make.function([X], make.function([inner], make.call(x, make.use(inner), quoted("g x'"))))
    assert RomePrinter(Place()).write(term) == "\\x x''. x x'' (g x')"


def test_quoted_code_keeps_its_comments_and_gets_only_the_brackets_it_needs():
    term = make.call(quoted("f {- one -} 1"), quoted("a ++ b"), quoted("(#'a := 1, #'b := 2)"))
    assert RomePrinter(Place()).write(term) == "f {- one -} 1 (a ++ b) (#'a := 1, #'b := 2)"


def test_a_type_variable_that_is_not_in_scope_is_refused():
    with pytest.raises(Unwritable):
        RomePrinter(Place(types=("b",))).write(make.type_(t.Var("a", STAR)))


def shape(declaration):
    """Without the difference between `f x y` and `(f x) y`, or `\\x y.` and `\\x. \\y.`."""
    named = ("text", "value", "operator", "former", "relation")
    return [
        (type(node), [each for name in named if isinstance(each := getattr(node, name, 0), str)])
        for node in descendants(declaration)
        if not isinstance(node, hir.Call | hir.Lambda)
    ]


def test_every_test_program_is_read_back_as_it_was_printed():
    nodes = [lower(parse_if_correct(text)).node for text in CORRECT]
    printed = [each for each in nodes if not isinstance(each, hir.Import | hir.KindSignature)]
    # Generated code has no patterns, and says `sel` for a selection.
    printed = [each for each in printed if not any(use.module for use in free_uses(each))]
    assert len(printed) > 500
    for node in printed:
        text = RomePrinter(Place()).write(node)
        assert shape(lower(parse_if_correct(text)).node) == shape(node), text
