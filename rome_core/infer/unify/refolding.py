"""Reading inferred types back in the author's words.

`out : Mu ?f -> ...` at `Nat` finds only that `?f` is `NatF`, yet the type to show is `Nat`.
"""

from collections.abc import Hashable

from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, force, unfold
from rome_core.types.readback import Readback
from rome_core.types.values import Value

# Synonyms that have been unfolded, by the one part of what they unfolded to.
Unfoldings = dict[Hashable, v.Folded]


def key_of(value: Value) -> Hashable:
    if type(value) is v.Mu:
        return force(value.functor)
    return (value.former, force(value.row)) if type(value) is v.Xi else None


class Refolding(Readback):
    def __init__(self, unfoldings: Unfoldings) -> None:
        super().__init__()
        self._unfoldings = dict(unfoldings)

    def _read(self, value: Value) -> t.Type:
        if type(value) is v.Folded and _only_selects(value):
            return self.type(unfold(value))
        # A synonym's argument may be the very part, so each is put back once at a time.
        folded = self._unfoldings.pop(key := key_of(value), None)
        if folded is None:
            return super()._read(value)
        type_ = self.type(folded)
        self._unfoldings[key] = folded
        return type_


def refolded(unfoldings: Unfoldings, value: Value) -> Value:
    """An equal type, without the unknowns that only `Const` mentions."""
    return evaluate(Refolding(unfoldings).type(value))


def _only_selects(folded: v.Folded) -> bool:
    """`Id t` or `Const t u`, which an instantiation has made and nobody would write."""
    body, taken = folded.synonym.body, 0
    while type(body) is t.Lambda:
        body, taken = body.body, taken + 1
    return type(body) is t.Var and taken == len(folded.arguments)
