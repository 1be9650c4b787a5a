"""Two types that differ in the labels of a row, told as what that means for the term."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import entries
from rome_core.infer.diagnosis.differences import both
from rome_core.infer.diagnosis.entries import Place, Role
from rome_core.infer.diagnosis.hints import variable
from rome_core.infer.diagnosis.words import Shown, labels
from rome_core.infer.unify.store import Mismatch
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal

if TYPE_CHECKING:
    from rome_core.infer.blame import Checked

_WHOLE_DECLARATION = Span(0, 1 << 62)
_ROOM_FOR_BOTH_TYPES = 200


def error(context: Context, checked: Checked, mismatch: Mismatch) -> Problem | None:
    if (differing := entries.differing_rows(mismatch)) is None:
        return _beside_a_variable(context, checked, mismatch)
    (own, other), node, path = differing, checked.node, mismatch.path
    if not path and type(shape := head_normal(checked.expected)) is v.Xi:
        # An equation of rows that was postponed has forgotten the way to them.
        is_its_row = head_normal(shape.row) is other
        path = [(shape.former, "")] if is_its_row else path
    role, place = entries.role_at(path), Place(context.solver.report, node.span, node.span)
    if len(path) == 1 and checked.reason and isinstance(checked.reason.source, hir.Unlabelled):
        return _opening(place, checked.reason.source, role, own, other)
    is_written_here = any(place.written(own.origins.get(label)) for label in own.entries)
    if not is_written_here and _are_strangers(checked, own, other):
        return None
    if len(path) == 1 and not is_written_here and (told := _by_receiver(place, role, own, other)):
        return told
    problem = entries.difference(place, role, own, other)
    if len(path) != (2 if role.startswith("reads") else 1):
        whole = both(Shown(context), checked.actual, checked.expected)
        is_readable = len(whole) <= _ROOM_FOR_BOTH_TYPES
        return replace(problem, notes=(*problem.notes, *[whole] * is_readable), finding=None)
    if (
        role == "builds record"
        and not is_written_here
        and other.entries.keys() < own.entries.keys()
    ):
        return replace(problem, notes=(*problem.notes, entries.NARROWING))
    return problem


def _beside_a_variable(context: Context, checked: Checked, mismatch: Mismatch) -> Problem | None:
    """A row variable is never equal to a literal row, whatever it is assumed to contain."""
    role, span = entries.role_at(mismatch.path), checked.node.span
    own, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    is_own_known = isinstance(own, v.Literal | v.Labelled)
    known, unknown = (own, other) if is_own_known else (other, own)
    shown = Shown(context)
    if not (listed := _labels_of(shown, known)) or not variable(_without_map(unknown)):
        return None
    if role == "row" or len(mismatch.path) != (2 if role.startswith("reads") else 1):
        return None
    name = shown.type(_without_map(mismatch.expected if is_own_known else mismatch.actual))
    title = entries.maybe_more(name, role, listed)
    if is_own_known and role == "builds variant":
        title = f"Expected a variant over `{name}`, but this has only {listed}"
        return Problem("type-mismatch", title, span, (entries.WIDENING,))
    if role.endswith("variant"):
        notes = (entries.FOR_THE_REST,) * (is_own_known == (role == "reads variant"))
        return Problem("unhandled-case", title, span, notes)
    if is_own_known and role == "builds record":
        note = f"The caller chooses `{name}`, so the other fields must come from an argument."
        return Problem("missing-field", title, span, (note,))
    is_opened = checked.reason is not None and checked.reason.sort == "opening"
    note = "`/` opens only a record of one field. Use `sel`, or `prj` it first."
    return Problem("extra-field", title, span, (note if is_opened else entries.NARROWING,))


def _labels_of(shown: Shown, row: v.Value) -> str:
    if type(row) is v.Labelled:
        return f"`{shown.type(row.label)}`"
    return labels(list(row.entries)) if type(row) is v.Literal else ""


def _without_map(row: v.Value) -> v.Value:
    return shape.row if type(shape := head_normal(row)) is v.Map else row


def _are_strangers(checked: Checked, own: v.Literal, other: v.Literal) -> bool:
    """Two types with nothing in common, such as `Nat` and `Bool`, are better told by name."""
    if not own.entries.keys().isdisjoint(other.entries) or len(own.entries) < 2:
        return False
    return len(other.entries) > 1 or type(head_normal(checked.actual)) is v.Mu


def _opening(
    place: Place, node: hir.Unlabelled, role: Role, own: v.Literal, wanted: v.Literal
) -> Problem:
    """`value / label`, where the value has not just that label."""
    is_record = not role.endswith("variant")
    if not wanted.entries.keys() <= own.entries.keys():
        reading: Role = "reads record" if is_record else "reads variant"
        return entries.surplus(place._replace(extent=node.span), reading, wanted, own)
    title = f"`/` opens only a {'record' if is_record else 'variant'} of one {entries.noun(role)}"
    advice = "Use `sel`, or `prj` it first." if is_record else "Use `case` and `|`."
    notes = (entries.having(own, role, "This has"), advice)
    return Problem("extra-field" if is_record else "unhandled-case", title, place.span, notes)


def _by_receiver(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Problem | None:
    """The variant was made elsewhere, so the fault is told from the side of its handler."""
    if role != "builds variant":
        return None
    wide = place._replace(extent=_WHOLE_DECLARATION)
    surplus = [other.origins.get(label) for label in other.entries if label not in own.entries]
    if any(origin and not origin.is_entry and wide.written(origin) for origin in surplus):
        return entries.surplus(wide, "reads variant", other, own, is_exact=True)
    is_handler = not any(origin.is_entry for origin in other.origins.values())
    if other.entries.keys() < own.entries.keys() and is_handler:
        return replace(
            entries.shortfall(place, "reads variant", other, own), notes=(), finding=None
        )
    return None
