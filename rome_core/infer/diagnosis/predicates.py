"""A predicate that does not hold, and what that means for the record or the variant at hand."""

from collections.abc import Hashable, Mapping
from typing import cast

from rome_core.infer import errors
from rome_core.infer.diagnosis import assumptions, choices, entries, hints
from rome_core.infer.diagnosis.assumptions import need_of
from rome_core.infer.diagnosis.entries import Place
from rome_core.infer.diagnosis.reading import Reader, differing_rows
from rome_core.infer.diagnosis.roles import role_in
from rome_core.infer.entail.bounds import Field
from rome_core.infer.entail.goals import Goal
from rome_core.infer.errors import Error, Role
from rome_core.infer.gists import gist_of
from rome_core.infer.unify.rows import is_open, restricted, union
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.readback import read_back
from rome_core.types.syntax import Origin, is_erroneous
from rome_core.types.values import Value

_OPERATORS = ("++", "|", "+")


def unproved(goal: Goal) -> None:
    if choices.offer_from_goal(goal):
        return
    with goal.context.solver.unifier.trial():
        error = _explained(goal)
        if isinstance(error, errors.Unsatisfiable | errors.MissingAssumption):
            error = assumptions.unnamed_row(goal) or error
    if error.code != "missing-assumption" or not _has_an_erroneous_assumption(goal):
        _report(goal, error)


def _has_an_erroneous_assumption(goal: Goal) -> bool:
    """It has an error of its own, and might be just what is needed once that is corrected."""
    rows = (row for given in goal.context.givens for row in given.predicate.rows)
    return any(is_erroneous(read_back(row)) for row in rows)


def _report(goal: Goal, error: Error) -> None:
    cause = error.gist
    if isinstance(error, errors.MissingAssumption):
        cause = gist_of(error.addition or error.assumptions)
    goal.context.solver.report.add(error, cause, ("use", goal.use.extent))


def _place(goal: Goal) -> Place:
    return Place(goal.context.solver.report, goal.use.span, goal.use.extent)


def _explained(goal: Goal) -> Error:
    relation, rows = goal.predicate
    if relation not in ("<", "+"):
        return assumptions.lacking(goal, goal.predicate)
    place, role, prover = _place(goal), role_in(goal), goal.prover()
    *parts, known = [prover.known_entries(row) for row in rows]
    if len(parts) == 2 and (shared := [k for k in parts[0].entries if k in parts[1].entries]):
        return _overlap(goal, shared, *(part.origins.get(shared[0]) for part in parts))
    own = union(*parts) if len(parts) == 2 else parts[0]
    whole = head_normal(rows[-1])
    is_exact = relation == "+" and all(type(head_normal(row)) is v.Literal for row in rows[:2])
    extra = entries.outside(own, known)
    if type(whole) is v.Literal and is_exact and own.entries.keys() != known.entries.keys():
        return _with_its_need(goal, entries.difference(place, role, own, known))
    if type(whole) is v.Literal and extra:
        if role == "reads variant" and not any(map(place.written, own.origins.values())):
            role = "row"
        return _with_its_need(goal, entries.surplus(place, role, own, known))
    if removed := [label for label in extra if label in _removed(whole)]:
        error = entries.surplus(place, role, restricted(own, removed), known)
        error.removed_in = Reader(goal.context).type(rows[-1])
        return error
    for label in (label for label in own.entries if label in known.entries):
        if mismatch := goal.context.solver.unifier.mismatch(
            own.entries[label], known.entries[label]
        ):
            return _entry_type(goal, label, own, known, mismatch)
    if grown := _grown_but_the_same(goal):
        return grown
    if is_exact and not extra and type(whole) is not v.Literal:
        return _open_row(goal, role, own)
    if not extra or is_open(whole) or (relation == "+" and not _has_unknown_summand(goal)):
        return assumptions.lacking(goal, goal.predicate)
    return assumptions.label_unassumed(goal, place, role, restricted(own, list(extra)), known)


def _grown_but_the_same(goal: Goal) -> Error | None:
    """`z + r ~ z`, where nothing says that the two sides overlap."""
    relation, (*parts, whole) = goal.predicate
    same = [part for part in parts if head_normal(part) is head_normal(whole)]
    if relation != "+" or len(same) != 1:
        return None
    with goal.context.solver.unifier.trial():
        if goal.prover().known_entries(whole).entries:
            return None
    read, added = Reader(goal.context).type, next(part for part in parts if part is not same[0])
    return errors.RowGrows(goal.use.span, goal.use.name, read(whole), read(added))


def _with_its_need(goal: Goal, error: errors.WrongLabels) -> Error:
    """Where the label is not written at the use, it helps to see what the function asks for."""
    if error.span == goal.use.span and goal.use.name not in _OPERATORS:
        error.need = need_of(goal)
    return error


def _has_unknown_summand(goal: Goal) -> bool:
    return any(flexible_head(head_normal(row)) for row in goal.predicate.rows[:2])


def _removed(row: Value) -> set[str]:
    found: set[str] = set()
    while type(row := head_normal(row)) is v.Complement:
        if type(removed := head_normal(row.removed)) is v.Literal:
            found.update(removed.entries)
        row = row.whole
    return found


def _open_row(goal: Goal, role: Role, own: v.Literal) -> Error:
    row, span = Reader(goal.context).type(goal.predicate.rows[-1]), goal.use.extent
    if role == "reads variant":
        return errors.OpenRow(span, "unhandled-case", role, row, tuple(own.entries), "catch all")
    code = "missing-field" if role == "builds record" else "unsatisfiable"
    return errors.OpenRow(span, code, role, row, tuple(own.entries), "")


def _entry_type(
    goal: Goal, label: str, own: v.Literal, known: v.Literal, mismatch: Mismatch
) -> Error:
    read, place, role = Reader(goal.context), _place(goal), role_in(goal)
    written = place.written(own.origins.get(label))
    span, rows = written or place.span, differing_rows(mismatch)
    if rows and len(mismatch.path) == 1 and any(map(place.written, rows[0].origins.values())):
        inner = entries.role_at(mismatch.path, is_read=role.startswith("reads"))
        error = entries.difference(place, inner, *rows)
        error.span = span if error.span == place.extent else error.span
        error.inside = role, label
        return error
    used, declared = own.entries[label], known.entries[label]
    return errors.EntryType(
        span,
        role,
        label,
        None if written or goal.use.name in _OPERATORS else goal.use.name,
        read.type(declared),
        read.type(used),
        read.difference(mismatch),
        next(hints.on_variables(goal.context, mismatch, used, declared), None),
        place.elsewhere(known.origins.get(label), span),
        place.elsewhere(own.origins.get(label), span),
    )


def _overlap(goal: Goal, shared: list[str], left: Origin | None, right: Origin | None) -> Error:
    place, use = _place(goal), goal.use
    on_the_right = place.written(right)
    span = on_the_right or place.written(left) or place.span
    sites = filter(None, (place.elsewhere(origin, span) for origin in (left, right)))
    return errors.Overlap(
        span,
        role_in(goal),
        tuple(shared),
        use.name,
        need_of(goal).predicate if use.name not in _OPERATORS else None,
        on_the_right is not None and use.span.start <= on_the_right.start < use.span.end,
        tuple(dict.fromkeys(sites)),
    )


def entries_differ(goal: Goal, mismatch: Mismatch) -> None:
    read = Reader(goal.context).type
    clash = read(mismatch.actual), read(mismatch.expected)
    _report(goal, errors.Unsatisfiable(goal.use.span, need_of(goal), clash))


def label_outside(goal: Goal, label: str, field: Field) -> None:
    whole = head_normal(goal.predicate.rows[-1])
    assert isinstance(whole, v.Literal)
    own = v.Literal({label: field.type}, {label: field.origin} if field.origin else {}, whole.kind)
    recorder = goal.context.solver.recorder
    if label:
        _report(goal, entries.surplus(_place(field.goal), role_in(field.goal), own, whole))
    elif recorder is not None:
        recorder.offer_labels(field.origin, whole.entries)


def _label(goal: Goal, label: Hashable) -> errors.Label:
    return label if isinstance(label, str) else Reader(goal.context).type(cast(Value, label))


def on_both_sides(
    goal: Goal,
    shared: list[Hashable],
    left: Mapping[Hashable, Field],
    right: Mapping[Hashable, Field],
) -> None:
    if grown := _grown_but_the_same(goal):
        _report(goal, grown)
    elif constants := [label for label in shared if isinstance(label, str)]:
        origins = left[constants[0]].origin, right[constants[0]].origin
        _report(goal, _overlap(goal, constants, *origins))
    else:
        labels = (_label(goal, shared[0]),)
        _report(goal, errors.Overlap(goal.use.span, role_in(goal), labels, goal.use.name))


def contains_itself(goal: Goal, label: Hashable, origin: Origin | None) -> None:
    span = _place(goal).written(origin) or goal.use.span
    _report(goal, errors.RowInItself(span, _label(goal, label)))


def two_types(goal: Goal, label: Hashable, one: Field, other: Field) -> None:
    here, there = (one, other) if one.goal is goal else (other, one)
    read, place = Reader(goal.context).type, _place(goal)
    span = place.written(here.origin) or place.span
    types, site = (read(here.type), read(there.type)), place.elsewhere(there.origin, span)
    _report(goal, errors.TwoEntryTypes(span, role_in(goal), _label(goal, label), *types, site))
