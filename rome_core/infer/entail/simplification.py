"""The shortest context that is as general as the open goals."""

from collections import Counter
from operator import attrgetter

from rome_core.base.records import NamedTuple
from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import Given, contains
from rome_core.infer.entail.prover import Prover
from rome_core.infer.unify.rows import restricted, union
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.kinds import same_kind
from rome_core.types.syntax import Meta
from rome_core.types.values import Predicate, Value


def without_lone_summands(context: Context, goals: list[Goal], type_: Value) -> list[Predicate]:
    """`x ⊙ y ∼ z`, with `y` nowhere else, says only that `x ≲ z`: take `z ∖ x` for `y`."""
    predicates = [goal.predicate for goal in sorted(goals, key=attrgetter("position"))]
    if "+" not in [predicate.relation for predicate in predicates]:
        return predicates
    predicates = _without_repeated_sums(predicates)
    places = [type_, *(row for predicate in predicates for row in predicate.rows)]
    uses = Counter(meta for place in places for meta in unsolved(place))
    for index, (relation, rows) in enumerate(predicates):
        for part, rest in (rows[:2], rows[1::-1]) if relation == "+" else ():
            lone = head_normal(rest)
            if not isinstance(lone, v.Neutral) or lone.arguments or not isinstance(lone.head, Meta):
                continue
            if uses[lone.head] == 1 and lone.head.level >= context.level:
                context.solver.unifier.assign(lone.head, v.Complement(rows[2], part))
                predicates[index] = contains(part, rows[2])
                break
    context.solver.commit(None, None)
    return predicates


def _without_repeated_sums(predicates: list[Predicate]) -> list[Predicate]:
    kept: list[Predicate] = []
    sums_into: dict[Value, list[Predicate]] = {}
    for predicate in predicates:
        if predicate.relation == "+":
            alike = sums_into.setdefault(head_normal(predicate.rows[2]), [])
            parts = predicate.rows[:2]
            orders = (order for other in alike for order in (other.rows[:2], other.rows[1::-1]))
            if any(all(map(convertible, parts, order)) for order in orders):
                continue
            alike.append(predicate)
        kept.append(predicate)
    return kept


def simplified(context: Context, predicates: list[Predicate]) -> list[Predicate]:
    """Joins the literal parts of each row, and drops whatever the rest entail."""
    if len(predicates) < 2:
        return predicates
    kept: list[Predicate | None] = list(_joined(predicates))
    wholes = Counter(map(_subject, [*filter(None, kept), *(g.predicate for g in context.givens)]))
    for index in reversed(range(len(kept))) if len(kept) > 1 else ():
        predicate, kept[index] = kept[index], None
        assert predicate is not None
        givens: tuple[Given, ...] = ()
        if wholes[_subject(predicate)] > 1:
            givens = (*context.givens, *(Given(other) for other in kept if other))
        kept[index] = _beyond(Prover(context.solver.unifier, givens), predicate)
    return [predicate for predicate in kept if predicate]


def _subject(predicate: Predicate) -> object:
    """The variable that the whole is made from. Only predicates about it can entail this one."""
    row = head_normal(predicate.rows[-1])
    while type(row) is v.Complement:
        row = head_normal(row.whole)
    base = split_map(row)[1]
    return base.head if type(base) is v.Neutral else None


def _literal_part(predicate: Predicate) -> v.Literal | None:
    part = head_normal(predicate.rows[0])
    return part if predicate.relation == "<" and type(part) is v.Literal else None


class _Group(NamedTuple):
    """A predicate and, if it puts a literal in a row, all the literals that are put in that row."""

    first: Predicate
    parts: list[v.Literal]

    def joined(self) -> Predicate:
        # Where nothing is added, the predicate keeps its synonyms.
        if all(part.entries.keys() <= self.parts[0].entries.keys() for part in self.parts[1:]):
            return self.first
        return contains(union(*reversed(self.parts)), self.first.rows[-1])


def _joined(predicates: list[Predicate]) -> list[Predicate]:
    groups: list[_Group] = []
    by_subject: dict[object, list[_Group]] = {}
    for predicate in predicates:
        part, whole = _literal_part(predicate), predicate.rows[-1]
        if part is None:
            groups.append(_Group(predicate, []))
            continue
        alike = by_subject.setdefault(_subject(predicate), [])
        for group in alike:
            row = group.first.rows[-1]
            if same_kind(row.kind, whole.kind) and convertible(row, whole):
                group.parts.append(part)
                break
        else:
            group = _Group(predicate, [part])
            groups.append(group)
            alike.append(group)
    return [group.joined() for group in groups]


def _beyond(prover: Prover, predicate: Predicate) -> Predicate | None:
    """What the predicate says beyond the prover's assumptions."""
    if prover.surely_proves(predicate):
        return None
    part, whole = _literal_part(predicate), predicate.rows[-1]
    if part is None:
        return predicate
    known = prover.known_entries(whole).entries
    new = [
        label
        for label in part.entries
        if label not in known
        or not prover.surely_proves(contains(restricted(part, [label]), whole))
    ]
    return predicate if len(new) == len(part.entries) else contains(restricted(part, new), whole)
