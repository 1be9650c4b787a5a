"""Each rule of the figures, with a use that it allows and uses that break one premise each."""

import pytest

from rome_core.base.budget import limited_to
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.checker import KernelError, type_of, verify
from rome_core.kernel.constants import type_of_constant
from rome_core.types import syntax as t
from rome_core.types.kinds import FUNCTOR, LABEL, ROW_OF_TYPES, STAR, ArrowKind, RowKind
from rome_core.types.printing import show_type
from tests.kernel.building import (
    NAT,
    NAT_F,
    TT,
    UNIT,
    call,
    comb,
    function,
    incl,
    label,
    leq,
    operator,
    pi,
    row,
)

TEXT = m.Text("text")
A, B = {"a": UNIT}, {"b": t.STRING}
X, Y, Z = (t.Var(name, ROW_OF_TYPES) for name in "xyz")
F, L, T = t.Var("f", FUNCTOR), t.Var("l", LABEL), t.Var("t", STAR)
X_IN_Y, Y_IN_Z, SUM, FOLDS = (q.Assumption() for _ in range(4))
ASSUMED = {
    X_IN_Y: leq(X, Y),
    Y_IN_Z: leq(Y, Z),
    SUM: t.Predicate("+", (X, Y, Z)),
    FOLDS: t.Predicate("Fold", (Z,)),
}


def in_context(term):
    for assumption, predicate in ASSUMED.items():
        term = m.EvidenceLambda(assumption, predicate, term)
    for var in (X, Y, Z, F, L, T):
        term = m.TypeLambda(var, term)
    return term


def rule_broken_by(term):
    with pytest.raises(KernelError) as raised:
        type_of(in_context(term))
    return raised.value.rule


def plus(*rows):
    return t.Predicate("+", rows)


def proving(predicate, evidence):
    return call(m.EvidenceLambda(q.Assumption(), predicate, TT), evidence)


def labelled_row(name):
    return t.Row(((name, T),), STAR)


@pytest.mark.parametrize(
    ("rule", "type_"),
    [
        ("k-var", t.Var("stray", STAR)),
        ("k-var", t.Meta("t", STAR, 0)),
        ("k-var", t.Synonym("Open", "Main", T)),
        ("k-var", t.Synonym("Spoilt", "Main", t.Unknown(STAR))),
        ("k-T", t.Xi("Pi", row({"a": L}, LABEL))),
        ("k-T", t.Xi("Sigma", row({}, ArrowKind(STAR, RowKind(LABEL))))),
        ("k-→E", t.Xi("Pi", T)),
        ("k-→E", t.Arrow(Z, T)),
        ("k-→E", t.Arrow(T, Z)),
        ("k-→E", t.Apply(T, T)),
        ("k-→E", t.Apply(F, Z)),
        ("k-→E", t.Mu(operator(lambda z: t.Xi("Pi", z), ROW_OF_TYPES))),
        ("k-∀", t.Forall(T, Z)),
        ("k-⇒", t.Qualified(leq(X, Y), Z)),
        ("k-≲", t.Qualified(leq(T, T), T)),
        ("k-≲", t.Qualified(leq(X, row({}, FUNCTOR)), T)),
        ("k-⊙", t.Qualified(plus(X, Y), T)),
        ("k-map", t.Map(F, T)),
        ("k-map", t.Map(F, row({}, FUNCTOR))),
        ("k-compl", t.Complement(Z, row({}, FUNCTOR))),
        ("k-row", row({"a": T, "b": F})),
        ("k-row", labelled_row(T)),
        ("k-row", t.Row(((t.Label("b"), T), (t.Label("a"), T)), STAR)),
        ("k-row", t.Row(((t.Label("a"), T), (t.Label("a"), T)), STAR)),
        ("k-row", t.Row(((t.Label("a"), T), (L, T)), STAR)),
    ],
)
def test_an_ill_kinded_type_is_rejected(rule, type_):
    assert rule_broken_by(m.Singleton(type_)) == rule


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (function(UNIT, lambda x: x), "#'Unit -> #'Unit"),
        (call(m.TypeLambda(T, function(T, lambda x: x)), t.STRING, TEXT), "String"),
        (m.Singleton(NAT_F), "#NatF"),
        (m.Labelled("Sigma", label("a"), TEXT), "Sigma {'a := String}"),
        (m.Unlabelled("Pi", m.Labelled("Pi", label("a"), TEXT), label("a")), "String"),
        (m.Record((TT, TEXT), row(A | B)), "Pi {'a := #'Unit, 'b := String}"),
        (m.Variant(1, TEXT, row(A | B)), "Sigma {'a := #'Unit, 'b := String}"),
        (call("out", NAT_F), "Mu NatF -> NatF (Mu NatF)"),
        (m.Numeral(10**100, function(NAT, lambda n: n), m.Hole("zero", NAT)), "Nat"),
        # A variable that is bound again does not capture what the outer one gave its type.
        (
            m.TypeLambda(T, function(T, lambda x: m.TypeLambda(T, function(T, lambda _: x)))),
            "forall t. t -> forall t1. t1 -> t",
        ),
    ],
)
def test_a_term_has_its_type(term, expected):
    assert show_type(type_of(term)) == expected


@pytest.mark.parametrize(
    ("rule", "term"),
    [
        ("t-var", m.Var("stray")),
        ("t-K", m.Constant("coerce")),
        ("t-→I", function(Z, lambda x: x)),
        ("t-→E", call(TT, TT)),
        ("t-conv", call(function(UNIT, lambda x: x), TEXT)),
        ("t-conv", call("out", NAT_F, m.Hole("layer", t.Apply(NAT_F, NAT)))),
        ("t-⇒E", call("prj", X_IN_Y)),
        ("t-→E", call("prj", X, Y, m.Hole("record", t.Xi("Pi", Y)))),
        ("t-∀E", call(TT, T)),
        ("t-∀E", call("fix", Z)),
        ("t-∀E", call(m.Constant("syn", FUNCTOR), F)),
        ("t-ΞI", m.Labelled("Pi", TEXT, TT)),
        ("t-ΞI", m.Labelled("Pi", m.Singleton(T), TT)),
        ("t-ΞE", m.Unlabelled("Pi", m.Hole("r", pi(A | B)), label("a"))),
        ("t-ΞE", m.Unlabelled("Sigma", m.Hole("r", pi(A)), label("a"))),
        ("t-ΞE", m.Unlabelled("Pi", m.Hole("r", t.Xi("Pi", Z)), label("a"))),
        ("t-conv", m.Unlabelled("Pi", m.Hole("r", pi(A)), m.Singleton(L))),
        ("tr-Π", m.Record((TT,), row(A | B))),
        ("t-conv", m.Record((TEXT, TT), row(A | B))),
        ("tr-Σ", m.Variant(-1, TEXT, row(A | B))),
        ("t-conv", m.Variant(0, TEXT, row(A | B))),
        ("t-conv", m.Numeral(1, function(UNIT, lambda _: TEXT), TT)),
        ("k-var", m.Global("Main", "open", T)),
    ],
)
def test_an_ill_typed_term_is_rejected(rule, term):
    assert rule_broken_by(term) == rule


@pytest.mark.parametrize(
    ("predicate", "evidence"),
    [
        (leq(X, Y), X_IN_Y),
        (leq(X, t.Map(operator(lambda a: a), X)), q.Refl(X)),
        (leq(X, Z), q.Trans(X_IN_Y, Y_IN_Z)),
        (plus(X, t.Complement(Y, X), Y), q.ComplR(X_IN_Y, Y)),
        (plus(t.Complement(Y, X), X, Y), q.ComplL(X_IN_Y, Y)),
        (leq(row(B), row(A | B)), incl(B, A | B)),
        (leq(labelled_row(L), labelled_row(L)), q.Incl((0,), labelled_row(L), labelled_row(L))),
        (plus(row(B), row(A), row(A | B)), comb(B, A)),
        (plus(row({}), X, X), q.EmptyL(X)),
        (plus(X, row({}), X), q.EmptyR(X)),
        (leq(t.Map(F, X), t.Map(F, Y)), q.LeqMap(F, X_IN_Y)),
        (plus(t.Map(F, X), t.Map(F, Y), t.Map(F, Z)), q.PlusMap(F, SUM)),
        (leq(X, Z), q.PlusL(SUM)),
        (leq(Y, Z), q.PlusR(SUM)),
        (plus(Y, X, Z), q.Commute(SUM)),
        (leq(row(A | B), row(A | B)), q.Join((incl(B, A | B), incl(A, A | B)))),
        (t.Predicate("Fold", (row(A | B),)), q.FoldLiteral(2, row(A | B))),
        (t.Predicate("Fold", (t.Map(F, Z),)), q.FoldMap(F, FOLDS)),
    ],
)
def test_evidence_proves_its_predicate_and_no_other(predicate, evidence):
    type_of(in_context(proving(predicate, evidence)))
    for i in range(len(predicate.rows)):
        rows = (*predicate.rows[:i], row({"other": T}), *predicate.rows[i + 1 :])
        assert rule_broken_by(proving(predicate._replace(rows=rows), evidence)) == "n-conv"


@pytest.mark.parametrize(
    ("rule", "evidence"),
    [
        ("n-ax", q.Assumption()),
        ("n-refl", q.Refl(T)),
        ("n-trans", q.Trans(Y_IN_Z, X_IN_Y)),
        ("n-trans", q.Trans(X_IN_Y, SUM)),
        ("n-⊙∖R", q.ComplR(X_IN_Y, Z)),
        ("n-⊙∖L", q.ComplL(SUM, Z)),
        ("n-≲", q.Incl((), X, Y)),
        ("n-≲", q.Incl((), row({}), Y)),
        ("n-≲", q.Incl((), row({}), row({}, FUNCTOR))),
        ("n-≲", q.Incl((0,), row(B), row(A | B))),
        ("n-≲", q.Incl((-1,), row(B), row(A | B))),
        ("n-≲", q.Incl((0,), row({"a": t.STRING}), row(A))),
        ("n-≲", q.Incl((0,), labelled_row(L), row({"a": T}))),
        ("n-⊙", q.Comb((0,), (0,), row(A), row(A), row(A | B))),
        ("n-⊙", q.Comb((0,), (), row(A), row({}), row(A | B))),
        ("n-≲map", q.LeqMap(T, X_IN_Y)),
        ("n-≲map", q.LeqMap(operator(lambda f: f, FUNCTOR), X_IN_Y)),
        ("n-⊙map", q.PlusMap(F, X_IN_Y)),
        ("n-⊙≲L", q.PlusL(X_IN_Y)),
        ("n-⊙≲R", q.PlusR(FOLDS)),
        ("n-⊙comm", q.Commute(X_IN_Y)),
        ("n-join", q.Join(())),
        ("n-join", q.Join((X_IN_Y,))),
        ("n-join", q.Join((incl(A, A), incl(B, B)))),
        ("n-join", q.Join((incl(A, A | B), incl(A, A | B)))),
        ("n-fold", q.FoldLiteral(0, Z)),
        ("n-fold", q.FoldLiteral(1, row(A | B))),
        ("n-fold-map", q.FoldMap(F, X_IN_Y)),
    ],
)
def test_unsound_evidence_is_rejected(rule, evidence):
    assert rule_broken_by(proving(leq(X, Y), evidence)) == rule


def test_the_constants_have_the_types_of_the_figure():
    entry = "forall l u. {l := u} < z => #l"
    names = ("prj", "++", "inj", "|", "syn", "ana", "fold", "in", "out", "fix", "^")
    assert {name: show_type(type_of_constant(name)) for name in names} == {
        "prj": "forall y z. y < z => Pi z -> Pi y",
        "++": "forall x y z. x + y ~ z => Pi x -> Pi y -> Pi z",
        "inj": "forall y z. y < z => Sigma y -> Sigma z",
        "|": "forall x y z t. x + y ~ z => (Sigma x -> t) -> (Sigma y -> t) -> Sigma z -> t",
        "syn": f"forall f : * -> *, z. #f -> ({entry} -> f u) -> Pi (f z)",
        "ana": f"forall f : * -> *, z t. #f -> ({entry} -> f u -> t) -> Sigma (f z) -> t",
        "fold": f"forall z t. Fold z => ({entry} -> u -> t) -> (t -> t -> t) -> t -> Pi z -> t",
        "in": "forall f. f (Mu f) -> Mu f",
        "out": "forall f. Mu f -> f (Mu f)",
        "fix": "forall t. (t -> t) -> t",
        "^": "String -> String -> String",
    }


def test_a_definition_is_used_only_at_its_declared_type():
    use = m.Global("Main", "one", NAT)
    verify(use, NAT, declared=lambda _: t.Mu(NAT_F))
    with pytest.raises(KernelError, match="t-global: expected `String`, found `Nat`"):
        verify(use, NAT, declared=lambda _: t.STRING)
    with pytest.raises(KernelError, match="t-global: `one` is not defined"):
        verify(use, NAT, declared=lambda _: None)


def test_a_type_that_misstates_its_kind_or_variables_is_rejected():
    of_another_kind, seemingly_closed = t.Arrow(T, T), t.Singleton(t.Var("stray", STAR))
    of_another_kind.kind, seemingly_closed.free = LABEL, frozenset()
    assert rule_broken_by(m.Singleton(of_another_kind)) == "k-var"
    assert rule_broken_by(m.Singleton(seemingly_closed)) == "k-var"


def test_a_variable_is_in_scope_in_its_function_alone():
    x = m.Var("x")
    inner = m.Lambda(x, t.STRING, x)
    assert rule_broken_by(call(inner, x)) == "t-var"
    shadowing = m.Lambda(x, UNIT, m.Record((inner, x), row({"a": type_of(inner), "b": UNIT})))
    assert show_type(type_of(shadowing)) == "#'Unit -> Pi {'a := String -> String, 'b := #'Unit}"


def test_many_quantifiers_take_linear_work():
    variables, term = [t.Var("t", STAR) for _ in range(100)], TT
    for var in variables:
        term = m.Lambda(m.Var("x"), var, term)
    for var in variables:
        term = m.TypeLambda(var, term)
    with limited_to(2_000):
        assert show_type(type_of(term)).count("->") == 100
