"""What terms evaluate to.

A variant is the pair of its index and its payload, or a `Number`. A record is the tuple of its
fields, or an `OpenRecord`. A string is a `str` or a `Rope`. A singleton is `UNIT`, and `in` leaves
no trace. A package is a function that gives its evidence and its value to another. A payload, a
field or an argument may also be a `Thunk`.

Evidence is never a thunk. It is an index map, a size, the tuple of some labels' texts, or `UNIT`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from rome_core.runtime.evaluator.index_maps import IndexMap, dual, extent, listed

# Kernel terms are well typed, so nothing checks the shape of a value again.
Value = Any
Code = Callable[..., Value]

# It is the empty record too, which is the unit of `.ro`.
UNIT = ()
FALSE, TRUE = (0, UNIT), (1, UNIT)
# The index of `'Succ`, and the value of `zero`.
SUCC, ZERO = 0, (1, UNIT)
# Arithmetic on integers below this takes about as long as any other step.
SMALL = 1 << 2048

_SHORT_TEXT = 256
_ONE_WORD = 1 << 60


class Thunk:
    """The suspended call `code(*held)`. Once it has run, `code` is None and `held` is its value."""

    __slots__ = ("code", "held")

    def __init__(self, code: Code | None, held: Any) -> None:
        self.code, self.held = code, held


class Function:
    """`code` takes what the function holds, then `arity` arguments more."""

    __slots__ = ("arity", "code", "held")

    def __init__(self, code: Code, held: tuple[Value, ...], arity: int) -> None:
        self.code, self.held, self.arity = code, held, arity


def peek(value: Value) -> Value:
    """The value of a thunk that has run. Anything else is itself."""
    return value.held if type(value) is Thunk and value.code is None else value


class Number:
    """`succ` applied `count` > 0 times to `rest`. It is read as the pair that it stands for.

    `rest` may be a thunk, so a number is as lazy as in unary. Both fields may be changed, to
    another way of writing the same number.
    """

    __slots__ = ("count", "rest")

    def __init__(self, count: int, rest: Value) -> None:
        self.count, self.rest = count, rest

    def __getitem__(self, position: int) -> Value:
        if not position:
            return SUCC
        if self.count >= SMALL:
            # Or each step of counting down would copy the whole integer.
            self.count, self.rest = _ONE_WORD, Number(self.count - _ONE_WORD, self.rest)
        return Number(self.count - 1, self.rest) if self.count > 1 else self.rest


def successors(count: int, rest: Value) -> Value:
    """`succ` applied `count` times to `rest`."""
    rest = peek(rest)
    if type(rest) is Number and count < SMALL > rest.count:
        return Number(count + rest.count, rest.rest)
    return Number(count, rest) if count else rest


def leading_run(number: Value) -> tuple[int, Value]:
    """Some of the `succ`s that an evaluated number starts with, and the rest. `zero` has none."""
    if type(number) is not Number:
        return (1, number[1]) if number[0] == SUCC else (0, number)
    rest = number.rest = peek(number.rest)
    if type(rest) is Number and number.count < SMALL > rest.count:
        # Path halving, as in union-find: a number that is read often ends up as one run.
        number.count, number.rest = number.count + rest.count, rest.rest
    return number.count, number.rest


class Synthesis(dict[int, Thunk]):
    """The fields that one use of `syn` has been asked for, by index."""

    __slots__ = ("_field",)

    def __init__(self, field: Function) -> None:
        self._field = field

    def __missing__(self, index: int) -> Thunk:
        thunk = self[index] = Thunk(self._field.code, (*self._field.held, index))
        return thunk


class OpenRecord:
    """A record whose size no evidence has told: `known` fields, then `rest` from `start` on."""

    __slots__ = ("known", "rest", "start")

    def __init__(self, known: tuple[Value, ...], rest: Synthesis, start: int) -> None:
        self.known, self.rest, self.start = known, rest, start

    def __getitem__(self, index: int) -> Value:
        beyond = index - len(self.known)
        return self.known[index] if beyond < 0 else self.rest[self.start + beyond]


Record = tuple[Value, ...] | OpenRecord


def synthesise(field: Function) -> Record:
    """δsyn, given the function from an index to its field."""
    return OpenRecord((), Synthesis(field), 0)


def project(p: IndexMap, record: Record) -> Record:
    """δprj"""
    fields = tuple([record[index] for index in listed(p)])
    return _followed_by(fields, record, extent(p)) if p < 0 else fields


def concatenate(p: IndexMap, left: Record, right: Record) -> Record:
    """δ++, by `comb p (dual p)`."""
    if p < 0:
        p, left, right = dual(p), right, left
    places = listed(p)
    taken = extent(p) - len(places)
    fields = [right[index] for index in range(taken)]
    for index, place in enumerate(places):
        fields.insert(place, left[index])
    return _followed_by(tuple(fields), right, taken)


def _followed_by(fields: tuple[Value, ...], record: Record, start: int) -> Record:
    """`fields`, then those of `record` from `start` on."""
    if isinstance(record, tuple):
        return fields + record[start:]
    skipped = max(0, start - len(record.known))
    return OpenRecord(fields + record.known[start:], record.rest, record.start + skipped)


class Rope:
    """Two strings, joined only when printed, so that `^` takes constant time."""

    __slots__ = ("left", "length", "right")

    def __init__(self, left: str | Rope, right: str | Rope) -> None:
        self.left, self.right = left, right
        self.length: int = length_of(left) + length_of(right)


def length_of(text: str | Rope) -> int:
    return len(text) if isinstance(text, str) else text.length


def append(left: str | Rope, right: str | Rope) -> str | Rope:
    if isinstance(left, str) and isinstance(right, str) and len(left) + len(right) < _SHORT_TEXT:
        return left + right
    return Rope(left, right) if left and right else left or right
