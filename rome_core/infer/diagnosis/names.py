"""Names that are not bound, or not used."""

from collections.abc import Iterable

from rome_core import hir
from rome_core.infer.errors import Unbound, UnusedBinding
from rome_core.infer.report import Report
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import LABEL, Kind, resolve


def unbound_type(report: Report, node: hir.TypeName, local: Iterable[str], kind: Kind) -> None:
    error = Unbound(node.span, "unbound-type", "type", node, tuple(local))
    if resolve(kind) is LABEL:
        error.wanted = "label"
    report.add(error, ("type", node.text))


def unbound_term(
    report: Report, node: hir.Variable, local: Iterable[str], expected: v.Value | None
) -> None:
    error = Unbound(node.span, "unbound-name", "term", node, tuple(local))
    if isinstance(wanted := expected and head_normal(expected), v.Singleton):
        error.wanted = "label" if resolve(wanted.operand.kind) is LABEL else "type"
    # All the sugar of one module fails for want of one import.
    report.add(error, ("term", node.text), node.is_implicit and node.module)


def unused_binding(report: Report, name: hir.Name) -> None:
    report.add(UnusedBinding(name.span, name.text))
