"""Two types that differ in the labels of a row, and what that means for the term."""

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.infer import errors
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import entries
from rome_core.infer.diagnosis.entries import Place
from rome_core.infer.diagnosis.hints import variable
from rome_core.infer.diagnosis.reading import Reader, differing_rows
from rome_core.infer.errors import Error, Role
from rome_core.infer.unify.store import Mismatch
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal

_WHOLE_DECLARATION = Span(0, 1 << 62)


def error(context: Context, checked: Checked, mismatch: Mismatch) -> Error | None:
    if (differing := differing_rows(mismatch)) is None:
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
    if not is_written_here and _are_unrelated(checked, own, other):
        return None
    if len(path) == 1 and not is_written_here and (told := _by_receiver(place, role, own, other)):
        return told
    found = entries.difference(place, role, own, other)
    if not _is_outermost(role, path):
        read = Reader(context).type
        found.types = read(checked.actual), read(checked.expected)
    elif isinstance(found, errors.ExtraLabels) and role == "builds record":
        found.can_be_narrowed = not is_written_here and other.entries.keys() < own.entries.keys()
    return found


def _is_outermost(role: Role, path: list[tuple[str, str]]) -> bool:
    """Whether the row is that of the term itself, or of its parameter."""
    return len(path) == (2 if role.startswith("reads") else 1)


def _beside_a_variable(context: Context, checked: Checked, mismatch: Mismatch) -> Error | None:
    """A row variable is never equal to a literal row, whatever it is assumed to contain."""
    role, read = entries.role_at(mismatch.path), Reader(context).type
    is_own_known = isinstance(head_normal(mismatch.actual), v.Literal | v.Labelled)
    sides = mismatch.actual, mismatch.expected
    known, unknown = sides if is_own_known else sides[::-1]
    known, unknown = head_normal(known), _without_map(unknown)
    labels: tuple[errors.Label, ...] = tuple(known.entries) if type(known) is v.Literal else ()
    if type(known) is v.Labelled:
        labels = (read(known.label),)
    if not labels or not variable(unknown) or role == "row":
        return None
    if not _is_outermost(role, mismatch.path):
        return None
    span, row = checked.node.span, read(unknown)
    if is_own_known and role == "builds variant":
        return errors.OpenRow(span, "type-mismatch", role, row, labels, "widen")
    if role.endswith("variant"):
        is_handler = is_own_known == (role == "reads variant")
        return errors.OpenRow(
            span, "unhandled-case", role, row, labels, "catch all" if is_handler else ""
        )
    if is_own_known and role == "builds record":
        return errors.OpenRow(span, "missing-field", role, row, labels, "take the rest")
    is_opened = checked.reason is not None and checked.reason.sort == "opening"
    return errors.OpenRow(
        span, "extra-field", role, row, labels, "select" if is_opened else "narrow"
    )


def _without_map(row: v.Value) -> v.Value:
    return shape.row if type(shape := head_normal(row)) is v.Map else row


def _are_unrelated(checked: Checked, own: v.Literal, other: v.Literal) -> bool:
    """Two types with nothing in common, such as `Nat` and `Bool`, are better told by name."""
    if not own.entries.keys().isdisjoint(other.entries) or len(own.entries) < 2:
        return False
    return len(other.entries) > 1 or type(head_normal(checked.actual)) is v.Mu


def _opening(
    place: Place, node: hir.Unlabelled, role: Role, own: v.Literal, wanted: v.Literal
) -> Error:
    """`value / label`, where the value has not just that label."""
    is_record = not role.endswith("variant")
    if not wanted.entries.keys() <= own.entries.keys():
        reading: Role = "reads record" if is_record else "reads variant"
        return entries.surplus(place._replace(extent=node.span), reading, wanted, own)
    code = "extra-field" if is_record else "unhandled-case"
    return errors.NotOneEntry(place.span, code, role, tuple(own.entries))


def _by_receiver(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Error | None:
    """The variant was made elsewhere, so the fault is told from the side of its handler."""
    if role != "builds variant":
        return None
    wide = place._replace(extent=_WHOLE_DECLARATION)
    surplus = map(other.origins.get, entries.outside(other, own))
    if any(origin and not origin.is_entry and wide.written(origin) for origin in surplus):
        return entries.difference(wide, "reads variant", other, own)
    is_handler = not any(origin.is_entry for origin in other.origins.values())
    if other.entries.keys() < own.entries.keys() and is_handler:
        found = entries.shortfall(place, "reads variant", other, own)
        found.is_received = True
        return found
    return None
