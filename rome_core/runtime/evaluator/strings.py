"""The constants that look into strings."""

from collections.abc import Callable
from operator import eq, le

from rome_core.base.literals import character, code_point
from rome_core.runtime.evaluator.arithmetic import Arithmetic
from rome_core.runtime.evaluator.heap import FALSE, TRUE, UNIT, ZERO, Rope, Thunk, Value, successors
from rome_core.runtime.evaluator.machine import Machine, Routine
from rome_core.runtime.evaluator.untyped import Known

_CHARACTERS_PER_STEP = 1000
_CONS, _NIL = 0, (1, UNIT)
# A text is copied as it is joined, escaped and written, at up to four bytes a character.
BYTES_PER_CHARACTER = 12


def joined(machine: Machine, text: Value) -> Routine:
    """The string as a `str`. A rope remembers it."""
    text = yield text
    if not isinstance(text, Rope):
        return text
    if text.right:
        yield machine.charge(text.length // _CHARACTERS_PER_STEP, text.length * BYTES_PER_CHARACTER)
        pieces, waiting = [], [text.right, text.left]
        while waiting:
            piece = yield waiting.pop()
            if isinstance(piece, str):
                pieces.append(piece)
            else:
                waiting += piece.right, piece.left
        text.left, text.right = "".join(pieces), ""
    return text.left


def string_constants(machine: Machine) -> dict[str, Known]:
    def comparing(test: Callable[[str, str], bool]) -> Known:
        def compare(left: Value, right: Value) -> Routine:
            first = yield from joined(machine, left)
            second = yield from joined(machine, right)
            if steps := min(len(first), len(second)) // _CHARACTERS_PER_STEP:
                yield machine.charge(steps)
            return TRUE if test(first, second) else FALSE

        return Known(machine.function(compare, 2))

    def characters(text: Value) -> Routine:
        return _characters_from((yield from joined(machine, text)), 0)

    def to_number(text: Value) -> Routine:
        return successors(code_point((yield from joined(machine, text))), ZERO)

    def from_number(number: Value) -> Routine:
        return character((yield from Arithmetic(machine).value(number)))

    return {
        "~": comparing(eq),
        "eqString": comparing(eq),
        "leqString": comparing(le),
        "characters": Known(machine.function(characters, 1)),
        "codePoint": Known(machine.function(to_number, 1)),
        "fromCodePoint": Known(machine.function(from_number, 1)),
    }


def _characters_from(text: str, start: int) -> Value:
    if start == len(text):
        return _NIL
    return _CONS, (text[start], Thunk(_characters_from, (text, start + 1)))
