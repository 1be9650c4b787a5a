"""How more cases are written after a handler, and more fields after a record."""

from rome_core.base.lines import LINE_END
from rome_core.base.spans import Span
from rome_core.ide.fixes.editing import (
    OPEN_ENDED,
    Edit,
    column_of,
    line_before,
    surround,
)
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.formatting import WIDTH
from rome_core.syntax.rome.tokens import is_name, scan
from rome_core.syntax.walk import children

_MOST_IN_TITLE = 3


def title_of(noun: str, labels: tuple[str, ...]) -> str:
    if len(labels) > _MOST_IN_TITLE:
        return f"Add the {len(labels)} missing {noun}s"
    listed = ", ".join(f"`'{label}`" for label in labels)
    return f"Add the missing {noun}{'s' * (len(labels) > 1)} {listed}"


def hole_for(label: str) -> str:
    return f"?{label}" if is_name(label) else "?"


def without_parentheses(path: list[tree.Node]) -> list[tree.Node]:
    while isinstance(node := path[-1], tree.Parens):
        path = [*path, node.inner]
    return path


def terms_near(declaration: Declaration, span: Span) -> list[list[tree.Node]]:
    """The paths to all its terms, the nearest first."""
    found: list[list[tree.Node]] = [[declaration.tree]] if declaration.tree else []
    for path in found:
        found += [[*path, child] for child in children(path[-1]) if isinstance(child, tree.Term)]

    def distance(path: list[tree.Node]) -> tuple[int, int]:
        node = path[-1]
        return max(node.start - span.end, span.start - node.end, 0), abs(node.start - span.start)

    return sorted(found[1:], key=distance)


def chained(
    declaration: Declaration, path: list[tree.Node], operator: str, operands: list[str]
) -> tuple[Edit, ...]:
    parent, node = path[-2:]
    last = node.operands[-1] if isinstance(node, tree.Chain) else node
    added = continuing(declaration, last, operator, operands)
    if isinstance(last, OPEN_ENDED):
        left, right = "(", f"){added}"
    else:
        left, right = "", added
    is_in_same_chain = isinstance(parent, tree.Chain) and parent.operator == operator
    is_tight = isinstance(parent, tree.Call | tree.Chain | tree.Unlabelled)
    if is_tight and not is_in_same_chain:
        left, right = f"({left}", f"{right})"
    return surround(declaration, node, left, right)


def continuing(declaration: Declaration, last: tree.Node, separator: str, items: list[str]) -> str:
    """More items after `last`: on lines of their own if it has one, or if they do not fit."""
    before = line_before(declaration, last.start)
    indent = before[: len(before) - len(before.lstrip())]
    leaders = [token.kind for token in scan(before)]
    if separator == "," and not leaders:
        return "".join(f",\n{indent}{item}" for item in items)
    starts_line = leaders in ([], [separator]) or (leaders == ["("] and before.endswith(" "))
    if not starts_line:
        in_line = "".join(f"{' ' * (separator != ',')}{separator} {item}" for item in items)
        is_one_line = LINE_END.search(declaration.text, last.start, last.end) is None
        if is_one_line and column_of(declaration, last.end) + len(in_line) < WIDTH:
            return in_line
        indent += "  "
    return "".join(f"\n{indent}{separator} {item}" for item in items)
