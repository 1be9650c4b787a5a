"""Reading inferred types back in the author's words.

`out : Mu ?f -> ...` at `Nat` finds only that `?f` is `NatF`, yet the type to show is `Nat`.
"""

from collections.abc import Hashable
from functools import cached_property

from rome_core.infer.unify.store import mentions
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, evaluate, force, head_normal, unfold
from rome_core.types.kinds import STAR, resolve
from rome_core.types.readback import Readback
from rome_core.types.values import Value

# Synonyms that have been unfolded, by the one part of what they unfolded to.
Unfoldings = dict[Hashable, v.Folded]

_SYNONYMS_TRIED = 8
_FIRST_ORDER = {v.Arrow, v.Xi, v.Literal, v.Labelled, v.Singleton, v.Label}


def key_of(value: Value) -> Hashable:
    if type(value) is v.Mu:
        return force(value.functor), *map(force, value.arguments)
    return (value.former, force(value.row)) if type(value) is v.Xi else None


class Refolding(Readback):
    def __init__(self, unfoldings: Unfoldings) -> None:
        super().__init__()
        self._unfoldings = dict(unfoldings)

    @cached_property
    def _recursive(self) -> dict[Hashable, list[Hashable]]:
        """The keys of the recursive types among the unfoldings, by their cases."""
        found: dict[Hashable, list[Hashable]] = {}
        for key, folded in self._unfoldings.items():
            found.setdefault(_cases(head_normal(folded)), []).append(key)
        return found

    def _key_of_equal(self, mu: v.Mu) -> Hashable:
        """For a recursive type that was pieced together from its cases, and then met a synonym."""
        cases = _cases(mu)
        for key in self._recursive.get(cases, ())[:_SYNONYMS_TRIED] if cases else ():
            folded = self._unfoldings.get(key)
            if folded and convertible(folded, mu) and mentions(folded) <= mentions(mu):
                return key
        return None

    def _read(self, value: Value) -> t.Type:
        if type(value) is v.Folded and only_selects(value):
            return self.type(unfold(value))
        if not self._unfoldings:
            return super()._read(value)
        key = key_of(value)
        if type(value) is v.Mu and key not in self._unfoldings:
            key = self._key_of_equal(value)
        # A synonym's argument may be the very part, so each is put back once at a time.
        folded = self._unfoldings.pop(key, None)
        if folded is None:
            return super()._read(value)
        type_ = self.type(folded)
        self._unfoldings[key] = folded
        return type_


def _cases(type_: Value) -> Hashable:
    if type(type_) is not v.Mu or type_.arguments or resolve(type_.kind) is not STAR:
        return None
    layer = head_normal(apply(type_.functor, type_))
    row = head_normal(layer.row) if type(layer) is v.Xi else None
    return tuple(row.entries) if type(row) is v.Literal else None


def refolded(unfoldings: Unfoldings, value: Value) -> Value:
    """An equal type, without the unknowns that only `Const` mentions."""
    return evaluate(Refolding(unfoldings).type(value))


def unknowns_as_built(unfoldings: Unfoldings, *values: Value) -> list[t.Meta] | None:
    """Their metavariables, unless reading them back may go under a binder, fold or unfold."""
    reached, seen, found = list(values), set(), []
    for value in reached:
        if value.source is not None or value in seen:
            continue
        seen.add(value)
        if type(value) is not v.Neutral:
            if type(value) not in _FIRST_ORDER or (unfoldings and key_of(value) in unfoldings):
                return None
            reached += value.parts()
        elif value.arguments:
            return None
        elif value.head.solution is not None:
            reached.append(value.head.solution)
        elif type(value.head) is t.Meta:
            found.append(value.head)
    return found


def only_selects(folded: v.Folded) -> bool:
    """`Id t` or `Const t u`, which an instantiation has made and nobody would write."""
    body, taken = folded.synonym.body, 0
    while type(body) is t.Lambda:
        body, taken = body.body, taken + 1
    return type(body) is t.Var and taken == len(folded.arguments)
