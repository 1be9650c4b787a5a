"""Long and deep programs stay within the work budget, which counts steps and not time."""

import pytest

from rome_core import Workspace

DEPTH = 2_000
WIDTH = 300


def nested(opening, core, count=DEPTH):
    return "".join(opening.format(i=i) for i in range(count)) + core + ")" * count


PROGRAMS = {
    "applications": "x = " + nested("succ (", "0"),
    "constructors": "x = " + nested("Just (", "0"),
    "selections": "x r = " + "sel (" * DEPTH + "r" + ") #'a" * DEPTH,
    "injections": "x = " + nested("con #'a (", "0"),
    "assumptions": "x : forall z. "
    + "".join(f"{{'a{i} := Nat}} < z => " for i in range(DEPTH))
    + "Nat\nx = 0",
    "lets": "x n = " + "let n = succ n; " * DEPTH + "n",
    "types": "type T = " + nested("Maybe (", "Nat"),
    "fields": "x r = " + nested("add (sel r #'f{i}) (", "0", WIDTH),
    "cases": "x = " + "".join(f"case #'c{i} (\\n. succ n) | " for i in range(WIDTH)) + "const 0",
    "recursive constructors": "x = " + nested("rcon #'S (", "rcon #'Z tt", WIDTH),
    "doubling": "d0 x = pair x x\n" + "".join(f"d{i + 1} x = d{i} (d{i} x)\n" for i in range(8)),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_it_checks(name):
    workspace = Workspace()
    workspace.open("untitled:1", PROGRAMS[name])
    assert [d.title for d in workspace.diagnostics("untitled:1")] == []


def test_equations_that_breed_each_other_end_in_a_mismatch():
    workspace = Workspace()
    body = r"\c. k (out (in c))"
    workspace.open("untitled:1", f"f k = in (let w = in ({body}); {body})")
    assert {d.code for d in workspace.diagnostics("untitled:1")} == {"type-mismatch"}
