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
    """`starts_line` and `ends_line` break the groups in which something stands on that side."""

    __slots__ = ("ends_line", "starts_line", "width")

    def __init__(self, width: int, starts_line: bool = False, ends_line: bool = False) -> None:
        self.width, self.starts_line, self.ends_line = width, starts_line, ends_line


class _Line(Form):
    __slots__ = ()


class _Comment(Form):
    __slots__ = ("text",)
    text: str


class _Block(Form):
    """Documents with an indent: from the enclosing one or, if aligned, from the current column."""

    __slots__ = ("aligned", "grouped", "indent", "parts")

    def __init__(
        self, docs: Doc, indent: int = 0, *, aligned: bool = False, grouped: bool = False
    ) -> None:
        self.parts = parts = _flatten(docs)
        self.indent, self.aligned, self.grouped = indent, aligned, grouped
        self.starts_line = bool(parts) and isinstance(parts[0], Form) and parts[0].starts_line
        width, ends_line = -_NEVER_FLAT if self.starts_line else 0, False
        for part in parts:
            if isinstance(part, str):
                width += _NEVER_FLAT if ends_line else len(part)
                ends_line = False
            else:
                width += part.width + _NEVER_FLAT if ends_line or part.starts_line else part.width
                ends_line = part.ends_line
        self.width, self.ends_line = width, ends_line


class _Choice(Form):
    """The first if laid flat, or if `room` is given and that many columns are left."""

    __slots__ = ("first", "room", "second")

    def __init__(self, first: Doc, second: Doc, room: int | None = None) -> None:
        self.first, self.second, self.room = _Block(first), _Block(second), room
        super().__init__(self.first.width, self.first.starts_line, self.first.ends_line)


class _Hang(Form):
    __slots__ = ("body", "may_start_here", "opening")

    def __init__(self, body: Doc, may_start_here: bool, opening: int) -> None:
        self.body = _Block(body, grouped=True)
        self.may_start_here, self.opening = may_start_here, opening
        width = 1 + self.body.width + _NEVER_FLAT * self.body.starts_line
        super().__init__(width, False, self.body.ends_line)


LINE: Form = _Line(1)  # A space, or a line end if its group is broken.
SOFT: Form = _Line(0)  # Nothing, or a line end if its group is broken.
HARD: Form = _Line(_NEVER_FLAT)  # A line end, which breaks every group around it.
STEP = 2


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


def if_room(columns: int, roomy: Doc, cramped: Doc) -> Form:
    """The first layout if its group is flat or so many columns are left on the line."""
    return _Choice(roomy, cramped, columns)


def hang(body: Doc, *, may_start_here: bool = False, opening: int = 0) -> Form:
    """After a space if it fits there whole, and otherwise on the next line, a step further in.

    A body that is too long even there `may_start_here`, if it fits up to its first break and
    there is room for an `opening` of so many columns.
    """
    return _Hang(body, may_start_here, opening)


def comment(text: str, *, starts_line: bool, ends_line: bool) -> Form:
    """Text that is kept as it is, line ends included. One that ends its line takes no room."""
    width = _NEVER_FLAT if "\n" in text or "\r" in text else 0 if ends_line else len(text)
    form = _Comment(width, starts_line, ends_line)
    form.text = text
    return form


def join(separator: Doc, docs: Iterable[Doc]) -> list[Doc]:
    return [part for doc in docs for part in (separator, doc)][1:]


def flat_width(doc: Doc) -> int:
    return (doc if isinstance(doc, Form) else _Block(doc)).width


def _flatten(doc: Doc) -> list[str | Form]:
    parts: list[str | Form] = []
    pending = [doc]
    while pending:
        part = pending.pop()
        if not isinstance(part, (str, Form)):
            pending += part[::-1]
        elif part:
            parts.append(part)
    return parts


# The indent, whether it is laid flat, and the document.
_Task = tuple[int, bool, str | Form]


def render(doc: Doc, width: int, *, least_indent: int = 0, newline: str = "\n") -> str:
    """Indents stop growing at three quarters of the width, which keeps deep nests linear."""
    page = _Page(least_indent, width * 3 // 4, newline)
    pending: list[_Task] = [(0, False, group(doc))]
    while pending:
        indent, flat, part = pending.pop()
        if isinstance(part, str):
            page.write(part, indent)
        elif isinstance(part, _Line):
            if flat:
                page.write(" " * part.width, indent)
            else:
                page.end_line(indent)
        elif isinstance(part, _Block):
            column = page.column_at(indent)
            if part.grouped and not flat:
                flat = _fits(width - column, part, pending)
            indent = (column if part.aligned else indent) + part.indent
            pending += [(indent, flat, inner) for inner in reversed(part.parts)]
        elif isinstance(part, _Choice):
            is_roomy = part.room is not None and part.room <= width - page.column_at(indent)
            pending.append((indent, flat, part.first if flat or is_roomy else part.second))
        elif isinstance(part, _Hang):
            below = width - page.clamped(indent + STEP)
            if flat or (not page.is_closed and _stays(part, width - page.column, below, pending)):
                page.write(" ", indent)
            else:
                indent += STEP
                page.end_line(indent)
            pending.append((indent, flat, part.body))
        elif isinstance(part, _Comment):
            page.write_comment(part, indent)
    return "".join(page.pieces)


class _Page:
    """The text so far. Blanks are held back until something follows them on their line."""

    def __init__(self, least_indent: int, most_indent: int, newline: str) -> None:
        self.least_indent, self.most_indent, self.newline = least_indent, most_indent, newline
        self.pieces: list[str] = []
        self.column = self.blanks = 0
        # A comment has taken the rest of the line.
        self.is_closed = False

    def clamped(self, indent: int) -> int:
        return max(self.least_indent, min(indent, self.most_indent))

    def column_at(self, indent: int) -> int:
        return self.clamped(indent) if self.is_closed else self.column

    def end_line(self, indent: int) -> None:
        self.pieces.append(self.newline)
        self.column = self.blanks = self.clamped(indent)
        self.is_closed = False

    def write(self, text: str, indent: int) -> None:
        if self.is_closed:
            text = text.lstrip(" ")
            if text:
                self.end_line(indent)
        if solid := text.rstrip(" "):
            self.pieces.append(" " * self.blanks + solid)
            self.blanks = 0
        self.blanks += len(text) - len(solid)
        self.column += len(text)

    def write_comment(self, form: _Comment, indent: int) -> None:
        if form.starts_line and self.column > self.blanks:
            self.end_line(indent)
        self.write(form.text, indent)
        if last_line := max(form.text.rfind("\n"), form.text.rfind("\r")) + 1:
            self.column = len(form.text) - last_line
        self.is_closed = form.ends_line


def _stays(part: _Hang, room: int, room_below: int, pending: list[_Task]) -> bool:
    body = part.body
    if body.starts_line:
        return False
    if _fits(room - 1, body, pending):
        return True
    if not part.may_start_here or part.opening >= room or _fits(room_below, body, pending):
        return False
    pending.append((0, False, body))
    starts_here = _reaches_break(room - 1, pending)
    pending.pop()
    return starts_here


def _fits(room: int, form: Form, pending: list[_Task]) -> bool:
    return form.width <= room if form.ends_line else _reaches_break(room - form.width, pending)


def _reaches_break(room: int, pending: list[_Task]) -> bool:
    """Whether what is pending fits in `room`, as far as its first place to break."""
    ahead: list[Iterator[str | Form]] = [(task[2] for task in reversed(pending))]
    while room >= 0 and ahead:
        part = next(ahead[-1], None)
        if part is None:
            ahead.pop()
        elif isinstance(part, str):
            room -= len(part)
        elif isinstance(part, _Block):
            ahead.append(iter(part.parts))
        elif isinstance(part, _Choice):
            if part.room is not None and part.room <= room:
                return True
            ahead.append(iter(part.second.parts))
        elif isinstance(part, _Comment) and not part.ends_line and part.width < _NEVER_FLAT:
            room -= part.width
        else:
            return True
    return room >= 0
