"""What the readers of documents share: listings, their margins, and their marks."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.base.spelling import listed

MARKS = ("hidden", "skip", "fail", "aside", "alone")
# The paper's listings are in `.rome`, in an environment that is named after their checker.
DIALECT_OF_LANGUAGE = {"rome": "rome", "rosi": "rome", "ro": "ro"}

_DIRECTIVE = re.compile(r"\s*rome(-all)?:(.*)", re.DOTALL)
_MARK = re.compile(r"""([\w-]+)(?:=("[^"]*"|'[^']*'|[\w-]*))?""")

# Each with its value, which only `fail` has.
Marks = dict[str, str]


class Line(NamedTuple):
    """Between `start` and `code` lies the document's own margin: blanks, `>` or `%`."""

    start: int
    code: int
    end: int


class Listing(NamedTuple):
    # The fence, or `\begin{...}`.
    opening: Span
    lines: tuple[Line, ...]
    # Where the line after its last starts, or else where its last line ends.
    end: int
    dialect: str
    marks: Marks

    @property
    def start(self) -> int:
        return self.lines[0].code if self.lines else self.end


class Listings:
    """It is told of a document's listings and comments in order."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.found: list[Listing] = []
        # Their spans are offsets in the document.
        self.problems: list[Problem] = []
        self._of_all: Marks = {}
        self._of_next: Marks = {}

    def comment(self, span: Span) -> None:
        """`rome: MARKS` is for the next listing, and `rome-all: MARKS` for all below."""
        directive = _DIRECTIVE.fullmatch(self.text, *span)
        if directive is None:
            return
        marks = marks_in(directive[2])
        for word in marks.keys() - MARKS:
            title = f"A listing has no mark `{word}`"
            self.complain(title, span, f"The marks are {listed(list(MARKS), 'and')}.")
        if directive[1]:
            self._of_all = marks
        else:
            self._of_next |= marks

    @property
    def awaits_hidden(self) -> bool:
        return "hidden" in self._of_next or "hidden" in self._of_all

    def add(
        self,
        opening: Span,
        language: str,
        lines: Iterable[Line],
        end: int,
        marks: Marks | None = None,
        *,
        is_commented: bool = False,
    ) -> bool:
        """Takes a block of code in any language, and says whether it is one of the listings."""
        given, self._of_next = self._of_all | self._of_next | (marks or {}), {}
        dialect = DIALECT_OF_LANGUAGE.get(language.lower())
        if dialect is None or (is_commented and "hidden" not in given):
            return False
        known = {word: given[word] for word in MARKS if word in given}
        self.found.append(Listing(opening, self._dedented(list(lines)), end, dialect, known))
        return True

    def pass_over(self) -> None:
        """A listing that is commented out takes its marks with it."""
        self._of_next = {}

    def complain(self, title: str, span: Span, note: str) -> None:
        self.problems.append(Problem("malformed-listing", title, span, (note,)))

    def _dedented(self, lines: list[Line]) -> tuple[Line, ...]:
        texts = [self.text[line.code : line.end] for line in lines]
        indents = [len(text) - len(text.lstrip()) for text in texts]
        pairs = zip(indents, texts, strict=True)
        of_code = (n for n, text in pairs if text[n:] and not text.startswith("--", n))
        margin = min(of_code, default=max(indents, default=0))
        return tuple(
            line._replace(code=line.code + min(indent, margin))
            for line, indent in zip(lines, indents, strict=True)
        )


def marks_in(text: str) -> Marks:
    return {word: value.strip("\"'") for word, value in _MARK.findall(text)}
