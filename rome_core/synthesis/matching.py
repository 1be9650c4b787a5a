"""The search's questions about types. Inference's unifier and prover answer them.

A goal's type has no unknown in it, and equivalent types are one object. So goals can be shared, and
an unknown lives only while one function is fitted to one goal.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.extended import ExtendedProver
from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.guesses import last_guesses, same_row_guesses
from rome_core.infer.unify.store import Mismatch, Postponed, flexible_head, unsolved
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, head_normal, instantiate
from rome_core.types.kinds import Kind, entry_kind
from rome_core.types.readback import read_back
from rome_core.types.recursion import row_under, unroll, unrolled
from rome_core.types.shapes import Shapes
from rome_core.types.values import Predicate, Value

Givens = tuple[Given, ...]

# Above that of every variable in scope, and below that of one under a binder.
_LEVEL_OF_UNKNOWNS = 1_000_000
_MOST_GUESSES = 8
_MOST_INSTANCES = 4


class Form(NamedTuple):
    """A type's outermost constructor, and its labels. What is not known yet is None."""

    head: object
    labels: tuple[str, ...] | None = None

    def may_be(self, other: "Form") -> bool:
        return self.head is None or (
            self.head == other.head and self.labels in (None, other.labels)
        )


def form_of(type_: Value) -> Form:
    shape = unrolled(type_)
    if isinstance(shape, v.Neutral):
        return Form(None if flexible_head(shape) else shape.head)
    layer = layer_of(shape)
    row = head_normal(layer.row) if isinstance(layer, v.Xi) else None
    head: object = shape.former if isinstance(shape, v.Xi) else type(shape)
    return Form(head, tuple(row.entries) if isinstance(row, v.Literal) else None)


def layer_of(type_: Value) -> Value:
    """Its head normal form, or for a recursive type that of one layer."""
    shape = unrolled(type_)
    return head_normal(unroll(shape)) if isinstance(shape, v.Mu) else shape


def row_of(type_: Value, former: t.Former) -> Value | None:
    """The head normal row of a record or a variant type, which may be recursive."""
    return row_under(former, layer_of(type_))


def is_recursive(type_: Value) -> bool:
    return isinstance(head_normal(type_), v.Mu)


def is_extensible(type_: Value) -> bool:
    """Whether it is `Mu (Sigma w)`, for a `w` that is not written out."""
    return is_recursive(type_) and not isinstance(row_of(type_, "Sigma"), v.Literal | None)


def is_unit(type_: Value) -> bool:
    shape = head_normal(type_)
    return isinstance(shape, v.Singleton) or form_of(shape) == Form("Pi", ())


def unknown(kind: Kind) -> Value:
    return v.fresh_meta("t", kind, _LEVEL_OF_UNKNOWNS)


class Spine(NamedTuple):
    """A function's type, as far as some number of arguments. It has unknowns for quantifiers."""

    parameters: tuple[Value, ...]
    predicates: tuple[Predicate, ...]
    result: Value
    form: Form
    # Whether the result takes no more arguments.
    is_last: bool
    # Those of the parameters that have an unknown, and of all of them.
    open_forms: tuple[Form, ...] = ()
    forms: tuple[Form, ...] = ()


def spines_of(scheme: Value, most: int = 7) -> Iterator[Spine]:
    """At each number of arguments. A result that is a polymorphic synonym comes unopened too."""
    parameters: tuple[Value, ...] = ()
    predicates: list[Predicate] = []
    for _ in range(most + 1):
        while isinstance(shape := head_normal(scheme), v.Forall | v.Qualified):
            if isinstance(scheme, v.Folded):
                yield Spine(parameters, tuple(predicates), scheme, form_of(scheme), False)
            if isinstance(shape, v.Qualified):
                predicates.append(shape.predicate)
                scheme = shape.body
            else:
                scheme = instantiate(shape, unknown(shape.binder.var.kind))
        function = unrolled(scheme)
        is_last = not isinstance(function, v.Arrow)
        yield Spine(parameters, tuple(predicates), scheme, form_of(scheme), is_last)
        if not isinstance(function, v.Arrow):
            return
        parameters, scheme = (*parameters, function.parameter), function.result


def is_map(spine: Spine) -> bool:
    """Whether it ends in `(a -> b) -> _ -> _`, for any `a` and `b`."""
    change = head_normal(spine.parameters[-2]) if spine.parameters[1:] else None
    return isinstance(change, v.Arrow) and all(form_of(p).head is None for p in change.parts())


class Matcher:
    def __init__(self) -> None:
        self.unifier = Unifier()
        self._shapes = Shapes()
        self._by_shape: dict[int, Value] = {}
        self._by_form: dict[Hashable, list[Value]] = {}
        self._provers: dict[Givens, ExtendedProver] = {}
        self._spines: dict[Value, list[Spine]] = {}
        self._entries: dict[Hashable, Value | None] = {}

    def same(self, type_: Value) -> Value:
        """The one object for all types that are equivalent to this, which has no unknowns."""
        shape = self._shapes.of(type_)
        if shape not in self._by_shape:
            outer = unrolled(type_)
            parts = outer.parts() if isinstance(outer, v.Arrow) else (outer,)
            alike = self._by_form.setdefault(tuple(map(form_of, parts)), [])
            known = next((each for each in alike if convertible(each, type_)), None)
            if known is None:
                alike.append(type_)
            self._by_shape[shape] = known or type_
        return self._by_shape[shape]

    def solved(self, type_: Value) -> Value:
        """With its unknowns' solutions written in, so that it outlasts them."""
        return evaluate(read_back(type_))

    def spines(self, scheme: Value) -> list[Spine]:
        if scheme not in self._spines:
            self._spines[scheme] = [
                each._replace(
                    open_forms=tuple(map(form_of, filter(unsolved, each.parameters))),
                    forms=tuple(map(form_of, each.parameters)),
                )
                for each in spines_of(scheme)
            ]
        return self._spines[scheme]

    # Rows

    def _prover(self, givens: Givens) -> ExtendedProver:
        if givens not in self._provers:
            self._provers[givens] = ExtendedProver(self.unifier, givens)
        return self._provers[givens]

    def contains(self, givens: Givens, part: Value, whole: Value) -> bool:
        return self._prover(givens).surely_proves(Predicate("<", (part, whole)))

    def entries(self, givens: Givens, row: Value) -> dict[str, Value]:
        """Those with constant labels that a head normal row is known to have."""
        if isinstance(row, v.Literal):
            return row.entries
        with self.unifier.trial():
            known = self._prover(givens).known_entries(row).entries
            return {label: self.solved(entry) for label, entry in known.items()}

    def entry(self, givens: Givens, label: Value, row: Value) -> Value | None:
        """The τ of `{label ▹ τ} ≲ row`."""
        if (key := (givens, label, row)) not in self._entries:
            entry = unknown(entry_kind(row.kind))
            goal = Predicate("<", (v.Labelled(label, entry, row.kind), row))
            self._entries[key] = self._learnt(givens, goal, entry)
        return self._entries[key]

    def rest(self, givens: Givens, part: Value, whole: Value) -> Value | None:
        """The ρ of `part ⊙ ρ ∼ whole`."""
        rest = unknown(whole.kind)
        return self._learnt(givens, Predicate("+", (part, rest, whole)), rest)

    def _learnt(self, givens: Givens, goal: Predicate, wanted: Value) -> Value | None:
        with self.unifier.trial():
            is_proved = self._unproved(givens, [goal]) == [] and not unsolved(wanted)
            return self.solved(wanted) if is_proved else None

    def _unproved(self, givens: Givens, goals: Sequence[Predicate]) -> list[Predicate] | None:
        """None if one is refuted."""
        left, count = list(goals), -1
        try:
            while left and count != len(left):
                count, left = len(left), [g for g in left if not self._prover(givens).prove(g)]
        except Refuted:
            return None
        return left

    # Functions

    def instances(
        self, givens: Givens, spine: Spine, goal: Value | None, near: Sequence[Value]
    ) -> list[tuple[Value, ...]]:
        """The types of the parameters, and last of the result, with which it gives the goal.

        What the goal leaves unknown is chosen so that a parameter has one of the `near` types.
        """
        found: dict[tuple[Value, ...], None] = {}
        with self.unifier.trial():
            if goal is None or self.unify(spine.result, goal):
                for _ in self._groundings(givens, spine, spine.predicates, near):
                    types = (*spine.parameters, spine.result)
                    found[tuple(self.same(self.solved(each)) for each in types)] = None
                    if len(found) == _MOST_INSTANCES:
                        break
        return list(found)

    def _groundings(
        self, givens: Givens, spine: Spine, goals: Sequence[Predicate], near: Sequence[Value]
    ) -> Iterator[None]:
        """Pauses at each way to solve the unknowns. The caller takes back the last."""
        if (left := self._unproved(givens, goals)) is None:
            return
        open_ = [(form_of(each), each) for each in spine.parameters if unsolved(each)]
        if not open_:
            yield from [None] * (not left and not unsolved(spine.result))
            return
        # Data tells the most, and a bare unknown the least.
        open_.sort(key=lambda each: (each[0].head is None, each[0].head in (v.Arrow, v.Forall)))
        for form, parameter in open_:
            mark, is_matched = len(self.unifier.trail), False
            for type_ in near:
                if form.may_be(form_of(type_)) and self.unify(parameter, type_):
                    if not unsolved(parameter):
                        is_matched = True
                        yield from self._groundings(givens, spine, left, near)
                    self.unifier.undo(mark)
            if is_matched or form.head in (v.Mu, "Sigma"):
                return

    def unify(self, actual: Value, expected: Value) -> bool:
        """What the unifier postpones is guessed at once. If it fails, nothing is changed."""
        trail = self.unifier.trail
        with self.unifier.trial() as trial:
            position, guesses = len(trail), 0
            if not self.unifier.attempt(actual, expected):
                return False
            while position < len(trail):
                change, position = trail[position], position + 1
                if type(change) is Postponed and not convertible(*change):
                    guesses += 1
                    if guesses > _MOST_GUESSES or not self._guess(*change):
                        return False
            return trial.keep()

    def _guess(self, actual: Value, expected: Value) -> bool:
        unifier = self.unifier
        with unifier.trial() as trial:
            if not unifier.attempt(actual, expected):
                return False
            if not trial.has_postponed:
                return trial.keep()
        sides = unifier, actual, expected
        for guess in (*same_row_guesses(*sides), *last_guesses(*sides, telling=True)):
            with unifier.trial() as trial:
                try:
                    guess()
                except Mismatch:
                    continue
                if trial.has_solved and unifier.attempt(actual, expected):
                    return trial.keep()
        return False
