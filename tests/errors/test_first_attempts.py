"""What a newcomer may write, a program to a paragraph, and what is said of each."""

from pathlib import Path

import pytest

from rome_core import Workspace
from tests.errors.checking import shown, without_library_lines

ATTEMPTS = (Path(__file__).parent / "first_attempts.txt").read_text("utf-8").strip().split("\n\n")
ROW = ", ".join(f"'field{number} := Nat" for number in range(60))
RECORD = ", ".join(f"#'field{number} := 1" for number in range(60))


@pytest.fixture(scope="module")
def check():
    workspace = Workspace()

    def check(text):
        workspace.open("untitled:1", text)
        diagnostics = workspace.diagnostics("untitled:1")
        return diagnostics, shown(workspace, diagnostics)

    return check


@pytest.mark.parametrize("text", ATTEMPTS, ids=lambda text: " ".join(text.split()))
def test_an_attempt_gets_one_message(check, text, snapshot):
    [_], message = check(text)
    assert without_library_lines(message) == snapshot


@pytest.mark.parametrize("wrong", [", #'feild33 := 1", ', #\'field33 := "one"', ""])
@pytest.mark.parametrize(
    "program",
    [
        "big : Pi {ROW}\nbig = (RECORD)",
        "use : Pi {ROW} -> Nat\nuse _ = 1\nbig = (RECORD)\nused = use big",
        "use : List (Pi {ROW}) -> Nat\nuse _ = 1\nbig = cons (RECORD) nil\nused = use big",
    ],
)
def test_one_wrong_field_of_sixty_is_all_that_is_told(check, program, wrong):
    record = RECORD.replace(", #'field33 := 1", wrong)
    [error], _ = check(program.replace("ROW", ROW).replace("RECORD", record))
    assert "'field33" in error.message
    assert "'field32" not in error.message and len(error.message) < 200


@pytest.mark.parametrize(
    "body",
    [
        'pair (not 1) (succ "a")',
        'add "a" True',
        "add one two",
        'triple (not 1) (succ "a") (isZero tt)',
        "(#'a := 1, #'b := 2, #'c := 3) : Pi {'a := Bool, 'b := String, 'c := Unit}",
    ],
)
def test_separate_mistakes_are_all_told(check, body):
    diagnostics, _ = check(f"wrong = {body}")
    assert len(diagnostics) == (3 if "triple" in body or "'c" in body else 2)
