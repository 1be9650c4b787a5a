"""Explicit terms are built last, and only on request, when every type in them is known."""

from collections.abc import Callable

from rome_core.base.records import NamedTuple
from rome_core.infer.entail.evidence import EvidenceWriter
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import Given, Proof
from rome_core.kernel import terms as m
from rome_core.kernel.evidence import Evidence
from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import LABEL, ArrowKind, Kind, RowKind, settled
from rome_core.types.readback import Readback
from rome_core.types.values import Value


class Writer(Readback):
    """A type that nothing determines is `Unit`, and likewise at every other kind."""

    def __init__(self) -> None:
        super().__init__(_give_default)
        self.evidence = EvidenceWriter(self).evidence

    def proved(self, goal: Goal) -> Evidence:
        assert goal.proof is not None
        return self.evidence(goal.proof)


def _give_default(meta: t.Meta) -> None:
    meta.solution = evaluate(_default(settled(meta.kind)))


def _default(kind: Kind) -> t.Type:
    if isinstance(kind, ArrowKind):
        return t.Lambda(t.Var("_", kind.parameter), _default(kind.result))
    if isinstance(kind, RowKind):
        return t.Row((), kind.entry)
    return t.Label("Unit") if kind is LABEL else t.Singleton(t.Label("Unit"))


Build = Callable[[Writer], m.Term]


def unbuilt(writer: Writer) -> m.Term:
    raise AssertionError("a definition with an error has no term")


class Coercion(NamedTuple):
    """What is put around a term to give it the expected type."""

    around: Callable[[Writer, m.Term], m.Term]


Operand = Value | Goal | Proof | Coercion | Build


def applied(head: Build, operands: list[Operand]) -> Build:
    """M [τ] [Q] N ..."""

    def build(writer: Writer) -> m.Term:
        term = head(writer)
        for operand in operands:
            if isinstance(operand, Value):
                term = m.TypeApply(term, writer.type(operand))
            elif isinstance(operand, Goal):
                term = m.EvidenceApply(term, writer.proved(operand))
            elif isinstance(operand, Proof):
                term = m.EvidenceApply(term, writer.evidence(operand))
            elif isinstance(operand, Coercion):
                term = operand.around(writer, term)
            else:
                term = m.Apply(term, operand(writer))
        return term

    return build


Binder = t.Var | Given | tuple[m.Var, Value]


def abstracted(binders: list[Binder], body: Build) -> Build:
    """Λα. Λv:π. λx:τ. ... M"""

    def build(writer: Writer) -> m.Term:
        term = body(writer)
        for binder in reversed(binders):
            if isinstance(binder, t.Var):
                term = m.TypeLambda(binder, term)
            elif isinstance(binder, Given):
                term = m.EvidenceLambda(binder.variable, writer.predicate(binder.predicate), term)
            else:
                term = m.Lambda(binder[0], writer.type(binder[1]), term)
        return term

    return build
