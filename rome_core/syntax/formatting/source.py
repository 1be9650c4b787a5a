"""A declaration's tokens as documents, each in the author's spelling and with its comments.

The printers emit every token exactly once and in order, so no comment can be lost.
"""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field

from rome_core.base.lines import LINE_END
from rome_core.base.pretty import LINE, Doc, comment, group
from rome_core.syntax.tokens import Token
from rome_core.syntax.tree import Node

# These start a line when it breaks at them.
_LEADING = frozenset({",", "|", "++", "^"})
# No blank follows these.
_TIGHT = frozenset({"(", "[", "{", "#", "@", "@!"})


@dataclass(slots=True)
class _Commented:
    token: Token
    starts_line: bool
    # The comments on lines of their own before the token, and those after it on its line.
    # An empty one is a blank line that set a comment apart.
    above: list[str]
    beside: list[str] = field(default_factory=list)

    @property
    def ends_line(self) -> bool:
        return bool(self.beside) and self.beside[-1].startswith("--")


class Source:
    def __init__(self, text: str, tokens: Iterable[Token]) -> None:
        self._tokens = _attach_comments(text, tokens)
        self._starts = [commented.token.start for commented in self._tokens]
        for index in reversed(range(1, len(self._tokens) - 1)):
            if self._tokens[index].token.kind in _LEADING:
                _lift_comments(*self._tokens[index - 1 : index + 2])

    def first(self, node: Node) -> Doc:
        return self._doc(self._index(node.start))

    def last(self, node: Node) -> Doc:
        return self._doc(self._index(node.end) - 1)

    def before(self, node: Node) -> Doc:
        return self._doc(self._index(node.start) - 1)

    def after(self, node: Node) -> Doc:
        return self._doc(self._index(node.end))

    def take_above(self, node: Node) -> list[Doc]:
        """The comments on the lines before a node, which its first token then comes without."""
        commented = self._tokens[self._index(node.start)]
        docs, commented.above = _on_own_lines(commented.above), []
        return docs

    def is_commented(self, opened: Node) -> bool:
        """Whether a comment stands beside the node's first token."""
        return bool(self._tokens[self._index(opened.start)].beside)

    def between(self, start: int, end: int) -> Doc:
        """The tokens of a name, a kind or the like, which breaks only after an arrow or colon."""
        docs: list[Doc] = []
        for index in range(self._index(start), self._index(end)):
            doc, kind = self._doc(index), self._tokens[index].token.kind
            docs.append([" " * (kind == "->"), doc, group(LINE)] if kind in ("->", ":") else doc)
        return docs[0] if len(docs) == 1 else docs

    def spaced(self, start: int, end: int) -> Doc:
        """The tokens of a fixity or of binders, with blanks but for inside brackets."""
        docs: list[Doc] = []
        for index in range(self._index(start), self._index(end)):
            is_tight = self._tokens[index].token.kind in (")", "[", "]")
            is_first = not docs or self._tokens[index - 1].token.kind in _TIGHT
            doc = self._doc(index)
            docs.append(doc if is_tight or is_first else group(LINE, doc))
        return docs

    def follows_comma(self, node: Node) -> bool:
        return self._tokens[self._index(node.start) - 1].token.kind == ","

    def _index(self, offset: int) -> int:
        return bisect_left(self._starts, offset)

    def _doc(self, index: int) -> Doc:
        commented = self._tokens[index]
        token = commented.token
        if not commented.above and not commented.beside:
            return token.text
        docs = [*_on_own_lines(commented.above), token.text]
        for text in commented.beside:
            ends_line = text.startswith("--")
            text = f"{text} " if token.kind in _TIGHT and not ends_line else f" {text}"
            docs.append(comment(text, starts_line=False, ends_line=ends_line))
        return docs


def _on_own_lines(comments: list[str]) -> list[Doc]:
    return [comment(text, starts_line=True, ends_line=True) for text in comments]


def _attach_comments(text: str, scanned: Iterable[Token]) -> list[_Commented]:
    tokens: list[_Commented] = []
    above: list[str] = []
    position = 0
    for token in scanned:
        starts_line = bool(above or LINE_END.search(text, position, token.start))
        if token.kind != "COMMENT":
            tokens.append(_Commented(token, starts_line, above))
            above = []
        else:
            if len(LINE_END.findall(text, position, token.start)) > 1:
                above.append("")
            (above if starts_line else tokens[-1].beside).append(token.text.rstrip())
        position = token.end
    return tokens


def _lift_comments(previous: _Commented, separator: _Commented, following: _Commented) -> None:
    """A separator goes with what follows it, so comments that part the two move before it."""
    if not separator.ends_line and not following.above:
        return
    (separator.above if separator.starts_line else previous.beside).extend(separator.beside)
    separator.above.extend(following.above)
    separator.beside, following.above = [], []
