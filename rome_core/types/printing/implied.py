"""Finds the rows that can be written as `x + y` or `Pi> r` again, with no binder or predicate."""

from collections import Counter

from rome_core.types import syntax as t


def implied_rows(nodes: list[t.Type], annotated: set[t.Type]) -> list[tuple[t.Type, t.Predicate]]:
    """Each such row whose text would be read back as it is, with the predicate that defines it."""
    tree, binders = nodes[0], [node for node in nodes if isinstance(node, t.Forall)]
    if not any(binder.var.is_implied for binder in binders):
        return []
    uses = Counter(nodes)
    formed = {node.row for node in nodes if isinstance(node, t.Xi)}
    inner = {binder.body for binder in binders}
    found: list[tuple[t.Type, t.Predicate]] = []
    for first in (binder for binder in binders if binder not in inner):
        group, predicates = _quantifier(first)
        variables = {binder.var for binder in group}
        # They are bound last, and by the innermost `forall` that binds one of their variables.
        while group and group[-1].var.is_implied and group[-1] not in annotated:
            row = group.pop().var
            variables.remove(row)
            predicate = next((each for each in predicates if _defines(each, row)), None)
            if (
                predicate is None
                or uses[row] < 2
                or (predicate.relation == "<" and row not in formed)
            ):
                break
            if first is not tree and all(
                variables.isdisjoint(each.free) for each in predicate.rows
            ):
                break
            found.append((row, predicate))
    return found


def _quantifier(tree: t.Type) -> tuple[list[t.Forall], list[t.Predicate]]:
    group, predicates = [], []
    while isinstance(tree, t.Forall):
        group.append(tree)
        tree = tree.body
    while isinstance(tree, t.Qualified):
        predicates.append(tree.predicate)
        tree = tree.body
    return group, predicates


def _defines(predicate: t.Predicate, row: t.Var) -> bool:
    places = predicate.rows[-1:] if predicate.relation == "+" else predicate.rows
    is_once = sum(row in each.free for each in predicate.rows) == 1
    return predicate.relation in ("+", "<") and row in places and is_once
