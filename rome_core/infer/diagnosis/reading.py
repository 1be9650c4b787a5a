"""Types as they are now, for an error to keep."""

from rome_core.infer import errors
from rome_core.infer.context import Context
from rome_core.infer.unify.refolding import Refolding
from rome_core.infer.unify.store import Mismatch
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.values import Value


class Reader(Refolding):
    """Each unknown is read as a copy, which stays unknown whatever is solved later."""

    def __init__(self, context: Context) -> None:
        super().__init__(context.solver.unifier.unfoldings)
        self._copies: dict[t.Meta, t.Meta] = {}

    def difference(self, mismatch: Mismatch) -> errors.Difference:
        rows = differing_rows(mismatch)
        own, other = (rows[0].entries, rows[1].entries) if rows else ({}, {})
        return errors.Difference(
            tuple(mismatch.path),
            self.type(mismatch.actual),
            self.type(mismatch.expected),
            tuple(label for label in own if label not in other),
            tuple(label for label in other if label not in own),
        )

    def _read(self, value: Value) -> t.Type:
        """A map over a written row is carried out, so that its entries are refolded too."""
        if type(value) is v.Map and type(force(value.row)) is v.Literal:
            return self.type(head_normal(value))
        return super()._read(value)

    def _applied(self, head: t.Type, arguments: tuple[Value, ...]) -> t.Type:
        if type(head) is t.Meta:
            head = self._copies.setdefault(head, t.Meta(head.name, head.kind, head.level))
        return super()._applied(head, arguments)


def differing_rows(mismatch: Mismatch) -> tuple[v.Literal, v.Literal] | None:
    """The row found and the row expected, if the mismatch is one of their labels."""
    own, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(own) is not v.Literal or type(other) is not v.Literal:
        return None
    return None if own.entries.keys() == other.entries.keys() else (own, other)
