"""Unification of rows: literals by label, and maps by taking them apart."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rome_core.base.budget import paced, spend_on_items
from rome_core.infer.alternatives import Alternative
from rome_core.infer.unify.abstraction import variable_of
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import (
    apply,
    entry_variable,
    force,
    fresh,
    head_normal,
    split_map,
    unfold,
)
from rome_core.types.kinds import ArrowKind, entry_kind, parameter_kind, result_kind, same_kind
from rome_core.types.roles import is_injective
from rome_core.types.values import Value, fresh_meta

if TYPE_CHECKING:
    from rome_core.infer.unify.unifier import Unifier


def open_base(row: Value) -> v.Neutral | None:
    """For a head normal `φ* ?z` or `?z`, the `?z`."""
    base = row.row if type(row) is v.Map else row
    return base if type(base) is v.Neutral and type(base.head) is t.Meta else None


def as_written(row: Value) -> Value:
    """The row without synonyms at its head, but with its maps not yet pushed in."""
    row = force(row)
    while type(row) is v.Folded:
        row = force(unfold(row))
    return row


def is_open(row: Value) -> bool:
    """Whether solving a metavariable could tell more about the labels of a head normal row."""
    if type(row) is v.Labelled:
        return flexible_head(head_normal(row.label)) is not None
    if type(row) is v.Complement:
        return is_open(head_normal(row.whole)) or is_open(head_normal(row.removed))
    return open_base(row) is not None


def leaves(*rows: Value) -> list[Value]:
    """The head normal rows that these are made of by complements."""
    found, pending = [], list(reversed(rows))
    while pending:
        row = head_normal(pending.pop())
        if type(row) is v.Complement:
            pending += row.removed, row.whole
        else:
            found.append(row)
    return found


def is_identity(operator: Value) -> bool:
    if not same_kind(parameter_kind(operator.kind), result_kind(operator.kind)):
        return False
    _, argument = fresh("t", parameter_kind(operator.kind))
    return convertible(apply(operator, argument), argument)


def mapped(operator: Value | None, row: Value) -> Value:
    return row if operator is None else v.Map(operator, row)


def applied(operator: Value | None, entry: Value) -> Value:
    return entry if operator is None else apply(operator, entry)


def unify_rows(unifier: Unifier, actual: Value, expected: Value) -> None:
    if type(actual) is v.Map and type(expected) is v.Map and _same_injection(actual, expected):
        unifier.unify(actual.row, expected.row)
        return
    one, other = head_normal(actual), head_normal(expected)
    if type(one) is v.Literal and type(other) is v.Literal:
        if one.entries.keys() != other.entries.keys():
            raise Mismatch(actual, expected)
        unify_entries(unifier, one, other)
    elif type(one) is v.Unknown or type(other) is v.Unknown:
        unifier.mark_erroneous(actual, expected)
    elif open_base(one) or open_base(other):
        _unify_open(unifier, actual, expected)
    elif type(one) is v.Complement or type(other) is v.Complement:
        _unify_complement(unifier, actual, expected)
    elif (entry := sole_entry(one)) and (other_entry := sole_entry(other)):
        if not unifier.attempt(entry[0], other_entry[0]):
            raise Mismatch(actual, expected)
        label = head_normal(entry[0])
        unifier.within(
            "entry", label.name if type(label) is v.Label else "", entry[1], other_entry[1]
        )
    elif isinstance(one, v.Map | v.Neutral) and isinstance(other, v.Map | v.Neutral):
        try:
            unifier.unify_at_any_kind(split_map(one)[1], split_map(other)[1])
            _unify_operators(unifier, one, other)
        except Mismatch as mismatch:
            if type(mismatch) is Mismatch:
                raise Mismatch(actual, expected) from None
            raise
    else:
        raise Mismatch(actual, expected)


def unify_entries(unifier: Unifier, part: v.Literal, whole: v.Literal) -> None:
    """Unifies each entry of `part` with the one that `whole` has at its label."""
    for label, entry in part.entries.items():
        if entry is not whole.entries[label]:
            unifier.within("entry", label, entry, whole.entries[label])
        if unifier.tracks_labels:
            unifier.meet(part.origins.get(label), whole.origins.get(label))


def salvage(unifier: Unifier, one: Value, other: Value) -> None:
    """Two rows differ, but the labels that they share still tell the editor their types."""
    one, other = head_normal(one), head_normal(other)
    if type(one) is v.Literal and type(other) is v.Literal:
        for label in (label for label in one.entries if label in other.entries):
            with unifier.trial() as trial:
                unifier.attempt(one.entries[label], other.entries[label])
                if not trial.has_postponed:
                    trial.keep()
            unifier.meet(one.origins.get(label), other.origins.get(label))


def sole_entry(row: Value) -> tuple[Value, Value] | None:
    """The label and the type in a head normal row of exactly one entry."""
    if type(row) is v.Labelled:
        return row.label, row.entry
    if type(row) is v.Literal and len(row.entries) == 1:
        ((label, entry),) = row.entries.items()
        return v.Label(label, row.origins.get(label)), entry
    return None


def _same_injection(one: v.Map, other: v.Map) -> bool:
    return (
        same_kind(one.row.kind, other.row.kind)
        and convertible(one.operator, other.operator)
        and (is_injective(one.operator) or _applies_to_newer_variable(one, other))
    )


def _applies_to_newer_variable(*rows: v.Map) -> bool:
    """e-η: `?y t = ?z t` gives `?y = ?z`, where neither row can mention `t`."""
    var, entry = entry_variable(rows[0].row)
    image = head_normal(apply(rows[0].operator, entry))
    if type(image) is not v.Neutral or image.head is not var or len(image.arguments) != 1:
        return False
    argument = variable_of(image.arguments[0])
    bases = [force(row.row) for row in rows]
    return argument is not None and all(
        type(base) is v.Neutral and not base.arguments and base.head.level < argument.level
        for base in bases
    )


def _unify_operators(unifier: Unifier, one: Value, other: Value) -> None:
    """The operators of two maps over one neutral row."""
    operator, base = split_map(one)
    _, entry = entry_variable(base)
    unifier.unify(applied(operator, entry), applied(split_map(other)[0], entry))


def _unify_complement(unifier: Unifier, actual: Value, expected: Value) -> None:
    unifier.alternatives |= {Alternative.LATE_TERMS, Alternative.LATE_RESULTS}
    one, other = head_normal(actual), head_normal(expected)
    if type(one) is v.Complement and type(other) is v.Complement:
        if convertible(one, other):
            return
        if not (may_reduce(one) and may_reduce(other)):
            unifier.unify(one.whole, other.whole)
            unifier.unify(one.removed, other.removed)
            return
    elif not all(may_reduce(row) for row in (one, other)):
        raise Mismatch(actual, expected)
    unifier.postpone(actual, expected)


def may_reduce(row: Value) -> bool:
    """Whether the row is, or may become, a literal with constant labels."""
    row = head_normal(row)
    if type(row) is v.Complement:
        return may_reduce(row.whole) and may_reduce(row.removed)
    return type(row) is v.Literal or is_open(row)


def _unify_open(unifier: Unifier, actual: Value, expected: Value) -> None:
    one, other = head_normal(actual), head_normal(expected)
    base, other_base = open_base(one), open_base(other)
    if base and other_base and base.head is other_base.head and convertible(base, other_base):
        _unify_operators(unifier, one, other)
    elif flexible_head(one) or flexible_head(other):
        unifier.unify(
            one if flexible_head(one) else actual, other if flexible_head(other) else expected
        )
    elif type(one) is v.Map and base and is_identity(one.operator):
        unifier.unify(one.row, expected)  # e-map-id
    elif type(other) is v.Map and other_base and is_identity(other.operator):
        unifier.unify(actual, other.row)  # e-map-id
    elif type(one) is v.Map and type(other) is v.Map and _same_injection(one, other):
        unifier.unify(one.row, other.row)
    elif base and other_base:
        unifier.postpone(actual, expected)
    else:
        open_row, known = (one, other) if base else (other, one)
        if (
            type(open_row) is v.Map
            and (is_injective(open_row.operator) or _applies_to_newer_variable(open_row))
            and take_shape(unifier, open_row, known)
        ):
            unifier.unify(actual, expected)
        else:
            unifier.postpone(actual, expected)


def take_shape(unifier: Unifier, open_row: v.Map, known: Value) -> bool:
    """A map keeps the shape of a row, so `φ* ?z = known` gives `?z` that shape and new entries."""
    base = open_base(open_row)
    if base is None or (type(known) is v.Complement and is_open(known)):
        return False
    if flexible_head(base) and base.arguments:
        return False
    return unifier.attempt(base, shaped_like(known, base))


def shaped_like(known: Value, base: v.Neutral) -> Value:
    """A row of the kind of `base` with the labels of `known`, and unknown entries."""
    known, kind, level = head_normal(known), entry_kind(base.kind), base.head.level
    if type(known) is v.Literal:
        entries = {label: fresh_meta("t", kind, level) for label in known.entries}
        return v.Literal(entries, known.origins, base.kind)
    if type(known) is v.Labelled:
        return v.Labelled(known.label, fresh_meta("t", kind, level), base.kind)
    if type(known) is v.Complement:
        return v.Complement(shaped_like(known.whole, base), shaped_like(known.removed, base))
    row = split_map(known)[1]
    return v.Map(fresh_meta("f", ArrowKind(entry_kind(row.kind), kind), level), row)


def union(*rows: v.Literal) -> v.Literal:
    """Of two entries with one label, the later stays."""
    entries: dict[str, Value] = {}
    origins: dict[str, t.Origin] = {}
    for row in paced(rows):
        entries |= row.entries
        # A row may remember where labels were written that it no longer has.
        for label in row.entries:
            if label in row.origins:
                origins[label] = row.origins[label]
    spend_on_items(len(entries))
    return v.Literal({label: entries[label] for label in sorted(entries)}, origins, rows[0].kind)


def restricted(row: v.Literal, labels: list[str]) -> v.Literal:
    """`labels` are some of the row's, in order."""
    return v.Literal({label: row.entries[label] for label in labels}, row.origins, row.kind)
