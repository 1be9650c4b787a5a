"""Reads mistakes.txt."""

import re
from typing import NamedTuple

from tests.errors.checking import PROJECT

_CHANGE = re.compile(r"«(.*)→(.*)»", re.DOTALL)
# A test may repeat a part of the program.
_TEST = re.compile(r"\s-- is .*")


class Mistake(NamedTuple):
    program: str
    description: str
    right: str
    wrong: str

    def made_in(self, text):
        text = _TEST.sub("", text)
        assert text.count(self.right) == 1, f"the program should have {self.right!r} once"
        return text.replace(self.right, self.wrong)


def mistakes(path=PROJECT / "tests" / "errors" / "mistakes.txt"):
    program = ""
    for line in path.read_text("utf-8").splitlines():
        if line.startswith("@"):
            program = line.removeprefix("@ ")
        elif line and not line.startswith("#"):
            description, _, text = line.replace("⏎", "\n").partition(": ")
            yield Mistake(program, description, _CHANGE.sub(r"\1", text), _CHANGE.sub(r"\2", text))
