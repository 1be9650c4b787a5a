"""No mutant of a good program breaks the formatter, the checker, the kernel or the evaluator.

ROME_FUZZ_ROUNDS mutants are shared among the programs. Each program's seeds count up from
ROME_FUZZ_SEED, so adding or changing one program leaves the others' mutants as they were.
"""

import os
from functools import partial
from math import ceil

import pytest

from tests.fuzz.corpus import PROJECT, originals
from tests.fuzz.mutation import Lineage
from tests.fuzz.terms import Terms
from tests.fuzz.trial import Trial

ROUNDS = int(os.environ.get("ROME_FUZZ_ROUNDS", "1"))
FIRST_SEED = int(os.environ.get("ROME_FUZZ_SEED", "0"))
ROUNDS_EACH = ceil(ROUNDS / len(originals()))
GENERATIONS = min(ROUNDS_EACH, 30)
SEEDS = range(FIRST_SEED, FIRST_SEED + ceil(ROUNDS_EACH / GENERATIONS))


@pytest.fixture(scope="module")
def trial():
    return Trial()


@pytest.fixture
def try_lineages(trial, request):
    def try_lineages(lineage_of, generations, folder):
        for seed in SEEDS:
            if found := trial.first_fault(lineage_of(seed), generations, folder):
                small, fault = found
                settings = f"ROME_FUZZ_SEED={seed} ROME_FUZZ_ROUNDS={ROUNDS}"
                pytest.fail(
                    f"{fault.kind}\n\n{small.text}\n\n{fault.detail}\n"
                    f"To repeat it: {settings} pytest '{request.node.nodeid}'",
                    pytrace=False,
                )

    return try_lineages


@pytest.mark.parametrize("original", originals(), ids=lambda original: original.name)
def test_mutated_programs(try_lineages, original):
    try_lineages(partial(Lineage, original), GENERATIONS, original.path.parent)


@pytest.mark.parametrize("stream", range(4))
def test_grown_terms(try_lineages, stream):
    try_lineages(lambda seed: Terms(f"{stream} {seed}"), max(GENERATIONS, 10), PROJECT)
