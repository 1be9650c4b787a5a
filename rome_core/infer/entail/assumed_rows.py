"""Finding the row that a `syn`, `ana` or `fold` ranges over, from what its body does."""

from collections.abc import Iterator

from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.rows import as_written, is_open, open_base, shaped_like
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.kinds import same_kind
from rome_core.types.values import Predicate, Value


def rows_to_try(
    goal: Predicate, givens: tuple[Given, ...], *, is_entry_final: bool = True
) -> Iterator[tuple[v.Neutral, Value]]:
    """With `{l ▹ u} ≲ ?z` assumed and `{l ▹ τ} ≲ ρ` wanted: `?z`, and what ρ suggests for it.

    While τ may still be learnt, a literal suggests nothing: it is a map of many rows.
    """
    part, whole = head_normal(goal.rows[0]), head_normal(goal.rows[-1])
    if type(part) is not v.Labelled or is_open(whole):
        return
    label, written = head_normal(part.label), as_written(goal.rows[-1])
    for given in reversed(givens):
        entry, row = (head_normal(given.predicate.rows[index]) for index in (0, -1))
        base = open_base(row)
        if base is None or type(entry) is not v.Labelled or head_normal(entry.label) is not label:
            continue
        if type(whole) is v.Literal and type(written) is v.Map:
            yield base, written.row
        if type(whole) is not v.Literal or is_entry_final:
            yield base, split_map(whole)[1]
            yield base, shaped_like(whole, base)


def needs_some_map(goal: Predicate, givens: tuple[Given, ...]) -> bool:
    """Whether a variable label is looked up in a literal by a map that is written nowhere."""
    if type(head_normal(goal.rows[0])) is not v.Labelled:
        return False
    whole = as_written(goal.rows[-1])
    return (
        type(whole) is v.Literal
        and not any(type(head_normal(entry)) is v.Forall for entry in whole.parts())
        and not any(
            same_kind(row.kind, whole.kind) and convertible(row, whole)
            for row in (given.predicate.rows[-1] for given in givens)
        )
    )
