"""From kernel terms to untyped ones. Types go, and evidence becomes an ordinary argument."""

from collections.abc import Callable, Mapping
from functools import reduce

from rome_core.kernel import evidence as q
from rome_core.kernel import terms
from rome_core.kernel.packages import contents
from rome_core.runtime.evaluator import index_maps
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.constants import (
    ONE,
    UNIT,
    ZERO,
    constant,
    forced_item,
    is_successor,
    numeral,
    operate,
    pack,
    parts_of,
    successors,
)
from rome_core.runtime.evaluator.heap import Thunk
from rome_core.runtime.evaluator.untyped import Expression, Known

_Binder = terms.Var | q.Assumption
_Lookup = Callable[[terms.Global], Known]

# These change only the types in a predicate.
_SAME_AS_PREMISE = (
    *(q.LeqMap, q.PlusMap, q.PlusL, q.ComplR, q.Cast, q.FoldMap, q.FoldUnmap),
    *(q.NamedEntry, q.NamedRow, q.NamedMap, q.NamedUnmap),
)


class Erasure:
    """Of one term: the body of `definition`, if it has a name."""

    def __init__(
        self,
        definition: str | None,
        resolve: _Lookup,
        compiled: _Lookup,
        strings: Mapping[str, Known],
        hole: Callable[[str, str | None], Thunk],
    ) -> None:
        """`resolve` may give a definition that is yet to be compiled."""
        self._strings, self._hole = strings, hole
        self._definition, self._resolve, self._compiled = definition, resolve, compiled
        self._bound: dict[_Binder, list[u.Var]] = {}
        # For an assumption that a package proves: the package's parts, and its place among them.
        self._packed: dict[u.Var, tuple[u.Var, int]] = {}
        # The packages that the evidence in hand comes from, which must be evaluated before it.
        self._opened: list[u.Binding] = []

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
            return self._strings.get(term.name) or constant(term.name)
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
            return self._numeral(term)
        if isinstance(term, terms.Pack):
            return self._pack(term)
        if isinstance(term, terms.Unpack):
            return self._unpack(term)
        if isinstance(term, terms.Opened):
            return self._part_of(term.package, None)
        assert isinstance(term, terms.Hole)
        return Known(self._hole(term.name, self._definition))

    def _numeral(self, term: terms.Numeral) -> Expression:
        if isinstance(term.succ, terms.Global) and is_successor(self._compiled(term.succ)):
            return u.Call(successors(term.count), [self.term(term.zero)])
        return u.Call(numeral(term.count), [self.term(term.succ), self.term(term.zero)])

    def _call(self, term: terms.Term) -> Expression:
        arguments = []
        outer, self._opened = self._opened, []
        while isinstance(term, terms.Apply | terms.EvidenceApply):
            if isinstance(term, terms.Apply):
                arguments.append(self.term(term.argument))
            else:
                arguments.append(self._evidence(term.argument))
            term = _without_types(term.function)
        return self._after_opening(u.Call(self.term(term), arguments[::-1]), outer)

    def _pack(self, term: terms.Pack) -> Expression:
        outer, self._opened = self._opened, []
        evidence = [self._evidence(each) for each in term.evidence]
        return self._after_opening(pack(evidence, self.term(term.value)), outer)

    def _after_opening(self, user: Expression, outer: list[u.Binding]) -> Expression:
        opened, self._opened = self._opened, outer
        return u.Block(opened, user) if opened else user

    def _unpack(self, term: terms.Unpack) -> Expression:
        """The package is evaluated only if its value or its evidence is used."""
        function = _without_types(term.function)
        binders: list[_Binder] = []
        while isinstance(function, terms.EvidenceLambda):
            binders.append(function.var)
            function = function.body
        if not isinstance(function, terms.Lambda):
            return u.Call(self.term(term.package), [self.term(term.function)])
        parts, value, assumptions = u.Var(), u.Var(), [u.Var() for _ in binders]
        self._packed |= {each: (parts, place) for place, each in enumerate(assumptions)}
        bindings = [
            u.Binding("lazy", parts, parts_of(self.term(term.package), len(binders))),
            u.Binding("lazy", value, forced_item(parts, Known(len(binders)))),
        ]
        body = self._under([*binders, function.var], [*assumptions, value], function.body)
        return u.Block(bindings, body)

    def _part_of(self, package: terms.Global, index: int | None) -> Expression:
        """The evidence at an index in a top-level package, or with None its innermost value."""
        inner: Expression = self._resolve(package)
        for _, predicates in contents(package).levels:
            if index is not None and index < predicates:
                return self._item(parts_of(inner, predicates), index)
            inner = forced_item(parts_of(inner, predicates), Known(predicates))
            index = None if index is None else index - predicates
        return inner

    def _item(self, parts: Expression, place: int) -> Expression:
        evaluated = u.Var()
        self._opened.append(u.Binding("forced", evaluated, parts))
        return operate(u.ITEM, evaluated, Known(place))

    def _lambda(self, term: terms.Term) -> Expression:
        binders = []
        while isinstance(term, terms.Lambda | terms.EvidenceLambda):
            binders.append(term.var)
            term = _without_types(term.body)
        parameters = [u.Var() for _ in binders]
        return u.Lambda(parameters, self._under(binders, parameters, term))

    def _under(self, binders: list[_Binder], names: list[u.Var], body: terms.Term) -> Expression:
        for binder, name in zip(binders, names, strict=True):
            self._bound.setdefault(binder, []).append(name)
        erased = self.term(body)
        for binder in binders:
            self._bound[binder].pop()
        return erased

    def _evidence(self, evidence: q.Evidence) -> Expression:
        """By the paper's reduction of evidence, with `p` standing for `comb p (dual p)`."""
        erase = self._evidence
        match evidence:
            case q.Assumption():
                name = self._bound[evidence][-1]
                return self._item(*self._packed[name]) if name in self._packed else name
            case q.Incl(p) | q.Comb(p):
                return Known(index_maps.from_indices(p))
            case q.Refl() | q.EmptyR():
                return Known(index_maps.IDENTITY)
            case q.EmptyL():
                return Known(index_maps.EMPTY)
            case q.Trans(first, second) | q.Regroup(first, second):
                return operate(u.COMPOSE, erase(first), erase(second))
            case q.PlusR(premise) | q.ComplL(premise) | q.Commute(premise):
                return operate(u.DUAL, erase(premise))
            case q.Join(premises):
                parts = [erase(premise) for premise in premises] or [Known(index_maps.EMPTY)]
                return reduce(lambda joined, part: operate(u.UNION, joined, part), parts)
            case q.Split(inner, outer):
                return operate(u.SPLIT, erase(inner), erase(outer))
            case q.LeastSum(_, left, right):
                return operate(u.UNION, erase(left), erase(right))
            case q.FoldLiteral(size):
                return Known(size)
            case q.FoldPart(inclusion, whole):
                return operate(u.PREIMAGE, erase(inclusion), erase(whole))
            case q.FoldSum(_, left, right):
                return operate(u.ADD, erase(left), erase(right))
            case q.NamedLiteral(texts):
                return Known(texts)
            case q.NamedPart(inclusion, whole):
                return operate(u.PROJECT, erase(inclusion), erase(whole))
            case q.NamedSum(sum_, left, right):
                return operate(u.CONCATENATE, erase(sum_), erase(left), erase(right))
            case q.Equal() | q.Symmetric():
                return UNIT
            case q.Packed(package, index):
                return self._part_of(package, index)
        assert isinstance(evidence, _SAME_AS_PREMISE)
        return erase(evidence.premise)


def _without_types(term: terms.Term) -> terms.Term:
    while isinstance(term, terms.TypeLambda | terms.TypeApply):
        term = term.body if isinstance(term, terms.TypeLambda) else term.function
    return term
