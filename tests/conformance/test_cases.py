"""The programs in cases/, ro/ and ../*/programs/, whose verdicts and values are model-labelled.

A case is a paragraph. One with no marker has no error. One with `--! error WORD...` has one or two,
of which one starts on a marked line and holds each word. `--! value NAME = V` gives a value.
Every check here also puts each accepted definition through the kernel.
"""

import re
from pathlib import Path

import pytest

from rome_core import Workspace
from rome_core.cli import main

TESTS = Path(__file__).parents[1]
PATTERNS = ("conformance/cases/**/*.rome", "conformance/ro/*.ro", "*/programs/*.ro*")
CASES = sorted(path for pattern in PATTERNS for path in TESTS.glob(pattern))
MARK = re.compile(r"--! error(.*)")

pytestmark = pytest.mark.parametrize(
    "path", CASES, ids=lambda path: path.name.removesuffix(".rome")
)


def libraries(path):
    """The `Lib` beside a case, unless the case asks for the standard library."""
    is_used = "--! standard library" not in path.read_text("utf-8")
    return [library] if (library := path.parent / "Lib").is_dir() and is_used else []


def paragraphs(path):
    """Each as its lines, by their numbers from 0."""
    found = [{}]
    for number, line in enumerate(path.read_text("utf-8").split("\n")):
        if line.strip():
            found[-1][number] = line
        elif found[-1]:
            found.append({})
    return found


def accepted_part(path):
    texts = ("\n".join(paragraph.values()) for paragraph in paragraphs(path))
    return "\n\n".join(text for text in texts if not MARK.search(text)) + "\n"


def errors_of(workspace, file):
    return [each for each in workspace.diagnostics(file) if each.severity == "error"]


def is_as_marked(paragraph, errors):
    marks = {
        number: set(mark[1].split()) - {"syntax"}
        for number, line in paragraph.items()
        if (mark := MARK.search(line))
    }
    if not marks:
        return not errors
    return len(errors) <= 2 and any(
        error.location.start.line == number and all(word in error.message for word in words)
        for error in errors
        for number, words in marks.items()
    )


def test_verdicts(path):
    errors = errors_of(Workspace(include=libraries(path), verify=True), path)
    assert [error.message for error in errors if error.code == "internal"] == []
    wrong = {}
    for paragraph in paragraphs(path):
        own = [error for error in errors if error.location.start.line in paragraph]
        if not is_as_marked(paragraph, own):
            wrong[min(paragraph) + 1] = [error.message for error in own]
        errors = [error for error in errors if error not in own]
    assert (wrong, errors) == ({}, [])


def test_each_printed_type_checks_as_a_signature(path):
    workspace, text = Workspace(include=libraries(path), verify=True), accepted_part(path)
    workspace.open(path, text)
    definitions = workspace.types(path, normal=True)
    assert definitions
    for index, (name, *forms) in enumerate(definitions):
        for again, form in zip((f"folded{index}", f"normal{index}"), forms, strict=True):
            text += f"{again} :\n  {form}\n{again} = {name}\n"
    workspace.open(path, text)
    # A hidden type of a top-level package has no name to print.
    messages = [error.message for error in errors_of(workspace, path)]
    assert [message for message in messages if "is hidden by" not in message] == []


def test_values(path, tmp_path, capsys):
    text = accepted_part(path)
    expected = re.findall(r"--! value ((\S+) = .*\S)", text)
    (program := tmp_path / f"Main{path.suffix}").write_text(text, "utf-8")
    flags = [f"-i{folder}" for folder in libraries(path)]
    command = ["run", *flags, str(program), *(name for _, name in expected)]
    assert main(command if expected else ["check", *flags, str(program)]) == 0
    if expected:
        assert capsys.readouterr().out.splitlines() == [line for line, _ in expected]
