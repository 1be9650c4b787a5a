"""What the messages about labels share."""

from collections.abc import Sequence

from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.diagnostics.words import Wording, is_vague, listed, plural, subject
from rome_core.infer import errors
from rome_core.infer.errors import Label, Role

NARROWING = "`prj` narrows a record to fewer fields."
WIDENING = "`inj` widens a variant to more cases."
LONGEST_QUOTED = 80
_ROOM_FOR_BOTH_TYPES = 200


def noun(role: Role, count: int = 1) -> str:
    word = "label" if role == "row" else "field" if role.endswith("record") else "case"
    return plural(word, count)


def quoted(labels: Sequence[Label], say: Wording, conjunction: str = "and") -> str:
    texts = [f"`'{each}`" if isinstance(each, str) else f"`{say.type(each)}`" for each in labels]
    return listed(texts, conjunction)


def named(role: Role, labels: Sequence[Label], say: Wording, conjunction: str = "and") -> str:
    count = len(labels) if conjunction == "and" else 1
    return f"{noun(role, count)} {quoted(labels, say, conjunction)}"


def all_of(error: errors.WrongLabels, say: Wording) -> str:
    return named(error.role, error.labels, say)


def none_of(error: errors.WrongLabels, say: Wording) -> str:
    return named(error.role, error.labels, say, "or")


def having(holder: str, role: Role, labels: Sequence[str], say: Wording) -> str:
    return (
        f"{holder} the {named(role, labels, say)}." if labels else f"{holder} no {noun(role, 0)}."
    )


def needing(need: errors.Need, say: Wording) -> str:
    return f"{subject(need.user, 'This')} needs `{say.predicate(need.predicate)}`"


def respelt(guess: errors.Respelling, span: Span) -> tuple[str, list[Replacement]]:
    label, meant, is_written = guess
    if not is_written:
        return f"It has `'{meant}`. Is one of the two misspelt?", []
    repair = Replacement(f"Change `'{label}` to `'{meant}`", ((span, f"'{meant}"),))
    return f"Did you mean `'{meant}`?", [repair]


def extra(error: errors.ExtraLabels, say: Wording, title: str, holder: str = "It has") -> Problem:
    role, guess, replacements = error.role, error.respelling, list[Replacement]()
    note, other = having(holder, role, error.available, say), f"the {noun(role, 2)} start here"
    if guess is not None:
        (note, replacements), other = respelt(guess, error.span), f"`'{guess.meant}` is here"
    if error.removed_in is not None:
        note, replacements = f"It is taken out in `{say.type(error.removed_in)}`.", []
    verb = "Not handled" if role == "reads variant" else "Missing"
    lacking = f"{verb} here: {quoted(error.lacking, say)}." if error.lacking else None
    notes = _in_its_setting(error, say, note, lacking, NARROWING * error.can_be_narrowed)
    related = (error.origin, f"`'{error.label}` comes from here"), (error.other, other)
    return say(title, *notes, related=related, replacements=replacements)


def missing(error: errors.WrongLabels, say: Wording, title: str, advice: str = "") -> Problem:
    related = [(error.origin, f"`'{error.labels[0]}` comes from here")]
    return say(title, *_in_its_setting(error, say, advice), related=related)


def _in_its_setting(error: errors.WrongLabels, say: Wording, *own: str | None) -> list[str | None]:
    notes = list(own)
    if error.need and not is_vague(*(predicate := error.need.predicate).rows):
        is_short = len(say.predicate(predicate)) <= LONGEST_QUOTED
        notes.insert(0, f"{needing(error.need, say)}." * is_short)
    if error.inside:
        notes.insert(0, f"This is inside the {named(error.inside[0], error.inside[1:], say)}.")
    if error.types and len(text := say.both(*error.types)) <= _ROOM_FOR_BOTH_TYPES:
        notes.append(text)
    return notes


def open_row(error: errors.OpenRow, say: Wording) -> Problem:
    row, known = say.type(error.row), quoted(error.labels, say)
    title = f"`{row}` may have other {noun(error.role, 2)} than {known}"
    if error.remedy == "widen":
        title = f"Expected a variant over `{row}`, but this has only {known}"
    rest = say.idiom(rome="const ...", ro="otherwise -> ...")
    advice = {
        "widen": WIDENING,
        "narrow": NARROWING,
        "select": f"{_opening(say)} opens only a record of one field. {_selecting(say)}",
        "catch all": f"End the handler with a branch for the rest: `| {rest}`.",
        "take the rest": (
            f"The caller chooses `{row}`, so the other fields must come from an argument."
        ),
    }
    return say(title, advice.get(error.remedy))


def not_one_entry(error: errors.NotOneEntry, say: Wording) -> Problem:
    sort, advice = "record", _selecting(say)
    if error.role.endswith("variant"):
        sort, advice = "variant", say.idiom(rome="Use `case` and `|`.", ro="Give each an arm.")
    title = f"{_opening(say)} opens only a {sort} of one {noun(error.role)}"
    return say(title, having("This has", error.role, error.labels, say), advice)


def _opening(say: Wording) -> str:
    return say.idiom(rome="`/`", ro="`:/`")


def _selecting(say: Wording) -> str:
    return say.idiom(rome="Use `sel`, or `prj` it first.", ro="Write `r.'x`, or `prj` it first.")
