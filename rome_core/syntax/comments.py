"""Documentation: the comment lines directly above a declaration."""

import re
from collections.abc import Iterator

from rome_core.base.lines import LINE_END
from rome_core.syntax.tokens import Token, comment_ends

_COMMENT = re.compile(r"--[^\r\n]*|\{-")


def comments_in(gap: str) -> Iterator[Token]:
    """Those of a text that has no code. They are the same in every dialect."""
    position = 0
    while found := _COMMENT.search(gap, position):
        start, position = found.span()
        if found[0] == "{-":
            position = comment_ends(gap, start)[start] or len(gap)
        yield Token("COMMENT", gap[start:position], start, position)


def documentation(gap: str, *, starts_file: bool) -> str:
    """The text of the comments that end a gap between declarations, back to a blank line."""
    gap = LINE_END.sub("\n", gap)
    comments: list[str] = []
    position = 0
    # A comment on the last line of the declaration before belongs to that one.
    on_own_line = starts_file
    for token in comments_in(gap):
        line_ends = gap.count("\n", position, token.start)
        on_own_line = on_own_line or line_ends > 0
        if line_ends > 1:
            comments.clear()
        if on_own_line:
            comments.append(_content(token.text))
        position = token.end
    return "" if gap.count("\n", position) > 1 else "\n".join(comments).strip()


def _content(comment: str) -> str:
    """Haskell's `-- |` is accepted too, since its users write it without thinking."""
    if comment.startswith("--"):
        line = comment.lstrip("-").removeprefix(" ").rstrip()
        return line if line.endswith("|") else line.removeprefix("| ")
    from textwrap import dedent

    first, _, rest = comment[2:-2].partition("\n")
    return f"{first.strip().removeprefix('|').lstrip()}\n{dedent(rest)}".strip()
