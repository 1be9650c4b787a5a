import gc
import sys
from itertools import count

import pytest

from rome_core import Cancelled, Limits, RunFailed, program_named
from rome_core.project.hosts.system import SYSTEM
from rome_core.runtime.evaluator import RunError, constants, memory

# Far more levels than the host has frames.
MANY = 200_000


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("const 1 (fix id : Nat)", "1"),
        ("sel (#'loop := (fix id : Nat), #'fine := 2) #'fine", "2"),
        ("isCase #'Just (Just (?later : Nat))", "True"),
        ("isZero 1000000000000000000000000000000", "False"),
        ("nth (fix (cons 7)) 5", "con #'Just 7"),
        ("sel (syn #Id (\\_. fix id) ++ (#'b := 2) : Pi {'a := Nat, 'b := Nat}) #'b", "2"),
    ],
)
def test_what_is_not_needed_is_not_evaluated(value_of, term, value):
    assert value_of(f"import Variant\nmain = {term}", steps=1000) == value


@pytest.mark.parametrize(
    "doubling",
    [
        "and b b",
        "(let r = (#'x := b); and (sel r #'x) (sel r #'x))",
        "(let r : Pi {'x := Bool} = syn #(Const Bool) (\\_. not (not b)); and (r / #'x) (r / #'x))",
    ],
)
def test_what_is_needed_twice_is_evaluated_once(value_of, doubling):
    source = f"import Nat\nmain = repeatedly 100 (\\b. {doubling}) True"
    assert value_of(source, steps=20_000) == "True"


def test_a_definition_is_evaluated_once(value_of):
    chain = "".join(f"b{i + 1} = and b{i} b{i}\n" for i in range(60))
    assert value_of(f"b0 = True\n{chain}main = b60", steps=5000) == "True"


def test_a_numeral_counted_in_two_runs_has_every_layer(value_of, monkeypatch):
    monkeypatch.setattr(constants, "_LAYERS_COUNTED_FIRST", 20)
    assert (
        value_of("succ n = add n (in (con #'Succ zero))\nmain = triple 20 21 50")
        == "(#'1 := 20, #'2 := 21, #'3 := 50)"
    )


def test_recursion_takes_no_host_stack(value_of):
    source = f"import List\nmain = foldr (const not) True (replicate {MANY} tt)"
    assert value_of(source) == "True"
    assert sys.getrecursionlimit() < MANY


def test_a_tail_call_takes_no_memory(value_of):
    source = f"import Nat\nmain = fix (\\loop n. caseNat n True loop) {MANY}"
    assert value_of(source, memory=1) == "True"


EVERY_FIELD = """
import Generic, Record
type Four = {'a := String, 'b := String, 'c := String, 'd := String}
four : Pi Four
four = (#'a := "a", #'b := "b", #'c := "c", #'d := "d")
copy : forall z : R[*]. Pi z -> Pi z
copy r = syn #Id (\\l. sel r l)
rest : forall x z : R[*]. x < z => Pi x -> Pi z -> Pi (z - x)
rest _ r = prj (copy r)
"""


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ('rest (#\'b := "", #\'d := "") four', '(#\'a := "a", #\'c := "c")'),
        ("rest four four", "prj (#'Unit := #'Unit)"),
        (
            'copy (rest (#\'a := "", #\'b := "", #\'d := "") four) ++ copy (#\'a := 1)',
            "(#'a := 1, #'c := \"c\")",
        ),
        ('fold (\\_ _. 1) add 0 (rest (#\'c := "") four)', "3"),
        ("fold (\\_ _. 1) add 9 (rest four four)", "9"),
    ],
)
def test_syn_fold_and_complements_under_polymorphism(value_of, term, value):
    assert value_of(f"{EVERY_FIELD}main = {term}") == value


@pytest.mark.parametrize(
    ("term", "limits", "code", "words"),
    [
        ("fix (\\n : Nat. n)", {}, "loop", "needs itself"),
        ("fix not", {}, "loop", "needs itself"),
        ("sel (fix (\\r : Pi {'x := Nat}. #'x := sel r #'x)) #'x", {}, "loop", "needs itself"),
        ("succ ?later", {}, "hole", r"`\?later`"),
        ("fix (\\f x. f x) tt : Nat", {"steps": 5000}, "steps", "5,000 steps"),
        ("fix (\\f x. not (f (not x))) True", {"memory": 2}, "memory", "2 MB"),
        ('repeatedly 60 (\\s. s ^ s) "ab"', {}, "memory", "1,024 MB"),
    ],
)
def test_a_run_that_cannot_end_says_why(value_of, term, limits, code, words):
    with pytest.raises(RunFailed, match=words) as failure:
        value_of(f"import Nat\nmain = {term}", **limits)
    assert failure.value.code == code


def test_cyclic_garbage_does_not_count_as_memory(value_of):
    knot = "isZero (fix (\\n. if b (succ n) 1))"
    loop = f"fix (\\loop n b. if ({knot}) b (caseNat n b (\\m. loop m b)))"
    assert value_of(f"import Nat\nmain = {loop} 50000 True", memory=2) == "True"
    assert gc.isenabled()


def test_memory_that_the_estimate_misses_still_counts(value_of, monkeypatch):
    monkeypatch.setattr(SYSTEM, "peak_memory", count(step=100 << 20).__next__)
    with pytest.raises(RunFailed, match="1,024 MB"):
        value_of("main : Nat\nmain = fix (\\f x. f x) tt")


def test_a_full_computer_is_not_told_to_raise_the_limit(rome, monkeypatch):
    def fail(_):
        raise MemoryError

    monkeypatch.setattr(memory.Memory, "check_peak", fail)
    status, _, err = rome("run Main.rome", "main = 1")
    assert (status, err) == (1, "error: main: the computer ran out of memory\n")


def test_a_run_can_be_cancelled(workspace, errors_in):
    assert errors_in("main : Nat\nmain = fix (\\f x. f x) tt") == []
    program, polls = program_named(workspace, "untitled:main", "main"), count()

    def cancel_once_running():
        if next(polls) == 10:
            raise Cancelled

    with workspace.interruptible(cancel_once_running), pytest.raises(Cancelled):
        program.value()


def test_a_program_outlives_edits(workspace, errors_in):
    errors_in("one = 1\nmain = succ one")
    program = program_named(workspace, "untitled:main", "main")
    assert errors_in("one = nowhere")
    assert program.value().text == "2"


def test_an_evaluator_goes_on_from_where_a_run_was_stopped(workspace, errors_in):
    source = "import List\nslow = length (replicate 2000 tt)\nmain = pair slow (add ?later 1)"
    assert errors_in(source) == []
    program = program_named(workspace, "untitled:main", "main")
    evaluator, codes = program._definitions.evaluator(), []
    while codes.count("hole") < 2:
        with pytest.raises(RunError) as failure:
            evaluator.show(program._term, program._type, Limits(steps=3000))
        codes.append(failure.value.code)
    assert set(codes[:-2]) == {"steps"}
