"""A term has one type where another is expected.

The message points to what demands the type: a signature, an annotation, or the function that takes
the term. Of two long types it shows the parts that differ.
"""

from rome_core import hir
from rome_core.base.edits import Edit, insertion
from rome_core.base.problems import Problem, Replacement
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.codes.terms._differences import advice, where_they_differ
from rome_core.diagnostics.words import Wording, is_vague, name_of, subject, writing
from rome_core.infer import errors

FIXES = ("add_predicate", "add_cases", "add_fields", "roll")
EXAMPLE = """
greeting : Nat -> String
greeting count = "Visitors: " ^ count
"""
FIXED = """
import Nat

greeting : Nat -> String
greeting count = "Visitors: " ^ showNat count
"""


# Two types longer than this in all are left out of a title.
_TITLE_ROOM = 70
# Between shorter types the difference is plain to see.
_PLAIN_TO_SEE = 40
_ATOMS = hir.Variable | hir.Numeral | hir.Text


def message(error: errors.Error, say: Wording) -> Problem:
    match error:
        case errors.TypeMismatch():
            return _of_term(error, say)
        case errors.OpenRow():
            return _labels.open_row(error, say)
        case errors.NotALabel(term=term, label=word):
            found = f"`{word}` is a term" if name_of(term) else f'`"{word}"` is a string'
            title, meant = f"Expected a label, but {found}", say.label(word)
            return say(title, f"Write `{meant}`.", replacements=writing(meant, error.span))
        case errors.WrongAnnotation():
            return say(
                "The annotation differs from the type that this parameter is given",
                f"annotated: {say.type(error.written)}\n    given: {say.type(error.expected)}",
                where_they_differ(error.difference, say),
            )
    assert isinstance(error, errors.ClosedBranch)
    return say(
        "`|` joins handlers of variants, but this function takes a recursive type",
        "A function on `Mu (Sigma z)` has closed its recursion, so it can get no more cases.",
        "Write each part as an `Xh` step, join the steps with `|`, and close them with `histo`.",
    )


def _of_term(error: errors.TypeMismatch, say: Wording) -> Problem:
    actual, expected, is_inside = error.actual, error.expected, bool(error.difference.path)
    found, wanted = say.type(actual), say.type(expected)
    sort, wanted_sort = (None, None) if is_inside else (say.sort(actual), say.sort(expected))
    expectation = wanted_sort or f"`{wanted}`"
    finding = f"is {sort}" if sort and sort != wanted_sort else f"has type `{found}`"
    place = "" if error.label is None else f" for `'{error.label}`"
    title, notes = f"Expected {expectation}{place}, but {subject(error.term)} {finding}", []
    if len(expectation + finding) > _TITLE_ROOM:
        title = f"{subject(error.term, 'This')} does not have the expected type"
        if not is_inside or not say.is_abridged(actual, expected):
            notes.append(say.both(actual, expected))
    if len(found + wanted) > _PLAIN_TO_SEE or error.difference.is_of_labels:
        notes.append(where_they_differ(error.difference, say) or "")
    if is_inside and error.scheme and is_vague(actual):
        # Unknowns all look alike, but a name's own type shows which of them are the same.
        notes.append(f"In general, `{name_of(error.term)} : {say.apart().type(error.scheme)}`.")
    return say(title, *notes, advice(error.hint, say, error.term), replacements=_converting(error))


def _converting(error: errors.TypeMismatch) -> list[Replacement]:
    if error.hint is None or error.hint.sort != "convert":
        return []
    name, edits = error.hint.names[0], list[Edit]()
    for each in (error, *error.repeats):
        if isinstance(each, errors.TypeMismatch) and each.hint == error.hint:
            term, place = each.term, each.expectation
            opening, closing = f"{name} ", ""
            if not term.bracketed and not isinstance(term, _ATOMS):
                opening, closing = f"{name} (", ")"
            if place is None or place.sort == "argument":
                opening, closing = f"({opening}", f"{closing})"
            edits += insertion(term.extent.start, opening), insertion(term.extent.end, closing)
    return [Replacement(f"Apply `{name}`", tuple(sorted(edit for edit in edits if edit[1])))]
