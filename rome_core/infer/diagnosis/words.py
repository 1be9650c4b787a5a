"""The small change of messages: lists, plurals, and types at a readable length."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import TYPE_CHECKING

from rome_core.infer.unify.refolding import Refolding
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.kinds import LABEL, resolve
from rome_core.types.printing import Names, is_abridged, show_predicate, show_type
from rome_core.types.syntax import Type
from rome_core.types.values import Predicate, Value

if TYPE_CHECKING:
    from rome_core.infer.context import Context

_UNKNOWN = re.compile(r"(?<![\w'\\])_(?![\w.])")
_LISTED = 8
_TYPE_LENGTH = 160


def listed(words: Sequence[str], conjunction: str = "and") -> str:
    if len(words) > _LISTED:
        return f"{', '.join(words[: _LISTED - 1])} and {len(words) - _LISTED + 1} more"
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if words[1:] else "".join(words)


def labels(names: Sequence[str], conjunction: str = "and") -> str:
    return listed([f"`'{name}`" for name in names], conjunction)


def plural(noun: str, count: int) -> str:
    if count == 1:
        return noun
    return f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {plural(noun, count)}"


def ordinal(number: int) -> str:
    words = ("first", "second", "third", "fourth", "fifth", "sixth")
    if number <= len(words):
        return words[number - 1]
    suffix = (
        "th" if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    )
    return f"{number}{suffix}"


def closest(name: str, candidates: Iterable[str]) -> str | None:
    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    found = get_close_matches(name.casefold(), by_folded, n=1)
    return by_folded[found[0]] if found else None


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


class _Reader(Refolding):
    def _read(self, value: Value) -> Type:
        """A map over a written row is carried out, so that its entries are refolded too."""
        if type(value) is v.Map and type(force(value.row)) is v.Literal:
            return self.type(head_normal(value))
        return super()._read(value)


class Shown:
    """Shows the types of one message, so that they agree on the names of their variables."""

    def __init__(self, context: Context) -> None:
        self.reader, self._names = _Reader(context.solver.unifier.unfoldings), Names()

    def type(self, value: Value) -> str:
        return _plain(show_type(self.reader.type(value), limit=_TYPE_LENGTH, names=self._names))

    def predicate(self, predicate: Predicate) -> str:
        read = self.reader.predicate(predicate)
        return _plain(show_predicate(read, limit=_TYPE_LENGTH, names=self._names))

    def sort(self, value: Value) -> str | None:
        """What sort of thing has the type, where that says more than the type itself would."""
        shape = force(value)
        if not is_vague(text := self.type(value)) and not is_abridged(text):
            return None
        if type(shape) is v.Xi:
            return "a record" if shape.former == "Pi" else "a variant"
        if type(shape) is v.Singleton:
            return "a label" if resolve(shape.operand.kind) is LABEL else "a type after `#`"
        if type(shape) is v.Arrow:
            taken = force(shape.parameter)
            is_handler = type(taken) is v.Xi and taken.former == "Sigma"
            return "a handler of cases" if is_handler else "a function"
        return "a recursive value" if type(shape) is v.Mu else None

    def wanted(self, value: Value) -> str:
        """To follow "Expected"."""
        return self.sort(value) or f"`{self.type(value)}`"


def is_vague(text: str) -> bool:
    """Whether a part of a shown type is not known."""
    return bool(_UNKNOWN.search(text))


def _plain(text: str) -> str:
    """What an error has spoilt is, to the reader, just unknown."""
    return text.replace("?", "_")
