"""Types whose normal forms have some 2^40 leaves. Work is counted by the budget, not timed."""

import pytest

from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.kernel import terms as m
from rome_core.kernel.checker import KernelError, verify
from rome_core.types import syntax as t
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate
from rome_core.types.identity import same_type
from rome_core.types.kinds import STAR
from rome_core.types.normal import is_normal, normal_form
from rome_core.types.printing import is_abridged, show_normal_form, show_type
from tests.kernel.building import NAT, UNIT, function, operator, pi

# Low enough for the default recursion limit, and still far too high to write out.
HEIGHT = 40


def pair(left, right):
    return pi({"1": left, "2": right})


def synonyms(base, next_body):
    for height in range(2, HEIGHT + 2):
        base = t.Synonym(f"T{height}", "Main", next_body(base), height)
    return base


def of_synonyms(leaf):
    return synonyms(leaf, lambda below: pair(below, below))


def of_operators(leaf):
    def doubled(below):
        return operator(lambda a: pair(t.Apply(below, a), t.Apply(below, a)))

    var = t.Var("a", STAR)
    return t.Forall(var, t.Apply(synonyms(operator(lambda a: t.Arrow(a, leaf)), doubled), var))


def of_shared_nodes(leaf):
    """As inference makes them."""
    var = t.Var("a", STAR)
    body = t.Arrow(var, leaf)
    for _ in range(HEIGHT):
        body = pair(body, body)
    return t.Forall(var, body)


towers = pytest.mark.parametrize("tower", [of_synonyms, of_operators, of_shared_nodes])


@pytest.fixture(autouse=True)
def little_work():
    with limited_to(20_000):
        yield


@towers
def test_towers_are_compared_level_by_level(tower):
    assert convertible(evaluate(tower(NAT)), evaluate(tower(NAT.body)))
    assert not convertible(evaluate(tower(NAT)), evaluate(tower(UNIT)))


@towers
def test_a_normal_form_shares_its_equal_parts(tower):
    normal = normal_form(tower(NAT))
    assert is_normal(normal)
    assert same_type(normal, normal_form(normal))


@towers
def test_the_kernel_judges_a_tower_and_abridges_it_in_an_error(tower):
    verify(function(tower(NAT), lambda x: x), t.Arrow(tower(NAT), tower(NAT)))
    with pytest.raises(KernelError) as raised:
        verify(m.Hole("x", tower(NAT)), tower(UNIT))
    assert len(str(raised.value)) < 2000


@towers
def test_a_huge_normal_form_is_abridged_to_its_outer_levels(tower):
    text = show_normal_form(tower(NAT), width=80, limit=500)
    assert is_abridged(text)
    assert "Pi { '1 := Pi { '1 := Pi {" in text
    assert len(" ".join(text.split())) < 1000
    assert max(map(len, text.splitlines())) <= 80


@towers
def test_a_text_too_long_for_the_budget_is_refused_before_it_is_written(tower):
    with limited_to(2 ** (HEIGHT - 1)), pytest.raises(BudgetExceeded):
        show_normal_form(tower(NAT))


def test_a_folded_tower_is_short():
    assert show_type(t.Arrow(of_synonyms(NAT), NAT), limit=500) == f"T{HEIGHT + 1} -> Nat"


def test_a_normal_form_too_large_even_to_share_is_shown_as_far_as_it_is_cheap():
    def twice(below):
        return operator(lambda a: t.Apply(below, t.Apply(below, a)))

    huge = t.Apply(synonyms(operator(lambda a: pair(a, a)), twice), UNIT)
    text = show_normal_form(t.Arrow(huge, NAT), limit=200)
    assert is_abridged(text)
    assert text.startswith("Pi {'1 := ")


@pytest.mark.parametrize("length", [10, 1001, 1002])
def test_a_chain_of_renamings_unfolds_in_a_few_steps(length):
    link = t.Synonym("T", "", operator(lambda a: operator(lambda b: t.Arrow(a, b))))
    for height in range(1, length + 1):
        swapped = operator(lambda a: operator(lambda b: t.Apply(t.Apply(link, b), a)))  # noqa: B023
        link = t.Synonym("T", "", swapped, height)
    even, odd = evaluate(t.Arrow(NAT, UNIT)), evaluate(t.Arrow(UNIT, NAT))
    with limited_to(500):
        applied = evaluate(t.Apply(t.Apply(link, NAT), UNIT))
        assert [convertible(applied, each) for each in (even, odd)] == [not length % 2, length % 2]
