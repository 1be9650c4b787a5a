"""Derives maps: from functions `a -> b` at hand, the one term `F a -> F b` that keeps the shape.

A search would find many more terms of that type, which drop or swap parts. This one is lawful.
"""

from collections.abc import Callable, Iterator
from functools import partial

from rome_core import hir
from rome_core.analysis.shapes import as_written
from rome_core.base.budget import spend
from rome_core.hir.source_map import uses_of
from rome_core.syntax import make
from rome_core.synthesis.contexts import Binder, Path, exposed, rolled
from rome_core.synthesis.goals import Goal, Position, Rule
from rome_core.synthesis.introductions import constructed
from rome_core.synthesis.matching import form_of, is_map, is_recursive, layer_of, row_of
from rome_core.types import values as v
from rome_core.types.evaluation import fresh, head_normal, instantiate
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value

_DEEPEST = 12

# Gives the term of the new type from one of the old.
_Map = Callable[[hir.Term], hir.Term]


def maps(goal: Goal, tier: int) -> Iterator[Rule]:
    is_polymorphic = isinstance(head_normal(goal.type), v.Forall | v.Qualified)
    if tier != 1 or is_polymorphic or goal.position is Position.SUBTERM:
        return
    same, functions = goal.graph.matcher.same, dict[tuple[Value, Value], Path]()
    for path in goal.context.paths:
        if isinstance(arrow := head_normal(path.type), v.Arrow):
            source, target = same(arrow.parameter), same(arrow.result)
            if source is not target:
                functions.setdefault((source, target), path)
    for path in goal.context.paths if functions else ():
        is_alike = form_of(layer_of(path.type)).head == form_of(layer_of(goal.type)).head
        if is_alike and path.type is not goal.type and (path.type, goal.type) not in functions:
            others = {key: each for key, each in functions.items() if each is not path}
            mapping = _Mapping(goal, others)
            if (map_ := mapping.between(path.type, goal.type)) and mapping.uses:
                uses = path.uses | mapping.uses
                yield Rule(partial(map_, path.term), (), path.cost + 1.0, 1, uses, is_outline=False)


class _Mapping:
    def __init__(self, goal: Goal, functions: dict[tuple[Value, Value], Path]) -> None:
        self._goal, self._functions, self._matcher = goal, functions, goal.graph.matcher
        self._depth = self.uses = 0

    def between(self, source: Value, target: Value) -> _Map | None:
        spend()
        source, target = self._matcher.same(source), self._matcher.same(target)
        if source is target:
            return lambda term: term
        if function := self._functions.get((source, target)):
            self.uses |= function.uses
            return partial(make.call, function.term)
        if self._depth == _DEEPEST:
            return None
        uses, self._depth = self.uses, self._depth + 1
        try:
            for way in (self._by_functor, self._by_shape):
                if found := way(source, target):
                    return found
                self.uses = uses
            return None
        finally:
            self._depth -= 1

    def _by_functor(self, source: Value, target: Value) -> _Map | None:
        """By a function in scope of a type like `Functor F`, perhaps given dictionaries."""
        context, vocabulary = self._goal.context, self._goal.graph.vocabulary
        at_hand = {each.type: each for each in reversed(context.paths)}
        form, wanted = form_of(target), v.Arrow(source, target)
        own = [(path, each) for path in context.paths for each in self._matcher.spines(path.type)]
        for path, spine in (*own, *((head.path, each) for head, each in vocabulary.maps)):
            if spine.form.head is None or not spine.form.may_be(form) or not is_map(spine):
                continue
            *others, change, subject = spine.parameters
            asked = spine._replace(
                parameters=(*others, change), result=v.Arrow(subject, spine.result)
            )
            for *types, last, _ in self._matcher.instances(
                context.givens, asked, wanted, [*at_hand]
            ):
                given = [at_hand[each] for each in types if each in at_hand]
                if len(given) == len(types) and (function := self._function(last)):
                    for each in (path, *given):
                        self.uses |= each.uses
                    return partial(make.call, path.term, *(each.term for each in given), function)
        return None

    def _function(self, type_: Value) -> hir.Term | None:
        arrow = head_normal(type_)
        assert isinstance(arrow, v.Arrow)
        map_, value = self.between(arrow.parameter, arrow.result), Binder(arrow.parameter)
        return map_ and make.function([value], map_(make.use(value)))

    def _by_shape(self, source: Value, target: Value) -> _Map | None:
        if not (is_recursive(source) and is_recursive(target)):
            return None if is_recursive(source) else self._layer(source, target)
        again, value = Binder(v.Arrow(source, target), "go"), Binder(source)
        self._functions[source, target] = Path(make.use(again), again.type, 0)
        layer = self._layer(source, target)
        del self._functions[source, target]
        if layer is None:
            return None
        body = layer(make.use(value))
        if not uses_of(again, body):
            return layer
        return partial(make.call, make.constant("fix"), make.function([again, value], body))

    def _layer(self, source: Value, target: Value) -> _Map | None:
        old, new = layer_of(source), layer_of(target)
        if isinstance(old, v.Xi) and isinstance(new, v.Xi) and old.former == new.former:
            return self._entries(source, target, old.former)
        inner: _Map | None = None
        if isinstance(old, v.Arrow) and isinstance(new, v.Arrow):
            inner = self._arrow(old, new)
        elif isinstance(old, v.Forall) and isinstance(new, v.Forall):
            _, argument = fresh(old.binder.var.name, old.binder.var.kind)
            if self._matcher.unifier.unify_kinds(old.binder.var.kind, new.binder.var.kind):
                inner = self.between(instantiate(old, argument), instantiate(new, argument))
        elif isinstance(unrolled(source), v.Mu) or isinstance(unrolled(target), v.Mu):
            inner = self.between(old, new)
        return inner and (lambda term: rolled(inner(exposed(term, source)), target))

    def _arrow(self, old: v.Arrow, new: v.Arrow) -> _Map | None:
        back = self.between(new.parameter, old.parameter)
        forth = back and self.between(old.result, new.result)
        if back is None or forth is None:
            return None

        def mapped(function: hir.Term) -> hir.Term:
            value = Binder(new.parameter)
            return make.function([value], forth(make.call(function, back(make.use(value)))))

        return mapped

    def _entries(self, source: Value, target: Value, former: str) -> _Map | None:
        """A variant may go into one with more cases."""
        old, new = (row_of(each, "Pi" if former == "Pi" else "Sigma") for each in (source, target))
        if not isinstance(old, v.Literal) or new is None or not old.entries:
            return None
        wanted = self._matcher.entries(self._goal.context.givens, new)
        if former == "Pi" and not (isinstance(new, v.Literal) and len(wanted) == len(old.entries)):
            return None
        parts: dict[str, _Map] = {}
        for label, entry in as_written(old):
            if label not in wanted or not (part := self.between(entry, wanted[label])):
                return None
            parts[label] = part

        def record(term: hir.Term) -> hir.Term:
            name = Binder(source)
            whole = exposed(make.use(name), source)
            fields = {label: part(make.select(whole, label)) for label, part in parts.items()}
            return make.let(name, term, rolled(make.record(fields), target))

        def variant(term: hir.Term) -> hir.Term:
            handlers = []
            for label, part in parts.items():
                payload = Binder(old.entries[label])
                body = constructed(target, label, part(make.use(payload)))
                handlers.append(make.case(label, make.function([payload], body)))
            return make.match(exposed(term, source), handlers)

        return record if former == "Pi" else variant
