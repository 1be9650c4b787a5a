"""`l := e` and `e / l` (t-ΞI, t-ΞE), at Π or Σ as the context needs."""

from collections.abc import Callable
from functools import partial

from rome_core import hir
from rome_core.infer.blame import Checked, Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate.annotations import constant_label
from rome_core.infer.elaborate.building import Build
from rome_core.infer.elaborate.waiting import once_known
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.store import flexible_head, mentions
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.kinds import LABEL, ROW_OF_TYPES
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


class _Formation(Task):
    """`subject` is Ξ `row`. The former is Π if nothing says that it is Σ."""

    forms = True

    def __init__(
        self,
        context: Context,
        position: int,
        subject: Value,
        row: Value,
        sides: Callable[[Value], Checked],
    ) -> None:
        super().__init__(context, position)
        self._subject, self._row, self._sides = subject, row, sides
        self.former: t.Former = "Pi"

    def attempt(self) -> None:
        if meta := flexible_head(unrolled(self._subject)):
            self.context.solver.suspend(self, (meta,), Guess.RECORD)
        else:
            self.force()

    def force(self) -> None:
        shape = unrolled(self._subject)
        # Under `Mu` it is a mistake either way, but most likely a variant without its `in`.
        self.former = (
            shape.former if type(shape) is v.Xi else "Sigma" if type(shape) is v.Mu else "Pi"
        )
        sides = self._sides(v.Xi(self.former, self._row))
        self.context.solver.equate(self.context, sides.actual, sides.expected, sides)

    def belongs_outside(self, level: int) -> tuple[Value, ...]:
        """In `let x = #'a := 1`, there is nothing to generalise, so the uses of `x` may decide."""
        meta = flexible_head(unrolled(self._subject))
        is_outer = meta is not None and meta.level < level
        is_settled = all(head.level < level for head in mentions(self._row))
        return (self._subject, self._row) if is_outer or is_settled else ()


def _one_entry(context: Context, label: hir.Term) -> tuple[v.Labelled, Build]:
    constant = constant_label(context, label.type) if type(label) is hir.Singleton else None
    if constant is not None and context.solver.recorder is None:
        return v.Labelled(constant, context.fresh(), ROW_OF_TYPES), (
            lambda writer: m.Singleton(writer.type(constant))
        )
    row = v.Labelled(context.fresh("l", LABEL), context.fresh(), ROW_OF_TYPES)
    return row, context.check(label, v.Singleton(row.label))


def check_labelled(
    context: Context, node: hir.Labelled, expected: Value, reason: Reason | None
) -> Build:
    row, label = _one_entry(context, node.label)
    formation = _Formation(
        context, node.start, expected, row, lambda own: Checked(node, own, expected, reason)
    )
    formation.attempt()
    check = check_entry(context, node, row, Parent(node, expected, reason))
    value = once_known(context, node.value.start, row.entry, check, reveals=True)
    return lambda writer: m.Labelled(formation.former, label(writer), value(writer))


def check_entry(
    context: Context, node: hir.Labelled, row: v.Labelled, parent: Parent
) -> Callable[[], Build]:
    return partial(context.check, node.value, row.entry, Reason("entry", row, 0, parent))


def infer_unlabelled(context: Context, node: hir.Unlabelled) -> tuple[Value, Build]:
    subject, reason = context.fresh(), Reason("opening", node)
    value = context.check(node.value, subject, reason)
    row, label = _one_entry(context, node.label)
    formation = _Formation(
        context, node.start, subject, row, lambda own: Checked(node.value, subject, own, reason)
    )
    formation.attempt()
    return row.entry, lambda writer: m.Unlabelled(formation.former, value(writer), label(writer))
