"""Generated terms are accepted, and no longer once any one part of them is tampered with."""

from collections import Counter

import pytest
from hypothesis import given

from rome_core.base.records import replace
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.checker import KernelError, verify
from rome_core.kernel.printing import show_term
from rome_core.kernel.substitution import Node, fields_of
from rome_core.runtime.steps import reductions
from rome_core.types import syntax as t
from tests.kernel.building import UNIT, label, row
from tests.kernel.generating import fixed_generators, term_generators
from tests.types.generating import seeded

SWAPPED = {q.PlusL: q.PlusR, q.ComplL: q.ComplR, q.EmptyL: q.EmptyR, q.LeqMap: q.PlusMap}
SWAPPED |= {right: left for left, right in SWAPPED.items()}


def places(part, put=lambda new: new):
    """Each part of a term but its binders, with a function that puts another in its place."""
    yield part, put
    if isinstance(part, Node):
        for name, inner in fields_of(part).items():
            if name != "var":
                yield from places(inner, lambda new, name=name: put(replace(part, **{name: new})))
    elif type(part) is tuple:
        for i, inner in enumerate(part):
            yield from places(inner, lambda new, i=i: put((*part[:i], new, *part[i + 1 :])))


def mutants(generate, term, mutations, count):
    """A few of the terms that differ from this in one place."""
    candidates = [(put, new) for part, put in places(term) for new in mutations(part)]
    chosen = generate.random.sample(candidates, min(count, len(candidates)))
    return [put(new) for put, new in chosen]


def wrong_indices(part):
    if isinstance(part, q.Incl | q.Comb):
        for name, p in fields_of(part).items():
            if isinstance(p, tuple):
                moved = [(*p[:i], p[i] + by, *p[i + 1 :]) for i in range(len(p)) for by in (1, -1)]
                for other in dict.fromkeys([*moved, p[1:], p[::-1], (*p, 0)]):
                    if other != p:
                        yield replace(part, **{name: other})
    if isinstance(part, q.FoldLiteral):
        yield replace(part, size=part.size + 1)


def wrong_evidence(part):
    if isinstance(part, q.Evidence):
        other = row({"Other": UNIT})
        yield from (q.Assumption(), q.Refl(other), q.EmptyL(other), q.FoldLiteral(1, other))


def wrong_terms(part):
    if isinstance(part, m.Term):
        yield from (m.Var("x"), label("Other"))


def wrong_formers(part):
    if isinstance(part, m.Labelled | m.Unlabelled):
        yield replace(part, former="Pi" if part.former == "Sigma" else "Sigma")


def wrong_types(part):
    if isinstance(part, t.Type):
        yield t.Var("stray", part.kind)
        yield t.Unknown(part.kind)


def missing_arguments(part):
    if isinstance(part, m.TypeApply | m.EvidenceApply):
        yield part.function


@pytest.mark.parametrize(
    "mutations",
    [wrong_indices, wrong_evidence, wrong_terms, wrong_formers, wrong_types, missing_arguments],
)
@seeded(25)
@given(term_generators(2))
def test_a_term_with_one_wrong_part_is_rejected(mutations, generate):
    term, type_ = generate.program()
    verify(term, type_)
    for mutant in mutants(generate, term, mutations, 6):
        with pytest.raises(KernelError):
            verify(mutant, type_)


def other_rules(part):
    """Evidence that may by chance prove the same, as when a row is empty."""
    if type(part) in SWAPPED:
        yield SWAPPED[type(part)](*fields_of(part).values())
    match part:
        case q.Trans(first, second):
            yield from (first, second, q.Trans(second, first))
        case q.Join(premises):
            yield from (q.Join(premises[1:]), q.Join((*premises, premises[0])))
        case q.Commute(premise):
            yield premise
        case q.Comb() | q.ComplL() | q.ComplR():
            yield q.Commute(part)


def value(term, definition):
    for step in reductions(term, definition):
        term = step.term
    return show_term(term, types=False, evidence=False)


def test_other_evidence_is_rejected_unless_it_gives_the_same_value():
    verdicts = Counter()
    for generate in fixed_generators(40, largest=2):
        term, type_ = generate.program()
        for mutant in mutants(generate, term, other_rules, 4):
            try:
                verify(mutant, type_)
            except KernelError:
                verdicts["rejected"] += 1
            else:
                verdicts["accepted"] += 1
                assert value(mutant, generate.definition) == value(term, generate.definition)
    assert verdicts["rejected"] > 2 * verdicts["accepted"] > 0
