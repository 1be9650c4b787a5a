"""Wadler's pretty printer, in linear time and without recursion.

A document is a string without line ends, a list or tuple of documents, or one of the forms below.
Each form knows its width when laid flat, so a group is measured once.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

Doc: TypeAlias = "str | Form | Sequence[Doc]"

# The flat width of whatever holds a forced line end.
_NEVER_FLAT = 1 << 40


class Form:
    __slots__ = ("width",)
    width: int


class _Line(Form):
    __slots__ = ("flat",)

    def __init__(self, flat: str, width: int) -> None:
        self.flat, self.width = flat, width


class _Block(Form):
    """Documents with an indent: from the enclosing one or, if aligned, from the current column."""

    __slots__ = ("aligned", "grouped", "indent", "parts")

    def __init__(
        self, parts: Doc, indent: int = 0, *, aligned: bool = False, grouped: bool = False
    ) -> None:
        self.parts = _flatten(parts)
        self.indent, self.aligned, self.grouped = indent, aligned, grouped
        self.width = _total_width(self.parts)


class _Choice(Form):
    __slots__ = ("broken", "flat")

    def __init__(self, flat: Doc, broken: Doc) -> None:
        self.flat, self.broken = _Block(flat), _Block(broken)
        self.width = self.flat.width


LINE: Form = _Line(" ", 1)  # A space, or a line end if its group is broken.
SOFT: Form = _Line("", 0)  # Nothing, or a line end if its group is broken.
HARD: Form = _Line("", _NEVER_FLAT)  # A line end, which breaks every group around it.


def group(*docs: Doc) -> Form:
    """Flat if that fits, with what follows up to the next place to break; otherwise broken."""
    return _Block(docs, grouped=True)


def nest(indent: int, *docs: Doc) -> Form:
    """Lines that start inside are indented by so much more."""
    return _Block(docs, indent)


def align(*docs: Doc) -> Form:
    """Lines that start inside are indented to the column where it starts."""
    return _Block(docs, aligned=True)


def choice(flat: Doc, broken: Doc) -> Form:
    """One document or the other, according to the enclosing group."""
    return _Choice(flat, broken)


def join(separator: Doc, docs: Iterable[Doc]) -> list[Doc]:
    return [part for doc in docs for part in (separator, doc)][1:]


def flat_width(doc: Doc) -> int:
    return _total_width(_flatten(doc))


def _total_width(parts: list[str | Form]) -> int:
    return sum([len(part) if isinstance(part, str) else part.width for part in parts])


def _flatten(doc: Doc) -> list[str | Form]:
    parts: list[str | Form] = []
    pending = [doc]
    while pending:
        part = pending.pop()
        if isinstance(part, (str, Form)):
            if part:
                parts.append(part)
        else:
            pending.extend(reversed(part))
    return parts


# The indent, whether it is laid flat, and the document.
_Task = tuple[int, bool, str | Form]


def render(doc: Doc, width: int) -> str:
    """Indents stop growing at three quarters of the width, which keeps deep nests linear."""
    output: list[str] = []
    column = 0
    pending: list[_Task] = [(0, False, group(doc))]
    while pending:
        indent, flat, part = pending.pop()
        if isinstance(part, str):
            output.append(part)
            column += len(part)
        elif isinstance(part, _Block):
            if part.grouped and not flat:
                flat = _fits(width - column - part.width, pending)
            indent = (column if part.aligned else indent) + part.indent
            pending += [(indent, flat, inner) for inner in reversed(part.parts)]
        elif isinstance(part, _Choice):
            pending.append((indent, flat, part.flat if flat else part.broken))
        elif isinstance(part, _Line):
            if flat:
                output.append(part.flat)
                column += part.width
            else:
                column = max(0, min(indent, width * 3 // 4))
                output.append("\n" + " " * column)
    return "\n".join(line.rstrip(" ") for line in "".join(output).split("\n"))


def _fits(room: int, pending: list[_Task]) -> bool:
    """Whether what is pending fits in `room`, as far as its first place to break."""
    index = len(pending)
    opened: list[Iterator[str | Form]] = []
    while room >= 0:
        if opened:
            part = next(opened[-1], None)
            if part is None:
                opened.pop()
        elif index:
            index -= 1
            part = pending[index][2]
        else:
            return True
        if isinstance(part, str):
            room -= len(part)
        elif isinstance(part, _Line):
            return True
        elif isinstance(part, _Block | _Choice):
            opened.append(iter((part.broken if isinstance(part, _Choice) else part).parts))
    return False
