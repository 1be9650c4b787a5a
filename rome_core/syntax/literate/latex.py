"""The environments that hold listings. No macro is expanded, and no other file is read."""

import re
from collections.abc import Iterator

from rome_core.base.lines import LINE_END, LineIndex
from rome_core.base.spans import Span
from rome_core.syntax.literate.listings import DIALECT_OF_LANGUAGE, Line, Listings

_OF_LISTINGS = ("lstlisting", "minted", *DIALECT_OF_LANGUAGE)
_OTHER_VERBATIM = re.compile(r"[BL]?[vV]erbatim\*?|filecontents\*?")
# Not the arrow `\iff`, nor a macro such as `\ifthenelse{...}`, which needs no `\fi`.
_CONDITIONAL = re.compile(r"\\if(?:true|false|(?!f\b)[a-zA-Z@]*+(?![ \t]*\{))")

_BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_BRACKETED = rf"\[(?:[^][{{}}\\]|\[\w*\]|\\(?!end\b)|{_BRACED})*+\]"
_PIECE = re.compile(
    rf"""
      %+(?P<comment>[^\r\n]*)
    | \\(?P<edge>begin|end)[ \t]*\{{(?P<name>[\w*]+)\}}
    | \\lstset\s*(?P<settings>{_BRACED})
    | \\(?:verb\*?|lstinline(?:{_BRACKETED})?|mintinline(?:{_BRACKETED})?\{{\w+\}})
      (?:\{{[^\r\n{{}}]*\}}|(?P<quote>[^a-zA-Z\s{{])[^\r\n]*?(?P=quote))
    | \\(?:url|href)\{{[^\r\n{{}}]*\}}
    | \\(?:newif|let\s*\\[a-zA-Z@]+\s*=?)\s*\\[a-zA-Z@]+
    | \\(?P<command>[a-zA-Z@]+)
    | \\.
    """,
    re.VERBOSE,
)
_OPTIONS = re.compile(rf"[ \t]*{_BRACKETED}")
_ARGUMENT = re.compile(r"\s*\{\s*([^{}\s]*)\s*\}")
_LANGUAGE = re.compile(r"(?<![a-z])language\s*=[\s{]*(?:\[\w*\])?(\w*)")
_REMARK = re.compile(r"[ \t]*(?:%+([^\r\n]*))?(?:\r\n|\r|\n|\Z)")
_COMMENTED_LINE = re.compile(r"[ \t]*%+")


def read(text: str) -> Listings:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.lines, self.listings = text, LineIndex(text), Listings(text)
        # The language of an `lstlisting` that names none.
        self.language = ""
        # For each open conditional, whether this branch is taken, if that is plain.
        self.branches: list[bool | None] = []
        self.untaken = 0
        self.is_in_comment = False
        self.left_out_from = Span(0, 0)

    def read(self) -> Listings:
        position = 0
        while piece := _PIECE.search(self.text, position):
            position = self._after(piece)
        if self.is_left_out:
            title = "This comments out all the rest of the document"
            self.listings.complain(title, self.left_out_from, "No listing below it is checked.")
        return self.listings

    @property
    def is_left_out(self) -> bool:
        return self.is_in_comment or self.untaken > 0

    def _after(self, piece: re.Match[str]) -> int:
        """Where to read on."""
        if piece["comment"] is not None:
            self.listings.comment(Span(*piece.span("comment")))
            inner = _PIECE.match(self.text, piece.end() - len(piece["comment"].lstrip()))
            if inner and inner["edge"] == "begin" and inner["name"] in _OF_LISTINGS:
                if self.listings.awaits_hidden:
                    return max(self._environment(inner, is_commented=True), piece.end())
                self.listings.pass_over()
        elif piece["name"] == "comment":
            self.left_out_from = Span(*piece.span())
            self.is_in_comment = piece["edge"] == "begin"
        elif piece["edge"] == "begin":
            return self._environment(piece)
        elif piece["command"] and not self.is_in_comment:
            self._conditional(piece)
        elif piece["settings"] and not self.is_left_out:
            self.language = [self.language, *_LANGUAGE.findall(piece["settings"])][-1]
        return piece.end()

    def _conditional(self, piece: re.Match[str]) -> None:
        command = piece["command"]
        if not self.untaken:
            self.left_out_from = Span(*piece.span())
        if _CONDITIONAL.match(self.text, piece.start()):
            self._enter({"iftrue": True, "iffalse": False}.get(command))
        elif command in ("else", "fi") and self.branches:
            was = self.branches.pop()
            self.untaken -= was is False
            if command == "else":
                self._enter(None if was is None else not was)

    def _enter(self, is_taken: bool | None) -> None:
        self.branches.append(is_taken)
        self.untaken += is_taken is False

    def _environment(self, opening: re.Match[str], *, is_commented: bool = False) -> int:
        text, name, start = self.text, opening["name"], opening.end()
        is_verbatim = name in _OF_LISTINGS or _OTHER_VERBATIM.fullmatch(name)
        # Before a brace it is part of a macro's definition.
        if not is_verbatim or text.startswith("}", start):
            return start
        language = self.language if name == "lstlisting" else name
        if options := _OPTIONS.match(text, start):
            language, start = [language, *_LANGUAGE.findall(options[0])][-1], options.end()
        if name == "minted" and (argument := _ARGUMENT.match(text, start)):
            language, start = argument[1], argument.end()
        if remark := _REMARK.match(text, start):
            start = remark.end()
            if remark[1]:
                self.listings.comment(Span(*remark.span(1)))
        closing = f"\\end{{{name}}}"
        end = text.find(closing, start)
        span = Span(*opening.span())
        if end < 0:
            if language.lower() in DIALECT_OF_LANGUAGE and not self.is_left_out:
                self.listings.complain("This listing never ends", span, f"It needs `{closing}`.")
            return len(text)
        lines = list(self._lines(start, end, is_commented))
        last = lines[-1] if lines else None
        if last and last.end == end and not text[last.code : end].strip():
            del lines[-1]
        limit = last.start if last and last not in lines[-1:] else end
        is_commented |= self.is_left_out
        self.listings.add(span, language, lines, limit, is_commented=is_commented)
        return end + len(closing)

    def _lines(self, start: int, end: int, is_commented: bool) -> Iterator[Line]:
        line_start = self.lines.line_start(self.lines.position(start)[0])
        while start < end:
            found = LINE_END.search(self.text, start, end)
            stop, following = found.span() if found else (end, end)
            marks = _COMMENTED_LINE.match(self.text, start, stop) if is_commented else None
            yield Line(line_start, marks.end() if marks else start, stop)
            start = line_start = following
