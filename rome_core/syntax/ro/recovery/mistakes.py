"""Rules for mistakes with the symbols, binders and fixities of `.ro`."""

import re
from collections.abc import Iterator
from itertools import islice

from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery import common
from rome_core.syntax.recovery.cursor import (
    NO_NAME,
    Cursor,
    Repair,
    after,
    before,
    fault,
    put,
    span_of,
    writing,
)
from rome_core.syntax.recovery.wording import phrase, quoted
from rome_core.syntax.ro.building import ARMS, SPACED_KEY
from rome_core.syntax.ro.misreadings import of_rome
from rome_core.syntax.ro.words import (
    FIXITIES,
    RESERVED_OPERATORS,
    SYMBOL,
    is_name,
    name_of,
)

_AS_A_RECORD = Remedy("Write it as a record")
_OPERATOR = re.compile(rf"{SYMBOL}++|`[^`\s]++`")
# What was written, what was meant, and the rule that was broken.
_MISSPELLINGS = (
    ("->", ".", "Binders end with a dot, not an arrow"),
    ("=>", ".", "Binders end with a dot, not an arrow"),
    (":=", "=", "A definition is written with `=`, not `:=`"),
    (":", ":=", "A label is given its entry with `:=`, not `:`"),
    ("=", ":=", "A label is given its entry with `:=`, not `=`"),
    ("=", "~", "An equation is written `t ~ u`, and a combination `x + y ~ z`"),
    ("::", ":", "A type is given with one colon, not `::`"),
    ("<=", "<", "Containment of rows is written `<`"),
    ("<:", "<", "Containment of rows is written `<`"),
    ("++", "+", "Rows are joined with `+`; `++` joins records"),
    ("==", "=", "A definition is written with one `=`"),
)

_JOIN = Remedy("Join them")
_INSERT_IN = Remedy("Insert `in`")
_CLOSE = Remedy("Close it")


def _misspelt_symbol(at: Cursor) -> Iterator[Repair]:
    for written, meant, title in _MISSPELLINGS:
        first = at[0] if at[0].text == written else at[-1]
        span = span_of(first, at[0])
        if at.text[span.start : span.end] == written and _fits(at, written, meant):
            yield common.respelt(at, span, meant, title)


def _fits(at: Cursor, written: str, meant: str) -> bool:
    if meant == ".":
        # After `forall`, the arrow is more likely the type's own, and the dot lost before it.
        return (keyword := at.binding()) is not None and keyword.kind == "\\"
    if meant == ":=":
        return at[-1].kind == "LABEL" or at[-2].kind in ("{", ",")
    return meant not in ("~", "+") or phrase(at) == "type"


def _arrow_after_predicate(at: Cursor) -> Iterator[Repair]:
    """Either side of a predicate may be a function type, so the error comes only at the end."""
    if next(at.finishers(), "") != "=>":
        return
    arrow = None
    for distance in at.behind():
        if at[distance].kind in ("<", "~", "Fold") and arrow:
            problem = fault("A predicate is followed by `=>`, not `->`", arrow)
            yield Repair(problem, (put(arrow, "=>"),), writing("=>"))
            return
        arrow = at[distance] if at[distance].kind == "->" else arrow


def _detached(at: Cursor) -> Iterator[Repair]:
    """`Pi >`, `( ++ )` and `( + )`, which are one piece each."""
    if at[-1].kind in ("Pi", "Sigma") and at[0].kind in ("<", ">"):
        span, meant = span_of(at[-1], at[0]), at[-1].text + at[0].text
    elif (at[-1].kind, at[1].kind) == ("(", ")") and at[0].kind in ("++", "|", "^", "~"):
        span, meant = span_of(at[-1], at[1]), f"({at[0].text})"
    else:
        return
    if "".join(at.text[span.start : span.end].split()) == meant:
        yield common.closed_up(span, meant)


def _fixity(at: Cursor) -> Iterator[Repair]:
    token = at[0]
    if at.tokens[0].kind not in FIXITIES or at.index != 2:
        return
    if token.kind == "NAME":
        is_operator = token.text.startswith("(")
        meant = token.text[1:-1] if is_operator else f"`{token.text}`"
        how = "without its parentheses" if is_operator else "in backquotes"
        problem = fault(f"In a fixity declaration, {quoted(token)} is written {how}", token)
        yield Repair(problem, (put(token, meant),), Remedy(f"Write it {how}"))


def _operator_defined_infix(at: Cursor) -> Iterator[Repair]:
    """`a <+> b = ...` or `<+> : ...`"""
    found = _OPERATOR.match(at.text, at[0].start)
    if at.start != "declaration" or at.index > 1 or not found:
        return
    span, name = Span(*found.span()), name_of(found[0])
    signs = ("=",) if at.index else ("=", ":")
    if is_name(name) and any(k.kind in signs and k.start >= span.end for k in at.tokens):
        title = f"An operator is declared by its name, `{name}`, before any parameters"
        moved = (before(at[-1], f"{name} "), (Span(at[-1].end, span.end), ""))
        edits = moved if at.index else ((span, name),)
        yield Repair(fault(title, span), edits, Remedy(f"Write `{name}` first"))


def _reserved_operator(at: Cursor) -> Iterator[Repair]:
    written, is_closed, _ = at.text[at[0].start :].partition(")")
    if at.index == 0 and is_closed and written[:1] == "(" and written[1:] in RESERVED_OPERATORS:
        span = Span(at[0].start, at[0].start + len(written) + 1)
        problem = fault(f"`{written[1:]}` is a reserved operator, so it cannot be defined", span)
        yield Repair(problem, ((span, NO_NAME),))


def _record_in_braces(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "{" and phrase(at) == "term" and (close := at[at.ahead(1)]).kind == "}":
        note = "Write `('x := 1, 'y := 2)`. Braces are for rows, which are types."
        problem = fault("A record is written in parentheses", at[0], note)
        remedy = _AS_A_RECORD if at[1].kind == "LABEL" or at[1] is close else None
        yield Repair(problem, (put(at[0], "("), put(close, ")")), remedy)


def _wrong_separator(at: Cursor) -> Iterator[Repair]:
    if at[0].kind in (";", "|") and at[2].kind == ":=":
        yield common.comma_between_entries(at)
    if at[0].kind in (",", ";") and (at[2].kind == "KEY" or at[1].text == "otherwise"):
        yield common.bar_between(at, "Arms")


def _spaced_key(at: Cursor) -> Iterator[Repair]:
    """`'A : x` starts an annotation, so the error comes only later."""
    colons = (d for d in at.behind() if at[d].kind == ":" and at[d - 1].kind == "LABEL")
    for distance in islice(colons, 1):
        blanks = Span(at[distance - 1].end, at[distance].start)
        if at.text[blanks.start : blanks.end].isspace():
            yield Repair(fault(SPACED_KEY, at[distance], ARMS), ((blanks, ""),), _JOIN)


def _pattern(at: Cursor) -> Iterator[Repair]:
    opener = at.opener() if at[0].kind == "," and at.accepts("_", ":") else None
    if opener and (close := at[at.ahead(0)]).kind == ")":
        note = "Select its parts: `swap p = (p.'2, p.'1)`."
        problem = fault(of_rome("A pattern", "a binder is one name"), span_of(opener, close), note)
        yield Repair(problem, (put(opener, " "), put(close, " ")))


def _let_without_in(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "let" and at.accepts("in"):
        problem = fault("Expected `in` before the next `let`", at[0])
        yield Repair(problem, (after(at[-1], " in"),), _INSERT_IN)


def open_backquote(at: Cursor) -> Repair | None:
    if (
        at[0].text == "`"
        and at[1].start == at[0].end
        and at.accepts("OPERATOR")
        and at.accepts("++")
    ):
        problem = fault("This backquote is never closed", at[0], code="unclosed")
        if at[1].kind in ("NAME", "QUALIFIED") and at[2].text != "`":
            return Repair(problem, (after(at[1], "`"),), _CLOSE)
    return None


RULES = (
    _misspelt_symbol,
    _arrow_after_predicate,
    _detached,
    _fixity,
    _reserved_operator,
    _operator_defined_infix,
    common.label_without_quote,
    _record_in_braces,
    _wrong_separator,
    _spaced_key,
    _pattern,
    _let_without_in,
)
