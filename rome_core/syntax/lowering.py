"""What every dialect's lowering shares: scopes of local names, and the record of other uses."""

from collections.abc import Iterable
from typing import Generic, NamedTuple, Protocol, TypeVar

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.base.spans import Span

_Node = TypeVar("_Node", bound=hir.Node)


class Lowered(NamedTuple, Generic[_Node]):
    node: _Node
    # Each top-level name that it uses, with the first place that does.
    uses: dict[hir.Reference, Span]
    # Errors that the grammar cannot see, such as operators that do not associate, and warnings.
    problems: tuple[Problem, ...] = ()


class Names(Protocol):
    """What lowering may ask of the top-level names in scope at the declaration that it lowers."""

    def is_declared(self, reference: hir.Reference) -> bool: ...

    def fixity(self, reference: hir.Reference) -> hir.Fixity | None:
        """That which is declared for the definition that the name means here."""


def implicit(node: _Node) -> _Node:
    node.is_implicit = True
    return node


class Resolver:
    """Terms and types have separate name spaces. `_` binds nothing."""

    def __init__(self) -> None:
        self.uses: dict[hir.Reference, Span] = {}
        self.terms: dict[str, hir.Name] = {}
        self.types: dict[str, hir.Name] = {}
        self._shadowed: list[tuple[dict[str, hir.Name], str, hir.Name | None]] = []

    def bind(self, space: dict[str, hir.Name], names: Iterable[hir.Name]) -> int:
        """The names are in scope until `unbind` is given the result."""
        mark = len(self._shadowed)
        for name in names:
            if name.text != "_":
                self._shadowed.append((space, name.text, space.get(name.text)))
                space[name.text] = name
        return mark

    def unbind(self, mark: int) -> None:
        while len(self._shadowed) > mark:
            space, text, outer = self._shadowed.pop()
            if outer is None:
                del space[text]
            else:
                space[text] = outer

    def variable(self, start: int, end: int, text: str, module: str = "") -> hir.Variable:
        binder = None if module else self.terms.get(text)
        if binder is None and ("term", text, module) not in self.uses:
            self.uses[hir.Reference("term", text, module)] = Span(start, end)
        return hir.Variable(start, end, text, binder, module)

    def type_name(self, start: int, end: int, text: str, module: str = "") -> hir.TypeName:
        binder = None if module else self.types.get(text)
        if binder is None and ("type", text, module) not in self.uses:
            self.uses[hir.Reference("type", text, module)] = Span(start, end)
        return hir.TypeName(start, end, text, binder, module)

    def numeral(self, start: int, end: int, value: int, module: str = "") -> hir.Numeral:
        succ = implicit(self.variable(start, end, "succ", module))
        zero = implicit(self.variable(start, end, "zero", module))
        return hir.Numeral(start, end, value, succ, zero)
