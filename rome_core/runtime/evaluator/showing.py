"""Prints a value by its type, as Rome source, and evaluates as much of it as that takes."""

from collections.abc import Callable
from typing import NamedTuple

from rome_core.base.literals import quote
from rome_core.runtime.evaluator.heap import Rope, Value, length_of
from rome_core.runtime.evaluator.instances import least_instance
from rome_core.runtime.evaluator.machine import Machine
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, evaluate, head_normal
from rome_core.types.kinds import STAR
from rome_core.types.printing import is_abridged, show_type
from rome_core.types.readback import read_back

ELISION = "..."

# The depth alone does not bound a tree, and a number is worth following much further than a list.
_PARTS_PER_LAYER = 100
_SUCCESSORS_PER_LAYER = 10_000

_FUNCTION = "<function>"
_ABSTRACT = "<polymorphic>"
# The language has no literal for it.
_EMPTY_RECORD = "prj (#'Unit := #'Unit)"
# A text is copied as it is joined, escaped and written, at up to four bytes a character.
_BYTES_PER_CHARACTER = 12


def _variant_type(**cases: t.Type) -> t.Type:
    entries = tuple((t.Label(label), cases[label]) for label in sorted(cases))
    return t.Xi("Sigma", t.Row(entries, STAR))


_UNIT = t.Singleton(t.Label("Unit"))
_LESS = t.Var("n", STAR)
_BOOL = evaluate(_variant_type(**{"False": _UNIT, "True": _UNIT}))
_NAT = evaluate(t.Mu(t.Lambda(_LESS, _variant_type(Succ=_LESS, Zero=_UNIT))))
_SUCC = 0


class PrintedValue(NamedTuple):
    text: str
    # Whether `...` stands for parts that lie past the limit on depth.
    is_abridged: bool


class _Part(NamedTuple):
    value: Value
    type: v.Value
    # The layers of recursive types around it.
    depth: int
    is_argument: bool


_Pieces = list[str | _Part]


def show_value(
    machine: Machine, value: Value, type_: t.Type, visible: Callable[[t.Synonym], bool] | None
) -> PrintedValue:
    printer = _Printer(machine, visible)
    text = []
    waiting: _Pieces = [_Part(value, evaluate(type_), 0, False)]
    while waiting:
        piece = waiting.pop()
        if isinstance(piece, str):
            text.append(piece)
        else:
            waiting.extend(reversed(printer.pieces(piece)))
    return PrintedValue("".join(text), printer.is_abridged)


def _applied(part: _Part, *pieces: str | _Part) -> _Pieces:
    return ["(", *pieces, ")"] if part.is_argument else [*pieces]


class _Printer:
    def __init__(self, machine: Machine, visible: Callable[[t.Synonym], bool] | None) -> None:
        self._machine, self._visible = machine, visible
        self._depth = machine.limits.depth
        self._parts_left = self._depth * _PARTS_PER_LAYER
        self._characters = 0
        # The layer of each recursive type met so far, or None for `Nat`.
        self._layers: dict[v.Mu, v.Value | None] = {}
        self.is_abridged = False

    def pieces(self, part: _Part) -> _Pieces:
        self._parts_left -= 1
        if self._parts_left < 0:
            return [self._elide()]
        type_ = head_normal(part.type)
        if isinstance(type_, v.Forall | v.Qualified):
            return self._polymorphic(part)
        if isinstance(type_, v.Mu):
            return self._recursive(part, type_)
        value = self._machine.force(part.value)
        if isinstance(type_, v.Arrow):
            return [_FUNCTION]
        if isinstance(type_, v.String):
            return [self._quoted(value)]
        if isinstance(type_, v.Singleton):
            return [self._singleton(type_)]
        if not isinstance(type_, v.Xi):
            return [_ABSTRACT]
        fields = self._entries(type_.row)
        if fields is None:
            return [_ABSTRACT]
        if type_.former == "Pi":
            return self._record(part, value, fields)
        index, payload = value
        label, entry = fields[index]
        if len(fields) == 2 and convertible(type_, _BOOL):
            self._machine.force(payload)
            return [label]
        return _applied(part, f"con #'{label} ", _Part(payload, entry, part.depth, True))

    def _elide(self) -> str:
        self.is_abridged = True
        return ELISION

    def _entries(self, row: v.Value) -> list[tuple[str, v.Value]] | None:
        row = head_normal(row)
        return list(row.entries.items()) if isinstance(row, v.Literal) else None

    def _record(self, part: _Part, record: Value, fields: list[tuple[str, v.Value]]) -> _Pieces:
        if not fields:
            return _applied(part, _EMPTY_RECORD)
        pieces: _Pieces = []
        for index, (label, entry) in enumerate(fields):
            pieces.append(f"{', ' if index else '('}#'{label} := ")
            pieces.append(_Part(record[index], entry, part.depth, False))
        return [*pieces, ")"]

    def _polymorphic(self, part: _Part) -> _Pieces:
        instance = least_instance(part.type)
        if instance is None:
            return [_FUNCTION]
        type_, evidence = instance
        value = self._machine.force(part.value, evidence)
        return [part._replace(value=value, type=type_)]

    def _recursive(self, part: _Part, type_: v.Mu) -> _Pieces:
        if type_ not in self._layers:
            self._layers[type_] = None if convertible(type_, _NAT) else apply(type_.functor, type_)
        layer = self._layers[type_]
        if layer is None:
            count = self._count(part.value)
            return [str(count)] if count is not None else self._endless_number(part)
        if part.depth >= self._depth:
            return [self._elide()]
        return _applied(part, "in ", _Part(part.value, layer, part.depth + 1, True))

    def _count(self, number: Value) -> int | None:
        force, passed = self._machine.force, None
        for count in range(self._depth * _SUCCESSORS_PER_LAYER + 1):
            layer = force(number)
            if layer is passed:
                break
            if count & (count - 1) == 0:  # Brent's search for a cycle, such as `fix succ`
                passed = layer
            index, number = layer
            if index != _SUCC:
                force(number)
                return count
        return None

    def _endless_number(self, part: _Part) -> _Pieces:
        nested = max(0, self._depth - part.depth - 1)
        self._parts_left -= nested
        return _applied(part, "succ (" * nested, "succ ", self._elide(), ")" * nested)

    def _singleton(self, type_: v.Singleton) -> str:
        operand = head_normal(type_.operand)
        if isinstance(operand, v.Label):
            return f"#'{operand.name}"
        written = read_back(type_)
        if written.free:
            return _ABSTRACT
        text = show_type(written, limit=self._depth * _PARTS_PER_LAYER, visible=self._visible)
        self.is_abridged |= is_abridged(text)
        return text

    def _quoted(self, text: str | Rope) -> str:
        self._characters += length_of(text)
        if isinstance(text, Rope):
            self._machine.reserve(self._characters * _BYTES_PER_CHARACTER)
        pieces, waiting = [], [text]
        while waiting:
            self._machine.step()
            text = waiting.pop()
            if isinstance(text, str):
                pieces.append(text)
            else:
                waiting += text.right, text.left
        return quote("".join(pieces))
