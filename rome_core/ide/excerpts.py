"""A phrase's own text, to name it by."""

from rome_core.base.spans import Span
from rome_core.project.modules import Declaration


def excerpt(declaration: Declaration, span: Span, length: int = 40) -> str:
    """On one line of about that length at most, without comments."""
    line, position, text = "", span.start, declaration.text[slice(*span)]
    for token in declaration.module.dialect.scan(declaration.text[: span.end]):
        if token.kind != "COMMENT" and token.start >= span.start:
            line += " " * (token.start > position) + token.text
            position = token.end
        if len(line) > length:
            closer = ")" if text[0] + text[-1] == "()" else ""
            line = line[:length]
            return f"{line.rpartition(' ')[0] or line} ...{closer}"
    return line
