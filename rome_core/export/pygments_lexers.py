"""A Pygments lexer for each dialect, on Rome's own scanner. Entry points register them."""

from collections.abc import Iterator
from typing import Any

from pygments import token as kinds
from pygments.lexer import Lexer

from rome_core.syntax.dialect import dialect_named
from rome_core.syntax.highlighting import class_of
from rome_core.syntax.tokens import Token

_OF_CLASS = {
    "name": kinds.Name,
    "constant": kinds.Name.Builtin,
    "keyword": kinds.Keyword,
    "label": kinds.String.Symbol,
    "numeral": kinds.Number.Integer,
    "string": kinds.String.Double,
    "hole": kinds.Name.Exception,
    "comment": kinds.Comment.Single,
    "symbol": kinds.Operator,
}
# A listing is often a fragment, so nothing is an `Error`, of which Sphinx would warn.
_OF_KIND = {
    **dict.fromkeys((*"()[]{},;_", "AND"), kinds.Punctuation),
    **dict.fromkeys(("Pi", "Sigma", "Mu", "String", "Fold"), kinds.Keyword.Type),
    **dict.fromkeys(("STRAY", "BAD_NAME"), kinds.Text),
    **dict.fromkeys(("BAD_ESCAPE", "CURLY_TEXT"), kinds.String.Double),
    "import": kinds.Keyword.Namespace,
}


class _DialectLexer(Lexer):
    dialect: str

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        dialect = dialect_named(self.dialect)
        position = 0
        for token, declared in self._with_declared(text):
            if position < token.start:
                yield position, kinds.Whitespace, text[position : token.start]
            kind = declared or _OF_KIND.get(token.kind) or _OF_CLASS[class_of(dialect, token)]
            is_block = token.text.startswith("{-")
            yield token.start, kinds.Comment.Multiline if is_block else kind, token.text
            position = token.end
        if position < len(text):
            yield position, kinds.Whitespace, text[position:]

    def _with_declared(self, text: str) -> Iterator[tuple[Token, Any]]:
        """Each token, with its colour if it is part of the name that a declaration is about."""
        dialect = dialect_named(self.dialect)
        chunks = dialect.layout.chunks_of(text)
        starts = {each.start for each in chunks if dialect.layout.declaration.match(each.text)}
        first, previous, depth = "", "", 0
        for token in dialect.scan(text):
            first = token.kind if token.start in starts else first
            depth = (
                0 if token.start in starts else depth + (token.kind == "(") - (token.kind == ")")
            )
            declared = None
            if token.kind in ("NAME", "QUALIFIED"):
                if token.start in starts:
                    declared = kinds.Name.Function
                elif previous == "type":
                    declared = kinds.Name.Class
                elif first == "import" and not depth:
                    is_module = previous in ("import", ",", ".", "AND")
                    declared = kinds.Name.Namespace if is_module else kinds.Keyword
            yield token, declared
            previous = previous if token.kind == "COMMENT" else token.kind


class RomeLexer(_DialectLexer):
    """For `.rome`, the notation of the paper's listings."""

    name, dialect = "Rome", "rome"
    aliases, filenames, mimetypes = ["rome", "rosi"], ["*.rome"], ["text/x-rome"]


class RoLexer(_DialectLexer):
    """For `.ro`."""

    name, dialect = "Ro", "ro"
    aliases, filenames, mimetypes = ["ro"], ["*.ro"], ["text/x-ro"]
