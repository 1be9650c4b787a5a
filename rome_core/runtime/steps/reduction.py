"""Reduction of terms, M ⟶ M′: the evaluation contexts, the β-rules and the rules for labels.

The paper assumes that constants are fully applied. Here one that is short of arguments is a value,
as its η-expansion would be.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import Literal, NamedTuple

from rome_core.base.records import replace
from rome_core.kernel import terms as m
from rome_core.kernel.checker import type_of
from rome_core.kernel.substitution import substitute
from rome_core.runtime.limits import RunError
from rome_core.runtime.steps.constants import contract_spine
from rome_core.runtime.steps.evidence import step_evidence
from rome_core.runtime.steps.indices import literal
from rome_core.runtime.steps.packages import Opener
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR
from rome_core.types.normal import is_normal, normal_form


class Step(NamedTuple):
    """`rule` is the one at the redex, and `term` the whole term after the step."""

    rule: str
    term: m.Term
    about: Literal["term", "type", "evidence"] = "term"


class HoleReached(RunError):
    def __init__(self, hole: m.Hole) -> None:
        super().__init__("hole", f"reduction reached the hole `?{hole.name}`")
        self.hole = hole


def reductions(term: m.Term, definition: Callable[[m.Global], m.Term]) -> Iterator[Step]:
    """The steps from a closed, well-typed term to a value. There may be no end to them."""
    opener = opener_of(definition)
    yield from Reducer(opener.definition).reductions(opener.open(term))


def opener_of(definition: Callable[[m.Global], m.Term]) -> Opener:
    def reducts(term: m.Term) -> Iterator[m.Term]:
        return (step.term for step in Reducer(opener.definition).reductions(term))

    opener = Opener(definition, reducts)
    return opener


def _inside(step: Step, context: Callable[[m.Term], m.Term]) -> Step:
    """ξ"""
    return step._replace(term=context(step.term))


class Reducer:
    def __init__(self, definition: Callable[[m.Global], m.Term]) -> None:
        self._definition = definition
        # Each step searches from the root, and would otherwise walk every value again.
        self._values: set[m.Term] = set()

    def reductions(self, term: m.Term) -> Iterator[Step]:
        while step := self.step(term):
            yield step
            term = step.term

    def step(self, term: m.Term) -> Step | None:
        """None for a value."""
        if term in self._values:
            return None
        step = self._step(term)
        if step is None:
            self._values.add(term)
        return step

    def _step(self, term: m.Term) -> Step | None:
        match term:
            case m.Apply() | m.TypeApply() | m.EvidenceApply():
                if step := self.step(term.function):
                    return _inside(step, lambda hole: replace(term, function=hole))
                return _beta(term) or self._spine(term)
            case m.Labelled() | m.Unlabelled():
                return self._operands(term) or _label_rule(term)
            case m.Record(fields, row):
                for i, field in enumerate(fields):
                    if step := self.step(field):
                        reduced = m.Record((*fields[:i], step.term, *fields[i + 1 :]), row)
                        return step._replace(term=reduced)
            case m.Variant(index, value, row):
                if step := self.step(value):
                    return _inside(step, lambda hole: m.Variant(index, hole, row))
            # The rest are the language's additions.
            case m.Global():
                return Step("δdef", self._definition(term))
            case m.Numeral(0, _, zero):
                return Step("δnumeral", zero)
            case m.Numeral(count, succ, zero):
                return Step("δnumeral", m.Apply(succ, m.Numeral(count - 1, succ, zero)))
            case m.Unpack(m.Pack(_, witness, evidence, value), function):
                instance: m.Term = m.TypeApply(function, witness)
                return Step("β∃", m.Apply(reduce(m.EvidenceApply, evidence, instance), value))
            case m.Unpack(package):
                if step := self.step(package):
                    return _inside(step, lambda hole: replace(term, package=hole))
            case m.Hole():
                raise HoleReached(term)
        return None

    def _spine(self, term: m.Apply | m.TypeApply | m.EvidenceApply) -> Step | None:
        """For `S [τ]`, `S [Q]` and `S M`."""
        if isinstance(term, m.TypeApply):
            if is_normal(term.argument):
                return None
            return Step("ξT", m.TypeApply(term.function, normal_form(term.argument)), "type")
        if isinstance(term, m.EvidenceApply):
            if reduced := step_evidence(term.argument):
                rule, evidence = reduced
                return Step(f"ξQ {rule}", m.EvidenceApply(term.function, evidence), "evidence")
            return None
        if step := self.step(term.argument):
            return _inside(step, lambda hole: m.Apply(term.function, hole))
        contracted = contract_spine(term)
        return Step(*contracted) if contracted else None

    def _operands(self, term: m.Labelled | m.Unlabelled) -> Step | None:
        """From left to right, as they are written."""
        if isinstance(term, m.Labelled) and (step := self.step(term.label)):
            return _inside(step, lambda hole: replace(term, label=hole))
        if step := self.step(term.value):
            return _inside(step, lambda hole: replace(term, value=hole))
        if step := self.step(term.label):
            return _inside(step, lambda hole: replace(term, label=hole))
        return None


def _beta(term: m.Term) -> Step | None:
    match term:
        case m.TypeApply(m.TypeLambda(alpha, body), tau):
            return Step("β∀", substitute(body, alpha, tau), "type")
        case m.EvidenceApply(m.EvidenceLambda(assumption, _, body), evidence):
            return Step("β⇒", substitute(body, assumption, evidence), "evidence")
        case m.Apply(m.Lambda(x, _, body), argument):
            return Step("β→", substitute(body, x, argument))
    return None


def _label_rule(term: m.Term) -> Step | None:
    match term:
        case m.Labelled("Sigma", m.Singleton(label), value):
            return Step("δ▹Σ", m.Variant(0, value, _row_of(label, value)))
        case m.Unlabelled("Sigma", m.Variant(0, value), m.Singleton()):
            return Step("δ/Σ", value)
        case m.Labelled("Pi", m.Singleton(label), value):
            return Step("δ▹Π", m.Record((value,), _row_of(label, value)))
        case m.Unlabelled("Pi", m.Record((value,)), m.Singleton()):
            return Step("δ/Π", value)
    return None


def _row_of(label: t.Type, value: m.Term) -> t.Row:
    """{ℓ ▹ τ}, where τ is the type of the value."""
    return literal(t.Row(((label, type_of(value)),), STAR))
