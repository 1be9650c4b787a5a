"""A predicate that does not hold, told as what it means for the record or the variant at hand."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from rome_core.infer.entail.bounds import Field
from rome_core.infer.entail.proofs import contains
from rome_core.infer.findings import AssumptionLacking
from rome_core.infer.messages import choices, entries
from rome_core.infer.messages.entries import Place, Role
from rome_core.infer.messages.words import Shown, closest, labels, plural
from rome_core.infer.unify.rows import restricted, union
from rome_core.infer.unify.store import Mismatch
from rome_core.syntax.problems import Problem, Related
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.syntax import Origin, Var
from rome_core.types.values import Predicate, Value

if TYPE_CHECKING:
    from rome_core.infer.entail.goals import Goal


def unproved(goal: Goal) -> None:
    if not choices.offer_from_goal(goal):
        problem = _explained(goal)
        goal.context.solver.unifier.undo(0)
        _tell(goal, problem)


def _tell(goal: Goal, problem: Problem) -> None:
    goal.context.solver.report.add(problem, (problem.title, problem.notes))


def _place(goal: Goal) -> Place:
    return Place(goal.context.solver.report, goal.use.span, goal.use.extent)


def _explained(goal: Goal) -> Problem:
    relation, rows = goal.predicate
    if relation == "Fold":
        return _assumption_lacking(goal, goal.predicate)
    place, role, prover = _place(goal), _role(goal), goal.prover()
    *parts, known = [prover.known_entries(row) for row in rows]
    if len(parts) == 2 and (shared := [k for k in parts[0].entries if k in parts[1].entries]):
        return _overlap(goal, shared, *(part.origins.get(shared[0]) for part in parts))
    own = union(*parts) if len(parts) == 2 else parts[0]
    whole = head_normal(rows[-1])
    is_exact = relation == "+" and all(type(head_normal(row)) is v.Literal for row in rows[:2])
    extra = [label for label in own.entries if label not in known.entries]
    if type(whole) is v.Literal and is_exact and own.entries.keys() != known.entries.keys():
        return entries.difference(place, role, own, known)
    if type(whole) is v.Literal and extra:
        return entries.surplus(place, role, own, known)
    if removed := [label for label in extra if label in _removed(whole)]:
        problem = entries.surplus(place, role, restricted(own, removed), known)
        return replace(problem, notes=(f"It is taken out in `{Shown().type(rows[-1])}`.",))
    for label, entry in own.entries.items():
        if label in known.entries and not prover.unifier.attempt(entry, known.entries[label]):
            return _entry_type(goal, label, own, known)
    if is_exact and not extra and type(whole) is not v.Literal:
        return _open_row(goal, role, own)
    if not extra or (relation == "+" and not _has_unknown_summand(goal)):
        return _assumption_lacking(goal, goal.predicate)
    return _label_unassumed(goal, role, restricted(own, extra), known)


def _has_unknown_summand(goal: Goal) -> bool:
    heads = (head_normal(row) for row in goal.predicate.rows[:2])
    return any(type(row) is v.Neutral and type(row.head).__name__ == "Meta" for row in heads)


def _removed(row: Value) -> set[str]:
    found: set[str] = set()
    while type(row := head_normal(row)) is v.Complement:
        if type(removed := head_normal(row.removed)) is v.Literal:
            found.update(removed.entries)
        row = row.whole
    return found


def _role(goal: Goal) -> Role:
    """Read off the type of the use: is the whole row a record or a variant, taken or given?"""
    whole = force(goal.predicate.rows[-1])
    for former, row, is_taken in _formed(goal.use.type, False, 0):
        while type(row := force(row)) is v.Map and row is not whole:
            row = row.row
        if row is whole or head_normal(row) is head_normal(whole):
            if former == "Pi":
                return "reads record" if is_taken else "builds record"
            return "reads variant" if is_taken else "builds variant"
    return "row"


def _formed(type_: Value, is_taken: bool, depth: int) -> Iterator[tuple[str, Value, bool]]:
    shape = head_normal(type_)
    if depth > 12:
        return
    if type(shape) is v.Xi:
        yield shape.former, shape.row, is_taken
    elif type(shape) is v.Arrow:
        is_last = type(head_normal(shape.result)) is not v.Arrow
        sides = [(shape.parameter, not is_taken), (shape.result, is_taken)]
        for side, polarity in reversed(sides) if is_last or depth else sides:
            yield from _formed(side, polarity, depth + 1)
    elif isinstance(shape, v.Mu | v.Qualified):
        yield from _formed(shape.parts()[-1], is_taken, depth + 1)


def _subject(goal: Goal) -> str:
    return f"`{goal.use.name}`" if goal.use.name else "This"


def _assumption_lacking(goal: Goal, predicate: Predicate) -> Problem:
    shown, report = Shown(), goal.context.solver.report
    text, written = shown.predicate(predicate), shown.reader.predicate(predicate)
    title = f"{_subject(goal)} needs `{text}`, which does not follow from the assumptions"
    assumed = [shown.predicate(given.predicate) for given in goal.context.givens]
    notes = ["\n  ".join(["Assumptions:", *assumed[:8]])] if assumed else []
    free = frozenset().union(*(row.free for row in written.rows))
    if not any(isinstance(head, Var) for head in free):
        title = f"{_subject(goal)} needs `{text}`, which does not hold"
        return Problem("unsatisfiable", title, goal.use.span)
    problem = Problem("missing-assumption", title, goal.use.span, tuple(notes))
    if report.signature is None or not free <= report.signature[1]:
        return problem
    return replace(
        problem,
        notes=(*notes, f"Add `{text}` to the signature."),
        related=(Related(report.signature[0], "this signature does not assume it"),),
        finding=AssumptionLacking(written),
    )


def _label_unassumed(goal: Goal, role: Role, extra: v.Literal, known: v.Literal) -> Problem:
    whole, names = goal.predicate.rows[-1], list(extra.entries)
    problem = _assumption_lacking(goal, contains(extra, whole))
    written = _place(goal).written(extra.origins.get(names[0]))
    named = f"{plural(entries.noun(role), len(names))} {labels(names)}"
    title = f"No assumption says that `{Shown().type(whole)}` has the {named}"
    problem = replace(problem, title=title, span=written or problem.span)
    guessed = entries.suggesting(problem, names[0], closest(names[0], known.entries), written)
    return problem if guessed is problem else replace(guessed, notes=guessed.notes + problem.notes)


def _open_row(goal: Goal, role: Role, own: v.Literal) -> Problem:
    name, span = Shown().type(goal.predicate.rows[-1]), goal.use.extent
    title = (
        f"`{name}` may have other {plural(entries.noun(role), 2)} than {labels(list(own.entries))}"
    )
    if role == "reads variant":
        return Problem(
            "unhandled-case", title, span, ("End with a branch for the rest: `| \\_. ...`",)
        )
    return Problem("missing-field" if role == "builds record" else "unsatisfiable", title, span)


def _entry_type(goal: Goal, label: str, own: v.Literal, known: v.Literal) -> Problem:
    shown, place, noun = Shown(), _place(goal), entries.noun(_role(goal))
    used, actual = shown.type(own.entries[label]), shown.type(known.entries[label])
    span = place.written(own.origins.get(label)) or place.span
    related = place.related(known.origins.get(label), f"`'{label}` gets its type here", span)
    title = f"The {noun} `'{label}` has type `{actual}`, but is used here at `{used}`"
    return Problem("entry-type", title, span, related=related)


def _overlap(goal: Goal, shared: list[str], left: Origin | None, right: Origin | None) -> Problem:
    place, role = _place(goal), _role(goal)
    named = f"{plural(entries.noun(role), len(shared))} {labels(shared)}"
    is_operator = goal.use.name in ("++", "|", "+")
    sides = f"both sides of `{goal.use.name}`" if is_operator else "two rows that must be disjoint"
    title = (
        f"The {named} {'is' if len(shared) == 1 else 'are'} {'on' if is_operator else 'in'} {sides}"
    )
    if (
        is_operator
        and place.written(right)
        and place.span.start <= place.written(right).start < place.span.end
    ):  # type: ignore[union-attr]
        title = f"This record has the {named} twice"
    span = place.written(right) or place.written(left) or place.span
    message = f"`'{shared[0]}` is also here"
    related = place.related(left, message, span) + place.related(right, message, span)
    notes = (
        () if is_operator else (f"{_subject(goal)} needs `{Shown().predicate(goal.predicate)}`.",)
    )
    return Problem("overlapping-labels", title, span, notes, related)


def entries_differ(goal: Goal, mismatch: Mismatch) -> None:
    shown = Shown()
    title = f"{_subject(goal)} needs `{shown.predicate(goal.predicate)}`, which does not hold"
    notes = (
        f"`{shown.type(mismatch.actual)}` would have to be `{shown.type(mismatch.expected)}`.",
    )
    _tell(goal, Problem("unsatisfiable", title, goal.use.span, notes))


def label_outside(goal: Goal, label: str, field: Field) -> None:
    """Another goal puts into this one's part a label that its literal whole lacks."""
    whole = head_normal(goal.predicate.rows[-1])
    assert isinstance(whole, v.Literal)
    own = v.Literal({label: field.type}, {label: field.origin} if field.origin else {}, whole.kind)
    recorder = goal.context.solver.recorder
    if label:
        _tell(goal, entries.surplus(_place(field.goal), _role(field.goal), own, whole))
    elif recorder is not None:
        recorder.offer_labels(field.origin, whole.entries)


def _named(label: Hashable) -> str:
    return f"`'{label}`" if isinstance(label, str) else f"`{Shown().type(label)}`"  # type: ignore[arg-type]


def on_both_sides(
    goal: Goal,
    shared: list[Hashable],
    left: Mapping[Hashable, Field],
    right: Mapping[Hashable, Field],
) -> None:
    if constants := [label for label in shared if isinstance(label, str)]:
        _tell(
            goal, _overlap(goal, constants, left[constants[0]].origin, right[constants[0]].origin)
        )
    else:
        title = f"The label {_named(shared[0])} is in two rows that {_subject(goal)} needs disjoint"
        _tell(goal, Problem("overlapping-labels", title, goal.use.span))


def contains_itself(goal: Goal, label: Hashable, origin: Origin | None) -> None:
    title = f"The type at {_named(label)} would have to contain its own row"
    span = _place(goal).written(origin) or goal.use.span
    _tell(goal, Problem("infinite-type", title, span, ("A recursive type needs `Mu`.",)))


def two_types(goal: Goal, label: Hashable, one: Field, other: Field) -> None:
    here, there = (one, other) if one.goal is goal else (other, one)
    shown, place = Shown(), _place(goal)
    own, earlier = shown.type(here.type), shown.type(there.type)
    noun, span = entries.noun(_role(goal)), place.written(here.origin) or place.span
    title = f"The {noun} {_named(label)} is used here at `{own}`, but elsewhere at `{earlier}`"
    related = place.related(there.origin, f"it has type `{earlier}` here", span)
    _tell(goal, Problem("entry-type", title, span, related=related))
