"""Δ; Φ; Γ: what is in force at a point of a term."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from rome_core.base.budget import skim
from rome_core.infer.entail.proofs import Given
from rome_core.kernel import terms
from rome_core.types.kinds import STAR, Kind
from rome_core.types.syntax import Meta, Var
from rome_core.types.values import Value, neutral

if TYPE_CHECKING:
    from rome_core.infer.solver import Agenda, Solver


@dataclass(slots=True, eq=False)
class Binding:
    var: terms.Var
    type: Value
    # Whether a use may give it a polymorphic type, as it may not for a lambda's binder.
    takes_any_type: bool = False
    uses: int = 0


@dataclass(slots=True, eq=False)
class Context:
    """Each change makes a new one. `level` counts the scopes that a metavariable may not leave."""

    solver: Solver
    agenda: Agenda
    level: int
    type_variables: dict[str, Var]
    givens: tuple[Given, ...]
    bindings: dict[str, Binding]

    def _copy(self) -> Context:
        return Context(
            self.solver, self.agenda, self.level, self.type_variables, self.givens, self.bindings
        )

    def fresh(self, name: str = "t", kind: Kind = STAR) -> Value:
        return neutral(Meta(name, kind, self.level))

    def deeper(self, agenda: Agenda | None = None) -> Context:
        inner = self._copy()
        inner.level += 1
        inner.agenda = agenda or self.agenda
        return inner

    def naming(self, name: str, var: Var) -> Context:
        inner = self._copy()
        if name != "_":
            skim(len(self.type_variables))
            inner.type_variables = {**self.type_variables, name: var}
        return inner

    def assuming(self, *givens: Given) -> Context:
        inner = self._copy()
        inner.givens += givens
        return inner

    def binding(self, binding: Binding) -> Context:
        inner = self._copy()
        if binding.var.name != "_":
            skim(len(self.bindings))
            inner.bindings = {**self.bindings, binding.var.name: binding}
        return inner
