"""The rules beyond the figures, each with a use that it allows and uses that it does not."""

import pytest

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.checker import KernelError, type_of, verify
from rome_core.types import syntax as t
from rome_core.types.kinds import LABEL, ROW_OF_TYPES, STAR, ArrowKind
from tests.kernel.building import TT, UNIT, call, function, incl, leq, operator, pi, row

TEXT = m.Text("text")
ROWS = X, Y, W, S, T, Z = [t.Var(name, ROW_OF_TYPES) for name in "xywstz"]
L, A = t.Var("l", LABEL), t.Var("a", STAR)
ENTRY, MAYBE = t.Row(((L, A),), STAR), operator(lambda a: t.Arrow(a, a))


def plus(*rows):
    return t.Predicate("+", rows)


def of(relation, *types):
    return t.Predicate(relation, types)


def verdict(goal, form, *arguments):
    """Each predicate among the arguments is assumed, and stands for its evidence."""
    assumed = {each: q.Assumption() for each in arguments if isinstance(each, t.Predicate)}
    evidence = form(*(assumed.get(each, each) for each in arguments))
    term = call(m.EvidenceLambda(q.Assumption(), goal, TT), evidence)
    for predicate, assumption in assumed.items():
        term = m.EvidenceLambda(assumption, predicate, term)
    for var in (*ROWS, L, A):
        term = m.TypeLambda(var, term)
    try:
        type_of(term)
    except KernelError:
        return False
    return True


INSTANCES = [
    (plus(Y, W, t.Complement(Z, X)), q.Split, plus(X, Y, S), plus(S, W, Z)),
    (plus(X, T, Z), q.Regroup, plus(X, Y, S), plus(S, W, Z), plus(Y, W, T)),
    (leq(S, Z), q.LeastSum, plus(X, Y, S), leq(X, Z), leq(Y, Z)),
    (plus(X, W, Z), q.Cast, plus(X, Y, Z), 1, leq(Y, W), leq(W, Y)),
    (of("Fold", Y), q.FoldPart, leq(Y, Z), of("Fold", Z)),
    (of("Fold", Z), q.FoldSum, plus(X, Y, Z), of("Fold", X), of("Fold", Y)),
    (of("Fold", Z), q.FoldUnmap, MAYBE, Z, of("Fold", t.Map(MAYBE, Z))),
    (of("Named", Y), q.NamedPart, leq(Y, Z), of("Named", Z)),
    (of("Named", Z), q.NamedSum, plus(X, Y, Z), of("Named", X), of("Named", Y)),
    (of("Named", Z), q.NamedUnmap, MAYBE, Z, of("Named", t.Map(MAYBE, Z))),
    (of("Named", t.Map(MAYBE, Z)), q.NamedMap, MAYBE, of("Named", Z)),
    (of("Named", L), q.NamedEntry, of("Named", ENTRY)),
    (of("Named", ENTRY), q.NamedRow, ENTRY, of("Named", L)),
    (of("~", Y, X), q.Symmetric, of("~", X, Y)),
]


def strayed(predicate):
    """The predicate with another type at each place in turn."""
    for place, own in enumerate(predicate.rows):
        other = t.Label("stray") if own.kind is LABEL else row({"stray": UNIT})
        rows = (*predicate.rows[:place], other, *predicate.rows[place + 1 :])
        yield t.Predicate(predicate.relation, rows)


@pytest.mark.parametrize("instance", INSTANCES, ids=lambda each: each[1].__name__)
def test_a_rule_of_entailment_needs_every_row_of_every_premise(instance):
    assert verdict(*instance)
    for place, part in enumerate(instance):
        for wrong in strayed(part) if isinstance(part, t.Predicate) else ():
            assert not verdict(*instance[:place], wrong, *instance[place + 1 :])


def test_only_constant_labels_are_named_outright():
    literal = row({"a": UNIT, "b": UNIT})
    assert verdict(of("Named", literal), q.NamedLiteral, ("a", "b"), literal)
    assert not verdict(of("Named", literal), q.NamedLiteral, ("b", "a"), literal)
    assert not verdict(of("Named", L), q.NamedLiteral, ("l",), L)
    assert not verdict(of("Named", ENTRY), q.NamedLiteral, ("l",), ENTRY)


def test_an_equation_holds_only_of_equal_types():
    assert verdict(of("~", A, t.Apply(operator(lambda a: a), A)), q.Equal, A)
    assert not verdict(of("~", A, t.STRING), q.Equal, A)


def rejects(term, type_):
    with pytest.raises(KernelError):
        verify(term, type_)
    return True


HIDDEN = t.Var("z", ROW_OF_TYPES)
HAS_A = leq(row({"a": t.STRING}), HIDDEN)
SOME = t.Exists(HIDDEN, t.Qualified(HAS_A, t.Xi("Pi", HIDDEN)), 1)
FIELDS = {"a": t.STRING, "b": UNIT}
RECORD = m.Record((TEXT, TT), row(FIELDS))
PACKAGE = m.Pack(SOME, row(FIELDS), (incl({"a": t.STRING}, FIELDS),), RECORD)


def test_a_package_needs_its_evidence_and_a_value_at_its_witness():
    verify(PACKAGE, SOME)
    assert rejects(m.Pack(SOME, row(FIELDS), (), RECORD), SOME)
    assert rejects(m.Pack(SOME, row(FIELDS), (incl({"b": UNIT}, FIELDS),), RECORD), SOME)
    assert rejects(m.Pack(SOME, row(FIELDS), PACKAGE.evidence, TEXT), SOME)


def test_a_hidden_type_cannot_leave_its_package():
    def opening(body):
        has_a = q.Assumption()
        inner = function(t.Xi("Pi", HIDDEN), lambda x: body(has_a, x))
        return m.TypeLambda(HIDDEN, m.EvidenceLambda(has_a, HAS_A, inner))

    narrowed = opening(lambda has_a, x: call("prj", row({"a": t.STRING}), HIDDEN, has_a, x))
    verify(m.Unpack(PACKAGE, narrowed, pi({"a": t.STRING})), pi({"a": t.STRING}))
    assert rejects(m.Unpack(PACKAGE, opening(lambda _, x: x), t.Xi("Pi", HIDDEN)), pi(FIELDS))
    assert rejects(m.Unpack(PACKAGE, opening(lambda _, x: x), pi(FIELDS)), pi(FIELDS))


def test_two_top_level_packages_hide_different_types():
    type_ = t.Exists(A, t.Arrow(A, A))
    one, other = (m.Opened(m.Global("Main", name, type_)) for name in "pq")
    hidden = type_of(one)
    verify(one, hidden)
    assert rejects(other, hidden)


def test_only_an_equirecursive_mu_equals_its_unrolling():
    functor = operator(lambda a: t.Arrow(a, t.STRING))
    silent, rolled = t.Mu(functor, True), t.Mu(functor)
    verify(function(silent, lambda x: call(x, x)), silent)
    assert rejects(function(rolled, lambda x: call(x, x)), t.Arrow(rolled, t.STRING))
    assert rejects(function(rolled, lambda x: x), t.Arrow(rolled, silent))
    empty = t.Mu(operator(lambda a: a), True)
    assert rejects(function(empty, lambda x: x), t.Arrow(empty, t.STRING))


def test_there_is_no_recursive_row():
    with pytest.raises(KernelError, match="k-T"):
        type_of(m.Singleton(t.Mu(operator(lambda z: z, ROW_OF_TYPES), True)))
    type_of(m.Singleton(t.Mu(operator(lambda f: f, ArrowKind(STAR, STAR)), True)))
