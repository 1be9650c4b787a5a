"""Δ; Φ; Γ: what is in force at a point of a term."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.base.budget import spend_on_items
from rome_core.base.records import record
from rome_core.infer.blame import Reason
from rome_core.infer.diagnosis import kinds
from rome_core.infer.entail.proofs import Given
from rome_core.kernel import terms
from rome_core.types.kinds import STAR, Kind
from rome_core.types.syntax import Var
from rome_core.types.values import Value, fresh_meta

if TYPE_CHECKING:
    from rome_core.infer.elaborate.building import Build
    from rome_core.infer.solver import Agenda, Solver

    Check = Callable[["Context", hir.Term, Value, Reason | None, tuple[Var, ...]], Build]

_BINDINGS_PER_KEPT_SCOPE = 100


@record
class Binding:
    var: terms.Var
    type: Value
    # Whether any use may give it a polymorphic type, as is so of a `let` that is not generalised.
    takes_any_type: bool = False
    uses: int = 0
    # The name as it was before it was opened, if it is bound to a package.
    package: Binding | None = None
    outer: Binding | None = None
    # Γ up to here, kept at intervals so that the holes of a long chain do not each walk all of it.
    scope: dict[str, Binding] | None = None


@record
class Context:
    """Each change makes a new one. `level` counts the scopes that a metavariable may not leave."""

    solver: Solver
    agenda: Agenda
    level: int
    type_variables: dict[str, Var]
    givens: tuple[Given, ...]
    innermost: Binding | None

    @property
    def bindings(self) -> dict[str, Binding]:
        """Γ by name, outermost first, to be shown. A use finds its own through `solver.locals`."""
        chain, binding = [], self.innermost
        while binding is not None and binding.scope is None:
            chain.append(binding)
            binding = binding.outer
        spend_on_items(len(chain))
        found = dict(binding.scope or {}) if binding else {}
        for count, each in enumerate(reversed(chain), 1):
            found[each.var.name] = each
            if count % _BINDINGS_PER_KEPT_SCOPE == 0:
                each.scope = dict(found)
        return found

    def _copy(self) -> Context:
        return Context(
            self.solver, self.agenda, self.level, self.type_variables, self.givens, self.innermost
        )

    def check(
        self,
        node: hir.Term,
        expected: Value,
        reason: Reason | None = None,
        opened: tuple[Var, ...] = (),
    ) -> Build:
        """The judgment of `elaborate.terms`, for the premises of its rules."""
        return self.solver.check(self, node, expected, reason, opened)

    def fresh(self, name: str = "t", kind: Kind = STAR) -> Value:
        return fresh_meta(name, kind, self.level)

    def deeper(self, agenda: Agenda | None = None) -> Context:
        inner = self._copy()
        inner.level += 1
        inner.agenda = agenda or self.agenda
        return inner

    def naming(self, binder: hir.TypeBinder, var: Var) -> Context:
        """The binder gives a name to a variable that a quantifier has introduced."""
        solver, name = self.solver, binder.name
        if binder.kind is not None and not solver.unifier.unify_kinds(binder.kind, var.kind):
            kinds.wrong_binder_kind(solver.report, name, binder.kind, var.kind)
        solver.commit(None, None)
        if name.text != "_" and var not in self.type_variables.values():
            var.name = name.text
        if solver.recorder is not None:
            solver.recorder.facts.types[name] = var
        solver.type_variables[name] = var
        return self.showing(name.text, var)

    def showing(self, name: str, var: Var) -> Context:
        inner = self._copy()
        if name != "_":
            spend_on_items(len(self.type_variables))
            inner.type_variables = {**self.type_variables, name: var}
        return inner

    def assuming(self, *givens: Given) -> Context:
        inner = self._copy()
        inner.givens += givens
        return inner

    def binding(self, name: hir.Name, binding: Binding) -> Context:
        self.solver.locals[name] = binding
        if self.solver.recorder is not None:
            self.solver.recorder.binders[name] = binding.type
        if name.is_implicit or name.text == "_":
            return self
        binding.outer, solver = self.innermost, self.solver
        return Context(solver, self.agenda, self.level, self.type_variables, self.givens, binding)
