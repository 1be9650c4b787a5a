"""Slips with symbols, labels and separators."""

import re
from collections.abc import Iterator
from itertools import islice

from rome_core.base.lines import LINE_END
from rome_core.base.spans import Span
from rome_core.syntax.rome.recovery.impasse import (
    MISSING,
    NO_NAME,
    Edit,
    Impasse,
    Repair,
    after,
    before,
    fault,
    put,
    span_of,
)
from rome_core.syntax.rome.recovery.wording import phrase, quoted
from rome_core.syntax.rome.tokens import RESERVED, SYMBOLS, is_label

# What was written, what was meant, and the rule that was broken.
_MISSPELLINGS = (
    (("->",), ".", "Binders end with a dot, not an arrow"),
    (("=>",), ".", "Binders end with a dot, not an arrow"),
    ((":=",), "=", "A definition is written with `=`, not `:=`"),
    ((":",), ":=", "A label is given its entry with `:=`, not `:`"),
    (("=",), ":=", "A label is given its entry with `:=`, not `=`"),
    (("->",), "=>", "A predicate is followed by `=>`, not `->`"),
    (("=>",), "->", "Expected a predicate before `=>`; a function type has `->`"),
    (("=",), "~", "A combination of rows is written `x + y ~ z`"),
    (("++",), "+", "Rows are joined with `+`; `++` joins records"),
    ((":", ":"), ":", "A type is given with one colon, not `::`"),
    (("<", "="), "<", "Containment of rows is written `<`"),
    (("<", ":"), "<", "Containment of rows is written `<`"),
    (("=", "="), "=", "A definition is written with one `=`"),
    (("/\\",), "\\", "A type operator is written with `\\`; `/\\` abstracts a term over a type"),
    (("|", "|"), "|", "Branches are joined with one `|`"),
)

_ONLY_IN_TYPES = ("Pi", "Sigma", "Mu", "String", "forall", "*", "{", "[", "->")
_SINGLE_QUOTED = re.compile(r"""'([\w ,.:;!?-]*[\w.:!?])'(?!\w)""")


def _reserved_word(at: Impasse) -> Iterator[Repair]:
    suspects = [at[0]] if at.accepts("NAME") and phrase(at) != "term" else []
    if at.index == 1 and at[0].kind in ("=", ":"):
        suspects.append(at[-1])
    if at[0].kind in ("type", "import") and phrase(at) == "term":
        suspects.append(at[0])
    for word in suspects:
        if word.text in RESERVED:
            title = f"{quoted(word)} is a reserved word, so it cannot be used as a name"
            problem = fault(title, word, f"Choose another name, such as `{word.text}'`.")
            yield Repair(
                problem, (put(word, NO_NAME if word is at.tokens[0] else word.text + "'"),)
            )


def _misspelt_symbol(at: Impasse) -> Iterator[Repair]:
    for written, meant, title in _MISSPELLINGS:
        tokens = [at[distance] for distance in range(1 - len(written), 1)]
        if tuple(token.kind for token in tokens) != written or not _fits(at, written, meant):
            continue
        span = span_of(tokens[0], tokens[-1])
        touches = meant == "." and at.text[at[-1].end : span.start].isspace()
        edit = Edit(Span(at[-1].end, span.end) if touches else span, meant)
        yield Repair(fault(title, span), (edit,), f"Write `{meant}`")


def _fits(at: Impasse, written: tuple[str, ...], meant: str) -> bool:
    if len(written) > 1:
        return at[-1].end == at[0].start
    if meant == ".":
        # After `forall`, the arrow is more likely the type's own, and the dot lost before it.
        return (keyword := at.binding()) is not None and keyword.kind != "forall"
    if meant == ":=" and phrase(at) == "term":
        return at[-2].kind == "#" or (at[-2].kind in ("(", ",") and at[1].kind != "=")
    if meant == "=>":
        # After more than one row, the arrow is more likely the type's own.
        return any(
            at[distance].kind in ("<", "~", "Fold", "-") for distance in islice(at.behind(), 2)
        )
    return meant != "~" or any(at[distance].kind == "+" for distance in at.behind())


def _split_symbol(at: Impasse) -> Iterator[Repair]:
    for left, right in ((at[-1], at[0]), (at[0], at[1])):
        meant, span = left.text + right.text, span_of(left, right)
        if meant in SYMBOLS and left.text and at.text[left.end : right.start].isspace():
            problem = fault(f"There is no blank inside `{meant}`", span)
            yield Repair(problem, (Edit(span, meant),), f"Write `{meant}`")


def _colon_in_record(at: Impasse) -> Iterator[Repair]:
    """`#'x : 1` is read as an annotation, so the parser is stuck only later."""
    colons = (d for d in at.behind() if at[d].kind == ":" and at[d - 2].kind == "#")
    for distance in islice(colons, 1):
        problem = fault("A label is given its entry with `:=`, not `:`", at[distance])
        yield Repair(problem, (put(at[distance], ":="),), "Write `:=`")


def _label(at: Impasse) -> Iterator[Repair]:
    token = at[0]
    if token.kind == "LABEL" and phrase(at) == "term":
        if string := _SINGLE_QUOTED.match(at.text, token.start):
            problem = fault("A string is written with double quotes", Span(*string.span()))
            yield Repair(problem, (Edit(problem.span, f'"{string[1]}"'),), "Use double quotes")
        problem = fault(f"In a term, a label needs `#`: write `#{token.text}`", token)
        yield Repair(problem, (before(token, "#"),), "Insert `#`")
    name = token.text.strip('"')
    is_entry = at[-1].kind in ("{", ",") and at[1].kind in (":=", ":", "=")
    if (at[-1].kind == "#" or is_entry) and is_label(name) and at.accepts("LABEL"):
        problem = fault(f"A label starts with a quote: write `'{name}`", token)
        yield Repair(problem, (put(token, f"'{name}"),), "Write it with a quote")


def _signature_with_body(at: Impasse) -> Iterator[Repair]:
    colon = 2 if at.tokens[0].kind == "type" else 1
    if at[0].kind == "=" and at.accepts("END") and at.tokens[colon].kind == ":":
        head = at.text[: at.tokens[colon - 1].end]
        title = "A signature and its definition are separate declarations"
        problem = fault(title, at[0], f"Start a new line with `{head} =`.")
        newline = next(iter(LINE_END.findall(at.text)), "\n")
        kept = at.text[at[-1].end : at[0].start].rstrip()
        parted = Edit(Span(at[-1].end + len(kept), at[0].start), f"{newline}{head} ")
        untyped = Edit(span_of(at.tokens[colon], at[-1]), "")
        yield Repair(problem, (untyped,), "Put the definition on its own line", (parted,))


def _heading_lacks_its_mark(at: Impasse) -> Iterator[Repair]:
    """A signature without its colon, or a type's declaration without `type`."""
    if at.start != "declaration" or at.index == 0 or at.tokens[0].kind != "NAME":
        return
    name, second = at.tokens[:2]
    candidates = []
    if second.text[:1].isupper() or at[0].kind in ("forall", "->"):
        problem = fault(f"Expected `:` between {quoted(name)} and its type", span_of(name, second))
        candidates.append(Repair(problem, (after(name, " :"),), "Insert `:`"))
    if name.text[:1].isupper() and at[0].kind in _ONLY_IN_TYPES:
        problem = fault(f"A type is declared with `type {name.text}`", name)
        candidates.append(Repair(problem, (before(name, "type "),), "Insert `type`"))
    yield from (repair for repair in candidates if at.reach(repair.edits) == len(at.tokens))


def _predicates_in_parentheses(at: Impasse) -> Iterator[Repair]:
    opener = at.opener() if at[0].kind == ")" and at[1].kind == "=>" else None
    if opener:
        problem = fault("Predicates are not put in parentheses", span_of(opener, at[0]))
        yield Repair(problem, (put(opener, ""), put(at[0], "")), "Remove the parentheses")


def _row_in_parentheses(at: Impasse) -> Iterator[Repair]:
    if at[0].kind == ":=" and at[-2].kind == "(" and (close := at[at.ahead(0)]).kind == ")":
        problem = fault("A row is written in braces", span_of(at[-2], close))
        yield Repair(problem, (put(at[-2], "{"), put(close, "}")), "Use braces")


def _wrong_separator(at: Impasse) -> Iterator[Repair]:
    token = at[0]
    if token.kind in (";", "|") and ":=" in (at[2].kind, at[3].kind):
        problem = fault(f"Entries are parted by commas, not `{token.text}`", token)
        yield Repair(problem, (put(token, ","),), "Write a comma")
    if token.kind in (",", ";") and at[1].text == "case":
        problem = fault(f"Cases are joined with `|`, not `{token.text}`", token)
        bar = " |" if at[-1].end == token.start else "|"
        yield Repair(problem, (put(token, bar),), "Write `|`")
    if token.kind == ";" and at[1].kind == "END":
        problem = fault("Only the value of a `let` ends with `;`", token)
        yield Repair(problem, (put(token, ""),), "Remove the `;`")


def _separator(at: Impasse) -> Iterator[Repair]:
    if at[-1].kind == "," and at[0].kind in (")", "}", "."):
        problem = fault(f"Expected no comma before {quoted(at[0])}", at[-1])
        yield Repair(problem, (put(at[-1], ""),), "Remove the comma")
    bar = at[0] if at[-1].kind == "=" else at[-1] if at[-2].kind == "(" else None
    if bar and bar.kind == "|" and at[0].kind != "END":
        problem = fault("A `|` goes between branches, not before the first", bar)
        yield Repair(problem, (put(bar, ""),), "Remove the `|`")
    if at[0].kind == ":=" and phrase(at) == "type" and at[-2].kind not in ("{", ","):
        problem = fault(f"Expected a comma before the entry {quoted(at[-1])}", at[-1])
        yield Repair(problem, (after(at[-2], ","),), "Insert the comma")


def _placeholder(at: Impasse) -> Iterator[Repair]:
    sort = phrase(at)
    if at[0].kind == "_" and sort == "term" and at[1].kind not in (".", "_", ":"):
        problem = fault("`_` only binds; a term that is left out is written `?`", at[0])
        yield Repair(problem, (put(at[0], "?"),), "Write a hole")
    if (at[-1].kind, at[0].kind) == ("(", ")") and sort in ("term", "type"):
        span, unit = span_of(at[-1], at[0]), "tt" if sort == "term" else "Unit"
        problem = fault(f"Expected a {sort} in the parentheses", span, f"The unit is `{unit}`.")
        yield Repair(problem, (after(at[-1], MISSING),))


SLIPS = (
    _heading_lacks_its_mark,
    _label,
    _reserved_word,
    _predicates_in_parentheses,
    _split_symbol,
    _misspelt_symbol,
    _signature_with_body,
    _colon_in_record,
    _row_in_parentheses,
    _wrong_separator,
    _separator,
    _placeholder,
)
