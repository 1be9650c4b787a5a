"""What a fix is, and the means to write one."""

from typing import NamedTuple

from rome_core.base.lines import LINE_END
from rome_core.base.locations import Diagnostic
from rome_core.base.spans import Span
from rome_core.project.modules import Declaration, Module
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import canonical, scan
from rome_core.syntax.walk import children

# A span of the file, and its new text.
Edit = tuple[tuple[int, int], str]

ATOMS = (
    tree.Variable,
    tree.Constant,
    tree.Singleton,
    tree.Numeral,
    tree.Text,
    tree.Hole,
    tree.Parens,
    tree.Record,
)
# These take all that follows them.
OPEN_ENDED = (tree.Lambda, tree.TypeAbstraction, tree.Let, tree.Labelled, tree.Ascription)


class Fix(NamedTuple):
    title: str
    # In order, and disjoint.
    edits: tuple[Edit, ...]
    # What it mends, if anything was amiss.
    diagnostic: Diagnostic | None = None
    # It changes how something is written, and leaves its meaning.
    is_rewrite: bool = False


def replace(declaration: Declaration, span: tuple[int, int], text: str) -> Edit:
    """The span is relative to the declaration, and the text's lines end in `\\n`."""
    start = declaration.start
    return (start + span[0], start + span[1]), with_line_ends(declaration.module, text)


def insert(declaration: Declaration, offset: int, text: str) -> Edit:
    return replace(declaration, (offset, offset), text)


def surround(declaration: Declaration, node: tree.Node, left: str, right: str) -> tuple[Edit, ...]:
    edits = insert(declaration, node.start, left), insert(declaration, node.end, right)
    return tuple(edit for edit in edits if edit[1])


def with_line_ends(module: Module, text: str) -> str:
    """Those that the file has."""
    found = LINE_END.search(module.text)
    return LINE_END.sub(found[0], text) if found else text


def column_of(declaration: Declaration, offset: int) -> int:
    return declaration.module.lines.position(declaration.start + offset)[1]


def line_before(declaration: Declaration, offset: int) -> str:
    """The text of a line, up to an offset in the declaration."""
    end = declaration.start + offset
    return declaration.module.text[end - column_of(declaration, offset) : end].lstrip("\ufeff")


def indent_to(declaration: Declaration, offset: int) -> str:
    """Blanks that reach the column of an offset."""
    return "".join(each if each == "\t" else " " for each in line_before(declaration, offset))


def path_to(declaration: Declaration, span: Span) -> list[tree.Node]:
    """The nodes that hold a span, outermost first."""
    path: list[tree.Node] = []
    level: list[tree.Node] = [declaration.tree] if declaration.tree else []
    while holding := [node for node in level if node.start <= span.start and span.end <= node.end]:
        path.append(holding[0])
        level = children(holding[0])
    return path


def is_operand(path: list[tree.Node]) -> bool:
    """Whether a lambda would need parentheses in the place of the last node."""
    parent, node = path[-2:]
    if isinstance(parent, tree.Labelled):
        return node is parent.label
    return isinstance(parent, tree.Call | tree.Chain | tree.Unlabelled | tree.Ascription)


def unused_name(declaration: Declaration, stem: str) -> str:
    taken = {canonical(token.text) for token in scan(declaration.text)}
    while stem in taken:
        stem += "'"
    return stem
