"""The small change of messages: lists, plurals, and types at a readable length."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from rome_core.types.printing import Names, show_predicate, show_type
from rome_core.types.readback import Readback
from rome_core.types.values import Predicate, Value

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


class Shown:
    """Shows the types of one message, so that they agree on the names of their variables."""

    def __init__(self) -> None:
        self.reader, self._names = Readback(), Names()

    def type(self, value: Value) -> str:
        return show_type(self.reader.type(value), limit=_TYPE_LENGTH, names=self._names)

    def predicate(self, predicate: Predicate) -> str:
        read = self.reader.predicate(predicate)
        return show_predicate(read, limit=_TYPE_LENGTH, names=self._names)
