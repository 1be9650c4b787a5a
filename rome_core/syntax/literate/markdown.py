"""Fenced blocks, wherever CommonMark finds them: in lists and quotations too."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.token import Token

from rome_core.base.lines import LineIndex
from rome_core.base.spans import Span
from rome_core.syntax.literate.listings import Line, Listings, marks_in

_BLOCKS = MarkdownIt("commonmark", {"maxNesting": 100}).disable(["inline", "text_join"])
# As in `rome skip`, `rome,skip`, Pandoc's `{.rome .skip}` and MyST's `{code-block} rome`.
_INFO = re.compile(r"\s*(?:\{code(?:-block)?\}\s*|\{\s*\.?)?([^\s,{}]*)(.*)", re.DOTALL)


def read(text: str) -> Listings:
    listings, lines = Listings(text), LineIndex(text)
    for token in _BLOCKS.parse(text.removeprefix("\ufeff")):
        if token.type == "fence":
            _add(listings, lines, token, 0)
        elif token.type == "html_block" and token.content.lstrip().startswith("<!--"):
            _read_comment(listings, lines, token)
    return listings


def _read_comment(listings: Listings, lines: LineIndex, comment: Token) -> None:
    assert comment.map is not None
    first = comment.map[0]
    start = listings.text.index("<!--", lines.line_start(first)) + len("<!--")
    end = listings.text.find("-->", start, lines.line_end(first))
    listings.comment(Span(start, lines.line_end(first) if end < 0 else end))
    for token in _BLOCKS.parse(comment.content.partition("<!--")[2].partition("-->")[0]):
        if token.type == "fence":
            _add(listings, lines, token, first, is_commented=True)


def _add(
    listings: Listings, lines: LineIndex, fence: Token, above: int, *, is_commented: bool = False
) -> None:
    assert fence.map is not None
    first = above + fence.map[0]
    info = _INFO.fullmatch(fence.info)
    assert info is not None
    opening = Span(
        listings.text.index(fence.markup, lines.line_start(first)), lines.line_end(first)
    )
    body = list(_lines(lines, first + 1, fence.content, is_commented))
    end = lines.line_start(first + 1 + len(body))
    if body and body[-1].end < lines.line_end(first + len(body)):
        end = body[-1].end
    listings.add(opening, info[1], body, end, marks_in(info[2]), is_commented=is_commented)


def _lines(lines: LineIndex, first: int, content: str, is_commented: bool) -> Iterator[Line]:
    """Each line of the content ends the document's, but that a tab may have become spaces."""
    for number, code in enumerate(content.removesuffix("\n").split("\n") if content else (), first):
        start, whole = lines.line_start(number), lines.line_text(number)
        whole = whole.partition("-->")[0] if is_commented else whole
        blanks = len(whole) - len(code.lstrip())
        margin = max(len(whole) - len(code), len(whole[:blanks].rstrip()))
        yield Line(start, start + margin, start + len(whole))
