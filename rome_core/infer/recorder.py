"""Notes what the editor will ask about, to be read back once the types are final."""

from collections.abc import Callable, Hashable
from functools import partial

from rome_core import hir
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Owner, Site, Span
from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import Given, Proof
from rome_core.infer.facts import Derivation, Facts, Lazy, Obligation, Surroundings, TermFact
from rome_core.types import values as v
from rome_core.types.readback import Readback
from rome_core.types.syntax import Origin, Predicate, Type, Unknown
from rome_core.types.values import Value

_STEPS_FOR_A_TYPE = 1_000_000


class Instance(NamedTuple):
    """How a use instantiated a name. The lists grow as the application is checked."""

    scheme: Value
    type_arguments: list[tuple[str, Value]]
    goals: list[Goal]


class _Seen(NamedTuple):
    offset: int
    context: Context
    type: Value
    instance: Instance | None


class Recorder:
    def __init__(self, owner: Owner) -> None:
        self.facts = Facts()
        self.binders: dict[hir.Name, Value] = {}
        self._owner = owner
        self._terms: dict[hir.Term, _Seen] = {}
        self._operators: dict[int, _Seen] = {}
        self._meetings: dict[Origin, dict[Origin, None]] = {}
        self._choices: dict[int, dict[str, Value]] = {}
        self._partial: list[tuple[hir.Term, Context, Callable[[], Value | None]]] = []
        self._inferred: list[tuple[Span, tuple[Given, ...]]] = []
        self._reader = Readback()
        self._surroundings: dict[Hashable, Surroundings] = {}

    def term(
        self,
        where: hir.Term | int,
        context: Context,
        type_: Value,
        instance: Instance | None = None,
    ) -> None:
        """`where` is a term, or the start of an operator. A later word replaces an earlier one."""
        if isinstance(where, int):
            self._operators[where] = _Seen(where, context, type_, instance)
        else:
            self._terms[where] = _Seen(where.start, context, type_, instance)

    def forget(self, *nodes: hir.Term) -> None:
        for node in nodes:
            self._terms.pop(node, None)

    def partial_application(
        self, node: hir.Term, context: Context, type_of: Callable[[], Value | None]
    ) -> None:
        """`(f x)` in `(f x) y`, whose type can be told only when the whole has been checked."""
        self._partial.append((node, context, type_of))

    def generalised(
        self, context: Context, node: hir.Term, scheme: Value, givens: list[Given]
    ) -> None:
        """An inferred context is in force throughout the term, as a written one would be."""
        if isinstance(node, hir.TypeAbstraction):
            self.term(node, context, scheme)
        if givens:
            self._inferred.append((node.span, tuple(givens)))

    def labels_met(self, one: Origin, other: Origin) -> None:
        self._meetings.setdefault(one, {})[other] = None
        self._meetings.setdefault(other, {})[one] = None

    def offer_labels(self, quote: Origin | None, choices: dict[str, Value]) -> None:
        if quote is not None and quote.site.owner == self._owner:
            named = {label: entry for label, entry in choices.items() if label}
            self._choices.setdefault(quote.site.span.start, named)

    def finish(self, reader: Readback) -> Facts:
        self._reader = reader
        facts = self.facts
        # The facts keep this recorder, and only the garbage collector would free a cycle.
        del self.facts
        for node, context, type_of in self._partial:
            if (type_ := type_of()) is not None:
                self.term(node, context, type_)
        facts.terms = Lazy(self._terms, self._fact)
        facts.surroundings = Lazy(self._terms, self._surroundings_of)
        facts.operators = Lazy(self._operators, self._fact)
        facts.binders = Lazy(self.binders, self._type)
        for start, choices in self._choices.items():
            facts.label_choices[start] = {
                label: reader.type(entry) for label, entry in choices.items()
            }
        facts.label_entries = {
            origin.site.span.start: entries
            for origin in self._meetings
            if origin.site.owner == self._owner and not origin.is_entry
            if (entries := self._entries_met(origin))
        }
        return facts

    def _entries_met(self, use: Origin) -> tuple[Site, ...]:
        """The nearest written entries, going through other uses of the label where need be."""
        level, seen = [use], {use}
        while level:
            met = dict.fromkeys(o for near in level for o in self._meetings[near] if o not in seen)
            if entries := tuple(origin.site for origin in met if origin.is_entry):
                return entries
            level = list(met)
            seen.update(level)
        return ()

    def _type(self, value: Value) -> Type:
        """This is done after the declaration's check, so it needs a budget of its own."""
        try:
            with limited_to(_STEPS_FOR_A_TYPE):
                return self._reader.type(value)
        except (BudgetExceeded, RecursionError):
            return Unknown(value.kind)

    def _predicate(self, predicate: v.Predicate) -> Predicate:
        return Predicate(predicate.relation, tuple(map(self._type, predicate.rows)))

    def _fact(self, seen: _Seen) -> TermFact:
        type_, surroundings = self._type(seen.type), self._surroundings_of(seen)
        if seen.instance is None:
            return TermFact(type_, surroundings)
        scheme, arguments, goals = seen.instance
        return TermFact(
            type_,
            surroundings,
            self._type(scheme),
            tuple((name, self._type(argument)) for name, argument in arguments),
            tuple(map(self._obligation, goals)),
        )

    def _obligation(self, goal: Goal) -> Obligation:
        why = derivation(goal.proof, self._reader) if goal.proof else None
        return Obligation(self._predicate(goal.predicate), why)

    def _surroundings_of(self, seen: _Seen) -> Surroundings:
        context, offset = seen.context, seen.offset
        around = (found for span, found in self._inferred[::-1] if span.start <= offset < span.end)
        givens = (*(given for found in around for given in found), *context.givens)
        key = id(context.type_variables), givens
        if key not in self._surroundings:
            self._surroundings[key] = Surroundings(
                tuple(dict.fromkeys(context.type_variables.values())),
                tuple(self._predicate(given.predicate) for given in givens),
            )
        return self._surroundings[key]._replace(read_bindings=partial(self._bindings, context))

    def _bindings(self, context: Context) -> tuple[tuple[str, Type], ...]:
        return tuple((name, self._type(each.type)) for name, each in context.bindings.items())


def derivation(proof: Proof, reader: Readback) -> Derivation:
    premises = tuple(derivation(premise, reader) for premise in proof.premises)
    return Derivation(proof.rule, reader.predicate(proof.conclusion), premises)
