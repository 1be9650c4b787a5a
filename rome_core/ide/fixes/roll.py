"""Inserts the `in` or `out` that stands between a recursive type and its layer."""

from collections.abc import Iterator
from itertools import islice

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import ATOMS, Fix, is_operand, path_to, surround, unused_name
from rome_core.ide.fixes.trials import helps
from rome_core.infer.errors import WrongLayer
from rome_core.project.modules import Declaration
from rome_core.syntax import tree

# A recursive type whose layer is a function, or is behind a variable, is mistaken with these.
_INDIRECT = ("not-a-function", "too-many-parameters", "entry-type", "type-mismatch")


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    lacking = problem.finding
    path = path_to(declaration, lacking.span if isinstance(lacking, WrongLayer) else problem.span)
    if not path or not isinstance(path[-1], tree.Term):
        return
    if isinstance(lacking, WrongLayer):
        fix = _inserting(declaration, path, lacking.constant, lacking.where)
        if helps(engine, report, fix, is_guess=False):
            yield fix
    elif problem.code in _INDIRECT:
        guesses = (_inserting(declaration, *each, "term") for each in _places(path))
        yield from islice((fix for fix in guesses if helps(engine, report, fix)), 1)


def _places(path: list[tree.Node]) -> Iterator[tuple[list[tree.Node], str]]:
    """The term at fault, and the function of the call that it is in."""
    yield from ((path, "in"), (path, "out"))
    for depth in (len(path), len(path) - 1):
        if isinstance(call := path[depth - 1], tree.Call):
            yield [*path[:depth], call.head], "out"


def _inserting(declaration: Declaration, path: list[tree.Node], constant: str, where: str) -> Fix:
    if where == "result" and (body := _body_after_one_binder(path)):
        path, where = body, "term"
    parent, node = path[-2:]
    if where == "term":
        left, right = (f"{constant} ", "") if isinstance(node, ATOMS) else (f"{constant} (", ")")
        needs_parentheses = isinstance(parent, tree.Call) and node is not parent.head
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
    return Fix(f"Insert `{constant}`", surround(declaration, node, left, right))


def _body_after_one_binder(path: list[tree.Node]) -> list[tree.Node] | None:
    """The path to what a lambda gives, if that is written out."""
    node = path[-1]
    if isinstance(node, tree.Parens):
        return _body_after_one_binder([*path, node.inner])
    if isinstance(node, tree.Lambda) and sum(len(group.names) for group in node.binders) == 1:
        return [*path, node.body]
    return None
