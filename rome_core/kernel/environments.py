"""The kind environment Δ, through which every written type passes on its way into a judgment."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from rome_core.kernel.errors import KernelError
from rome_core.kernel.kinding import Kinding, require_kind, require_row
from rome_core.kernel.terms import Global
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import Conversion
from rome_core.types.evaluation import evaluate, evaluate_predicate, fresh, head_normal
from rome_core.types.kinds import STAR, Kind
from rome_core.types.values import Value

# A constant label is its name. A variable one is a neutral value.
Entry = tuple[str | Value, Value]


# The type with which a top-level definition is declared, if it is defined.
Declared = Callable[[Global], t.Type | None]


@dataclass(frozen=True)
class Delta:
    declared: Declared | None = None
    variables: frozenset[t.Var] = frozenset()
    # A variable that shadows itself stands for a fresh one, so that outer types keep their meaning.
    renaming: v.Environment = field(default_factory=dict)
    values: dict[t.Type, Value] = field(default_factory=dict)
    kinding: Kinding = field(default_factory=Kinding)
    conversion: Conversion = field(default_factory=Conversion)

    def bind(self, var: t.Var) -> tuple[t.Var, Delta]:
        """Δ, α : κ, and the variable that stands for α in the types that it gives."""
        if var not in self.variables:
            return var, replace(self, variables=self.variables | {var})
        renamed, value = fresh(var.name, var.kind)
        return renamed, replace(self, renaming={**self.renaming, var: value}, values={})

    def type(self, rule: str, type_: t.Type, kind: Kind | None = None) -> Value:
        """The premise Δ ⊢ τ : κ of a rule. With no κ, any kind will do."""
        found = self.kinding.kind(self.variables, type_)
        if kind is not None:
            require_kind(rule, found, kind)
        if type_ not in self.values:
            self.values[type_] = evaluate(type_, self.renaming)
        return self.values[type_]

    def row(self, rule: str, row: t.Type) -> Value:
        require_row(rule, self.kinding.kind(self.variables, row))
        return self.type(rule, row)

    def predicate(self, predicate: t.Predicate) -> v.Predicate:
        self.kinding.predicate(self.variables, predicate)
        return evaluate_predicate(predicate, self.renaming)

    def global_type(self, name: Global) -> Value:
        """The type that it states, which must be the one that it is declared with."""
        stated = self._closed(name.type)
        if self.declared is not None:
            declared = self.declared(name)
            if declared is None:
                raise KernelError("t-global", f"`{name.name}` is not defined")
            self.convert("t-global", stated, self._closed(declared))
        return stated

    def _closed(self, type_: t.Type) -> Value:
        require_kind("t-global", self.kinding.kind(frozenset(), type_), STAR)
        return evaluate(type_)

    def convert(self, rule: str, found: Value, wanted: Value) -> None:
        """The premise Δ ⊢ τ ≡ υ : κ of a rule."""
        if not self.conversion.types(found, wanted):
            raise KernelError(rule, "expected {}, found {}", wanted, found)


def entries_of(rule: str, row: Value) -> list[Entry]:
    """The entries of a row that the rule needs to be a literal."""
    literal = head_normal(row)
    if isinstance(literal, v.Literal):
        return list(literal.entries.items())
    if isinstance(literal, v.Labelled):
        return [(literal.label, literal.entry)]
    raise KernelError(rule, "{} is not a literal row", row)


def label_of(entry: Entry) -> Value:
    return v.Label(entry[0]) if isinstance(entry[0], str) else entry[0]
