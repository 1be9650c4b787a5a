"""The fuzzer finds faults that are planted, and its mutants get far enough to find others."""

from itertools import count

import pytest

from rome_core.infer import declarations
from rome_core.kernel.terms import Text
from tests.fuzz.corpus import PROJECT, Original
from tests.fuzz.mutation import Lineage, Mutant
from tests.fuzz.trial import Trial

SMALL = Original(PROJECT / "rome_core" / "std" / "Maybe.rome")
PROGRAM = Mutant("one = 1\n\nunlucky : Bool\nunlucky = not (isZero (add one one))\nmain = tt\n")


@pytest.fixture
def plant(monkeypatch):
    """Changes what inference gives for the definition `unlucky`."""
    check = declarations.check_definition

    def plant(change):
        def faulty(node, *rest, **named):
            result = check(node, *rest, **named)
            return change(result) if node.name.text == "unlucky" else result

        monkeypatch.setattr(declarations, "check_definition", faulty)

    return plant


def test_a_crash_is_found_and_shrunk(plant):
    plant(lambda _: 1 // 0)
    trial = Trial()
    fault = trial.fault_in(PROGRAM, PROJECT)
    assert fault.kind.startswith("ZeroDivisionError")
    assert trial.smallest(PROGRAM, PROJECT, fault).text == "unlucky = id\n"


def test_a_term_that_the_kernel_rejects_is_found(plant):
    plant(lambda result: result._replace(term=Text("no Bool")))
    assert Trial().fault_in(PROGRAM, PROJECT).kind.startswith("KernelError")


def test_a_loop_that_spends_no_budget_is_found(plant):
    plant(lambda _: any(each < 0 for each in count()))
    assert Trial(work=1_000_000).fault_in(PROGRAM, PROJECT).kind == "hang"


def test_a_seed_gives_one_mutant():
    mutants = [Lineage(SMALL, seed).mutant() for seed in range(20)]
    assert mutants == [Lineage(SMALL, seed).mutant() for seed in range(20)]
    assert len(set(mutants)) > 15


def test_mutants_reach_every_stage():
    trial = Trial()
    assert not any(trial.first_fault(Lineage(SMALL, seed), 10, PROJECT) for seed in range(5))
    assert {"syntax", "type-mismatch", "accepted", "value"} <= set(trial.reached)
