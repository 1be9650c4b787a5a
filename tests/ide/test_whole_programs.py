"""Hovers, signatures, normal forms and label completion, at seeded places all over the examples."""

import random
import re
from pathlib import Path

import pytest

from rome_core import Workspace, completions, hover, lenses, quick_fixes, signature_fix
from rome_core.syntax.rome.tokens import scan

EXAMPLES = Path(__file__).parents[2] / "examples"
SIGNATURE = re.compile(r"^(?!type )(\w+) :.*\n(?: .*\n)*", re.MULTILINE)


class Program:
    def __init__(self, path):
        self.workspace, self.file = Workspace([path.parent]), path
        self.text = path.read_text(encoding="utf-8")

    def some(self, places, most):
        places = list(places)
        return random.Random(0).sample(places, min(most, len(places)))

    def ask(self, text, question, *arguments):
        self.workspace.open(self.file, text)
        return question(self.workspace, self.file, *arguments)

    def errors(self, text, edits=()):
        for (start, end), new in reversed(edits):
            text = text[:start] + new + text[end:]
        found = self.ask(text, Workspace.diagnostics)
        return [each.title for each in found if each.severity == "error"]


@pytest.fixture(scope="module", params=sorted(EXAMPLES.rglob("*.rome")), ids=lambda path: path.stem)
def program(request):
    return Program(request.param)


def test_every_word_has_a_hover_with_no_unknown_in_it(program):
    words = (each for each in scan(program.text) if each.kind in ("NAME", "LABEL", "CONSTANT"))
    for word in program.some(words, 40):
        found = program.ask(program.text, hover, word.start)
        # A synonym's heading is its text, as wide as its author made it.
        heading = (
            found.heading.split("\n")[-1] if found.heading.startswith("type ") else found.heading
        )
        code = "\n".join([heading, *(section.code for section in found.sections)])
        assert "?" not in code
        assert max(map(len, code.split("\n"))) <= 80


def test_a_signature_that_is_taken_out_can_be_inferred_and_put_back(program):
    for signature in program.some(SIGNATURE.finditer(program.text), 4):
        text = program.text[: signature.start()] + program.text[signature.end() :]
        for lens in program.ask(text, lenses):
            if lens.signature and text[slice(*lens.span)] == signature[1]:
                fix = program.ask(text, signature_fix, lens.span[0])
                assert len(program.errors(text, fix.edits)) <= len(program.errors(text))


def test_a_normal_form_checks_in_the_place_of_its_type(program):
    for signature in program.some(SIGNATURE.finditer(program.text), 3):
        last = signature.end() - 2
        for fix in program.ask(program.text, quick_fixes, last, last):
            assert program.errors(program.text, fix.edits) == []


def test_a_handled_label_is_offered_back_in_its_place(program):
    code = (each for each in scan(program.text) if each.kind == "LABEL")
    handled = (each for each in code if program.text.endswith("| case #", 0, each.start))
    for label in program.some(handled, 4):
        cursor = label.start + 1
        text = program.text[:cursor] + program.text[label.end :]
        assert label.text in [item.label for item in program.ask(text, completions, cursor).items]
