import json

import pytest

from rome_core import RomeError, Workspace, find_tests, run_tests, update_tests


@pytest.fixture(scope="module")
def workspace():
    return Workspace()


@pytest.mark.parametrize(
    ("text", "outcomes"),
    [
        ("a = add 1 2 -- is 3", [True]),
        ("a = add 1 2 -- is 4", [False]),
        ("a =\n  add 1\n    2 --is 3 -- a remark\nb = 1\n-- is 2\nc = 1", [True, False]),
        ("a = pair 1 True -- is (#'1:=1,   #'2:=True)", [True]),
        ("a = Just 1 -- is Just 1\nb = cons 1 nil -- is cons 1 nil", [True, True]),
        ("a = Just 1 -- is Just 2\nb = 1 -- is True\nc = 1 -- is (", [False] * 3),
        ("a = Nothing -- is Nothing\nb = nil -- is nil", [True, True]),
        ('a = "x  y" -- is "x y"\nb = "-- is 1" -- is "-- is 1"', [False, True]),
        ("a = not -- is <function>\nb = not -- is id", [True, False]),
        ('a = "<function>" -- is "<func" ^ "tion>"', [True]),
        ("a = 1 -- is", [False]),
        ("a : Nat\na = ?later -- is 1", [False]),
        ("a = 1 -- is 1\na = 2 -- is 1", [True, False, False]),
        ("a = succ True -- error\nb = 1 -- is 1", [True, True]),
        ("a = succ True -- error\nb = a -- is 1", [True, False]),
        ("a = succ 1 -- error", [False]),
        ("a = nowhere -- error unbound-name\nb = nowhere -- error[unbound-name]", [True, True]),
        ("a = nowhere -- error type-mismatch\nb = nowhere -- error unbund", [False, False]),
        ("a = nowhere -- error: it is not defined", [True]),
        ("a = (1 -- error\ntype T = Pi Nat Nat -- error\nimport Absent -- error", [True] * 3),
        ("a = add 1 -- error\n  nowhere", [False, False]),
        ("a = nowhere\nb = 1 -- is 1", [False, True]),
        ("a = nowhere -- is 1", [False]),
        ("a = 1 -- is 1\r\nb = 2 -- is 2\rc = 3 -- is 3", [True] * 3),
        # These are prose.
        ("-- is 1\n-- error\na : Nat -- is the count\na = 1\n\n-- is it one?", []),
        ("a = add 1 -- is it one?\n  2 -- isn't 4\nb = 1 -- errors\n{- c = 1 -- is 2 -}", []),
    ],
)
def test_verdicts(workspace, text, outcomes):
    workspace.open("untitled:a", text)
    assert [each.passed for each in run_tests(workspace, "untitled:a")] == outcomes


def test_finding_runs_nothing_and_a_name_selects(workspace):
    workspace.open("untitled:a", "spin = fix (\\f x. f x) 1 -- is 1\nb = 2 -- is 2\nc = nowhere")
    found = [(each.name, each.expected) for each in find_tests(workspace, "untitled:a")]
    assert found == [("spin", "1"), ("b", "2")]
    assert [each.got for each in run_tests(workspace, "untitled:a", "b")] == ["2"]


def test_a_report_shows_expected_beside_got(rome, write):
    write("src/A.rome", "a = 1 -- is 1\nb = succ 1 -- is 3\nc = 1 -- error\n")
    write("src/B.rome", "spin : Nat\nspin = fix (\\f x. f x) 1 -- is 0\n")
    assert rome("test", "--max-steps", "500", "src") == (
        1,
        """\
FAILED src/A.rome:2: b
  expected: 3
       got: 2

FAILED src/A.rome:3: c
  expected: an error
       got: no error

FAILED src/B.rome:2: spin
  expected: 0
       got: no value: evaluation passed its limit of 500 steps

1 passed, 3 failed
""",
        "",
    )


def test_json_and_statuses(rome, write):
    write("A.rome", "a = 1 -- is 1\nb = nowhere\n")
    status, out, _ = rome("test", "--format", "json", "A.rome")
    report = json.loads(out)
    assert (status, report["passed"], report["failed"]) == (1, 1, 1)
    good, bad = report["tests"]
    assert good.items() >= {"file": "A.rome", "line": 1, "name": "a", "got": "1"}.items()
    assert (bad["sort"], bad["diagnostics"][0]["code"]) == ("checks", "unbound-name")
    write("B.rome", "b = 1\n")
    assert rome("test", "B.rome") == (0, "0 passed, 0 failed\n", "")
    status, out, err = rome("test", "Absent.rome", "B.rome")
    assert (status, out) == (2, "0 passed, 0 failed\n") and "read Absent.rome" in err


def test_update_changes_only_what_was_expected(rome, write):
    def saved(first, second, code):
        lines = [
            f"a = succ 1   -- is {first}  -- é",
            f'b = "s\\n" -- is{second}',
            f"c = nowhere -- error {code}",
            "d = 1 -- error",
            "e = fix (cons 1) -- is nil",
            "f = Just 1 -- is Just 1",
        ]
        return "\r\n".join(lines).encode("utf-16")

    path = write("A.rome", saved("s", "", "syntax"))
    status, out, _ = rome("test", "--update", "A.rome")
    assert path.read_bytes() == saved("2", ' "s\\n"', "unbound-name")
    assert status == 1
    assert out.startswith("Updated 3 tests in A.rome\n") and out.endswith("4 passed, 2 failed\n")


def test_update_leaves_a_file_that_changed_meanwhile(write):
    path, workspace = write("A.rome", "a = 1 -- is 2\n"), Workspace()
    verdicts = run_tests(workspace, path)
    path.write_text("b = 0\n")
    with pytest.raises(RomeError, match="has changed"):
        update_tests(workspace, path, verdicts)
    assert path.read_text() == "b = 0\n"
