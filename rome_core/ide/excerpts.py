"""A phrase's own text, to name it by."""

from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import scan


def excerpt(declaration: Declaration, node: tree.Node, length: int = 40) -> str:
    """On one line of about that length at most, without comments."""
    line, position = "", 0
    for token in scan(declaration.text[node.start : node.end]):
        if token.kind != "COMMENT":
            line += " " * (token.start > position) + token.text
            position = token.end
        if len(line) > length:
            closer = ")" if isinstance(node, tree.Parens | tree.Record) else ""
            line = line[:length]
            return f"{line.rpartition(' ')[0] or line} ...{closer}"
    return line
