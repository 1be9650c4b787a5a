"""No mutant of a good program breaks the formatter, the checker, the kernel or the evaluator.

ROME_FUZZ_ROUNDS mutants are shared among the programs. Each program's seeds count up from
ROME_FUZZ_SEED, so adding or changing one program leaves the others' mutants as they were.
"""

import os
from math import ceil

import pytest

from tests.fuzz.corpus import originals
from tests.fuzz.mutation import Lineage
from tests.fuzz.trial import Trial

ROUNDS = int(os.environ.get("ROME_FUZZ_ROUNDS", "1"))
FIRST_SEED = int(os.environ.get("ROME_FUZZ_SEED", "0"))
ROUNDS_EACH = ceil(ROUNDS / len(originals()))
GENERATIONS = min(ROUNDS_EACH, 30)
SEEDS = range(FIRST_SEED, FIRST_SEED + ceil(ROUNDS_EACH / GENERATIONS))


@pytest.fixture(scope="module")
def trial():
    return Trial()


@pytest.mark.parametrize("original", originals(), ids=lambda original: original.name)
def test_no_fault(trial, original, request):
    for seed in SEEDS:
        if found := trial.first_fault(Lineage(original, seed), GENERATIONS, original.path.parent):
            small, fault = found
            settings = f"ROME_FUZZ_SEED={seed} ROME_FUZZ_ROUNDS={ROUNDS}"
            pytest.fail(
                f"{fault.kind}\n\n{small.text}\n\n{fault.detail}\n"
                f"To repeat it: {settings} pytest '{request.node.nodeid}'",
                pytrace=False,
            )
