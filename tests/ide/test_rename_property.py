"""A rename in a conformance program is refused with a reason, or keeps its errors and,
unless it comes with a caution, its values.

The suite tries a seeded sample. `ROME_RENAMES=all` tries every name and label of every program.
"""

import os
import random
import re
from itertools import islice
from pathlib import Path

import pytest

from rome_core import RenameRefused, Workspace, program_named, references, rename_edits
from rome_core.base.edits import edited
from rome_core.syntax.rome.tokens import scan

PROGRAMS = sorted((Path(__file__).parents[1] / "conformance" / "cases").rglob("*.rome"))
SAMPLE = None if os.environ.get("ROME_RENAMES") == "all" else 2
FILE = "untitled:program"
KINDS = ("L", "R")


def subjects(workspace, tokens):
    """One token of each name and label; names that are spelt alike but bound apart count apart."""
    covered = set()
    for token in tokens:
        if token.start not in covered:
            found = references(workspace, FILE, token.start)
            covered |= {each.location.start.offset for each in found if each.location.file == FILE}
            if found or token.text not in KINDS:
                yield token


def new_names(token, tokens, choose):
    """One that is most likely fresh, one that is written nearby, and one from anywhere."""
    alike = [each for each in tokens if each.kind == token.kind]
    index = alike.index(token)
    nearby = alike[max(index - 6, 0) : index + 7]
    return dict.fromkeys([f"{token.text}0", choose(nearby).text, choose(alike).text])


def errors(workspace):
    found = workspace.diagnostics(FILE)
    return [(each.location.start.line, each.code) for each in found if each.severity == "error"]


def with_results(text):
    """One more definition gathers those that have a stated value, and follows their renaming."""
    names = re.findall(r"--! value (\S+) =", text)
    fields = "".join(f", #'result{index:03} := {name}" for index, name in enumerate(names))
    return f"{text}\nallResults = (#'result := #'result{fields})\n"


def values(workspace):
    printed = program_named(workspace, FILE, "allResults").value().text
    return [token.text for token in scan(printed)]


def accepted_renames(workspace, text, tokens, seeded):
    """Each with the text that it makes, and its caution."""
    chosen = list(subjects(workspace, tokens))
    seeded.shuffle(chosen)
    for token in chosen:
        for new in new_names(token, tokens, seeded.choice):
            workspace.open(FILE, text)
            try:
                edits, caution = rename_edits(workspace, FILE, token.start, new)
            except RenameRefused as refusal:
                assert "`" in str(refusal), token
                continue
            if new != token.text:
                yield token, new, edited(text, edits[FILE]), caution


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_a_rename_keeps_errors_and_values(program):
    source, workspace = program.read_text(encoding="utf-8"), Workspace()
    text = with_results(source)
    workspace.open(FILE, text)
    tokens = [token for token in scan(source) if token.kind in ("NAME", "LABEL")]
    labels = sorted({token.text for token in tokens if token.kind == "LABEL"})
    errors_before, values_before = errors(workspace), values(workspace)
    renames = accepted_renames(workspace, text, tokens, random.Random(program.stem))
    tried = 0
    for token, new, renamed, caution in islice(renames, SAMPLE):
        workspace.open(FILE, renamed)
        what, tried = f"{token} to {new}", tried + 1
        if any(each.text == new for each in tokens):
            # A name that is in use already may mend an error, or change its sort.
            assert dict(errors(workspace)).keys() <= dict(errors_before).keys(), what
        else:
            assert errors(workspace) == errors_before, what
        relabelled = {token.text: new} if token.kind == "LABEL" else {}
        expected = [relabelled.get(word, word) for word in values_before]
        order = [relabelled.get(label, label) for label in labels]
        if caution:
            assert token.kind == "LABEL", what
        # The order of labels shows in a printed record.
        elif order == sorted(order):
            assert values(workspace) == expected, what
        else:
            assert sorted(values(workspace)) == sorted(expected), what
    assert tried
