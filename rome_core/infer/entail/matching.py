"""Finding the operator φ that takes the rows of an assumption to those of a goal.

The rules n-≲map and n-⊙map let an assumption serve under any map; this finds which.
"""

from collections.abc import Iterator, Sequence

from rome_core.infer.unify.abstraction import Abstraction, Undecided
from rome_core.infer.unify.rows import applied, mapped
from rome_core.infer.unify.store import Mismatch
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import force, head_normal, split_map, unfold
from rome_core.types.kinds import ArrowKind, entry_kind
from rome_core.types.values import Value

# Above every scope of a term, and below the variables that stand for a row's entries.
_ANY_SCOPE = 1e18
_ENTRIES_TRIED = 8

Operator = Value | None


def same_shape(assumed: Value, wanted: Value) -> bool:
    """Whether two rows have the same labels, so that one may be a map of the other."""
    assumed, wanted = split_map(head_normal(assumed))[1], split_map(head_normal(wanted))[1]
    if type(assumed) is v.Neutral and type(wanted) is v.Neutral:
        return assumed.head is wanted.head
    if type(assumed) is v.Literal and type(wanted) is v.Literal:
        return assumed.entries.keys() == wanted.entries.keys()
    if type(assumed) is v.Labelled and type(wanted) is v.Labelled:
        return convertible(assumed.label, wanted.label)
    if type(assumed) is v.Complement and type(wanted) is v.Complement:
        return all(map(same_shape, assumed.parts(), wanted.parts()))
    return False


def match(
    unifier: Unifier, pairs: Sequence[tuple[Value, Value]], hint: Value | None = None
) -> tuple[Operator] | None:
    """An operator that maps each assumed row to its wanted one, with which they are unified.

    The rows of a pair have the same shape. `hint` is a row whose written maps may be the answer.
    """
    source, target = (entry_kind(row.kind) for row in pairs[0])
    mark = len(unifier.trail)
    for operator in _candidates(unifier, pairs, hint):
        fits = (
            unifier.unify_kinds(source, target)
            if operator is None
            else unifier.unify_kinds(operator.kind, ArrowKind(source, target))
        )
        if fits and all(unifier.attempt(mapped(operator, one), other) for one, other in pairs):
            return (operator,)
        unifier.undo(mark)
    return None


def _candidates(
    unifier: Unifier, pairs: Sequence[tuple[Value, Value]], hint: Value | None
) -> Iterator[Operator]:
    leaves = [leaf for pair in pairs for leaf in _leaves(*pair)]
    for assumed, wanted in leaves:
        if type(assumed) is v.Neutral:
            # A bare row variable leaves no choice.
            yield split_map(wanted)[0]
            return
    yield None
    for row in (hint, *(wanted for _, wanted in pairs)):
        yield from _written_operators(row)
    for assumed, wanted in leaves:
        for one, other in _entry_pairs(assumed, wanted):
            yield from _abstractions(unifier, one, other)


def _leaves(assumed: Value, wanted: Value) -> Iterator[tuple[Value, Value]]:
    assumed, wanted = head_normal(assumed), head_normal(wanted)
    if type(assumed) is v.Complement and type(wanted) is v.Complement:
        yield from _leaves(assumed.whole, wanted.whole)
        yield from _leaves(assumed.removed, wanted.removed)
    else:
        yield assumed, wanted


def _written_operators(row: Value | None) -> Iterator[Value]:
    operator = None
    while row is not None:
        row = force(row)
        if type(row) is v.Folded:
            row = unfold(row)
        elif type(row) is v.Map:
            operator = row.operator if operator is None else v.Composed(operator, row.operator)
            row = row.row
            yield operator
        else:
            return


def _entry_pairs(assumed: Value, wanted: Value) -> list[tuple[Value, Value]]:
    if type(assumed) is v.Literal and type(wanted) is v.Literal:
        return list(zip(assumed.parts(), wanted.parts(), strict=True))[:_ENTRIES_TRIED]
    if type(assumed) is v.Labelled and type(wanted) is v.Labelled:
        return [(assumed.entry, wanted.entry)]
    operator, base = split_map(assumed)
    entry = v.neutral(t.Var("t", entry_kind(base.kind)))
    return [(applied(operator, entry), applied(split_map(wanted)[0], entry))]


def _abstractions(unifier: Unifier, assumed: Value, wanted: Value) -> Iterator[Value]:
    """The operator that makes `wanted` of `assumed` at each occurrence, then the constant one."""
    scope = t.Meta("f", ArrowKind(assumed.kind, wanted.kind), _ANY_SCOPE)
    unused = v.neutral(t.Var("t", assumed.kind))
    for argument, body in ((assumed, wanted), (assumed, head_normal(wanted)), (unused, wanted)):
        mark = len(unifier.trail)
        try:
            operator = Abstraction(unifier, scope, (argument,), raising=False).operator(body)
        except (Mismatch, Undecided):
            continue
        finally:
            unifier.undo(mark)
        yield operator
