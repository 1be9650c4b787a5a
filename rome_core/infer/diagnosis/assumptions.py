"""A predicate about variables that the assumptions in force do not give."""

from rome_core.infer import errors
from rome_core.infer.diagnosis import entries
from rome_core.infer.diagnosis.reading import Reader
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import contains
from rome_core.infer.unify.rows import is_open, open_base, shaped_like
from rome_core.infer.unify.store import unsolved
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import same_kind
from rome_core.types.values import Predicate


def need_of(goal: Goal, predicate: Predicate | None = None) -> errors.Need:
    return errors.Need(goal.use.name, Reader(goal.context).predicate(predicate or goal.predicate))


def lacking(goal: Goal, predicate: Predicate) -> errors.Error:
    need, read = need_of(goal, predicate), Reader(goal.context)
    if not _variables(need.predicate):
        return errors.Unsatisfiable(goal.use.span, need)
    assumed = tuple(read.predicate(given.predicate) for given in goal.context.givens)
    is_backwards = _is_assumed_backwards(goal, predicate)
    error = errors.MissingAssumption(goal.use.span, need, assumed, is_backwards)
    # A new reader, since the trial in `_under_the_map` solves some of what was read before it.
    addition = need_of(goal, _under_the_map(goal, predicate)).predicate
    signature = goal.context.solver.report.signature
    if signature is not None and _variables(addition) <= signature[1]:
        error.signature, error.addition = signature[0], addition
        error.is_addition_known = all(row.free <= signature[1] for row in addition.rows)
    return error


def unnamed_row(goal: Goal) -> errors.Error | None:
    """A row of the goal is the sum of two that are known and not literals, so only it is not."""
    unknown = set(unsolved(*goal.predicate.rows))
    for other in (goal, *(task for meta in unknown for task in meta.waiting or ())):
        if not isinstance(other, Goal) or not other.is_open or other.predicate.relation != "+":
            continue
        *parts, whole = map(head_normal, other.predicate.rows)
        if (
            open_base(whole)
            and unknown.intersection(unsolved(whole))
            and not any(map(is_open, parts))
        ):
            error = lacking(goal, other.predicate)
            if isinstance(error, errors.MissingAssumption):
                error.is_unnamed_row = True
                return error
    return None


def label_unassumed(
    goal: Goal, place: entries.Place, role: errors.Role, extra: v.Literal, known: v.Literal
) -> errors.Error:
    whole, labels = goal.predicate.rows[-1], tuple(extra.entries)
    row = Reader(goal.context).type(whole)
    error = lacking(goal, contains(extra, whole))
    written = place.written(extra.origins.get(labels[0]))
    error.span = written or error.span
    if isinstance(error, errors.MissingAssumption):
        guess = entries.respelling(labels[0], known.entries, written)
        error.unassumed = errors.Unassumed(role, row, labels, tuple(known.entries), guess)
    return error


def _variables(predicate: t.Predicate) -> set[t.Var]:
    return {head for row in predicate.rows for head in row.free if type(head) is t.Var}


def _is_assumed_backwards(goal: Goal, predicate: Predicate) -> bool:
    assumed = (given.predicate for given in goal.context.givens)
    return predicate.relation == "<" and any(
        relation == "<" and all(map(convertible, reversed(rows), predicate.rows))
        for relation, rows in assumed
        if same_kind(rows[0].kind, predicate.rows[0].kind)
    )


def _under_the_map(goal: Goal, predicate: Predicate) -> Predicate:
    """n-≲map: `{'a := f A} < f z` is best assumed as `{'a := A} < z`. The trail keeps its work."""
    part, whole = head_normal(predicate.rows[0]), head_normal(predicate.rows[-1])
    if predicate.relation != "<" or type(whole) is not v.Map:
        return predicate
    if type(whole.row) is not v.Neutral or not isinstance(part, v.Literal | v.Labelled):
        return predicate
    inner = shaped_like(part, whole.row)
    if goal.context.solver.unifier.attempt(v.Map(whole.operator, inner), part):
        return contains(inner, whole.row)
    return predicate
