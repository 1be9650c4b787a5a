"""Rules for the mistakes that are the same in every dialect."""

import re
from collections.abc import Iterator

from rome_core.base.lines import line_end_in
from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.base.spelling import closest
from rome_core.syntax.recovery.cursor import (
    MISSING,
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
from rome_core.syntax.recovery.wording import imports_note, phrase, quoted

QUOTE_THE_LABEL = Remedy("Write it with a quote")
_FOREIGN_DECLARATIONS = {
    "data": "A data type is a variant: `type Shape = Sigma {'Dot := Unit, 'Line := Nat}`.",
    "newtype": "A type is named with `type Name = ...`.",
    "class": "A class is a record type, whose instances are passed as arguments.",
    "instance": "An instance is a record, which is passed as an argument.",
    "module": "A module is named by its file: `import A.B` reads `A/B.SUFFIX`.",
    "from": "",
}
_LINE_COMMENT = re.compile(r"(//+|\A#(?= ))[^\r\n]*")
_BLOCK_COMMENT = re.compile(r"(/\*|\(\*(?= \w)).*?(?:(\*[/)])|\Z)", re.DOTALL)
_ONLY_IN_TYPES = ("Pi", "Sigma", "Mu", "String", "forall", "*", "{", "[", "->")

_REMOVE_PARENTHESES = Remedy("Remove the parentheses")
_USE_BRACES = Remedy("Use braces")
_REMOVE_COMMA = Remedy("Remove the comma")
_REMOVE_BAR = Remedy("Remove the `|`")
_INSERT_COMMA = Remedy("Insert the comma")
_ADD_PARENTHESES = Remedy("Add the parentheses")
_ADD_OPENER = Remedy("Add the opening parenthesis")
_WRITE_COMMA = Remedy("Write a comma")


def respelt(at: Cursor, span: Span, meant: str, title: str) -> Repair:
    """A dot also takes the place of the blanks before it."""
    touches = meant == "." and at.text[at[-1].end : span.start].isspace()
    edit = (Span(at[-1].end, span.end) if touches else span, meant)
    return Repair(fault(title, span), (edit,), writing(meant))


def closed_up(span: Span, meant: str) -> Repair:
    problem = fault(f"There is no blank inside `{meant}`", span)
    return Repair(problem, ((span, meant),), writing(meant))


def comma_between_entries(at: Cursor) -> Repair:
    problem = fault(f"Entries are parted by commas, not `{at[0].text}`", at[0])
    return Repair(problem, (put(at[0], ","),), _WRITE_COMMA)


def bar_between(at: Cursor, parts: str) -> Repair:
    problem = fault(f"{parts} are joined with `|`, not `{at[0].text}`", at[0])
    return Repair(problem, (put(at[0], " |" if at[-1].end == at[0].start else "|"),), writing("|"))


def label_without_quote(at: Cursor) -> Iterator[Repair]:
    name = at[0].text.strip('"')
    is_entry = at[-1].kind in ("{", ",") and at[1].kind in (":=", ":", "=")
    if (at[-1].kind == "#" or is_entry) and at.recovery.is_label(name) and at.accepts("LABEL"):
        problem = fault(f"A label starts with a quote: write `'{name}`", at[0])
        yield Repair(problem, (put(at[0], f"'{name}"),), QUOTE_THE_LABEL)


def comment(at: Cursor) -> Iterator[Repair]:
    # A comment that is all there is leaves a declaration of nothing.
    rest = f"{NO_NAME} = {MISSING}" if at.index == 0 else ""
    for start in (at[-1].start, at[0].start):
        if found := _LINE_COMMENT.match(at.text, start):
            marks = [(Span(*found.span(1)), "--")]
        elif found := _BLOCK_COMMENT.match(at.text, start):
            marks = [(Span(*found.span(1)), "{-"), (Span(*found.span(2)), "-}")]
        else:
            continue
        title = "A comment starts with `--`, or stands between `{-` and `-}`"
        span, opening = marks[0]
        remedy = writing(opening) if found[len(marks)] else None
        dropped = (Span(*found.span()), rest)
        yield Repair(fault(title, span), (dropped,), remedy, tuple(marks))
        return


def foreign_declaration(at: Cursor) -> Iterator[Repair]:
    first, second = at.tokens[0], at.tokens[min(1, at.index)]
    if at.start != "declaration":
        return
    if first.text in _FOREIGN_DECLARATIONS and second.kind == "NAME" and second.text[:1].isupper():
        note = _FOREIGN_DECLARATIONS[first.text].replace(".SUFFIX", at.recovery.suffix)
        problem = fault(f"Rome has no `{first.text}` declarations", first, note or imports_note(at))
        rest = Span(second.end, at.tokens[-1].end)
        yield Repair(problem, ((rest, f"= {MISSING}"),))
    if at.index == 0 and first.kind == "let":
        problem = fault("A definition at the top level has no `let`", first)
        yield Repair(problem, ((Span(first.start, at[1].start), ""),), Remedy("Remove `let`"))


def misspelt_keyword(at: Cursor) -> Iterator[Repair]:
    """`imprt List` and `typ R = {}` start as definitions do."""
    word = at.tokens[0]
    if at.start != "declaration" or word.kind != "NAME" or at.index == 0:
        return
    for keyword in closest(word.text, ("import", "type")):
        edits = (put(word, keyword),)
        is_named = keyword == "import" or at.tokens[1].text[:1].isupper()
        if is_named and at.reach(edits) == len(at.tokens):
            problem = fault(f"Expected `{keyword}`, but found {quoted(word)}", word)
            yield Repair(problem, edits, writing(keyword))


def reserved_word(at: Cursor) -> Iterator[Repair]:
    suspects = [at[0]] if at.accepts("NAME") and phrase(at) != "term" else []
    if at.index == 1 and at[0].kind in ("=", ":"):
        suspects.append(at[-1])
    if at[0].kind in ("type", "import") and phrase(at) == "term":
        suspects.append(at[0])
    for word in suspects:
        if word.text in at.recovery.reserved:
            title = f"{quoted(word)} is a reserved word, so it cannot be used as a name"
            problem = fault(title, word, f"Choose another name, such as `{word.text}'`.")
            yield Repair(
                problem, (put(word, NO_NAME if word is at.tokens[0] else word.text + "'"),)
            )


def signature_with_body(at: Cursor) -> Iterator[Repair]:
    colon = 2 if at.tokens[0].kind == "type" else 1
    if at[0].kind == "=" and at.accepts("END") and at.tokens[colon].kind == ":":
        head = at.text[: at.tokens[colon - 1].end]
        title = "A signature and its definition are separate declarations"
        problem = fault(title, at[0], f"Start a new line with `{head} =`.")
        kept = at.text[at[-1].end : at[0].start].rstrip()
        parted = (Span(at[-1].end + len(kept), at[0].start), f"{line_end_in(at.text)}{head} ")
        untyped = (span_of(at.tokens[colon], at[-1]), "")
        yield Repair(problem, (untyped,), Remedy("Put the definition on its own line"), (parted,))


def heading_lacks_its_mark(at: Cursor) -> Iterator[Repair]:
    """A signature without its colon, or a type's declaration without `type`."""
    if at.start != "declaration" or at.index == 0 or at.tokens[0].kind != "NAME":
        return
    name, second = at.tokens[:2]
    candidates = []
    if second.text[:1].isupper() or at[0].kind in ("forall", "->"):
        problem = fault(f"Expected `:` between {quoted(name)} and its type", span_of(name, second))
        candidates.append(Repair(problem, (after(name, " :"),), Remedy("Insert `:`")))
    if name.text[:1].isupper() and at[0].kind in _ONLY_IN_TYPES:
        problem = fault(f"A type is declared with `type {name.text}`", name)
        candidates.append(Repair(problem, (before(name, "type "),), Remedy("Insert `type`")))
    yield from (repair for repair in candidates if at.reach(repair.edits) == len(at.tokens))


def predicates_in_parentheses(at: Cursor) -> Iterator[Repair]:
    opener = at.opener() if at[0].kind == ")" and at[1].kind == "=>" else None
    if opener:
        problem = fault("Predicates are not put in parentheses", span_of(opener, at[0]))
        yield Repair(problem, (put(opener, ""), put(at[0], "")), _REMOVE_PARENTHESES)


def row_in_parentheses(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == ":=" and at[-2].kind == "(" and (close := at[at.ahead(0)]).kind == ")":
        problem = fault("A row is written in braces", span_of(at[-2], close))
        yield Repair(problem, (put(at[-2], "{"), put(close, "}")), _USE_BRACES)


def separator(at: Cursor) -> Iterator[Repair]:
    if at[-1].kind == "," and at[0].kind in (")", "}", "."):
        problem = fault(f"Expected no comma before {quoted(at[0])}", at[-1])
        yield Repair(problem, (put(at[-1], ""),), _REMOVE_COMMA)
    bar = at[0] if at[-1].kind == "=" else at[-1] if at[-2].kind == "(" else None
    if bar and bar.kind == "|" and at[0].kind != "END":
        problem = fault("A `|` goes between branches, not before the first", bar)
        yield Repair(problem, (put(bar, ""),), _REMOVE_BAR)
    if at[0].kind == ":=" and phrase(at) == "type" and at[-2].kind not in ("{", ","):
        problem = fault(f"Expected a comma before the entry {quoted(at[-1])}", at[-1])
        yield Repair(problem, (after(at[-2], ","),), _INSERT_COMMA)


def bare_binding(at: Cursor) -> Iterator[Repair]:
    token = at[0]
    ends = tuple(end for end, words in at.recovery.binder_ends.items() if token.kind in words)
    if not ends or not at.accepts("("):
        return
    sort = "a lambda" if "\\" in token.kind else f"a {quoted(token)}"
    is_operand = at[-1].kind in ("|", "++", "^", "/", "->", "OPERATOR")
    where = f"After {quoted(at[-1])}," if is_operand else "Here"
    shape = f"{at[-1].text} ({token.text} ...)" if is_operand else f"({token.text} ...)"
    note = f"Write `{shape}`, to show where its body ends."
    problem = fault(f"{where} {sort} needs parentheses around it", token, note)
    body = at.ahead(0, ends)
    if at[body].kind in ends:
        # A lambda that is one case's handler ends before the next case.
        bar = ("|",) if at[-1].kind in ("LABEL", "->") else ()
        for end in (at.ahead(body + 1, (",", ";", "in", *bar)), at.ahead(body + 1)):
            edits = (before(token, "("), after(at[end - 1], ")"))
            yield Repair(problem, edits, _ADD_PARENTHESES)
        yield Repair(problem, (before(token, "("),), _ADD_OPENER)
