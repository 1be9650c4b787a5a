"""Messages about names. Close names and imports are suggested later, from the `finding`."""

from collections.abc import Iterable

from rome_core import hir
from rome_core.base.problems import Problem, Replacement
from rome_core.infer.findings import Unbound
from rome_core.infer.report import Report
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import LABEL, Kind, resolve


def _writing(text: str, node: hir.Node) -> tuple[Replacement, ...]:
    return (Replacement(f"Write `{text}`", ((node.span, text),)),)


def unbound_type(report: Report, node: hir.TypeName, local: Iterable[str], kind: Kind) -> None:
    is_label = resolve(kind) is LABEL
    problem = Problem(
        "unbound-type",
        f"There is no type named `{node.text}`",
        node.span,
        notes=(f"A label starts with a quote: `'{node.text}`.",) if is_label else (),
        replacements=_writing(f"'{node.text}", node) if is_label else (),
        finding=Unbound("type", node.text, tuple(local)),
    )
    report.add(problem, ("type", node.text))


def unbound_term(
    report: Report, node: hir.Variable, local: Iterable[str], expected: v.Value | None
) -> None:
    wanted = expected and head_normal(expected)
    notes: tuple[str, ...] = ()
    replacements: tuple[Replacement, ...] = ()
    if isinstance(wanted, v.Singleton):
        is_label = resolve(wanted.operand.kind) is LABEL
        singleton = f"#'{node.text}" if is_label else f"#{node.text}"
        notes = (f"A {'label' if is_label else 'type'} is passed as a singleton: `{singleton}`.",)
        replacements = _writing(singleton, node)
    problem = Problem(
        "unbound-name",
        f"There is no term named `{node.text}`",
        node.span,
        notes,
        replacements=replacements,
        finding=Unbound("term", node.text, tuple(local)),
    )
    report.add(problem, ("term", node.text))


def unused_binding(report: Report, name: hir.Name) -> None:
    notes = ("Remove the `let`, or name it `_`.",)
    title = f"`{name.text}` is never used"
    report.add(Problem("unused-binding", title, name.span, notes, severity="warning"))
