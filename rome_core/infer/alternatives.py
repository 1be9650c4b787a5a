"""Backtracking over whole declarations.

Inference takes the likeliest reading at each choice, and notes the others that it passes by. Only
if that gives errors is the declaration checked again, with some of those. So a later reading never
changes the type or the value of a program that the first one accepts.
"""

from collections.abc import Callable, Hashable, Sequence
from enum import IntEnum, auto
from typing import Protocol, TypeVar

from rome_core.base.records import NamedTuple
from rome_core.infer.errors import Error, TooComplex


class Alternative(IntEnum):
    """In the order in which they are tried."""

    # A `let` takes its type from its uses: `let v = #'A := 1; match v (case #'A id)`.
    PLAIN_LET = auto()
    # A term is η-expanded, to reach a quantifier to the right of an arrow: `flip getX`.
    ETA = auto()
    # Terms wait for their types and those of their parameters, which may need a package or a cast.
    LATE_TERMS = auto()
    # Arguments go first, since complements may be in any order: `without #'a (without #'b r)`.
    LATE_RESULTS = auto()
    # `?t = f ?t` waits, since `?t` may turn out to be an equi-recursive `Mu f`.
    LATE_OCCURS_CHECK = auto()
    # A kind that its declaration left open is not ★: `Xh z (Const Nat)`.
    OTHER_KINDS = auto()
    # `fold` sees through a map: `fold (\_ n. n) add 0 (#'a := 1)`.
    FOLD_OVER_MAP = auto()
    # The `?f` of `?f ?z = row` is not what was guessed first.
    COMMON_SHAPE = auto()
    CONSTANT = auto()


class Choice(NamedTuple):
    alternative: Alternative
    # Something that names the place in every attempt, such as a node.
    place: Hashable


class Choices:
    """Those of one attempt."""

    def __init__(self, taken: frozenset[Choice] = frozenset()) -> None:
        self.taken = taken
        self.offered: dict[Choice, None] = {}

    def has(self, alternative: Alternative, place: Hashable = None) -> bool:
        return bool(self.taken) and (alternative, place) in self.taken

    def offer(self, alternative: Alternative, place: Hashable = None) -> None:
        self.offered[Choice(alternative, place)] = None


class _Checked(Protocol):
    @property
    def problems(self) -> Sequence[Error]: ...


_C = TypeVar("_C", bound=_Checked)

_MOST_ATTEMPTS = 10
# All attempts together cover no more text than this, though there is always a second.
_MOST_CHARACTERS = 20_000


def best_attempt(attempt: Callable[[Choices], _C], length: int) -> _C:
    """The first with the fewest errors. Alternatives that change the errors are built on."""
    choices = Choices()
    best = attempt(choices)
    if not best.problems:
        return best
    fewest = current = _errors(best)
    tried: set[frozenset[Choice]] = {choices.taken}
    for _ in range(min(_MOST_ATTEMPTS, max(_MOST_CHARACTERS // max(length, 1), 1))):
        untried = (each for each in _next_to_try(choices) if each not in tried)
        if not fewest or any(isinstance(each, TooComplex) for each in best.problems):
            break
        if (taken := next(untried, None)) is None:
            break
        tried.add(taken)
        checked = attempt(other := Choices(taken))
        if any(isinstance(each, TooComplex) for each in checked.problems):
            break
        errors = _errors(checked)
        if len(errors) < len(fewest):
            best, fewest = checked, errors
        if len(errors) < len(current) or (len(errors) == len(current) and errors > current):
            choices, current = other, errors
    return best


def _errors(checked: _Checked) -> list[int]:
    """Where they start. Of two attempts with as many, the one that got further is the better."""
    return [each.span.start for each in checked.problems if each.severity == "error"]


def _next_to_try(choices: Choices) -> list[frozenset[Choice]]:
    """Each alternative at all its places at once, and then at one place at a time."""
    new = sorted(
        (c for c in choices.offered if c not in choices.taken), key=lambda c: c.alternative
    )
    groups = [
        [choice for choice in new if choice.alternative is alternative]
        for alternative in dict.fromkeys(choice.alternative for choice in new)
    ]
    singles = [[choice] for choice in new if choice.alternative is not Alternative.PLAIN_LET]
    return [choices.taken.union(group) for group in groups + singles]
