"""Documentation: the comment lines directly above a declaration."""

from textwrap import dedent

from rome_core.base.lines import LINE_END
from rome_core.syntax.rome.tokens import scan


def documentation(gap: str, *, starts_file: bool) -> str:
    """The text of the comments that end a gap between declarations, back to a blank line."""
    gap = LINE_END.sub("\n", gap)
    comments: list[str] = []
    position = 0
    # A comment on the last line of the declaration before belongs to that one.
    on_own_line = starts_file
    for token in scan(gap):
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
    first, _, rest = comment[2:-2].partition("\n")
    return f"{first.strip().removeprefix('|').lstrip()}\n{dedent(rest)}".strip()
