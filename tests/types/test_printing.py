import pytest
from hypothesis import given

from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate
from rome_core.types.identity import same_type
from rome_core.types.kinds import FUNCTOR, LABEL, ROW_OF_TYPES, STAR, RowKind
from rome_core.types.printing import Names, is_abridged, show_normal_form, show_predicate, show_type
from tests.kernel.building import NAT, UNIT, leq, operator, pi, row
from tests.types.generating import seeded, type_generators

A, F, G = t.Var("a", STAR), t.Var("f", FUNCTOR), t.Var("g", FUNCTOR)
Y, Z = t.Var("y", ROW_OF_TYPES), t.Var("z", ROW_OF_TYPES)
FUNCTORS, ROWS = t.Var("w", RowKind(FUNCTOR)), t.Var("r", RowKind(ROW_OF_TYPES))


@pytest.mark.parametrize(
    ("type_", "text"),
    [
        (t.Xi("Pi", Z), "Pi z"),
        (t.Mu(F), "Mu f"),
        (t.Mu(t.Xi("Sigma", FUNCTORS)), "Mu (Sigma w)"),
        (t.Apply(t.Xi("Sigma", FUNCTORS), A), "Sigma (w a)"),
        (t.Xi("Pi", t.Xi("Sigma", ROWS)), "Pi (Sigma r)"),
        (t.Map(F, t.Map(G, Z)), "f (g z)"),
        (t.Map(F, t.Complement(Z, Y)), "f z - f y"),
        (t.Map(operator(lambda b: t.Arrow(b, A)), Z), "z -> a"),
        (t.Map(operator(lambda b: t.Arrow(b, b)), Z), r"(\t. t -> t)* z"),
        (operator(lambda z: t.Map(F, z), ROW_OF_TYPES), "f*"),
        (t.Map(F, row({"b": A, "a": UNIT})), "{'a := f #'Unit, 'b := f a}"),
        (NAT, r"Mu (\t. Sigma {'Succ := t, 'Zero := #'Unit})"),
    ],
)
def test_a_normal_form_is_shown_without_identity_maps_or_expansions(type_, text):
    assert show_normal_form(type_) == text


def test_a_synonym_is_kept_unless_it_cannot_be_named():
    assert show_type(NAT) == "Nat"
    assert show_type(NAT, visible=lambda synonym: synonym.name != "Nat") == "Mu NatF"


def test_a_binder_captures_no_variable_and_no_synonym():
    inner, like_a_synonym = t.Var("a", STAR), t.Var("Nat", STAR)
    assert show_type(t.Forall(inner, t.Arrow(inner, A))) == "forall a1. a1 -> a"
    body = t.Arrow(like_a_synonym, NAT)
    assert show_type(t.Forall(like_a_synonym, body)) == "forall Nat1. Nat1 -> Nat"


def test_types_shown_together_tell_their_variables_apart():
    names, other = Names(), t.Var("a", STAR)
    assert [show_type(var, names=names) for var in (A, other, A)] == ["a", "a1", "a"]


def test_a_metavariable_is_a_blank_until_it_is_solved():
    meta = t.Meta("t", STAR, 0)
    assert show_type(t.Arrow(meta, A)) == "_ -> a"
    meta.solution = evaluate(NAT)
    assert show_type(t.Arrow(meta, A)) == "Nat -> a"


def test_a_kind_is_stated_only_where_it_would_not_be_inferred():
    assert show_type(t.Forall(Z, t.Xi("Pi", Z))) == "forall z. Pi z"
    assert show_type(t.Forall(Z, t.Singleton(Z))) == "forall z : R[*]. #z"


def test_a_long_type_is_laid_out_with_its_arrows_first():
    name = t.Var("l", LABEL)
    record = pi(dict.fromkeys(("height", "length", "width"), NAT))
    body = t.Arrow(record, t.Arrow(t.Singleton(name), t.Xi("Sigma", Z)))
    type_ = t.Forall(name, t.Forall(Z, t.Qualified(leq(t.Row(((name, NAT),), STAR), Z), body)))
    assert show_type(type_, width=40).splitlines() == [
        "forall l z.",
        "  {l := Nat} < z",
        "  => Pi { 'height := Nat",
        "        , 'length := Nat",
        "        , 'width := Nat",
        "        }",
        "  -> #l",
        "  -> Sigma z",
    ]


def test_a_wide_row_is_abridged_to_its_first_entries_and_its_neighbours_stay_whole():
    wide = row({f"f{i:03}": NAT for i in range(1000)})
    text = show_predicate(leq(wide, t.Map(F, Z)), limit=60)
    assert text == "{'f000 := Nat, 'f001 := Nat, 'f002 := Nat, 'f003 := Nat, …} < f z"
    assert not is_abridged(show_type(wide))


@seeded(100)
@given(type_generators)
def test_layout_changes_only_blanks_and_a_generous_limit_nothing(generate):
    type_ = generate.closed()
    flat = show_type(type_)
    assert "\n" not in flat
    assert "".join(show_type(type_, width=40).split()) == "".join(flat.split())
    assert show_type(type_, limit=10 * len(flat)) == flat


@seeded(100)
@given(type_generators)
def test_any_type_can_be_cut_short(generate):
    type_, limit = generate.closed(), generate.random.randrange(60)
    text = show_normal_form(type_, limit=limit)
    assert is_abridged(text) or text == show_normal_form(type_)


def test_types_are_the_same_only_if_they_look_the_same():
    def identity(name):
        var = t.Var(name, STAR)
        return t.Forall(var, t.Arrow(var, var))

    assert same_type(identity("a"), identity("a"))
    assert not same_type(identity("a"), identity("b"))
    assert not same_type(NAT, NAT.body)
    other = t.Var("a", STAR)
    assert not same_type(t.Forall(A, t.Forall(other, A)), t.Forall(A, t.Forall(other, other)))
