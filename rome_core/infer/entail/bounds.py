"""What open goals say together about the labels of rows that are not yet known."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.infer.entail.proofs import contains
from rome_core.infer.unify.rows import open_base
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.kinds import RowKind, entry_kind, resolve, same_kind
from rome_core.types.syntax import Origin
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.entail.goals import Goal


class Field(NamedTuple):
    """An entry that a row must have, and the goal that put it there."""

    type: Value
    origin: Origin | None
    goal: Goal


class LabelOutside(NamedTuple):
    """Another goal puts into this one's part a label that its literal whole lacks."""

    label: str
    field: Field


class SharedLabels(NamedTuple):
    """The two parts of a combination must both have these."""

    labels: list[Hashable]
    left: dict[Hashable, Field]
    right: dict[Hashable, Field]


class Cyclic(NamedTuple):
    """The entry's type mentions its own row."""

    label: Hashable
    field: Field


class TwoTypes(NamedTuple):
    label: Hashable
    one: Field
    other: Field


# Why no instance can satisfy a goal beside the others.
Contradiction = LabelOutside | SharedLabels | Cyclic | TwoTypes


class Node:
    """A row of some goal. Rows that are equal, and not literals, share a node."""

    def __init__(self, row: Value) -> None:
        self.row = row
        # Keyed by the label's name, or by its variable.
        self.fields: dict[Hashable, Field] = {}
        self.inside: list[tuple[Node, Goal]] = []
        self.parts: list[Node] = []
        # For a whole: a part, and the literal that is the rest.
        self.splits: list[tuple[Node, v.Literal]] = []

    @property
    def is_written_out(self) -> bool:
        return isinstance(self.row, v.Literal | v.Labelled)

    @property
    def base(self) -> v.Neutral | None:
        """The unknown row on which this one's labels depend."""
        row = self.row
        while type(row) is v.Complement:
            row = head_normal(row.whole)
        return open_base(row) if type(resolve(row.kind)) is RowKind else None


class Clash(NamedTuple):
    """Two types for one label of one row."""

    label: Hashable
    one: Field
    other: Field


class Bounds:
    def __init__(self, goals: list[Goal]) -> None:
        self.nodes: list[Node] = []
        self.rows: dict[Goal, list[Node]] = {}
        self.clashes: list[Clash] = []
        # Goals whose literal whole lacks a label that their part must have.
        self.overflows: list[tuple[Goal, Hashable, Field]] = []
        self._by_head: dict[object, list[Node]] = {}
        spend(2 * len(goals))
        for goal in goals:
            self._add(goal)

    def spread(self) -> Bounds:
        """Gives each row the fields of the rows inside it."""
        for node in [node for node in self.nodes if node.is_written_out]:
            for label, field in list(node.fields.items()):
                self._spread(node, label, field)
        return self

    def spread_to_summands(self) -> Bounds:
        """Where both summands are unknown, a label that one cannot have is left to the other."""
        sums = [
            (goal, rows)
            for goal, rows in self.rows.items()
            if len(rows) == 3 and rows[0].base and rows[1].base
        ]
        has_grown = True
        while has_grown:
            has_grown = False
            for goal, (left, right, whole) in sums:
                for own, other in ((left, right), (right, left)):
                    for label, field in self._left_by(other, whole, goal):
                        if label not in own.fields:
                            own.fields[label], has_grown = field, True
                            self._spread(own, label, field)
        return self

    def _left_by(self, part: Node, whole: Node, own: Goal) -> list[tuple[Hashable, Field]]:
        """The whole's labels that a literal above the part lacks, or that a row beside it has."""
        assert part.base is not None
        left: dict[Hashable, Field] = {}
        for node in self._by_head.get(part.base.head, ()):
            for above, goal in node.inside:
                spend()
                if type(above.row) is v.Literal:
                    left |= {k: f for k, f in whole.fields.items() if k not in above.row.entries}
                for beside in () if goal is own else self.rows[goal][:-1]:
                    if beside is not node:
                        left |= {k: f for k, f in beside.fields.items() if _has(whole, k, own)}
        return [(label, field) for label, field in left.items() if isinstance(label, str)]

    def can_clash(self) -> bool:
        """Not if the rows form a tree over distinct labels, as in `r ++ (a := 1) ++ (b := 2)`."""
        fields = [item for node in self.nodes for item in node.fields.items()]
        return (
            any(len(node.inside) > 1 or (node.parts and node.is_written_out) for node in self.nodes)
            or len(fields) > len(dict(fields))
            or any(unsolved(field.type) for _, field in fields)
            or self._has_cycle()
        )

    def _has_cycle(self) -> bool:
        """For rows that are each inside at most one other."""
        reached = [node for node in self.nodes if not node.inside]
        for node in reached:
            reached += node.parts
        return len(reached) < len(self.nodes)

    def shared_labels(self) -> Iterator[tuple[Goal, list[Hashable]]]:
        """The combinations whose two parts must have a label in common."""
        for goal, (left, *rest) in self.rows.items():
            if len(rest) == 2 and (shared := [k for k in left.fields if k in rest[0].fields]):
                yield goal, shared

    def is_contradictory(self) -> bool:
        return bool(self.overflows) or any(self.shared_labels())

    def _add(self, goal: Goal) -> None:
        nodes = self.rows[goal] = [self._node(row, goal) for row in goal.predicate.rows]
        *parts, whole = nodes
        for part, other in zip(parts, reversed(parts), strict=True):
            part.inside.append((whole, goal))
            whole.parts.append(part)
            if other is not part and type(other.row) is v.Literal and not part.is_written_out:
                whole.splits.append((part, other.row))

    def _node(self, row: Value, goal: Goal) -> Node:
        row = head_normal(row)
        base = split_map(row)[1]
        alike = self._by_head.setdefault(base.head if type(base) is v.Neutral else None, [])
        for node in () if isinstance(row, v.Literal | v.Labelled) else alike:
            if same_kind(node.row.kind, row.kind) and convertible(node.row, row):
                return node
        node = Node(row)
        self.nodes.append(node)
        if node.is_written_out:
            node.fields = dict(_fields(row, goal))
        else:
            alike.append(node)
        return node

    def _spread(self, source: Node, label: Hashable, field: Field) -> None:
        pending = [source]
        while pending:
            spend()
            node = pending.pop()
            reached: list[tuple[Node, Goal]] = list(node.inside)
            if isinstance(label, str):
                reached += ((p, field.goal) for p, rest in node.splits if label not in rest.entries)
            for target, goal in reached:
                known = target.fields.get(label)
                if known is not None:
                    if known is not field:
                        self.clashes.append(Clash(label, known, field))
                elif type(target.row) is v.Literal:
                    if isinstance(label, str):
                        self.overflows.append((goal, label, field))
                elif not target.is_written_out:
                    target.fields[label] = field
                    pending.append(target)


def _has(node: Node, label: Hashable, goal: Goal) -> bool:
    if label in node.fields or node.base or node.is_written_out or not isinstance(label, str):
        return label in node.fields
    entry = v.fresh_meta("t", entry_kind(node.row.kind), goal.context.level)
    return goal.prover().surely_proves(
        contains(v.Literal({label: entry}, {}, node.row.kind), node.row)
    )


def _fields(row: Value, goal: Goal) -> Iterator[tuple[Hashable, Field]]:
    if type(row) is v.Literal:
        for label, entry in row.entries.items():
            yield label, Field(entry, row.origins.get(label), goal)
    elif type(row) is v.Labelled:
        variable = head_normal(row.label)
        is_bare = type(variable) is v.Neutral and not variable.arguments
        yield (variable if is_bare else row), Field(row.entry, None, goal)
