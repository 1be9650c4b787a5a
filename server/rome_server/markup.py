"""Hovers and documentation, as Markdown or plain text. Whatever is put in stays text."""

import re
import textwrap
from collections.abc import Sequence
from typing import Self

from lsprotocol import types

# A doc comment is any run of comment lines, which may be a licence or pages of old code.
_LONGEST_PROSE = 10_000

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_FENCED = re.compile(r"^ *```+\w* *\n(.*?)\n *```+ *$", re.MULTILINE | re.DOTALL)

_CODE_SPAN = re.compile(r"(?<!`)`[^`]+`(?!`)")

# Some clients show the backslashes, so only what could be read as markup gets one.
_SPECIAL = re.compile(
    r"""
      (?P<code_span> (?<!`) `[^`]+` (?!`) )
    | [\\`*~]
    | (?<![^\W_]) _ | _ (?![^\W_])    # emphasis
    | < (?![ ])                       # HTML and autolinks
    | & (?=\#?\w+;)                   # entities
    | \] (?=[(:\[])                   # links, images and their definitions
    | ^ [#>]                          # headings and quotes
    | ^ [-=:|] (?=[-=:|\s]*$)         # underlined headings and tables
    """,
    re.VERBOSE,
)


def printable(text: str) -> str:
    """The text with `\\n` for line ends, and no character that could control a terminal."""
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", re.sub(r"\r\n?", "\n", text))


def _unwrapped(paragraph: str) -> str:
    """With each code span on one line, which is how Markdown shows it."""
    return _CODE_SPAN.sub(lambda span: re.sub(r"\s*\n\s*", " ", span[0]), paragraph)


def _escaped(line: str) -> str:
    return _SPECIAL.sub(lambda found: found["code_span"] or "\\" + found[0], line.strip())


class Markup:
    """Built a block at a time: `markup.code("id : t -> t").prose(comment).content()`."""

    def __init__(self, formats: Sequence[types.MarkupKind] | None, language: str = "rome") -> None:
        """`formats` are those that the client reads, the one it prefers first."""
        self._kind = formats[0] if formats else types.MarkupKind.PlainText
        self._is_markdown = self._kind == types.MarkupKind.Markdown
        self._language = language
        self._blocks: list[str] = []

    def code(self, code: str) -> Self:
        code = printable(code)
        if self._is_markdown:
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
            code = f"{fence}{self._language}\n{code}\n{fence}"
        self._blocks.append(code)
        return self

    def prose(self, text: str) -> Self:
        """Paragraphs. Code spans, lists, and fenced or indented examples keep their meaning."""
        if len(text) > _LONGEST_PROSE:
            text = f"{text[:_LONGEST_PROSE]} …"
        text = printable(text)
        if not self._is_markdown:
            self._blocks.append(text)
            return self
        for index, part in enumerate(_FENCED.split(text)):
            if index % 2:
                self.code(textwrap.dedent(part))
            else:
                for paragraph in re.split(r"\n\s*\n", part.strip("\n")):
                    self._paragraph(paragraph)
        return self

    def _paragraph(self, paragraph: str) -> None:
        lines = paragraph.split("\n")
        if paragraph.strip() and all(line.startswith("  ") for line in lines):
            self.code(textwrap.dedent(paragraph))
        else:
            self._blocks.append("\n".join(map(_escaped, _unwrapped(paragraph).split("\n"))))

    def heading(self, title: str) -> Self:
        """A short bold line that introduces the next block."""
        title = " ".join(printable(title).split())
        self._blocks.append(f"**{_escaped(title)}**" if self._is_markdown else f"{title}:")
        return self

    def rule(self) -> Self:
        if self._is_markdown:
            self._blocks.append("---")
        return self

    def content(self) -> types.MarkupContent:
        return types.MarkupContent(self._kind, "\n\n".join(filter(None, self._blocks)))
