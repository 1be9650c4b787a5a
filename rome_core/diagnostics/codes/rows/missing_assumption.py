"""A definition needs a predicate that its signature does not assume.

A row variable stands for every row that meets the signature's assumptions, so the body may rely on
those alone. Add the predicate before the `=>`, or remove the signature to have it inferred.
"""

from collections.abc import Iterable

from rome_core.base.graphs import postorder
from rome_core.base.problems import Problem, Replacement
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording, subject
from rome_core.infer import errors
from rome_core.types import syntax as t

FIXES = ("add_predicate",)
EXAMPLE = """
nameOf : forall z. Pi z -> String
nameOf record = sel record #'name
"""
FIXED = """
nameOf : forall z. {'name := String} < z => Pi z -> String
nameOf record = sel record #'name
"""


_MOST_SHOWN = 8
_FRESH = "`{}` is the row that a `Pi>`, a `Sigma>` or a sum of the signature stands for."


def message(error: errors.MissingAssumption, say: Wording) -> Problem:
    if error.is_unnamed_row:
        return _of_an_unnamed_row(error, say)
    title = f"{_labels.needing(error.need, say)}, which does not follow from the assumptions"
    assumed = [say.predicate(each) for each in error.assumptions[:_MOST_SHOWN]]
    notes, replacements = (
        ["\n  ".join(["Assumptions:", *assumed]) * bool(assumed)],
        list[Replacement](),
    )
    if error.is_assumed_backwards:
        notes.append("One is the other way round: in `small < large`, the part comes first.")
    if error.addition is not None:
        notes.append(f"Add `{say.predicate(error.addition)}` to the signature.")
    elif any(
        isinstance(var, t.Var) and var.is_implied for var in error.need.predicate.rows[-1].free
    ):
        notes.append(say.idiom(rome="", ro=_FRESH.format(say.type(error.need.predicate.rows[-1]))))
    if error.unassumed is not None:
        role, row, labels, known, guess = error.unassumed
        title = (
            f"No assumption says that `{say.type(row)}` has the {_labels.named(role, labels, say)}"
        )
        if guess is not None:
            note, replacements = _labels.respelt(guess, error.span)
            notes.insert(0, note)
        elif not _are_evident(known, error.assumptions[:_MOST_SHOWN]):
            notes.insert(0, _labels.having("It is known to have", role, known, say))
    related = [(error.signature, "this signature does not assume it")]
    return say(title, *notes, related=related, replacements=replacements)


def _of_an_unnamed_row(error: errors.MissingAssumption, say: Wording) -> Problem:
    left, right, whole = error.need.predicate.rows
    named = say.predicate(t.Predicate("+", (left, right, t.Var("s", whole.kind))))
    return say(
        f"{subject(error.need.user, 'This')} needs a row that no type here names",
        f"It is the sum of `{say.type(left)}` and `{say.type(right)}`. Unless both sides are"
        " literals, a sum is a row only where a signature gives it.",
        f"Put the sum in the signature, with a new variable: `{named} => ...`.",
        related=[(error.signature, "this signature does not assume it")],
    )


def _are_evident(labels: Iterable[str], assumptions: Iterable[t.Predicate]) -> bool:
    """Whether the assumptions name each, if only as `Numbers` does `'Number`."""
    parts = (part for each in assumptions for row in each.rows for part in postorder(row, t.parts))
    names = {part.name for part in parts if isinstance(part, t.Label | t.Synonym)}
    return all(any(label in name for name in names) for label in labels)
