"""How each dialect writes a value. `evaluator/showing.py` decides what there is to write.

A value may be far deeper than Python's stack. So each method gives a flat list of pieces for one
layer, with marks where a group starts and ends, and the inner values are left in it unwritten.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum
from typing import Any, ClassVar, NamedTuple

from rome_core.base.literals import quote
from rome_core.base.pretty import LINE, SOFT, STEP, Doc, align, group, nest, render
from rome_core.kernel import data
from rome_core.types import syntax as t
from rome_core.types.printing import ROME, Notation, Visible


class Mark(Enum):
    """Each has its text on one line, and a name."""

    # These three start a group. Its lines are indented as those around it, by a step more, or to
    # the column where it starts.
    GROUP = "", "group"
    INDENTED = "", "indented"
    ALIGNED = "", "aligned"
    END = "", "end"
    # A space, or a line end if its group does not fit.
    LINE = " ", "line"
    SOFT = "", "soft"


class Level(IntEnum):
    """How tightly a value must hold together where it stands."""

    TERM = 0
    OPERAND = 1
    ARGUMENT = 2


class Inner(NamedTuple):
    """A value that is still to be written."""

    part: Any
    level: Level
    # Whether it is the rest of a list, which goes on in the same group.
    is_tail: bool = False


Piece = str | Mark | Inner
Pieces = list[Piece]

_UNSEEN = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069][0-9]*")
_COMMA: Pieces = [",", Mark.LINE]


def lay_out(pieces: Iterable[str | Mark], width: int | None) -> str:
    if width is None:
        return "".join([piece if isinstance(piece, str) else piece.value[0] for piece in pieces])
    groups: list[tuple[Mark, list[Doc]]] = [(Mark.ALIGNED, [])]
    for piece in pieces:
        if isinstance(piece, str):
            groups[-1][1].append(piece)
        elif piece is Mark.LINE or piece is Mark.SOFT:
            groups[-1][1].append(LINE if piece is Mark.LINE else SOFT)
        elif piece is Mark.END:
            mark, docs = groups.pop()
            indent = STEP if mark is Mark.INDENTED else 0
            groups[-1][1].append(group(align(docs) if mark is Mark.ALIGNED else nest(indent, docs)))
        else:
            groups.append((piece, []))
    return render(groups[0][1], width)


def _bracketed(is_needed: bool, *pieces: Piece) -> Pieces:
    return ["(", *pieces, ")"] if is_needed else [*pieces]


def applied(level: Level, function: str, argument: object) -> Pieces:
    call: Pieces = [Mark.INDENTED, function, Mark.LINE, Inner(argument, Level.ARGUMENT), Mark.END]
    return _bracketed(level is Level.ARGUMENT, *call)


def last_in_list(text: str) -> Pieces:
    return [Mark.GROUP, Mark.LINE, text, Mark.END]


def _listed(items: Iterable[Pieces]) -> Pieces:
    separated = [piece for item in items for piece in (*_COMMA, *item)][len(_COMMA) :]
    return ["(", Mark.ALIGNED, *separated, Mark.END, ")"]


@dataclass(frozen=True)
class ValueNotation(ABC):
    # The library's types, as normal forms.
    unit: ClassVar[t.Type]
    bool_: ClassVar[t.Type]
    nat: ClassVar[t.Type]

    # The dialect's printer of types, and the synonyms that it may name.
    types: Notation = ROME
    visible: Visible | None = None
    # With a width, a value is laid out to it, and written with the library's constructors.
    width: int | None = None

    @abstractmethod
    def label(self, name: str) -> str:
        """The value of the type `#'name`."""

    @abstractmethod
    def empty_record(self, level: Level) -> Pieces: ...

    @abstractmethod
    def variant(self, level: Level, label: str, payload: object) -> Pieces: ...

    @abstractmethod
    def cons(self, at: Inner, first: object, rest: object) -> Pieces: ...

    @property
    @abstractmethod
    def has_tuples(self) -> bool: ...

    @property
    def has_lists(self) -> bool:
        return self.width is not None

    def string(self, text: str) -> str:
        return quote(text)

    def record(self, fields: Sequence[tuple[str, object]]) -> Pieces:
        return _listed(
            [Mark.INDENTED, f"{self.label(name)} :=", Mark.LINE, Inner(field, Level.TERM), Mark.END]
            for name, field in fields
        )

    def tuple(self, components: Sequence[object]) -> Pieces:
        return _listed([Inner(component, Level.TERM)] for component in components)

    def endless_number(self, level: Level, layers: int, elision: str) -> Pieces:
        filled: Pieces = [Mark.INDENTED, Mark.LINE, "(succ", Mark.END]
        closing: Pieces = [Mark.INDENTED, Mark.SOFT, ")", Mark.END]
        inner = layers - 1
        return _bracketed(
            level is Level.ARGUMENT, "succ", *filled * inner, f" {elision}", *closing * inner
        )


class RomeValues(ValueNotation):
    unit, bool_, nat = data.UNIT, data.BOOL, data.NAT

    @property
    def has_tuples(self) -> bool:
        return self.width is not None

    def label(self, name: str) -> str:
        return f"#'{name}"

    def empty_record(self, level: Level) -> Pieces:
        """The language has no literal for it."""
        return _bracketed(level is Level.ARGUMENT, "prj (#'Unit := #'Unit)")

    def variant(self, level: Level, label: str, payload: object) -> Pieces:
        return applied(level, f"con {self.label(label)}", payload)

    def cons(self, at: Inner, first: object, rest: object) -> Pieces:
        """As many cells to a line as fit, and no deeper indent for each."""
        head: Pieces = ["cons ", Mark.ALIGNED, Inner(first, Level.ARGUMENT), Mark.END]
        tail = Inner(rest, Level.ARGUMENT, is_tail=True)
        if not at.is_tail:
            return _bracketed(at.level is Level.ARGUMENT, Mark.INDENTED, *head, tail, Mark.END)
        closing: Pieces = [Mark.GROUP, Mark.SOFT, ")", Mark.END]
        return [Mark.GROUP, Mark.LINE, "(", *head, Mark.END, tail, *closing]


@dataclass(frozen=True)
class RoValues(ValueNotation):
    unit, bool_, nat = data.RO_UNIT, data.RO_BOOL, data.RO_NAT

    # Whether `::` and `nil` are those of `Data.List`. There is no prelude to vouch for them.
    sees_lists: bool = False

    @property
    def has_tuples(self) -> bool:
        return True

    @property
    def has_lists(self) -> bool:
        return self.sees_lists and self.width is not None

    def label(self, name: str) -> str:
        return f"'{name}"

    def string(self, text: str) -> str:
        """What cannot be seen is written as its code point, and so are the digits after it."""
        return _UNSEEN.sub(lambda run: "".join(f"\\{ord(each)}" for each in run[0]), quote(text))

    def empty_record(self, level: Level) -> Pieces:
        return ["()"]

    def variant(self, level: Level, label: str, payload: object) -> Pieces:
        return applied(level, f"{self.label(label)}:", payload)

    def cons(self, at: Inner, first: object, rest: object) -> Pieces:
        head: Pieces = [Mark.ALIGNED, Inner(first, Level.OPERAND), Mark.END, " ::"]
        tail = Inner(rest, Level.TERM, is_tail=True)
        if at.is_tail:
            return [Mark.GROUP, Mark.LINE, *head, Mark.END, tail]
        return _bracketed(at.level > Level.TERM, Mark.ALIGNED, *head, tail, Mark.END)
