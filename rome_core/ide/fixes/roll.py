"""Inserts the `in` or `out` that stands between a recursive type and its layer."""

from collections.abc import Iterator

from rome_core.ide.fixes.editing import ATOMS, Fix, is_operand, path_to, surround, unused_name
from rome_core.infer.findings import ConstantLacking
from rome_core.project.engine import Engine
from rome_core.project.reporting import Report
from rome_core.syntax import tree


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, lacking = report.declaration, report.problem.finding
    if not isinstance(lacking, ConstantLacking):
        return
    path = path_to(declaration, lacking.span)
    if not path or not isinstance(path[-1], tree.Term):
        return
    constant, where = lacking.constant, lacking.where
    if where == "result" and (body := _body_after_one_binder(path)):
        path, where = body, "term"
    parent, node = path[-2:]
    if where == "term":
        left, right = (f"{constant} ", "") if isinstance(node, ATOMS) else (f"{constant} (", ")")
        needs_parentheses = isinstance(parent, tree.Call)
    else:
        left, right = ("", "") if isinstance(node, (*ATOMS, tree.Call)) else "()"
        x = unused_name(declaration, "x")
        if where == "parameter":
            left, right = f"\\{x}. {left}", f"{right} ({constant} {x})"
        else:
            left, right = f"\\{x}. {constant} ({left}", f"{right} {x})"
        needs_parentheses = is_operand(path)
    if needs_parentheses:
        left, right = f"({left}", f"{right})"
    yield Fix(f"Insert `{constant}`", surround(declaration, node, left, right))


def _body_after_one_binder(path: list[tree.Node]) -> list[tree.Node] | None:
    """The path to what a lambda gives, if that is written out."""
    node = path[-1]
    if isinstance(node, tree.Parens):
        return _body_after_one_binder([*path, node.inner])
    if isinstance(node, tree.Lambda) and sum(len(group.names) for group in node.binders) == 1:
        return [*path, node.body]
    return None
