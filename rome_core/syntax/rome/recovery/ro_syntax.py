"""Rules that recognise the syntax of `.ro`, and rewrite it."""

from collections.abc import Iterator
from itertools import count

from rome_core.base.edits import Edit
from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery.cursor import Cursor, Repair, after, before, fault, put, span_of
from rome_core.syntax.recovery.wording import phrase, unexpected
from rome_core.syntax.tokens import BRACKETS

AS_IN_RO = "A `.ro` file could have it so, but this file is `.rome`."
# All the rules share it, so that one fix rewrites a whole declaration.
_TRANSLATE = Remedy("Write it in `.rome` syntax")
_FIXITIES = ("infixl", "infixr", "infix", "prefix", "postfix")
_BEFORE_A_CALL = ("(", "=", ".", ":=", "|", "++", ",", ";")
_ENDS_ARM = ("|", "++", ",", ";")


def _repair(written: str, instead: str, span: Span, *edits: Edit) -> Repair:
    quoted = f"``{written}``" if "`" in written else f"`{written}`"
    title = f"{quoted} is `.ro` syntax: in a `.rome` file, write `{instead}`"
    return Repair(fault(title, span), edits, _TRANSLATE)


def _is_tight(at: Cursor, distance: int) -> bool:
    return at[distance].end == at[distance + 1].start


def _follows_an_operand(at: Cursor) -> bool:
    return at.accepts("^", "NAME")


def is_key(at: Cursor) -> bool:
    """`'A:`, unless it is more likely a record's field, with a colon for its `:=`."""
    if at[0].kind != "LABEL" or at[1].kind != ":" or not _is_tight(at, 0):
        return False
    has_neighbour = at[-1].kind == "," or at[at.ahead(0, (",",))].kind == ","
    return at[3].kind == "->" or not has_neighbour or at[-1].kind not in ("(", ",")


def _type_argument(at: Cursor) -> Iterator[Repair]:
    if at[0].text != "@" or phrase(at) != "term" or not _is_tight(at, 0):
        return
    last = at[at.ahead(2)] if at[1].kind in BRACKETS else at[1]
    edits = (put(at[0], "["), after(last, "]"))
    if at[1].kind == "(" and last.kind == ")":
        edits = ((span_of(at[0], at[1]), "["), put(last, "]"))
    yield _repair("e @t", "e [t]", span_of(at[0], last), *edits)


def _type_abstraction(at: Cursor) -> Iterator[Repair]:
    is_definition = at.index == 1 and at.start == "declaration"
    if at[0].text != "@" or not (at[-1].kind == "\\" or is_definition):
        return
    rest = next(d for d in count(0, 2) if at[d].text != "@" or at[d + 1].kind not in ("NAME", "_"))
    end = at.ahead(rest, ("=" if is_definition else ".",))
    if not rest or at[end].kind not in ("=", "."):
        return
    edits = [put(at[0], "= /\\ ") if is_definition else (span_of(at[-1], at[0]), "/\\ ")]
    edits += [put(at[distance], "") for distance in range(2, rest, 2)]
    edits += [after(at[rest - 1], ". \\")] * (rest < end)
    edits += [(Span(at[end - 1].end, at[end].end), ".")] * is_definition
    yield _repair("\\@t.", "/\\ t.", span_of(at[0], at[1]), *edits)


def _arm(at: Cursor) -> Iterator[Repair]:
    if phrase(at) != "term":
        return
    if at[0].kind == "->" and at[-1].text == "otherwise":
        span, last = span_of(at[-1], at[0]), at[at.ahead(1, _ENDS_ARM) - 1]
        opening = (Span(span.start, span.end + at.text.startswith(" ", span.end)), "const (")
        yield _repair("otherwise -> e", "const e", span, opening, after(last, ")"))
    if not is_key(at):
        return
    key, label = span_of(at[0], at[1]), at[0].text
    if at[2].kind in ("NAME", "_") and at[3].kind == "->":
        last = at[at.ahead(4, _ENDS_ARM) - 1]
        edits = (
            (Span(key.start, at[3].end), f"case #{label} (\\ {at[2].text}."),
            after(last, ")"),
        )
        yield _repair(f"{label}: x -> e", f"case #{label} (\\ x. e)", key, *edits)
    else:
        written = f"(con #{label})" if _follows_an_operand(at) else f"con #{label}"
        yield _repair(f"{label}: e", f"con #{label} e", key, (key, written))


def _unlabelling(at: Cursor) -> Iterator[Repair]:
    if (at[-1].kind, at[0].kind) == (":", "/") and _is_tight(at, -1):
        span = span_of(at[-1], at[0])
        yield _repair("e :/ l", "e / l", span, (span, "/"))


def _selector(at: Cursor) -> Iterator[Repair]:
    is_free = not _is_tight(at, -1) or at[-1].kind == "("
    if at[0].text == "." and is_free and _is_tight(at, 0) and at[1].kind == "LABEL":
        last = at[next(d for d in count(2, 2) if at[d].kind != "SELECT") - 1]
        span = span_of(at[0], last)
        fields = at.text[span.start : span.end]
        if not _follows_an_operand(at) and phrase(at) == "term":
            yield _repair(fields, f"\\ r. r{fields}", span, (span, f"(\\ r. r{fields})"))


def _tuple_type(at: Cursor) -> Iterator[Repair]:
    opener = at.opener() if at[0].kind == "," and phrase(at) == "type" else None
    if opener is None or opener.kind != "(" or at[close := at.ahead(0)].kind != ")":
        return
    edits, distance = [after(opener, "Pi {'1 := ")], 0
    while distance < close:
        edits.append(after(at[distance], f" '{len(edits) + 1} :="))
        distance = at.ahead(distance + 1, (",",))
    span = span_of(opener, at[close])
    yield _repair("(A, B)", "Pair A B", span, *edits, before(at[close], "}"))


def _composition(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "." and not _is_tight(at, -1) and not _is_tight(at, 0):
        yield from _in_front(at, 1, "o", "f . g", "o f g")


def _backquotes(at: Cursor) -> Iterator[Repair]:
    if at[0].text == at[2].text == "`" and at[1].kind == "NAME":
        following = (at[d].text for d in range(3, at.ahead(3, _ENDS_ARM)))
        # How two of them group depends on fixities.
        if "`" not in following and "." not in at.text[at[2].end :].split():
            yield from _in_front(at, 3, at[1].text, f"x `{at[1].text}` y", f"{at[1].text} x y")


def _string_equality(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "~":
        for repair in _in_front(at, 1, "eqString", "a ~ b", "eqString a b"):
            yield repair._replace(problem=unexpected(at))


def _in_front(at: Cursor, size: int, name: str, written: str, instead: str) -> Iterator[Repair]:
    """Makes a call of `name` from an operator of so many tokens."""
    end = at.ahead(size, (*_ENDS_ARM, ":"))
    if phrase(at) == "term" and _follows_an_operand(at) and end > size:
        first = next((d + 1 for d in at.behind() if at[d].kind in _BEFORE_A_CALL), -at.index)
        last, operator = at[end - 1], span_of(at[0], at[size - 1])
        left = "" if at[first] is at[-1] else "()"
        right = "" if last is at[size] else "()"
        gap = (Span(at[-1].end, at[size].start), f"{left[1:]} {right[:1]}")
        if at.text[slice(*gap[0])].split() == [at.text[slice(*operator)]]:
            edits = before(at[first], f"{name} {left[:1]}"), gap, *[after(last, ")")] * bool(right)
            yield _repair(written, instead, operator, *edits)


def _shared_entry(at: Cursor) -> Iterator[Repair]:
    sign = next(d for d in count() if at[d].kind != "LABEL")
    if at[-1].kind == "LABEL" and sign and at[sign].kind == ":=" and at.accepts(":="):
        type_ = at.text[at[sign + 1].start : at[at.ahead(sign, (",",)) - 1].end]
        edits = (after(at[d], f" := {type_},") for d in range(-1, sign - 1))
        yield _repair("{'a 'b := T}", "{'a := T, 'b := T}", span_of(at[0]), *edits)


def _bounded_rows(at: Cursor) -> Iterator[Repair]:
    """Each `Pi> r` and `Sigma< r` of a signature gets a variable, and a predicate on it."""
    here = -at.index
    if at.start != "declaration" or at[here + 1].kind != ":" or not _is_bounded(at, -1):
        return
    body = at.ahead(here + 2, (".",)) + 1 if at[here + 2].kind == "forall" else here + 2
    end, taken = len(at.tokens) - at.index, {token.text for token in at.tokens}
    fresh = (name for number in count() if (name := f"z{number or ''}") not in taken)
    names, predicates, edits = list[str](), list[str](), list[Edit]()
    for former in (d for d in range(body, end) if _is_bounded(at, d)):
        last = at.ahead(former + 3) if at[former + 2].kind in BRACKETS else former + 2
        # The row moves to the front, where it must not lose a binder or hold another such row.
        is_nested = any(_is_bounded(at, d) for d in range(former + 2, last))
        binders = (d for d in range(body, former) if at[d].kind in ("forall", "\\"))
        if is_nested or at[last].kind == "END" or any(at.ahead(d) > former for d in binders):
            return
        row, name = at.text[at[former + 2].start : at[last].end], next(fresh)
        names.append(name)
        predicates.append(f"{row} < {name}" if at[former + 1].text == ">" else f"{name} < {row}")
        edits.append((span_of(at[former + 1], at[last]), f" {name}"))
    binding, context = " ".join(names), ", ".join(predicates)
    context += ", " if at[at.ahead(body, ("=>", "->"))].kind == "=>" else " => "
    if body == here + 2:
        opening = [before(at[body], f"forall {binding}. {context}")]
    else:
        comma = "," * any(at[d].kind == ":" for d in range(here + 2, body))
        opening = [after(at[body - 2], f"{comma} {binding}"), before(at[body], context)]
    yield Repair(unexpected(at), (*opening, *edits), _TRANSLATE)


def _is_bounded(at: Cursor, former: int) -> bool:
    is_signed = at[former + 1].text in ("<", ">") and _is_tight(at, former)
    return is_signed and at[former].kind in ("Pi", "Sigma")


def note_at(at: Cursor) -> str | None:
    """On what `.rome` has no form for."""
    first = at.tokens[0]
    if at.index < 2 and at.start == "declaration":
        if first.text in _FIXITIES or (first.kind == "(" and at[1].kind != "NAME"):
            return "Operators and fixities are `.ro` syntax. In a `.rome` file, use a name."
    elif _is_bounded(at, -1):
        former = at[-1].kind
        bound = "r < z" if at[0].text == ">" else "z < r"
        return f"`{former}{at[0].text} r` is `.ro` syntax. Write `forall z. {bound} => {former} z`."
    elif at[0].kind == "." and any(at[d].text == "exists" for d in at.behind()):
        return "`exists` is `.ro` syntax. A `.rome` file has no existential types."
    elif at[0].kind == "~" and phrase(at) == "term":
        return "`a ~ b` is `.ro` syntax. Compare strings with `eqString`, from `Text`."
    elif at[0].text == "`" and at[2].text == "`" and phrase(at) == "term":
        return f"A function in backquotes is `.ro` syntax. Write `{at[1].text} x y`."
    return None


RULES = (
    _type_argument,
    _type_abstraction,
    _arm,
    _unlabelling,
    _selector,
    _tuple_type,
    _composition,
    _backquotes,
    _shared_entry,
    _string_equality,
    _bounded_rows,
)
