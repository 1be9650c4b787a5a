"""Entailment against plain sets of labels, on random assumptions."""

import random
from itertools import permutations, product

import pytest

from rome_core.infer.entail.evidence import EvidenceWriter
from rome_core.infer.entail.extended import ExtendedProver
from rome_core.infer.entail.proofs import Given, combines, contains
from rome_core.infer.unify.unifier import Unifier
from rome_core.kernel.entailment import Entailment
from rome_core.kernel.environments import Delta
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.kinds import ROW_OF_TYPES
from rome_core.types.readback import Readback


class Problem:
    """Rows cut at random from one row of disjoint pieces, and the sums that say how."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.variables, self.rows, self.givens = [], {}, []
        pieces = [self.variable(frozenset([number])) for number in range(self.random.randint(3, 5))]
        self.random.shuffle(pieces)
        while len(pieces) > 1:
            left, right = pieces.pop(), pieces.pop(self.random.randrange(len(pieces)))
            whole = self.variable(self.rows[left] | self.rows[right])
            self.givens.append(Given(combines(left, right, whole)))
            pieces.insert(self.random.randint(0, len(pieces)), whole)
        for _ in range(3):
            self.add_derived_row()

    def variable(self, labels):
        self.variables.append(t.Var(f"r{len(self.variables)}", ROW_OF_TYPES, 0))
        row = v.neutral(self.variables[-1])
        self.rows[row] = labels
        return row

    def add_derived_row(self):
        one, other = self.random.sample(list(self.rows), 2)
        if self.rows[one] <= self.rows[other]:
            self.rows[v.Complement(other, one)] = self.rows[other] - self.rows[one]
        elif not self.rows[one] & self.rows[other]:
            whole = self.variable(self.rows[one] | self.rows[other])
            self.givens.append(Given(combines(one, other, whole)))

    def proves(self, goal):
        """The kernel checks each proof."""
        proof = ExtendedProver(Unifier(), tuple(self.givens)).prove(goal)
        if proof is not None:
            phi = {given.variable: given.predicate for given in self.givens}
            kernel = Entailment(Delta(variables=frozenset(self.variables)), phi)
            kernel.check(EvidenceWriter(Readback()).evidence(proof), goal)
        return proof is not None


@pytest.mark.parametrize("seed", range(15))
def test_a_containment_is_proved_just_when_it_holds_of_the_sets(seed):
    problem = Problem(seed)
    for (part, small), (whole, large) in product(problem.rows.items(), repeat=2):
        assert problem.proves(contains(part, whole)) == (small <= large)


@pytest.mark.parametrize("seed", range(15))
def test_a_combination_is_proved_just_when_it_holds_of_the_sets(seed):
    problem = Problem(seed)
    for triple in product(problem.rows, repeat=3):
        left, right, whole = (problem.rows[row] for row in triple)
        holds = not left & right and left | right == whole
        if holds or problem.random.random() < 0.02:
            assert problem.proves(combines(*triple)) == holds


@pytest.mark.parametrize("seed", range(15))
def test_a_row_is_foldable_just_when_foldable_rows_cover_it(seed):
    problem = Problem(seed)
    folded = problem.random.sample([v.neutral(var) for var in problem.variables], 2)
    problem.givens += [Given(v.Predicate("Fold", (row,))) for row in folded]
    covered = problem.rows[folded[0]] | problem.rows[folded[1]]
    for row, labels in problem.rows.items():
        assert problem.proves(v.Predicate("Fold", (row,))) == (labels <= covered)


@pytest.mark.parametrize("seed", range(40))
def test_what_holds_of_every_label_is_proved_from_any_assumptions(seed):
    """A model says which rows have one label. Rows that must be empty are left out."""
    problem, size = Problem(seed), 5
    rows = [problem.variable(frozenset()) for _ in range(size)]
    sample, choice = problem.random.sample, problem.random.choice
    assumed = [tuple(sample(range(size), choice([2, 3, 3]))) for _ in range(3)]

    def predicate(places):
        return (contains if len(places) == 2 else combines)(*(rows[place] for place in places))

    def holds(places, model):
        *parts, whole = (model[place] for place in places)
        return parts[0] <= whole if len(parts) == 1 else sum(parts) == whole

    problem.givens = [Given(predicate(places)) for places in assumed]
    models = [m for m in product((0, 1), repeat=size) if all(holds(a, m) for a in assumed)]
    has_empty_row = not all(map(any, zip(*models, strict=True)))
    for goal in sample([*permutations(range(size), 2), *permutations(range(size), 3)], 30):
        is_valid = all(holds(goal, model) for model in models)
        assert problem.proves(predicate(goal)) in (
            (False, is_valid) if has_empty_row else (is_valid,)
        )
