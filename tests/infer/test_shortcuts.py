"""The shortcuts of inference change nothing that a user can see, and do save work."""

import pytest

from rome_core import Workspace
from rome_core.infer.entail.goals import Goal
from rome_core.infer.solver import Solver
from tests.fuzz.corpus import PROJECT, originals
from tests.fuzz.mutation import Lineage
from tests.fuzz.terms import Terms
from tests.infer.test_generated import Generator


def results(programs):
    workspace, found = Workspace([PROJECT], verify=True), []
    for file, text in programs:
        workspace.open(file, text)
        problems = [
            (each.code, each.location, [other.location for other in each.related])
            for each in workspace.diagnostics(file)
        ]
        found.append((text, problems, workspace.types(file)))
        workspace.close(file)
    return found


def without_shortcuts(monkeypatch):
    never = property(lambda solver: False, lambda solver, value: None)
    monkeypatch.setattr(Solver, "takes_shortcuts", never, raising=False)
    monkeypatch.setattr(Goal, "bounded_row", lambda goal: None)


def mutants():
    for original in originals()[::2]:
        lineage, file = Lineage(original, 0), original.path.with_stem("Mutant")
        yield from ((file, lineage.mutant().text) for _ in range(3))


def grown_terms():
    for seed in range(60):
        terms = Terms(seed)
        for _ in range(3):
            terms.breed_from(mutant := terms.mutant())
        yield PROJECT / "Mutant.rome", mutant.text


def typed_terms():
    for seed in range(60):
        generator = Generator(seed)
        yield PROJECT / "Mutant.rome", f"main = {generator.term(generator.type(2), [], 3)}\n"


@pytest.mark.parametrize("make", [mutants, grown_terms, typed_terms])
def test_the_same_types_and_errors(monkeypatch, make):
    programs = list(make())
    quick = results(programs)
    without_shortcuts(monkeypatch)
    assert quick == results(programs)


def test_closed_rows_need_no_goals(monkeypatch):
    file, goals, make = "untitled:Main", [], Goal.__init__
    workspace = Workspace()
    workspace.open(file, "known = \\r. case #'A (add (sel r #'x))\n")
    assert workspace.diagnostics(file) == []
    monkeypatch.setattr(Goal, "__init__", lambda *given: goals.append(make(*given)))
    workspace.open(
        file,
        "point : Pi {'x := Nat, 'y := Nat}\npoint = (#'y := zero, #'x := zero)\n"
        "total : Sigma {'A := Nat, 'B := Nat} -> Nat\n"
        "total = case #'A (add (sel point #'x)) | case #'B (add (sel point #'y))\n",
    )
    assert (workspace.diagnostics(file), goals) == ([], [])
