"""The usual slips, mostly habits from other languages.

Each proposes repairs where the tokens look like its slip. It need not be careful: a repair counts
only if the parser gets on with it.
"""

from collections.abc import Iterator
from itertools import islice

from rome_core.syntax.places import Span
from rome_core.syntax.recovery.impasse import (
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
from rome_core.syntax.recovery.wording import phrase, quoted
from rome_core.syntax.tokens import RESERVED, is_label

# What was written, what was meant, and the rule that was broken.
_MISSPELLINGS = (
    (("->",), ".", "Binders end with a dot, not an arrow"),
    (("=>",), ".", "Binders end with a dot, not an arrow"),
    ((":=",), "=", "A definition is written with `=`, not `:=`"),
    ((":",), ":=", "A label is given its entry with `:=`, not `:`"),
    (("=",), ":=", "A label is given its entry with `:=`, not `=`"),
    (("->",), "=>", "A predicate is followed by `=>`, not `->`"),
    (("=>",), "->", "A function type is written with `->`; `=>` follows a predicate"),
    (("=",), "~", "A combination of rows is written `x + y ~ z`"),
    (("++",), "+", "Rows are joined with `+`; `++` joins records"),
    ((":", ":"), ":", "A type is given with one colon, not `::`"),
    (("<", "="), "<", "Containment of rows is written `<`"),
    (("<", ":"), "<", "Containment of rows is written `<`"),
    (("|", "|"), "|", "Branches are joined with one `|`"),
)
_FOREIGN_DECLARATIONS = {
    "data": "A data type is a variant: `type Shape = Sigma {'Dot := Unit, 'Line := Nat}`.",
    "newtype": "A type is named with `type Name = ...`.",
    "class": "A class is a record type, whose instances are passed as arguments.",
    "instance": "An instance is a record, which is passed as an argument.",
    "module": "A module is named by its file: `import A.B` reads `A/B.rome`.",
}
_BINDING = ("\\", "/\\", "forall", "let")
# How many earlier tokens are suspected of one fault.
_SUSPECTS = 4


def repairs(at: Impasse) -> Iterator[Repair]:
    for slip in _SLIPS:
        yield from slip(at)


def _foreign_declaration(at: Impasse) -> Iterator[Repair]:
    first, second = at.tokens[0], at.tokens[min(1, at.index)]
    if at.start != "declaration":
        return
    if first.text in _FOREIGN_DECLARATIONS and second.kind == "NAME" and second.text[:1].isupper():
        note = _FOREIGN_DECLARATIONS[first.text]
        problem = fault(f"Rome has no `{first.text}` declarations", first, note)
        rest = Span(second.end, at.tokens[-1].end)
        yield Repair(problem, (Edit(rest, f"= {MISSING}"),))
    if at.index == 0 and first.kind == "let":
        problem = fault("A definition at the top level has no `let`", first)
        yield Repair(problem, (Edit(Span(first.start, at[1].start), ""),), "Remove `let`")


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
    return meant != "~" or any(at[distance].kind == "+" for distance in at.behind())


def _colon_in_record(at: Impasse) -> Iterator[Repair]:
    """`#'x : 1` is read as an annotation, so the parser is stuck only later."""
    colons = (d for d in at.behind() if at[d].kind == ":" and at[d - 2].kind == "#")
    for distance in islice(colons, 1):
        problem = fault("A label is given its entry with `:=`, not `:`", at[distance])
        yield Repair(problem, (put(at[distance], ":="),), "Write `:=`")


def _label(at: Impasse) -> Iterator[Repair]:
    token = at[0]
    if token.kind == "LABEL" and phrase(at) == "term":
        if at[1].kind == "QUOTE" and at[1].start == token.end:
            span = span_of(token, at[1])
            problem = fault("A string is written with double quotes", span)
            yield Repair(problem, (Edit(span, f'"{token.text[1:]}"'),), "Use double quotes")
        problem = fault(f"In a term, a label needs `#`: write `#{token.text}`", token)
        yield Repair(problem, (before(token, "#"),), "Insert `#`")
    name = token.text.strip('"')
    is_entry = at[-1].kind in ("{", ",") and at[1].kind in (":=", ":", "=")
    if (at[-1].kind == "#" or is_entry) and is_label(name) and at.accepts("LABEL"):
        problem = fault(f"A label starts with a quote: write `'{name}`", token)
        yield Repair(problem, (put(token, f"'{name}"),), "Write it with a quote")


def _let(at: Impasse) -> Iterator[Repair]:
    if at[-2].kind == "let" and at[0].kind in ("NAME", "_"):
        equals = at.ahead(0, ("=",))
        parameters = at.text[at[0].start : at[equals - 1].end]
        title = "A `let` binds one name, with no parameters"
        if at[-1].text == "rec":
            problem = fault("A `let` is not recursive: use `fix`", at[-1])
            yield Repair(problem, (Edit(Span(at[-1].start, at[equals - 1].end), at[0].text),))
        elif at[equals].kind == "=":
            problem = fault(title, span_of(at[0], at[equals - 1]))
            edit = Edit(span_of(at[0], at[equals]), f"= \\ {parameters}.")
            yield Repair(problem, (edit,), "Make the parameters a lambda")
    if next(at.finishers(), "") == ";" or at.bridge(3):
        for distance in islice(_after_let(at), _SUSPECTS):
            word, value = at[distance], at[distance - 1]
            problem = fault("The value of a `let` ends with `;`, not `in`", word)
            edit = Edit(Span(value.end, word.end), ";")
            is_plain = at.text[value.end : word.start].strip(" ") == ""
            yield Repair(problem, (edit if is_plain else put(word, ";"),), "Write `;`")


def _after_let(at: Impasse) -> Iterator[int]:
    """The distances back to each `in` that follows a `let` in the same brackets, earliest first."""
    found: list[int] = []
    for distance in at.behind():
        if at[distance].text == "in":
            found.append(distance)
        elif at[distance].kind == "let" and found:
            return reversed(found)
    return iter(())


def _signature_with_body(at: Impasse) -> Iterator[Repair]:
    colon = 2 if at.tokens[0].kind == "type" else 1
    if at[0].kind == "=" and at.accepts("END") and at.tokens[colon].kind == ":":
        head = at.text[: at.tokens[colon - 1].end]
        title = "A signature and its definition are separate declarations"
        problem = fault(title, at[0], f"Start a new line with `{head} =`.")
        yield Repair(problem, (Edit(span_of(at.tokens[colon], at[-1]), ""),))


def _binder_in_parentheses(at: Impasse) -> Iterator[Repair]:
    if at[0].kind != "(" or not at.accepts("_", "."):
        return
    edits = [after(at[-1], ",")] if at[-1].kind in ("NAME", "_") else []
    start = 0
    while at[start].kind == "(" and at[at.ahead(start + 1, (":",))].kind == ":":
        close = at.ahead(start + 1)
        if at[close].kind != ")":
            return
        comma = "," if at[close + 1].kind in ("NAME", "_", "(") else ""
        edits += [put(at[start], ""), put(at[close], comma)]
        start = close + 1
    if start:
        title = "An annotated binder has no parentheses"
        problem = fault(title, span_of(at[0], at[start - 1]), "Write `x : a, y : b`, with commas.")
        yield Repair(problem, tuple(edits), "Remove the parentheses")


def _predicates_in_parentheses(at: Impasse) -> Iterator[Repair]:
    opener = at.opener() if at[0].kind == ")" and at[1].kind == "=>" else None
    if opener:
        problem = fault("Predicates are not put in parentheses", span_of(opener, at[0]))
        yield Repair(problem, (put(opener, ""), put(at[0], "")), "Remove the parentheses")


def _bare_binding(at: Impasse) -> Iterator[Repair]:
    token = at[0]
    if token.kind not in _BINDING or not at.accepts("("):
        return
    sort = "a lambda" if "\\" in token.kind else f"a {quoted(token)}"
    problem = fault(f"Here {sort} needs parentheses around it", token)
    body = at.ahead(0, (";",) if token.kind == "let" else (".",))
    if at[body].kind in (";", "."):
        for end in (at.ahead(body + 1, (",", ";")), at.ahead(body + 1)):
            edits = (before(token, "("), after(at[end - 1], ")"))
            yield Repair(problem, edits, "Add the parentheses")


def _wrong_brackets(at: Impasse) -> Iterator[Repair]:
    if at[0].kind == "{" and phrase(at) == "term":
        close = at[at.ahead(1)]
        if close.kind == "}" and close is not at[1]:
            note = "Write `(#'x := 1, #'y := 2)`. Braces are for rows, which are types."
            problem = fault("A record is written in parentheses", at[0], note)
            yield Repair(problem, (put(at[0], "("), put(close, ")")))
    if at[0].kind == ":=" and at[-2].kind == "(" and (close := at[at.ahead(0)]).kind == ")":
        problem = fault("A row is written in braces", span_of(at[-2], close))
        yield Repair(problem, (put(at[-2], "{"), put(close, "}")), "Use braces")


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
    if at[0].kind == "_" and sort == "term":
        problem = fault("`_` only binds; a term that is left out is written `?`", at[0])
        yield Repair(problem, (put(at[0], "?"),), "Write a hole")
    if (at[-1].kind, at[0].kind) == ("(", ")") and sort in ("term", "type"):
        span, unit = span_of(at[-1], at[0]), "tt" if sort == "term" else "Unit"
        problem = fault(f"Expected a {sort} in the parentheses", span, f"The unit is `{unit}`.")
        yield Repair(problem, (after(at[-1], MISSING),))


_SLIPS = (
    _foreign_declaration,
    _label,
    _reserved_word,
    _predicates_in_parentheses,
    _misspelt_symbol,
    _signature_with_body,
    _colon_in_record,
    _let,
    _binder_in_parentheses,
    _bare_binding,
    _wrong_brackets,
    _separator,
    _placeholder,
)
