"""The ways to go through a row: by its entries, by two halves, or at any one label."""

from collections.abc import Iterable
from typing import NamedTuple

from rome_core import hir
from rome_core.infer.unify.rows import mapped, restricted, sole_entry
from rome_core.syntax import make
from rome_core.synthesis.contexts import Context, Role
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, head_normal, split_map
from rome_core.types.kinds import LABEL, entry_kind, same_kind
from rome_core.types.readback import read_back
from rome_core.types.values import Predicate, Value


def cuts(context: Context, row: Value, near: Iterable[Value]) -> list[tuple[Value, Value]]:
    """Each `x ⊙ y ∼ row` where x is one of the `near` rows, or a row of some assumption."""
    operator, base = split_map(row)
    parts = [each for each in near if not isinstance(each, v.Literal) or len(each.entries) > 1]
    for given in context.givens if not isinstance(row, v.Literal) else ():
        *smaller, _ = given.predicate.rows
        parts[:0] = (
            head_normal(mapped(operator, each))
            for each in smaller
            if given.predicate.relation in ("<", "+") and same_kind(each.kind, base.kind)
        )
    for literal in [each for each in parts if isinstance(each, v.Literal)]:
        if not isinstance(row, v.Literal) and len(literal.entries) > 1:
            parts += (restricted(literal, [label]) for label in literal.entries)
    seen, found = [row], []
    for part in parts:
        if not any(convertible(part, each) for each in seen):
            rest = context.matcher.rest(context.givens, part, row)
            if rest is not None and not _is_empty(part) and not _is_empty(rest):
                seen += part, rest
                found.append((part, rest))
    # Where the assumptions name both halves, a complement is only a longer way to them.
    named = [each for each in found if not isinstance(head_normal(each[1]), v.Complement)]
    return [each for each in found if each in named or not named or sole_entry(each[0])]


def _is_empty(row: Value) -> bool:
    return isinstance(literal := head_normal(row), v.Literal) and not literal.entries


class EachEntry(NamedTuple):
    """The inside of `syn` or `ana` at the row `f* z`: a label `l` with `{l ▹ u} ≲ z`, and `f u`."""

    context: Context
    entry: Value
    operator: hir.Term
    label: hir.Name

    def call(self, constant: str, parameters: list[hir.Name], body: hir.Term) -> hir.Term:
        function = make.function([self.label, *parameters], body)
        return make.call(make.constant(constant), self.operator, function)


def each_entry(context: Context, row: Value) -> EachEntry | None:
    operator, base = split_map(row)
    mark = "each", base
    if not isinstance(base, v.Neutral | v.Complement) or context.examined.count(mark) > 1:
        return None
    inner, label = context.marking(mark).with_type(t.Var("l", LABEL))
    inner, var = inner.with_type(t.Var("u", entry_kind(base.kind)))
    one = v.Labelled(v.neutral(label), v.neutral(var), base.kind)
    inner = inner.assuming(Predicate("<", (one, base)))
    inner, binding = inner.binding(v.Singleton(v.neutral(label)), Role.PARAMETER)
    entry = apply(operator, one.entry) if operator else one.entry
    written = make.singleton(make.type_(t.Lambda(var, read_back(entry))))
    return EachEntry(inner, entry, written, binding.name)
