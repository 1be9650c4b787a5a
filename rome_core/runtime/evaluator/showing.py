"""Prints a value by its type, as source, and evaluates as much of it as that takes."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from rome_core.runtime.evaluator.arithmetic import Arithmetic
from rome_core.runtime.evaluator.heap import SMALL, Rope, Value, leading_run, length_of
from rome_core.runtime.evaluator.instances import least_instance
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.strings import BYTES_PER_CHARACTER, joined
from rome_core.runtime.limits import RunError
from rome_core.runtime.notation import (
    Inner,
    Level,
    Mark,
    Pieces,
    ValueNotation,
    applied,
    last_in_list,
    lay_out,
)
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.readback import read_back
from rome_core.types.recursion import row_under, unroll

ELISION = "..."

# The depth alone does not bound a tree, and a number is worth following much further than a list.
_PARTS_PER_LAYER = 100
_SUCCESSORS_PER_LAYER = 10_000

_FUNCTION = "<function>"
_PACKAGE = "<package>"
_HIDDEN = "<hidden>"
_ABSTRACT = "<polymorphic>"


class PrintedValue(NamedTuple):
    text: str
    # Whether `...` stands for parts that lie past the limit on depth.
    is_abridged: bool


class _Part(NamedTuple):
    value: Value
    type: v.Value
    # The layers of recursive types around it.
    depth: int


class _Sort(Enum):
    """Types whose values have a notation of their own."""

    NAT = auto()
    BOOL = auto()
    LIST = auto()


def show_value(
    machine: Machine, value: Value, type_: t.Type, notation: ValueNotation
) -> PrintedValue:
    printer = _Printer(machine, notation)
    text = lay_out(printer.written(_Part(value, evaluate(type_), 0)), notation.width)
    return PrintedValue(text, printer.is_abridged)


def _entries(type_: v.Value, former: t.Former) -> dict[str, v.Value] | None:
    row = row_under(former, type_)
    return row.entries if isinstance(row, v.Literal) else None


class _Printer:
    def __init__(self, machine: Machine, notation: ValueNotation) -> None:
        self._machine, self._notation = machine, notation
        self._depth = machine.budget.limits.depth
        self._parts_left = self._depth * _PARTS_PER_LAYER
        self._characters = 0
        self._sorts: dict[v.Value, _Sort | None] = {}
        self.is_abridged = False

    def written(self, whole: _Part) -> Iterator[str | Mark]:
        waiting: Pieces = [Inner(whole, Level.TERM)]
        while waiting:
            piece = waiting.pop()
            if isinstance(piece, Inner):
                waiting += reversed(self._pieces(piece))
            else:
                yield piece

    def _pieces(self, at: Inner) -> Pieces:
        part: _Part = at.part
        self._parts_left -= 1
        type_ = head_normal(part.type)
        if self._parts_left < 0:
            return self._elided(at)
        if isinstance(type_, v.Forall | v.Qualified):
            return self._polymorphic(at)
        sort = self._sort(type_)
        if sort is _Sort.NAT:
            return self._number(at)
        if isinstance(type_, v.Mu):
            if part.depth >= self._depth:
                return self._elided(at)
            layer = _Part(part.value, unroll(type_), part.depth + 1)
            return self._list(at, layer) if sort is _Sort.LIST else self._rolled(at, type_, layer)
        if sort is _Sort.LIST:
            return self._list(at, part)
        value = self._machine.force(part.value)
        if isinstance(type_, v.Arrow):
            return [_FUNCTION]
        if isinstance(type_, v.Exists):
            return [_PACKAGE]
        if isinstance(type_, v.Neutral) and isinstance(type_.head, t.Hidden):
            return [_HIDDEN]
        if isinstance(type_, v.String):
            return [self._quoted(value)]
        if isinstance(type_, v.Singleton):
            return [self._singleton(type_)]
        if (fields := _entries(type_, "Pi")) is not None:
            return self._record(at, value, fields)
        if _entries(type_, "Sigma") is None:
            return [_ABSTRACT]
        label, payload = self._case(part)
        if sort is _Sort.BOOL:
            self._machine.force(payload.value)
            return [label]
        return self._notation.variant(at.level, label, payload)

    def _sort(self, type_: v.Value) -> _Sort | None:
        if not isinstance(type_, v.Mu | v.Xi):
            return None
        if type_ not in self._sorts:
            self._sorts[type_] = self._find_sort(type_)
        return self._sorts[type_]

    def _find_sort(self, type_: v.Value) -> _Sort | None:
        notation = self._notation
        cases = _entries(unroll(type_) if isinstance(type_, v.Mu) else type_, "Sigma") or {}
        match list(cases):
            case ["Succ", "Zero"] if convertible(type_, evaluate(notation.nat)):
                return _Sort.NAT
            case ["False", "True"] if convertible(type_, evaluate(notation.bool_)):
                return _Sort.BOOL
            case ["Cons", "Nil"] if notation.has_lists:
                cell = _entries(cases["Cons"], "Pi") or {}
                is_cell = list(cell) == ["1", "2"] and convertible(cell["2"], type_)
                if is_cell and convertible(cases["Nil"], evaluate(notation.unit)):
                    return _Sort.LIST
        return None

    def _elided(self, at: Inner) -> Pieces:
        self.is_abridged = True
        return last_in_list(ELISION) if at.is_tail else [ELISION]

    def _case(self, variant: _Part) -> tuple[str, _Part]:
        value = self._machine.force(variant.value)
        label, entry = list((_entries(variant.type, "Sigma") or {}).items())[value[0]]
        return label, _Part(value[1], entry, variant.depth)

    def _record(self, at: Inner, record: Value, types: dict[str, v.Value]) -> Pieces:
        if not types:
            return self._notation.empty_record(at.level)
        fields = {
            label: _Part(record[index], entry, at.part.depth)
            for index, (label, entry) in enumerate(types.items())
        }
        places = [str(place + 1) for place in range(len(fields))]
        is_tuple = self._notation.has_tuples and len(fields) > 1 and fields.keys() == set(places)
        # A component that is written `(l := e)` would be read as a field.
        if is_tuple and not any(self._has_one_field(entry) for entry in types.values()):
            return self._notation.tuple([fields[place] for place in places])
        return self._notation.record(list(fields.items()))

    def _has_one_field(self, type_: v.Value) -> bool:
        instance = least_instance(type_)
        return instance is not None and len(_entries(instance[0], "Pi") or {}) == 1

    def _polymorphic(self, at: Inner) -> Pieces:
        instance = least_instance(at.part.type)
        if instance is None:
            return [_FUNCTION]
        type_, evidence = instance
        value = self._machine.force(at.part.value, evidence)
        return [at._replace(part=_Part(value, type_, at.part.depth))]

    def _rolled(self, at: Inner, type_: v.Mu, layer: _Part) -> Pieces:
        if type_.is_equirecursive:
            return [at._replace(part=layer)]
        if self._notation.width is None or _entries(layer.type, "Sigma") is None:
            return applied(at.level, "in", layer)
        label, payload = self._case(layer)
        return applied(at.level, f"rcon {self._notation.label(label)}", payload)

    def _list(self, at: Inner, layer: _Part) -> Pieces:
        label, cell = self._case(layer)
        value = self._machine.force(cell.value)
        if label == "Nil":
            return last_in_list("nil") if at.is_tail else ["nil"]
        types = (_entries(cell.type, "Pi") or {}).values()
        first, rest = (_Part(value[i], type_, layer.depth) for i, type_ in enumerate(types))
        return self._notation.cons(at, first, rest)

    def _number(self, at: Inner) -> Pieces:
        count = self._count(at.part.value)
        if count is not None:
            return [self._machine.run(Arithmetic(self._machine).digits(count))]
        layers = max(1, self._depth - at.part.depth)
        self._parts_left -= layers - 1
        self.is_abridged = True
        return self._notation.endless_number(at.level, layers, ELISION)

    def _count(self, number: Value) -> int | None:
        """None if no end is in sight."""
        machine, most = self._machine, self._depth * _SUCCESSORS_PER_LAYER
        count, passed = 0, None
        try:
            for runs in range(most + 1):
                layer = machine.force(number)
                if layer is passed:
                    break
                if runs & (runs - 1) == 0:  # Brent's search for a cycle, such as `fix succ`
                    passed = layer
                run, number = leading_run(layer)
                if not run:
                    machine.force(layer[1])
                    return count
                count += run
                if count >= SMALL:
                    machine.run(Arithmetic(machine).pay_to_add(count))
        except RunError:
            # What lies this deep is not needed to print the first layers.
            if count <= most:
                raise
            machine.recover()
        return None

    def _singleton(self, type_: v.Singleton) -> str:
        notation, operand = self._notation, head_normal(type_.operand)
        if isinstance(operand, v.Label):
            return notation.label(operand.name)
        written = read_back(type_)
        if written.free:
            return _ABSTRACT
        limit = self._depth * _PARTS_PER_LAYER
        printed = notation.types.printed(written, limit=limit, visible=notation.visible)
        self.is_abridged |= printed.is_abridged
        return printed.text()

    def _quoted(self, text: str | Rope) -> str:
        self._characters += length_of(text)
        if isinstance(text, Rope):
            self._machine.budget.reserve(self._characters * BYTES_PER_CHARACTER)
        return self._notation.string(self._machine.run(joined(self._machine, text)))
