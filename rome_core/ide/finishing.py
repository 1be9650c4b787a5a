"""Checks a declaration being typed as if the phrases around the cursor were finished.

Types flow into a call only once it has all its arguments, and into a handler once it has all its
cases. So holes are put for those that are yet to come.
"""

from typing import NamedTuple

from rome_core.analysis.engine import Engine, Examined
from rome_core.ide.gaps import as_one_case, is_branching
from rome_core.ide.schemes import spine_of
from rome_core.infer.facts import Facts
from rome_core.project.modules import Module
from rome_core.syntax import tree
from rome_core.syntax.walk import children, path_at


class Finished(NamedTuple):
    # It differs from the given text only after the cursor.
    text: str
    examined: Examined
    # The nodes at the cursor, outermost first.
    path: list[tree.Node]


def as_typed(engine: Engine, module: Module, text: str, cursor: int) -> Finished:
    examined = engine.speculate(module, text)
    return Finished(text, examined, path_at(examined.tree, cursor) if examined.tree else [])


def finished(engine: Engine, module: Module, typed: Finished, cursor: int) -> Finished:
    text, examined, path = typed
    pieces, position = [], 0
    for parent, node, inner in reversed(list(zip(path, path[1:], [*path[2:], None], strict=False))):
        if rest := _rest_of(node, parent, inner, examined.facts):
            pieces += [text[position : node.end], rest]
            position = node.end
    if not any("?" in piece for piece in pieces[1::2]):
        return typed
    return as_typed(engine, module, "".join(pieces) + text[position:], cursor)


def has_type_errors(examined: Examined) -> bool:
    errors = (each for each in examined.problems if each.severity == "error")
    return any(each.code not in ("syntax", "unclosed") for each in errors)


def _rest_of(node: tree.Node, parent: tree.Node, inner: tree.Node | None, facts: Facts) -> str:
    if isinstance(node, tree.Parens | tree.Record):
        return ")" * (children(node)[-1].end == node.end)
    more_cases = "" if is_branching(parent) else " | ?"
    if is_branching(node):
        return more_cases
    if not isinstance(node, tree.Call):
        return ""
    if as_one_case(node) is node:
        return " ?" * (2 - len(node.arguments)) + more_cases
    use, whole = facts.terms.get(node.head), facts.terms.get(node)
    if use is None or whole is None or inner is not node.arguments[-1]:
        return ""
    given = sum(isinstance(argument, tree.Term) for argument in node.arguments)
    taken, left = (len(spine_of(each).parameters) for each in (use.scheme or use.type, whole.type))
    return " ?" * (taken - given - left)
