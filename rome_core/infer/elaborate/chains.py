"""Runs of `++`, `|` and `^`: applications of those constants, checked without recursion."""

from collections.abc import Callable
from itertools import takewhile
from typing import TypeGuard, cast

from rome_core import hir
from rome_core.base.budget import paced
from rome_core.base.records import NamedTuple
from rome_core.infer.blame import Checked, Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate import records
from rome_core.infer.elaborate.building import Build, Operand, Writer, applied, unbuilt
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import Proof, combines
from rome_core.infer.recorder import Instance
from rome_core.infer.unify.rows import restricted, union
from rome_core.kernel import terms as m
from rome_core.kernel.constants import type_of_constant
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import ROW_OF_TYPES
from rome_core.types.values import Value

# Combining n literals from the left takes n² entries in all, so a longer run is split in halves.
_LONGEST_UNBALANCED = 8


class _Part(NamedTuple):
    row: Value
    build: Build


def check_chain(context: Context, node: hir.Chain, expected: Value, reason: Reason | None) -> Build:
    if node.operator == "^":
        return _check_strings(context, node, expected, reason)
    return _Combination(context, node).check(expected, reason)


def _check_strings(
    context: Context, node: hir.Chain, expected: Value, reason: Reason | None
) -> Build:
    context.solver.equate(context, v.STRING, expected, Checked(node, v.STRING, expected, reason))
    operand = Reason("operand", node, parent=Parent(node, expected, reason))
    first, *rest = (context.check(text, v.STRING, operand) for text in node.operands)
    if (recorder := context.solver.recorder) is not None:
        type_ = evaluate(type_of_constant("^"))
        for span in node.operator_spans:
            recorder.term(span.start, context, type_, Instance(type_, [], []))

    def build(writer: Writer) -> m.Term:
        term = first(writer)
        for text in rest:
            term = m.Apply(m.Apply(m.Constant("^"), term), text(writer))
        return term

    return build


class _Combination:
    def __init__(self, context: Context, node: hir.Chain) -> None:
        self._context, self._node, self._operator = context, node, node.operator
        self._results = [context.fresh()] if node.operator == "|" else []
        self._whole = context.fresh("z", ROW_OF_TYPES)

    def _type_at(self, row: Value) -> Value:
        if self._operator == "++":
            return v.Xi("Pi", row)
        return v.Arrow(v.Xi("Sigma", row), *self._results)

    def check(self, expected: Value, reason: Reason | None) -> Build:
        context, solver, own = self._context, self._context.solver, self._type_at(self._whole)
        if not solver.equate(context, own, expected, Checked(self._node, own, expected, reason)):
            self._whole = v.Unknown(ROW_OF_TYPES)
        why = Reason("operand", self._node, 0, Parent(self._node, expected, reason))
        operands = self._node.operands
        is_long = len(operands) > _LONGEST_UNBALANCED
        if solver.takes_shortcuts and self._operator == "++" and type(operands[0]) is hir.Labelled:
            if is_long:
                solver.run()
            if fields := records.check_record(context, operands, self._whole, why):
                return lambda writer: self._joined(self._fields(fields))(writer)
        parts: list[_Part] = []
        for operand in operands:
            row = context.fresh("y" if parts else "x", ROW_OF_TYPES)
            build = context.check(operand, self._type_at(row), why)
            # To free those of many operands at one go would hold up the editor.
            parts.append(_Part(row, build if solver.writes_term else unbuilt))
        if is_long:
            solver.run()
        rows = [head_normal(part.row) for part in paced(parts)]
        literals = cast(list[v.Literal], list(takewhile(_is_literal, rows)))
        if len(literals) == len(parts) and self._is_union_of(literals):
            return lambda writer: self._joined(parts)(writer)
        if 0 < (first := self._first_added_at_once(rows)) < len(parts):
            parts[first:] = [_halves(parts, first, len(parts), self._combine, is_all=False)]
        return _grouped(parts, max(len(literals), 1) if is_long else 1, self._combine)

    def _fields(self, fields: dict[str, Build]) -> list[_Part]:
        whole = cast(v.Literal, head_normal(self._whole))
        return [_Part(restricted(whole, [label]), build) for label, build in fields.items()]

    def _joined(self, literals: list[_Part]) -> Build:
        is_long = len(literals) > _LONGEST_UNBALANCED
        return _grouped(literals, len(literals) if is_long else 1, self._join)

    def _first_added_at_once(self, rows: list[Value]) -> int:
        """Many literals at the end are joined first, if a signature adds them in fewer sums."""
        context, count = self._context, len(list(takewhile(_is_literal, reversed(rows))))
        sums = sum(given.predicate.relation == "+" for given in context.givens)
        is_joined = context.solver.report.signature and count > sums + _LONGEST_UNBALANCED
        return len(rows) - count if is_joined else 0

    def _is_union_of(self, literals: list[v.Literal]) -> bool:
        """Disjoint literals need no goals, unless the editor asks about each operator."""
        solver, whole = self._context.solver, union(*literals)
        is_disjoint = len(whole.entries) == sum([len(each.entries) for each in literals])
        if solver.recorder is not None or not is_disjoint:
            return False
        return solver.equate_outright(whole, self._whole)

    def _join(self, left: _Part, right: _Part, index: int, is_last: bool) -> _Part:
        x, y = head_normal(left.row), head_normal(right.row)
        assert _is_literal(x) and _is_literal(y)
        whole = self._whole if is_last else union(x, y)
        return self._applied(left, right, whole, Proof("n-⊙", combines(x, y, whole)))

    def _combine(self, left: _Part, right: _Part, index: int, is_last: bool) -> _Part:
        """`index` is that of the first operand in `right`."""
        context, operator, span = (
            self._context,
            self._operator,
            self._node.operator_spans[index - 1],
        )
        whole = self._whole if is_last else context.fresh("z", ROW_OF_TYPES)
        rows = left.row, right.row, whole
        first, second, result = map(self._type_at, rows)
        type_ = v.Arrow(first, v.Arrow(second, result))
        goal = Goal(context, combines(*rows), Use(operator, span, self._node.span, type_))
        context.solver.add(goal)
        if context.solver.recorder is not None and not self._node.is_record:
            arguments = list(zip("xyzt", (*rows, *self._results), strict=False))
            instance = Instance(evaluate(type_of_constant(operator)), arguments, [goal])
            context.solver.recorder.term(span.start, context, type_, instance)
        return self._applied(left, right, whole, goal)

    def _applied(self, left: _Part, right: _Part, whole: Value, sum_: Goal | Proof) -> _Part:
        types = left.row, right.row, whole, *self._results
        operands: list[Operand] = [*types, sum_, left.build, right.build]
        return _Part(whole, applied(lambda _: m.Constant(self._operator), operands))


def _is_literal(row: Value) -> TypeGuard[v.Literal]:
    return type(row) is v.Literal


_Combine = Callable[[_Part, _Part, int, bool], _Part]


def _halves(parts: list[_Part], start: int, end: int, combine: _Combine, *, is_all: bool) -> _Part:
    if end - start == 1:
        return parts[start]
    middle = (start + end + 1) // 2
    left = _halves(parts, start, middle, combine, is_all=False)
    return combine(left, _halves(parts, middle, end, combine, is_all=False), middle, is_all)


def _grouped(parts: list[_Part], balanced: int, combine: _Combine) -> Build:
    """The first so many are combined by halves, and the rest from the left."""
    total = _halves(parts, 0, balanced, combine, is_all=balanced == len(parts))
    for index in range(balanced, len(parts)):
        total = combine(total, parts[index], index, index == len(parts) - 1)
    return total.build
