"""A shortcut for `(#'a := M, #'b := N)`, whose row is unknown or has just those labels.

By the rules, each field is a record of its own row, and `++` must show those to combine.
"""

from rome_core import hir
from rome_core.base.budget import paced, spend
from rome_core.infer.blame import Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate import heads, labels
from rome_core.infer.elaborate.annotations import constant_label
from rome_core.infer.elaborate.building import Build
from rome_core.infer.elaborate.waiting import later, once_known
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel import terms as m
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import ROW_OF_TYPES
from rome_core.types.values import Value


def check_record(
    context: Context, nodes: tuple[hir.Term, ...], row: Value, reason: Reason
) -> dict[str, Build] | None:
    """Each field's term, by its label. None if the shortcut does not apply."""
    fields: dict[str, tuple[hir.Labelled, v.Label]] = {}
    for node in paced(nodes):
        if type(node) is not hir.Labelled or type(node.label) is not hir.Singleton:
            return None
        if (label := constant_label(context, node.label.type)) is None or label.name in fields:
            return None
        fields[label.name] = node, label
    spend(len(fields))
    literal = head_normal(row)
    if flexible_head(literal):
        entries = {name: context.fresh() for name in sorted(fields)}
        origins = {name: label.origin for name, (_, label) in fields.items() if label.origin}
        literal = v.Literal(entries, origins, ROW_OF_TYPES)
        if not context.solver.equate_outright(literal, row):
            return None
    if type(literal) is not v.Literal or literal.entries.keys() != fields.keys():
        return None
    return {
        name: _check_field(context, node, label, literal.entries[name], reason)
        for name, (node, label) in paced(fields.items())
    }


def _check_field(
    context: Context, node: hir.Labelled, label: v.Label, entry: Value, reason: Reason
) -> Build:
    name = node.value
    if type(name) is hir.Variable and heads.monotype(context, name) is entry:
        value = heads.used(context, name)
    else:
        row = v.Labelled(label, entry, ROW_OF_TYPES)
        check = labels.check_entry(context, node, row, Parent(node, v.Xi("Pi", row), reason))
        if flexible_head(head_normal(entry)):
            value = once_known(context, name.start, entry, check, reveals=True)
        else:
            value = later(context, name.start, check)
    return lambda writer: m.Labelled("Pi", m.Singleton(writer.type(label)), value(writer))
