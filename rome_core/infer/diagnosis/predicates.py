"""A predicate that does not hold, told as what it means for the record or the variant at hand."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from rome_core.base.problems import Problem
from rome_core.infer.diagnosis import assumptions, choices, differences, entries, hints
from rome_core.infer.diagnosis.assumptions import subject_of
from rome_core.infer.diagnosis.entries import Place, Role
from rome_core.infer.diagnosis.roles import role_in
from rome_core.infer.diagnosis.scoping import FOR_RECURSIVE_TYPES
from rome_core.infer.diagnosis.words import Shown, is_vague, labels
from rome_core.infer.entail.bounds import Field
from rome_core.infer.unify.rows import is_open, restricted, union
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.readback import read_back
from rome_core.types.syntax import Origin, is_erroneous
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.entail.goals import Goal

_OPERATORS = ("++", "|", "+")
_LONGEST_QUOTED = 80


def unproved(goal: Goal) -> None:
    if choices.offer_from_goal(goal):
        return
    problem = _explained(goal)
    goal.context.solver.unifier.undo(0)
    if problem.code != "missing-assumption" or not _has_a_spoilt_assumption(goal):
        _tell(goal, problem)


def _has_a_spoilt_assumption(goal: Goal) -> bool:
    """It has an error of its own, and might be just what is needed once that is mended."""
    rows = (row for given in goal.context.givens for row in given.predicate.rows)
    return any(is_erroneous(read_back(row)) for row in rows)


def _tell(goal: Goal, problem: Problem) -> None:
    is_assumable = problem.code == "missing-assumption"
    culprit = problem.notes[-1:] if is_assumable else (problem.title, problem.notes)
    goal.context.solver.report.add(problem, culprit, ("use", goal.use.extent))


def _place(goal: Goal) -> Place:
    return Place(goal.context.solver.report, goal.use.span, goal.use.extent)


def _explained(goal: Goal) -> Problem:
    relation, rows = goal.predicate
    if relation == "Fold":
        return assumptions.lacking(goal, goal.predicate)
    place, role, prover = _place(goal), role_in(goal), goal.prover()
    *parts, known = [prover.known_entries(row) for row in rows]
    if len(parts) == 2 and (shared := [k for k in parts[0].entries if k in parts[1].entries]):
        return _overlap(goal, shared, *(part.origins.get(shared[0]) for part in parts))
    own = union(*parts) if len(parts) == 2 else parts[0]
    whole = head_normal(rows[-1])
    is_exact = relation == "+" and all(type(head_normal(row)) is v.Literal for row in rows[:2])
    extra = [label for label in own.entries if label not in known.entries]
    if type(whole) is v.Literal and is_exact and own.entries.keys() != known.entries.keys():
        return _with_its_need(goal, entries.difference(place, role, own, known))
    if type(whole) is v.Literal and extra:
        if role == "reads variant" and not any(map(place.written, own.origins.values())):
            role = "row"
        return _with_its_need(goal, entries.surplus(place, role, own, known))
    if removed := [label for label in extra if label in _removed(whole)]:
        problem = entries.surplus(place, role, restricted(own, removed), known)
        note = f"It is taken out in `{Shown(goal.context).type(rows[-1])}`."
        return replace(problem, notes=(note,), replacements=())
    for label in (label for label in own.entries if label in known.entries):
        if mismatch := _clash(goal, own.entries[label], known.entries[label]):
            return _entry_type(goal, label, own, known, mismatch)
    if grown := _grown_but_the_same(goal):
        return grown
    if is_exact and not extra and type(whole) is not v.Literal:
        return _open_row(goal, role, own)
    if not extra or is_open(whole) or (relation == "+" and not _has_unknown_summand(goal)):
        return assumptions.lacking(goal, goal.predicate)
    return assumptions.label_unassumed(goal, place, role, restricted(own, extra), known)


def _grown_but_the_same(goal: Goal) -> Problem | None:
    """`z + r ~ z`, where nothing says that the two sides overlap."""
    relation, (*parts, whole) = goal.predicate
    same = [part for part in parts if head_normal(part) is head_normal(whole)]
    if relation != "+" or len(same) != 1:
        return None
    is_assumed = goal.prover().known_entries(whole).entries
    goal.context.solver.unifier.undo(0)
    if is_assumed:
        return None
    shown, added = Shown(goal.context), next(part for part in parts if part is not same[0])
    row, more = shown.type(whole), shown.type(added)
    title = f"{subject_of(goal)} adds `{more}` to a row, but the result must have that same row"
    notes = () if is_vague(row) else (f"The row of the result is `{row} + {more}`, not `{row}`.",)
    return Problem("unsatisfiable", title, goal.use.span, notes)


def _with_its_need(goal: Goal, problem: Problem) -> Problem:
    """Where the label is not written at the use, says what the function asks for."""
    if problem.span != goal.use.span or goal.use.name in _OPERATORS:
        return problem
    text = Shown(goal.context).predicate(goal.predicate)
    if len(text) > _LONGEST_QUOTED or is_vague(text):
        return problem
    return replace(problem, notes=(f"{subject_of(goal)} needs `{text}`.", *problem.notes))


def _clash(goal: Goal, used: Value, declared: Value) -> Mismatch | None:
    unifier = goal.context.solver.unifier
    mark = len(unifier.trail)
    try:
        unifier.unify(used, declared)
    except Mismatch as mismatch:
        unifier.undo(mark)
        return mismatch
    return None


def _has_unknown_summand(goal: Goal) -> bool:
    return any(flexible_head(head_normal(row)) for row in goal.predicate.rows[:2])


def _removed(row: Value) -> set[str]:
    found: set[str] = set()
    while type(row := head_normal(row)) is v.Complement:
        if type(removed := head_normal(row.removed)) is v.Literal:
            found.update(removed.entries)
        row = row.whole
    return found


def _open_row(goal: Goal, role: Role, own: v.Literal) -> Problem:
    name, span = Shown(goal.context).type(goal.predicate.rows[-1]), goal.use.extent
    title = entries.maybe_more(name, role, labels(list(own.entries)))
    if role == "reads variant":
        return Problem("unhandled-case", title, span, (entries.FOR_THE_REST,))
    return Problem("missing-field" if role == "builds record" else "unsatisfiable", title, span)


def _entry_type(
    goal: Goal, label: str, own: v.Literal, known: v.Literal, mismatch: Mismatch
) -> Problem:
    shown, place, role = Shown(goal.context), _place(goal), role_in(goal)
    entry, is_read = f"{entries.noun(role)} `'{label}`", role.startswith("reads")
    written = place.written(own.origins.get(label))
    span = written or place.span
    inner = entries.role_at(mismatch.path, is_read=is_read)
    rows = entries.differing_rows(mismatch)
    if rows and len(mismatch.path) == 1 and any(map(place.written, rows[0].origins.values())):
        problem = entries.difference(place, inner, *rows)
        span = span if problem.span == place.extent else problem.span
        notes = (f"This is inside the {entry}.", *problem.notes)
        return replace(problem, span=span, notes=notes, finding=None)
    used, declared = own.entries[label], known.entries[label]
    if written or goal.use.name in _OPERATORS:
        use = "is used here as" if is_read else "is given"
    else:
        use = f"{subject_of(goal)} {'needs' if is_read else 'gives it'}"
    title = f"The {entry} has type `{shown.type(declared)}`, but {use} {shown.wanted(used)}"
    advice = [differences.where_they_differ(shown, mismatch)] * (len(title) > _LONGEST_QUOTED)
    advice.append(next(hints.on_variables(shown, mismatch, used, declared), None))
    related = place.related(known.origins.get(label), "its type is given here", span)
    related += place.related(own.origins.get(label), "it is used here", span)
    return Problem("entry-type", title, span, tuple(filter(None, advice)), related)


def _overlap(goal: Goal, shared: list[str], left: Origin | None, right: Origin | None) -> Problem:
    place, named, use = _place(goal), entries.named(role_in(goal), shared), goal.use
    is_are, on_the_right = "is" if len(shared) == 1 else "are", place.written(right)
    notes: tuple[str, ...] = ()
    if use.name not in _OPERATORS:
        title = f"The {named} {is_are} in both of the rows that {_object(goal)} combines"
        text = Shown(goal.context).predicate(goal.predicate)
        if len(text) <= _LONGEST_QUOTED:
            notes = (f"It needs `{text}`, and `+` joins only disjoint rows.",)
    elif on_the_right and use.span.start <= on_the_right.start < use.span.end:
        title = f"This record has the {named} twice"
    else:
        title = f"The {named} {is_are} on both sides of `{use.name}`"
        if use.name == "++":
            notes = ("To replace a field, use `override`, from the module `Record`.",)
    span = on_the_right or place.written(left) or place.span
    message = f"`'{shared[0]}` is also here"
    related = place.related(left, message, span) + place.related(right, message, span)
    return Problem("overlapping-labels", title, span, notes, tuple(dict.fromkeys(related)))


def _object(goal: Goal) -> str:
    return f"`{goal.use.name}`" if goal.use.name else "this"


def entries_differ(goal: Goal, mismatch: Mismatch) -> None:
    shown = Shown(goal.context)
    title = f"{subject_of(goal)} needs `{shown.predicate(goal.predicate)}`, which does not hold"
    note = f"`{shown.type(mismatch.actual)}` would have to be `{shown.type(mismatch.expected)}`."
    _tell(goal, Problem("unsatisfiable", title, goal.use.span, (note,)))


def label_outside(goal: Goal, label: str, field: Field) -> None:
    """Another goal puts into this one's part a label that its literal whole lacks."""
    whole = head_normal(goal.predicate.rows[-1])
    assert isinstance(whole, v.Literal)
    own = v.Literal({label: field.type}, {label: field.origin} if field.origin else {}, whole.kind)
    recorder = goal.context.solver.recorder
    if label:
        _tell(goal, entries.surplus(_place(field.goal), role_in(field.goal), own, whole))
    elif recorder is not None:
        recorder.offer_labels(field.origin, whole.entries)


def _named(goal: Goal, label: Hashable) -> str:
    if isinstance(label, str):
        return f"`'{label}`"
    return f"`{Shown(goal.context).type(cast(Value, label))}`"


def on_both_sides(
    goal: Goal,
    shared: list[Hashable],
    left: Mapping[Hashable, Field],
    right: Mapping[Hashable, Field],
) -> None:
    if grown := _grown_but_the_same(goal):
        _tell(goal, grown)
        return
    if constants := [label for label in shared if isinstance(label, str)]:
        origins = left[constants[0]].origin, right[constants[0]].origin
        _tell(goal, _overlap(goal, constants, *origins))
        return
    name = goal.use.name
    where = f"in both of the rows that {_object(goal)} combines"
    where = f"on both sides of `{name}`" if name in _OPERATORS else where
    title = f"The {entries.noun(role_in(goal))} {_named(goal, shared[0])} is {where}"
    notes = (entries.NARROWING,) if name == "++" else ()
    _tell(goal, Problem("overlapping-labels", title, goal.use.span, notes))


def contains_itself(goal: Goal, label: Hashable, origin: Origin | None) -> None:
    title = f"The type at {_named(goal, label)} would have to contain its own row"
    span = _place(goal).written(origin) or goal.use.span
    _tell(goal, Problem("infinite-type", title, span, (FOR_RECURSIVE_TYPES,)))


def two_types(goal: Goal, label: Hashable, one: Field, other: Field) -> None:
    here, there = (one, other) if one.goal is goal else (other, one)
    shown, place = Shown(goal.context), _place(goal)
    own, earlier = shown.wanted(here.type), shown.wanted(there.type)
    if own == earlier:
        own, earlier = (f"`{shown.type(field.type)}`" for field in (here, there))
    noun, span = entries.noun(role_in(goal)), place.written(here.origin) or place.span
    title = f"The {noun} {_named(goal, label)} is used here as {own}, but elsewhere as {earlier}"
    related = place.related(there.origin, f"here it is used as {earlier}", span)
    _tell(goal, Problem("entry-type", title, span, related=related))
