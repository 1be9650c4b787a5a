"""Adds the cases that a handler lacks, or the fields that a record lacks, as holes."""

from collections.abc import Iterator

from rome_core.ide.fixes.editing import (
    OPEN_ENDED,
    Edit,
    Fix,
    column_of,
    indent_to,
    line_before,
    path_to,
    surround,
    unused_name,
)
from rome_core.infer.findings import EntriesLacking
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.project.reporting import Report
from rome_core.syntax import tree
from rome_core.syntax.formatting import WIDTH
from rome_core.syntax.lines import LINE_END
from rome_core.syntax.tokens import is_name, scan

_MOST_IN_TITLE = 3


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, lacking = report.declaration, report.problem.finding
    if not isinstance(lacking, EntriesLacking) or not lacking.labels:
        return
    path = path_to(declaration, lacking.span)
    if not path or not isinstance(path[-1], tree.Term):
        return
    while isinstance(node := path[-1], tree.Parens):
        path.append(node.inner)
    add = _cases if lacking.what == "cases" else _fields
    yield Fix(_title(lacking), add(declaration, path, lacking.labels))


def _title(lacking: EntriesLacking) -> str:
    what, labels = lacking.what, lacking.labels
    if len(labels) > _MOST_IN_TITLE:
        return f"Add the {len(labels)} missing {what}"
    listed = ", ".join(f"`'{label}`" for label in labels)
    return f"Add the missing {what if len(labels) > 1 else what[:-1]} {listed}"


def _hole(label: str) -> str:
    return f"?{label}" if is_name(label) else "?"


def _cases(
    declaration: Declaration, path: list[tree.Node], labels: tuple[str, ...]
) -> tuple[Edit, ...]:
    payload = unused_name(declaration, "x")
    cases = [f"case #'{label} (\\{payload}. {_hole(label)})" for label in labels]
    return _chained(declaration, path, "|", cases)


def _fields(
    declaration: Declaration, path: list[tree.Node], labels: tuple[str, ...]
) -> tuple[Edit, ...]:
    fields = [f"#'{label} := {_hole(label)}" for label in labels]
    parent, node = path[-2:]
    if isinstance(node, tree.Record):
        last = node.fields[-1]
        return surround(declaration, last, "", _continuing(declaration, last, ",", fields))
    if isinstance(node, tree.Labelled) and not isinstance(parent, tree.Chain):
        left, right = ("", "") if isinstance(parent, tree.Parens | tree.Record) else "()"
        return surround(
            declaration, node, left, _continuing(declaration, node, ",", fields) + right
        )
    return _chained(declaration, path, "++", [f"({field})" for field in fields])


def _chained(
    declaration: Declaration, path: list[tree.Node], operator: str, operands: list[str]
) -> tuple[Edit, ...]:
    parent, node = path[-2:]
    last = node.operands[-1] if isinstance(node, tree.Chain) else node
    added = _continuing(declaration, last, operator, operands)
    if isinstance(last, OPEN_ENDED):
        left, right = "(", f"){added}"
    else:
        left, right = "", added
    is_in_same_chain = isinstance(parent, tree.Chain) and parent.operator == operator
    is_tight = isinstance(parent, tree.Call | tree.Chain | tree.Unlabelled)
    if is_tight and not is_in_same_chain:
        left, right = f"({left}", f"{right})"
    return surround(declaration, node, left, right)


def _continuing(declaration: Declaration, last: tree.Node, separator: str, items: list[str]) -> str:
    """More items after `last`: on lines of their own if it has one, or if they do not fit."""
    spaced = separator if separator == "," else f" {separator}"
    in_line = "".join(f"{spaced} {item}" for item in items)
    before = line_before(declaration, last.start)
    openers = [token.kind for token in scan(before)]
    is_long = LINE_END.search(declaration.text, last.start, last.end) is not None
    if openers not in ([], [separator]) and not (openers == ["("] and before.endswith(" ")):
        if not is_long and column_of(declaration, last.end) + len(in_line) < WIDTH:
            return in_line
        indent = before[: len(before) - len(before.lstrip())] + "  "
    else:
        indent = indent_to(declaration, last.start)[: len(before) - len(before.lstrip())]
    if separator == "," and not openers:
        return "".join(f",\n{indent}{item}" for item in items)
    return "".join(f"\n{indent}{separator} {item}" for item in items)
