"""One mistake gives at most two errors, and a signature keeps them from spreading."""

import re
from collections import Counter
from random import Random

import pytest

from rome_core import Workspace
from tests.errors.checking import PROJECT, errors_in
from tests.errors.mutations import definitions_of, mutant

MUTANTS_OF_EACH = 25
PROGRAMS = sorted(
    [*PROJECT.glob("examples/**/*.rome"), *PROJECT.glob("tests/conformance/cases/programs/*.rome")]
)
# A numbered unknown, a token's name in the grammar, and what stands for a spoilt type.
INTERNALS = re.compile(r"[?_]\d|\b(NAME|LABEL|NUMERAL|MISSING|END)\b|`[^`]*:= \?[^`]*`")


@pytest.fixture(scope="module")
def workspace():
    return Workspace([PROJECT])


def good_part(path):
    paragraphs = path.read_text("utf-8").split("\n\n")
    return "\n\n".join(each for each in paragraphs if "--! error" not in each)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_one_mutation(workspace, path):
    text, random, rejected = good_part(path), Random(path.name), 0
    definitions = definitions_of(text)
    workspace.open(path, text)
    assert errors_in(workspace.diagnostics(path)) == []
    for _ in range(MUTANTS_OF_EACH):
        mutated = mutant(random, text, definitions)
        workspace.open(path, mutated.text)
        errors = errors_in(workspace.diagnostics(path))
        rejected += bool(errors)
        assert_contained(workspace, path, mutated, errors)
    workspace.close(path)
    assert rejected > MUTANTS_OF_EACH / 2


def assert_contained(workspace, path, mutated, errors):
    story = "\n".join([mutated.text[mutated.start : mutated.end], *(e.message for e in errors)])
    offsets = [each.location.start.offset for each in errors]
    inside = [offset for offset in offsets if mutated.start <= offset <= mutated.end]
    assert not any(e.code == "internal" or INTERNALS.search(e.message) for e in errors), story
    if inside or mutated.is_signed:
        assert len(inside) == len(errors) <= 2, story
    else:
        # The definition is still good, at another type, so each user has a fault of its own.
        users = Counter(workspace.definition_at(path, offset) for offset in offsets)
        assert all(count <= 2 for count in users.values()), story
