"""How more cases are written after a handler, and more fields after a record."""

from rome_core import hir
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edits
from rome_core.base.lines import LINE_END
from rome_core.base.spans import Span
from rome_core.hir.source_map import children
from rome_core.syntax.formatting import WIDTH

_MOST_IN_TITLE = 3
# These take all that follows them.
_OPEN_ENDED = (hir.Lambda, hir.TypeAbstraction, hir.Let, hir.Labelled, hir.Ascription)


def title_of(noun: str, labels: tuple[str, ...]) -> str:
    if len(labels) > _MOST_IN_TITLE:
        return f"Add the {len(labels)} missing {noun}s"
    listed = ", ".join(f"`'{label}`" for label in labels)
    return f"Add the missing {noun}{'s' * (len(labels) > 1)} {listed}"


def terms_near(root: hir.Node | None, span: Span) -> list[list[hir.Node]]:
    """The paths to all the written terms of a declaration, the nearest first."""
    found: list[list[hir.Node]] = [[root]] if root else []
    for path in found:
        found += [[*path, child] for child in children(path[-1]) if isinstance(child, hir.Term)]

    def distance(path: list[hir.Node]) -> tuple[int, int]:
        node = path[-1]
        return max(node.start - span.end, span.start - node.end, 0), abs(node.start - span.start)

    return sorted((path for path in found[1:] if not path[-1].is_implicit), key=distance)


def chained(writer: Writer, path: list[hir.Node], operator: str, operands: list[str]) -> Edits:
    *outer, parent, node = path
    last = node.operands[-1] if isinstance(node, hir.Chain) and not node.is_record else node
    left, right = "", continuing(writer, last, operator, operands)
    if isinstance(last, _OPEN_ENDED) and (last is node or not last.bracketed):
        left, right = "(", f"){right}"
    is_in_same_chain = isinstance(parent, hir.Chain) and parent.operator == operator
    is_body_of_an_arm = parent.is_implicit and isinstance(outer[-1], hir.Call)
    is_tight = isinstance(parent, hir.Call | hir.Chain | hir.Unlabelled) or is_body_of_an_arm
    if is_tight and not is_in_same_chain and not node.bracketed:
        left, right = f"({left}", f"{right})"
    return writer.surround(node.span, left, right)


def continuing(writer: Writer, last: hir.Node, separator: str, items: list[str]) -> str:
    """More items after `last`: on lines of their own if it has one, or if they do not fit."""
    before = writer.line_before(last.start)
    indent, leader = before[: len(before) - len(before.lstrip())], before.strip()
    if separator == "," and not leader:
        return "".join(f",\n{indent}{item}" for item in items)
    if leader not in ("", separator) and not (leader == "(" and before.endswith(" ")):
        in_line = "".join(f"{' ' * (separator != ',')}{separator} {item}" for item in items)
        is_one_line = LINE_END.search(writer.declaration.text, last.start, last.end) is None
        if is_one_line and len(writer.line_before(last.end)) + len(in_line) < WIDTH:
            return in_line
        indent += "  "
    return "".join(f"\n{indent}{separator} {item}" for item in items)
