"""Queries made from another query's checkpoint."""

import random
import re
import traceback
from contextlib import suppress

import pytest

from rome_core import Cancelled, RenameRefused, Workspace, hover, rename

TEXT = (
    "type Point = Pi {'x := Nat, 'y := Nat}\n"
    "across = \\p. sel p #'x\n"
    "origin : Point\n"
    "origin = (#'x := 0, #'y := 0)\n"
    "ping = pong\n"
    "pong = ping\n"
    "wrong = not origin\n"
    "wide = (" + ", ".join(f"#'f{index} := across origin" for index in range(200)) + ")\n"
    "last = sel wide #'f7\n"
)
FILE = "untitled:Main"
QUESTIONS = [
    lambda workspace: workspace.diagnostics(FILE),
    lambda workspace: rename(workspace, FILE, TEXT.index("'x"), "'z"),
    *(
        lambda workspace, name=name: hover(workspace, FILE, name.start())
        for name in re.finditer(r"^\w+|sel", TEXT, re.MULTILINE)
    ),
]


def opened():
    workspace = Workspace()
    workspace.open(FILE, TEXT)
    return workspace


def outcome(question, workspace):
    try:
        return question(workspace)
    except RenameRefused as refusal:
        return str(refusal)


@pytest.fixture(scope="module")
def expected():
    workspace = opened()
    return {question: outcome(question, workspace) for question in QUESTIONS}


@pytest.mark.parametrize("seed", range(12))
def test_both_queries_get_the_answers_that_they_would_get_alone(expected, seed):
    workspace, rng, answers = opened(), random.Random(seed), []

    def checkpoint():
        if rng.random() < 0.1:
            question = rng.choice(QUESTIONS[seed % 3 :])
            with workspace.interruptible(lambda: None), suppress(Cancelled):
                answers.append((question, outcome(question, workspace)))

    with workspace.interruptible(checkpoint):
        outer = [(question, outcome(question, workspace)) for question in QUESTIONS]
    assert answers
    assert all(answer == expected[question] for question, answer in answers + outer)


def test_the_first_reading_of_a_file_can_be_cancelled_and_paused():
    workspace, seen = Workspace(), []
    workspace.open(FILE, "".join(f"a{index} = tt\n" for index in range(600)) + "b = nowhere\n")

    def cancel():
        raise Cancelled

    def ask():
        with workspace.interruptible(lambda: None):
            seen.append(workspace.definition_at(FILE, 0))

    with workspace.interruptible(cancel), pytest.raises(Cancelled):
        workspace.definition_at(FILE, 0)
    with workspace.interruptible(ask):
        assert workspace.definition_at(FILE, 0) == "a0"
    assert set(seen) == {"a0"}
    assert [each.code for each in workspace.diagnostics(FILE)] == ["unbound-name"]


def test_only_a_query_that_needs_the_paused_definition_is_cancelled():
    workspace, cancelled = opened(), set()

    def checkpoint():
        # Only `wide` takes long enough to come here during its own check.
        if any(frame.name == "check_definition" for frame in traceback.extract_stack()):
            for name in ("across", "last"):
                try:
                    with workspace.interruptible(lambda: None):
                        hover(workspace, FILE, TEXT.index(name))
                except Cancelled:
                    cancelled.add(name)

    hover(workspace, FILE, TEXT.index("across"))
    with workspace.interruptible(checkpoint):
        workspace.diagnostics(FILE)
    assert cancelled == {"last"}


def test_reading_one_long_declaration_can_be_paused_and_cancelled():
    workspace, reading = Workspace(), []
    workspace.open(FILE, "wide = (" + ", ".join(f"#'f{n} := tt" for n in range(1500)) + ")\n")

    def checkpoint():
        stages = {frame.name for frame in traceback.extract_stack()} & {"_parse", "each"}
        if new := stages.difference(reading):
            reading.extend(new)
            if "_parse" in new:
                raise Cancelled
            with workspace.interruptible(lambda: None):
                assert hover(workspace, FILE, 0).heading.startswith("wide")

    with workspace.interruptible(checkpoint):
        with pytest.raises(Cancelled):
            workspace.diagnostics(FILE)
        assert workspace.diagnostics(FILE) == []
    assert reading == ["_parse", "each"]


@pytest.mark.parametrize("stop", [0, 2, 5])
def test_the_reading_of_a_long_import_can_be_stopped_and_begun_again(tmp_path, stop):
    padding = "\n  -- A comment.\n  (" * 1100
    names = "".join(f"n{index} = tt\n" for index in range(300))
    (tmp_path / "Long.rome").write_text(f"long = {padding}True{')' * 1100}\n{names}")
    workspace, main, places = Workspace(), tmp_path / "Main.rome", []
    workspace.open(main, "import Long\nwrong = succ long\n")

    def checkpoint():
        if "update" in (frame.name for frame in traceback.extract_stack()):
            places.append(None)
            if len(places) > stop:
                raise Cancelled

    with workspace.interruptible(checkpoint), pytest.raises(Cancelled):
        workspace.diagnostics(main)
    assert [each.code for each in workspace.diagnostics(main)] == ["type-mismatch"]
