"""The lexer of `.ro`.

Among the operands of a term, a run of symbols is one operator. In types, kinds and binders they are
read one at a time. So the lexer follows the brackets and keywords, to know which it is in.

It also gives a kind of their own to the signs whose meaning depends on their neighbours:

    SELECT    the dot of `r.'x`               KEY    the colon of `'Just:`
    SELECTOR  the dot of `f .'x`              BOUND  the sign of `Pi>` or `Sigma<`
    AND       the comma of `Has 'x Nat z, Fold z => ...`, after a predicate with no relation
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache

from rome_core.syntax.layout import BLANK
from rome_core.syntax.layout import WORD as LOOSE_WORD
from rome_core.syntax.ro.words import (
    CONSTANTS,
    ESCAPE,
    FIXITIES,
    LABEL,
    NAME,
    OPERATOR_NAME,
    QUALIFIER,
    RESERVED,
    RESERVED_IN_TYPES,
    RESERVED_OPERATORS,
    SYMBOL,
    UNRESERVED_WORD,
    shadow,
)
from rome_core.syntax.tokens import BRACKETS, WORD, Start, Token, comment_ends

_TOKEN = re.compile(
    rf"""\s*+(?:
      (?P<NAME>{WORD})
    | (?P<LABEL>'{LABEL})
    | (?P<COMMENT>--[^\r\n]*)
    | (?P<OPEN_COMMENT>\{{-)
    | (?P<HOLE>\?(?:{WORD})?)
    | (?P<SYMBOL>->|=>|:=|@!|{SYMBOL})
    | (?P<CONSTANT>\((?:\+\+|[|^~])\))
    | (?P<OPERATOR_NAME>{OPERATOR_NAME})
    | (?P<BAD_NAME>_[A-Za-z0-9é²_][A-Za-z0-9é²_']*)
    | (?P<NUMERAL>[0-9]+)
    | (?P<TEXT>"(?:[^"\\\r\n]++|\\(?:{ESCAPE}))*+")
    | (?P<BAD_ESCAPE>"(?:[^"\\\r\n]++|\\[^\r\n])*+")
    | (?P<OPEN_TEXT>"[^\r\n]*)
    | (?P<CURLY_TEXT>[“”„][^“”"\r\n]*+[“”"]?)
    | (?P<OPERATOR>`(?:{QUALIFIER})*+(?:{WORD}|{OPERATOR_NAME})`)
    | (?P<QUOTE>')
    | (?P<STRAY>\S)
    )""",
    re.VERBOSE,
)
# Among operands, the forms that are tried before an operator, and then the operator.
_AMONG_OPERANDS = re.compile(
    rf"""(?P<SELECTOR>\.(?='|{UNRESERVED_WORD}))
    | [\#@](?=\#*+(?:[A-Za-zé'(_]|\{{(?!-)))
    | {SYMBOL}++""",
    re.VERBOSE,
)
# `/\` is an operator, but not where it plainly starts a type abstraction of `.rome`.
_BINDERS_OF_ROME = re.compile(rf"(?:\s*+(?:{WORD}|_),?)++(?:\.\s|\s*+:\s)")
_QUALIFIED = re.compile(rf"(?:{QUALIFIER})+{NAME}")

# For the layout rule, on the text itself: a name that is declared, and how a definition starts.
DECLARED = rf"(?:{LOOSE_WORD}|\({SYMBOL}++\))"
_IN_PARENTHESES = r'\((?:[^"()\r\n]++|\((?:[^"()\r\n]++|\([^"()\r\n]*+\))*+\))*+\)'
DEFINITION = (
    rf"(?:import|{'|'.join(FIXITIES)})(?!\S)|type{BLANK}++{DECLARED}{BLANK}*+:"
    rf"|(?!let\s|in\s){DECLARED}(?:{BLANK}*+(?:@?{LOOSE_WORD}|_|{_IN_PARENTHESES}))*+"
    rf"{BLANK}*+=(?!(?!\\@?(?!{SYMBOL})){SYMBOL})"
)

_IN_TERMS = {word: word for word in RESERVED} | dict.fromkeys(CONSTANTS, "CONSTANT")
_IN_TYPES = _IN_TERMS | {word: word for word in RESERVED_IN_TYPES}
_PUNCTUATION = frozenset("()[]{},;_")
_OPERATORS = frozenset(RESERVED_OPERATORS)
_BEFORE_A_TERM = frozenset(("", "=", "(", ",", ".", ":=", "in"))
_CLOSERS = frozenset(BRACKETS.values())


class _In(Enum):
    TERM = auto()
    TYPE = auto()
    # One atom of a type, after the `#` or `@` of a term.
    ATOM = auto()
    # Those of terms: left of an `=`, or of the dot of a lambda. A `GROUP` is in parentheses.
    BINDERS = auto()
    GROUP = auto()
    # The same for types. Kinds are read here too.
    TYPE_BINDERS = auto()
    TYPE_GROUP = auto()
    IMPORT = auto()


_TERM, _TYPE, _ATOM, _BINDERS, _GROUP, _TYPE_BINDERS, _TYPE_GROUP, _IMPORT = _In
_FIRST = {"declaration": _BINDERS, "term": _TERM, "type": _TYPE, "entailment": _TYPE}
_AFTER_FIRST_WORD = {"type": _TYPE_BINDERS, "import": _IMPORT} | dict.fromkeys(FIXITIES, _TERM)


class _Bracket:
    """An open bracket, or the whole phrase."""

    __slots__ = ("after", "commas", "has_relation", "inside")

    def __init__(self, inside: _In, after: _In) -> None:
        self.inside, self.after = inside, after
        # In a type: whether a predicate has shown its `<`, `~` or `Fold` since the last comma, and
        # the indices of the commas before which none had.
        self.has_relation = False
        self.commas: list[int] = []


def scan(text: str, start: Start = "declaration") -> Iterator[Token]:
    """The tokens of a phrase or of a whole file, comments included."""
    return iter(_Lexer(text, start).run())


@cache
def _later_declarations(margin: int) -> re.Pattern[str]:
    return re.compile(rf"[\r\n]{BLANK}{{{margin}}}(?={DEFINITION}|{DECLARED}{BLANK}*+:(?!=))")


class _Lexer:
    def __init__(self, text: str, start: Start) -> None:
        self.text, self.classes = text, shadow(text)
        self.tokens: list[Token] = []
        self._begin(start)

    def _begin(self, start: Start) -> None:
        self.mode = _FIRST[start]
        self.is_declaration = start == "declaration"
        self.is_fixity = False
        self.brackets = [_Bracket(_TYPE if self.mode is _TYPE else _TERM, _TERM)]
        # The kind of the last token, and the offsets at which a field or a key's colon may follow.
        self.previous = ""
        self.record_end = self.key_end = -1

    def run(self) -> list[Token]:
        text, classes, tokens, new = self.text, self.classes, self.tokens, tuple.__new__
        position = 0
        restarts: set[int] | None = None
        while match := _TOKEN.match(classes, position):
            kind = match.lastgroup or ""
            start, position = match.span(kind)
            if kind == "OPEN_COMMENT":
                end = comment_ends(text, start)[start]
                kind, position = (kind, len(text)) if end is None else ("COMMENT", end)
            if kind != "COMMENT":
                if restarts is None:
                    restarts = self._restarts(start)
                elif start in restarts:
                    self._begin("declaration")
                read = self._in_term if self.mode is _TERM else self._elsewhere
                kind, position = read(kind, start, position)
                self.previous = kind
            tokens.append(new(Token, (kind, text[start:position], start, position)))
        return tokens

    def _restarts(self, first: int) -> set[int]:
        """Where the declarations after the first start, if the text is a whole file."""
        text = self.text
        line = max(text.rfind("\n", 0, first), text.rfind("\r", 0, first)) + 1
        margin = len(text[line:first].lstrip("\ufeff"))
        if not self.is_declaration or (margin == 0 and not re.search(r"[\r\n]\S", text)):
            return set()
        return {found.end() for found in _later_declarations(margin).finditer(text, first)}

    def _in_term(self, kind: str, start: int, end: int) -> tuple[str, int]:
        text = self.text
        if kind == "NAME" or kind == "LABEL" or kind == "OPERATOR_NAME":
            if self.previous == "SELECT" or self.previous == "SELECTOR":
                self.record_end = end
                return kind, end
            if kind != "LABEL":
                kind, end = self._name(start, end, _IN_TERMS)
                if kind == "let":
                    self.mode = _BINDERS
                if kind != "NAME" and kind != "QUALIFIED":
                    return kind, end
                self.record_end = end
            self.key_end = end
            return kind, end
        if kind == "SYMBOL" or (kind == "HOLE" and self.is_fixity):
            return self._operator(start)
        if kind == "STRAY" and text[start] in _PUNCTUATION:
            kind = text[start]
            if kind in BRACKETS:
                self._open(_TYPE if kind == "[" else _TERM, _TERM)
            elif kind in _CLOSERS:
                self._close(end)
        return kind, end

    def _name(self, start: int, end: int, words: dict[str, str]) -> tuple[str, int]:
        text = self.text
        if text.startswith(".", end) and (found := _QUALIFIED.match(self.classes, start)):
            *qualifiers, _ = text[start : found.end()].partition("(")[0].split(".")
            if all(qualifier[0].isupper() for qualifier in qualifiers):
                return "QUALIFIED", found.end()
        return words.get(text[start:end], "NAME"), end

    def _operator(self, start: int) -> tuple[str, int]:
        found = _AMONG_OPERANDS.match(self.classes, start)
        assert found is not None
        sign, end = found[0], found.end()
        if found.lastgroup:
            return "SELECT" if start == self.record_end else "SELECTOR", end
        if sign == "\\@" and self.previous in _BEFORE_A_TERM:
            sign, end = "\\", start + 1
        is_first = sign == "/\\" and self.previous in _BEFORE_A_TERM
        if is_first and _BINDERS_OF_ROME.match(self.classes, end):
            self.mode = _BINDERS
            return sign, end
        if sign not in _OPERATORS:
            return "OPERATOR", end
        if sign == ":" and start == self.key_end:
            return "KEY", end
        self.mode = _AFTER_SIGN.get(sign, _TERM)
        return sign, end

    def _elsewhere(self, kind: str, start: int, end: int) -> tuple[str, int]:
        mode = self.mode
        if kind == "OPERATOR_NAME" and self._may_be_kind():
            kind, end = "STRAY", start + 1
        written = self.text[start:end]
        if kind == "NAME" or kind == "OPERATOR_NAME":
            if mode is _TYPE or mode is _ATOM:
                kind, end = self._name(start, end, _IN_TYPES)
            elif not self.previous and written in _AFTER_FIRST_WORD:
                self.mode, self.is_fixity = _AFTER_FIRST_WORD[written], written in FIXITIES
                self.brackets[0].inside = _TYPE if written == "type" else _TERM
                return written, end
            else:
                is_type = mode is _TYPE_BINDERS or mode is _TYPE_GROUP
                kind = (_IN_TYPES if is_type else _IN_TERMS).get(written, "NAME")
        elif kind == "SYMBOL" or (kind == "STRAY" and written in _PUNCTUATION):
            is_attached = self.previous in ("Pi", "Sigma") and self.tokens[-1].end == start
            is_bound = is_attached and written in ("<", ">") and self.tokens[-1].kind != "COMMENT"
            kind = "BOUND" if is_bound else written
        if kind in _CLOSERS:
            self._close(end)
        elif mode is _TYPE:
            kind = self._in_type(kind)
        elif mode is _ATOM:
            self._in_atom(kind)
        elif mode is not _IMPORT:
            self._in_binders(kind)
        return kind, end

    def _may_be_kind(self) -> bool:
        """`(*->*)` looks like the name of an operator."""
        return self.mode in (_TYPE_BINDERS, _TYPE_GROUP) and self.previous != "type"

    def _in_atom(self, kind: str) -> None:
        if kind in BRACKETS:
            self._open(_TYPE, _TERM)
        elif kind not in ("#", "Pi", "Sigma", "Mu", "BOUND"):
            self.mode = _TERM

    def _in_binders(self, kind: str) -> None:
        mode = self.mode
        if kind in BRACKETS:
            self._open(_GROUP if mode is _BINDERS else _TYPE_GROUP, mode)
        elif mode is _GROUP and kind == "@":
            self.mode = _TYPE_GROUP
        elif kind == ":" and (mode is _BINDERS or mode is _GROUP):
            self.mode = _TYPE
        elif mode is _BINDERS and kind in ("=", ".", "->", "=>", ":="):
            self.mode = _TERM
        elif mode is _TYPE_BINDERS and kind in ("=", "."):
            self.mode = _TYPE
            self.brackets[-1].commas.clear()

    def _in_type(self, kind: str) -> str:
        bracket = self.brackets[-1]
        if kind in BRACKETS:
            self._open(_TYPE, _TYPE)
        elif kind in ("forall", "exists", "\\"):
            self.mode = _TYPE_BINDERS
        elif kind in ("<", "~", "Fold"):
            bracket.has_relation = True
        elif kind == ",":
            return self._comma(bracket)
        elif kind in ("=>", ":="):
            # `(A, x < z => T)` is a pair, but `(P, Q => T)` can only have two predicates.
            if kind == "=>" and not bracket.has_relation:
                for index in bracket.commas:
                    self.tokens[index] = self.tokens[index]._replace(kind="AND")
            bracket.has_relation = False
            bracket.commas.clear()
        elif kind in ("=", "in", ";", ".") and bracket.inside is _TERM:
            self.mode, bracket.has_relation = _TERM, False
        return kind

    def _comma(self, bracket: _Bracket) -> str:
        if bracket.has_relation:
            bracket.has_relation = False
        elif len(self.brackets) == 1 or bracket.inside is _GROUP:
            return "AND"
        elif bracket.inside is _TERM:
            self.mode = _TERM
        else:
            bracket.commas.append(len(self.tokens))
        return ","

    def _open(self, inside: _In, after: _In) -> None:
        self.brackets.append(_Bracket(inside, after))
        self.mode = inside

    def _close(self, end: int) -> None:
        if len(self.brackets) > 1:
            bracket = self.brackets.pop()
            self.mode = bracket.after
            if bracket.inside is _TERM:
                self.record_end = end


_AFTER_SIGN = {":": _TYPE, "\\": _BINDERS, "#": _ATOM, "@": _ATOM}
