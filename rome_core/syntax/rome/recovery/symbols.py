"""Mistakes with symbols, labels and separators."""

import re
from collections.abc import Iterator
from itertools import islice

from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery import common
from rome_core.syntax.recovery.cursor import (
    MISSING,
    Cursor,
    Repair,
    after,
    before,
    fault,
    put,
    span_of,
    writing,
)
from rome_core.syntax.recovery.wording import phrase
from rome_core.syntax.rome.recovery.ro_syntax import AS_IN_RO, is_key
from rome_core.syntax.rome.tokens import SYMBOLS

# What was written, what was meant, and the rule that was broken.
_MISSPELLINGS = (
    (("->",), ".", "Binders end with a dot, not an arrow"),
    (("=>",), ".", "Binders end with a dot, not an arrow"),
    ((":=",), "=", "A definition is written with `=`, not `:=`"),
    ((":",), ":=", "A label is given its entry with `:=`, not `:`"),
    (("=",), ":=", "A label is given its entry with `:=`, not `=`"),
    (("->",), "=>", "A predicate is followed by `=>`, not `->`"),
    (("=",), "~", "A combination of rows is written `x + y ~ z`"),
    (("++",), "+", "Rows are joined with `+`; `++` joins records"),
    ((":", ":"), ":", "A type is given with one colon, not `::`"),
    (("<", "="), "<", "Containment of rows is written `<`"),
    (("<", ":"), "<", "Containment of rows is written `<`"),
    (("=", "="), "=", "A definition is written with one `=`"),
    (("/\\",), "\\", "A type operator is written with `\\`; `/\\` abstracts a term over a type"),
    (("|", "|"), "|", "Branches are joined with one `|`"),
)

_SINGLE_QUOTED = re.compile(r"""'([\w ,.:;!?-]*[\w.:!?])'(?!\w)""")

_DOUBLE_QUOTES = Remedy("Use double quotes")
_INSERT_HASH = Remedy("Insert `#`")
_WRITE_HOLE = Remedy("Write a hole")


def _misspelt_symbol(at: Cursor) -> Iterator[Repair]:
    for written, meant, title in _MISSPELLINGS:
        tokens = [at[distance] for distance in range(1 - len(written), 1)]
        if tuple(token.kind for token in tokens) == written and _fits(at, written, meant):
            yield common.respelt(at, span_of(tokens[0], tokens[-1]), meant, title)


def _fits(at: Cursor, written: tuple[str, ...], meant: str) -> bool:
    if len(written) > 1:
        return at[-1].end == at[0].start
    if meant == ".":
        # After `forall`, the arrow is more likely the type's own, and the dot lost before it.
        return (keyword := at.binding()) is not None and keyword.kind != "forall"
    if meant == ":=" and phrase(at) == "term":
        return at[-2].kind == "#" or (at[-2].kind in ("(", ",") and at[1].kind != "=")
    if meant == ":=" and at.accepts(",", "_", ")"):
        # In a pattern, `(a : T)` is more likely an annotation.
        return at[-2].kind == "#"
    if meant == "=>":
        # After more than one row, the arrow is more likely the type's own.
        return any(
            at[distance].kind in ("<", "~", "Fold", "-") for distance in islice(at.behind(), 2)
        )
    return meant != "~" or any(at[distance].kind == "+" for distance in at.behind())


def _split_symbol(at: Cursor) -> Iterator[Repair]:
    for left, right in ((at[-1], at[0]), (at[0], at[1])):
        meant, span = left.text + right.text, span_of(left, right)
        if meant in SYMBOLS and left.text and at.text[left.end : right.start].isspace():
            yield common.closed_up(span, meant)


def _colon_in_record(at: Cursor) -> Iterator[Repair]:
    """`#'x : 1` is read as an annotation, so the parser is stuck only later."""
    colons = (d for d in at.behind() if at[d].kind == ":" and at[d - 2].kind == "#")
    for distance in islice(colons, 1):
        problem = fault("A label is given its entry with `:=`, not `:`", at[distance])
        yield Repair(problem, (put(at[distance], ":="),), writing(":="))


def _label(at: Cursor) -> Iterator[Repair]:
    token = at[0]
    if token.kind == "LABEL" and phrase(at) == "term" and not is_key(at):
        if string := _SINGLE_QUOTED.match(at.text, token.start):
            problem = fault("A string is written with double quotes", Span(*string.span()))
            yield Repair(problem, ((problem.span, f'"{string[1]}"'),), _DOUBLE_QUOTES)
        problem = fault(f"In a term, a label needs `#`: write `#{token.text}`", token, AS_IN_RO)
        yield Repair(problem, (before(token, "#"),), _INSERT_HASH)


def _wrong_separator(at: Cursor) -> Iterator[Repair]:
    token = at[0]
    if token.kind in (";", "|") and ":=" in (at[2].kind, at[3].kind):
        yield common.comma_between_entries(at)
    if token.kind in (",", ";") and at[1].text == "case":
        yield common.bar_between(at, "Cases")
    if token.kind == ";" and at[1].kind == "END":
        problem = fault("Only the value of a `let` ends with `;`", token)
        yield Repair(problem, (put(token, ""),), Remedy("Remove the `;`"))


def _placeholder(at: Cursor) -> Iterator[Repair]:
    sort = phrase(at)
    if at[0].kind == "_" and sort == "term" and at[1].kind not in (".", "_", ":"):
        problem = fault("`_` only binds; a term that is left out is written `?`", at[0])
        yield Repair(problem, (put(at[0], "?"),), _WRITE_HOLE)
    if (at[-1].kind, at[0].kind) == ("(", ")") and sort in ("term", "type"):
        span, unit = span_of(at[-1], at[0]), "tt" if sort == "term" else "Unit"
        problem = fault(f"Expected a {sort} in the parentheses", span, f"The unit is `{unit}`.")
        yield Repair(problem, (after(at[-1], MISSING),))


RULES = (
    common.heading_lacks_its_mark,
    _label,
    common.label_without_quote,
    common.reserved_word,
    common.predicates_in_parentheses,
    _split_symbol,
    _misspelt_symbol,
    common.signature_with_body,
    _colon_in_record,
    common.row_in_parentheses,
    _wrong_separator,
    common.separator,
    _placeholder,
)
