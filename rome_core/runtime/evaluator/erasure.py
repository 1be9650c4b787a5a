"""From kernel terms to untyped ones. Types go, and evidence becomes an ordinary argument."""

from collections.abc import Callable
from functools import reduce
from typing import NoReturn

from rome_core.kernel import evidence as q
from rome_core.kernel import terms
from rome_core.runtime.evaluator import index_maps
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.constants import (
    ONE,
    UNIT,
    ZERO,
    constant,
    forced_item,
    numeral,
    operate,
)
from rome_core.runtime.evaluator.heap import Thunk
from rome_core.runtime.evaluator.untyped import Expression, Known
from rome_core.runtime.limits import RunError


def reach_hole(name: str, definition: str | None) -> NoReturn:
    where = f" in `{definition}`" if definition else ""
    raise RunError("hole", f"evaluation reached the hole `?{name}`{where}")


class Erasure:
    """Of one term: the body of `definition`, if it has a name."""

    def __init__(self, definition: str | None, resolve: Callable[[terms.Global], Known]) -> None:
        self._definition, self._resolve = definition, resolve
        self._bound: dict[terms.Var | q.Assumption, list[u.Var]] = {}

    def term(self, term: terms.Term) -> Expression:
        term = _without_types(term)
        if isinstance(term, terms.Var):
            return self._bound[term][-1]
        if isinstance(term, terms.Apply | terms.EvidenceApply):
            return self._call(term)
        if isinstance(term, terms.Global):
            return self._resolve(term)
        if isinstance(term, terms.Singleton):
            return UNIT
        if isinstance(term, terms.Lambda | terms.EvidenceLambda):
            return self._lambda(term)
        if isinstance(term, terms.Constant):
            return constant(term.name)
        if isinstance(term, terms.Labelled):
            index = [ZERO] if term.former == "Sigma" else []
            return operate(u.TUPLE, *index, self.term(term.value))
        if isinstance(term, terms.Unlabelled):
            return forced_item(self.term(term.value), ONE if term.former == "Sigma" else ZERO)
        if isinstance(term, terms.Record):
            return operate(u.TUPLE, *[self.term(field) for field in term.fields])
        if isinstance(term, terms.Variant):
            return operate(u.TUPLE, Known(term.index), self.term(term.value))
        if isinstance(term, terms.Text):
            return Known(term.value)
        if isinstance(term, terms.Numeral):
            return u.Call(numeral(term.count), [self.term(term.succ), self.term(term.zero)])
        assert isinstance(term, terms.Hole)
        return Known(Thunk(reach_hole, (term.name, self._definition)))

    def _call(self, term: terms.Term) -> Expression:
        arguments = []
        while isinstance(term, terms.Apply | terms.EvidenceApply):
            if isinstance(term, terms.Apply):
                arguments.append(self.term(term.argument))
            else:
                arguments.append(self._evidence(term.argument))
            term = _without_types(term.function)
        return u.Call(self.term(term), arguments[::-1])

    def _lambda(self, term: terms.Term) -> Expression:
        scopes = []
        parameters: list[u.Var] = []
        while isinstance(term, terms.Lambda | terms.EvidenceLambda):
            parameters.append(u.Var())
            scopes.append(self._bound.setdefault(term.var, []))
            scopes[-1].append(parameters[-1])
            term = _without_types(term.body)
        body = self.term(term)
        for scope in scopes:
            scope.pop()
        return u.Lambda(parameters, body)

    def _evidence(self, evidence: q.Evidence) -> Expression:
        """By the paper's reduction of evidence, with `p` standing for `comb p (dual p)`."""
        erase = self._evidence
        if isinstance(evidence, q.Assumption):
            return self._bound[evidence][-1]
        if isinstance(evidence, q.Incl):
            return Known(index_maps.from_indices(evidence.indices))
        if isinstance(evidence, q.Comb):
            return Known(index_maps.from_indices(evidence.left_indices))
        if isinstance(evidence, q.Refl | q.EmptyR):
            return Known(index_maps.IDENTITY)
        if isinstance(evidence, q.EmptyL):
            return Known(index_maps.EMPTY)
        if isinstance(evidence, q.Trans):
            return operate(u.COMPOSE, erase(evidence.first), erase(evidence.second))
        if isinstance(evidence, q.LeqMap | q.PlusMap | q.FoldMap | q.PlusL | q.ComplR):
            return erase(evidence.premise)
        if isinstance(evidence, q.PlusR | q.ComplL | q.Commute):
            return operate(u.DUAL, erase(evidence.premise))
        if isinstance(evidence, q.Join):
            parts = [erase(premise) for premise in evidence.premises] or [Known(index_maps.EMPTY)]
            return reduce(lambda joined, part: operate(u.UNION, joined, part), parts)
        assert isinstance(evidence, q.FoldLiteral)
        return Known(evidence.size)


def _without_types(term: terms.Term) -> terms.Term:
    while isinstance(term, terms.TypeLambda | terms.TypeApply):
        term = term.body if isinstance(term, terms.TypeLambda) else term.function
    return term
