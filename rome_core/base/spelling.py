"""The names that a misspelt one may have meant."""

from collections.abc import Iterable, Sequence
from itertools import islice

from rome_core.base.problems import Replacement
from rome_core.base.spans import Span

_MOST_SUGGESTIONS = 3


def closest(word: str, candidates: Iterable[str], *, among_few: bool = False) -> list[str]:
    """The first few at the least distance, if that is small for the word's length.

    Among few, such as the labels of one row, a likeness is less often chance, so more may differ.
    """
    folded, length = word.lower(), len(word)
    most = 3 if among_few else 0 if length < 2 else 1 if length < 6 else 2
    near = {
        each: each.lower()
        for each in candidates
        if -most <= len(each) - length <= most and each != word
    }
    letters = set(folded)
    for edits in range(most + 1):
        found = (
            each
            for each, other in near.items()
            if len(letters.symmetric_difference(other)) <= 2 * edits
            and (not among_few or 5 * edits <= 2 * max(length, len(each)))
            and _is_within(folded, other, edits)
        )
        if best := list(islice(found, _MOST_SUGGESTIONS)):
            return best
    return []


def _is_within(left: str, right: str, edits: int) -> bool:
    """An edit inserts, removes or replaces a character, or swaps two."""
    if left == right:
        return True
    if edits == 0 or abs(len(left) - len(right)) > edits:
        return False
    same = 0
    for one, other in zip(left, right, strict=False):
        if one != other:
            break
        same += 1
    left, right, edits = left[same:], right[same:], edits - 1
    return (
        _is_within(left[1:], right[1:], edits)
        or _is_within(left[1:], right, edits)
        or _is_within(left, right[1:], edits)
        or (left[:2] == right[1::-1] and _is_within(left[2:], right[2:], edits))
    )


def listed(names: Sequence[str], conjunction: str = "or") -> str:
    *others, last = [f"`{name}`" for name in names]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a complaint about a name, if some are close to it."""
    close = closest(name, known)
    return f"; did you mean {listed(close)}?" if close else ""


def suggestion(span: Span, names: Sequence[str]) -> tuple[tuple[str, ...], tuple[Replacement, ...]]:
    """The note and the repairs that offer these names for the one at `span`."""
    if not names:
        return (), ()
    replacements = tuple(Replacement(f"Change to `{name}`", ((span, name),)) for name in names)
    return (f"Did you mean {listed(names)}?",), replacements
