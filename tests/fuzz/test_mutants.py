"""No mutant of a good program breaks the formatter, the checker, the kernel or the evaluator.

ROME_FUZZ_ROUNDS mutants are shared among the programs. Each program's seeds count up from
ROME_FUZZ_SEED, so adding or changing one program leaves the others' mutants as they were.
"""

import os
from math import ceil

import pytest

from tests.fuzz.corpus import originals
from tests.fuzz.mutation import mutant
from tests.fuzz.trial import Trial

ROUNDS = int(os.environ.get("ROME_FUZZ_ROUNDS", "1"))
FIRST_SEED = int(os.environ.get("ROME_FUZZ_SEED", "0"))
SEEDS = range(FIRST_SEED, FIRST_SEED + ceil(ROUNDS / len(originals())))


@pytest.fixture(scope="module")
def trial():
    return Trial()


@pytest.mark.parametrize("original", originals(), ids=lambda original: original.name)
def test_no_fault(trial, original, request):
    folder = original.path.parent
    for seed in SEEDS:
        changed = mutant(original, seed)
        if fault := trial.fault_in(changed, folder):
            small = trial.smallest(changed, folder, fault)
            pytest.fail(
                f"{fault.kind}\n\n{small.text}\n\n{fault.detail}\n"
                f"To repeat it: ROME_FUZZ_SEED={seed} pytest '{request.node.nodeid}'",
                pytrace=False,
            )
