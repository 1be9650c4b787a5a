"""Long and deep programs stay within the work budget, which counts steps and not time."""

import pytest

from rome_core import Workspace
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.infer import declarations
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import STAR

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


def test_a_long_chain_of_solved_unknowns_is_paid_for():
    value = v.Unknown(STAR)
    for _ in range(DEPTH * 100):
        meta = t.Meta("t", STAR, 0)
        meta.solution, value = value, v.neutral(meta)
    with pytest.raises(BudgetExceeded), limited_to(DEPTH):
        head_normal(value)


@pytest.mark.parametrize(
    "program",
    [
        "type T = " + "{'a := " * WIDTH + "Nat" + "}" * WIDTH + "\ntype U = Maybe T\ntype V = Pi U",
        "x : forall z. Pi " + "(" * WIDTH + "z" + " - {'a := Nat})" * WIDTH + " -> Nat\n"
        "x r = sel r #'b",
    ],
    ids=["implicit maps", "complements"],
)
def test_work_that_grows_faster_than_the_text_is_paid_for(program, monkeypatch):
    monkeypatch.setattr(declarations, "MOST_STEPS", 60_000)
    workspace = Workspace()
    workspace.open("untitled:1", program)
    assert [d.code for d in workspace.diagnostics("untitled:1")] == ["too-complex"]


def test_the_budget_has_a_ceiling_however_long_the_declaration(monkeypatch):
    monkeypatch.setattr(declarations, "MOST_STEPS", DEPTH)
    workspace = Workspace()
    workspace.open("untitled:1", PROGRAMS["lets"] + "\nwrong = succ True")
    codes = [d.code for d in workspace.diagnostics("untitled:1")]
    assert codes == ["too-complex", "type-mismatch"]


def test_equations_that_breed_each_other_end_in_a_mismatch():
    workspace = Workspace()
    body = r"\c. k (out (in c))"
    workspace.open("untitled:1", f"f k = in (let w = in ({body}); {body})")
    assert {d.code for d in workspace.diagnostics("untitled:1")} == {"type-mismatch"}


LINKS = 1_000
FIELDS = [f"'x{number}" for number in range(LINKS)]
ADDED = "".join(f" ++ (#{label} := 0)" for label in FIELDS)
RECORD = "(" + ", ".join(f"#{label} := 0" for label in FIELDS) + ")"


@pytest.mark.parametrize(
    "program",
    [
        "f r = " + "prj (" * LINKS + "r" + ")" * LINKS,
        "f r = " + "inj (" * 3 * LINKS + "r" + ")" * 3 * LINKS,
        f"f r = r{ADDED}",
        f"f r = (#'y := 0){ADDED} ++ r",
        f"f r = r ++ {RECORD}",
        f"x = prj {RECORD}",
        "f (" + ", ".join(f"#{label} := {label[1:]}" for label in FIELDS) + ") = x0",
        "import Record\nf r = " + "let r = modify #'a succ r; " * (LINKS // 4) + "r",
        f"f : forall r. Pi r -> Pi (r + {{{' := Nat, '.join(FIELDS)} := Nat}})\nf r = r{ADDED}",
    ],
    ids=[
        "projections",
        "injections",
        "fields added",
        "fields put in front",
        "a record added",
        "a record projected",
        "a record pattern",
        "one field modified again and again",
        "fields added under a signature",
    ],
)
def test_a_chain_takes_a_bounded_number_of_steps_for_each_link(program, monkeypatch):
    monkeypatch.setattr(declarations, "MOST_STEPS", 100 * LINKS)
    workspace = Workspace(verify=True)
    workspace.open("untitled:1", program)
    assert workspace.diagnostics("untitled:1") == []


def test_each_hole_of_a_long_chain_is_shown_its_own_scope():
    lets = "".join(f"let x{i % 150} = \\y{i}. const ?h{i} (not y{i}); " for i in range(350))
    workspace = Workspace()
    workspace.open("untitled:1", f"f = {lets}tt")
    holes = [each.message for each in workspace.diagnostics("untitled:1") if each.code == "hole"]
    for i in (20, 99, 100, 101, 149, 150, 200, 349):
        assert f"({min(i, 150) + 1 - 12} more)" in holes[i]
        assert f"y{i} : Bool" in holes[i] and f"y{i - 1} :" not in holes[i]


def test_a_chain_of_synonyms_is_skipped_along(monkeypatch):
    monkeypatch.setattr(declarations, "MOST_STEPS", 1)
    chain = "".join(f"type T{i + 1} a = T{i} a\n" for i in range(LINKS))
    ends = f"x : T{LINKS} Nat -> T{LINKS // 3} Nat\nx = id\ny : T0 Nat -> T1 Bool\ny = id\n"
    workspace = Workspace(verify=True)
    workspace.open("untitled:1", "type T0 a = Maybe a\n" + chain + ends)
    assert [each.code for each in workspace.diagnostics("untitled:1")] == ["type-mismatch"]
