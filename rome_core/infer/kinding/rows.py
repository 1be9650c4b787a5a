"""Row literals, put in label order (k-row)."""

from rome_core import hir
from rome_core.base.budget import paced
from rome_core.infer.errors import DuplicateLabel, VariableLabel
from rome_core.infer.report import Report
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import Kind, RowKind


def literal(
    report: Report, row: hir.TypeRow, entries: list[tuple[t.Type, t.Type]], kind: Kind
) -> t.Type:
    by_name: dict[str, tuple[t.Type, t.Type]] = {}
    written: dict[str, hir.Type] = {}
    for node, (label, entry) in zip(paced(row.entries), entries, strict=True):
        constant = label if type(label) is t.Label else head_normal(evaluate(label))
        if isinstance(constant, v.Unknown):
            return t.Unknown(RowKind(kind))
        if not isinstance(constant, (t.Label, v.Label)):
            if len(entries) == 1:
                return t.Row(((label, entry),), kind)
            report.add(VariableLabel(node.label.span))
            return t.Unknown(RowKind(kind))
        if constant.name in by_name:
            first = report.site(written[constant.name].span)
            report.add(DuplicateLabel(node.label.span, constant.name, first))
            return t.Unknown(RowKind(kind))
        origin = constant.origin
        if isinstance(node.label, hir.TypeLabel) and not (origin and origin.is_entry):
            label = t.Label(constant.name, report.origin(node.label, is_entry=True))
        elif constant is not label:
            label = t.Label(constant.name, origin)
        by_name[constant.name], written[constant.name] = (label, entry), node.label
    return t.Row(tuple([by_name[name] for name in sorted(by_name)]), kind)
