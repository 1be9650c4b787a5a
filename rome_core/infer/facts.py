"""What inference learnt about the parts of one declaration, for the editor's questions.

Types here may mention the declaration's own variables and, where it has errors, `Meta`s.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

from rome_core import hir
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Site
from rome_core.types.syntax import Predicate, Type, Var

_K = TypeVar("_K")
_V = TypeVar("_V")


class Lazy(Mapping[_K, _V]):
    """Each value is worked out from its note when it is first asked for.

    A question is about a few terms, and the types of all may take far more room than the text does.
    """

    def __init__(self, notes: Mapping[_K, Any], read: Callable[[Any], _V]) -> None:
        self._notes, self._read = notes, read
        self._values: dict[_K, _V] = {}

    def __getitem__(self, key: _K) -> _V:
        if key not in self._values:
            self._values[key] = self._read(self._notes[key])
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._notes

    def __iter__(self) -> Iterator[_K]:
        return iter(self._notes)

    def __len__(self) -> int:
        return len(self._notes)


class Derivation(NamedTuple):
    """`rule` is the paper's name, such as `n-trans`; an assumption is `n-ax`."""

    rule: str
    conclusion: Predicate
    premises: tuple[Derivation, ...]


class Obligation(NamedTuple):
    """A predicate as a use instantiated it, and why it holds, if it does."""

    predicate: Predicate
    derivation: Derivation | None


class Surroundings(NamedTuple):
    """What is in force at a point, outermost first. Shadowed bindings are left out."""

    type_variables: tuple[Var, ...]
    assumptions: tuple[Predicate, ...]
    read_bindings: Callable[[], tuple[tuple[str, Type], ...]] = tuple

    @property
    def bindings(self) -> tuple[tuple[str, Type], ...]:
        return self.read_bindings()


class TermFact(NamedTuple):
    """`type` is the term's type there: what was expected of it or, for a head, its instance."""

    type: Type
    surroundings: Surroundings
    # For a name or a constant: its own type, and how this use instantiated it.
    scheme: Type | None = None
    type_arguments: tuple[tuple[str, Type], ...] = ()
    obligations: tuple[Obligation, ...] = ()


class Facts:
    def __init__(self) -> None:
        # Every term, but for parts that an error kept from being checked.
        self.terms: Mapping[hir.Term, TermFact] = {}
        # The same as theirs, for a question that needs no term's type.
        self.surroundings: Mapping[hir.Term, Surroundings] = {}
        # The use of `++`, `|` or `^` at each operator, by the start of its span.
        self.operators: Mapping[int, TermFact] = {}
        # The types of parameters, lambda binders and `let`s.
        self.binders: Mapping[hir.Name, Type] = {}
        # Every written type and type binder, as elaborated; its kind is the type's `kind`.
        self.types: dict[hir.Type | hir.Name, Type] = {}
        # The written row entries that a label was checked against, by the start of its span.
        self.label_entries: dict[int, tuple[Site, ...]] = {}
        # For a quote with no text yet, by its start: the labels that the types allow, if they tell.
        self.label_choices: dict[int, dict[str, Type]] = {}
