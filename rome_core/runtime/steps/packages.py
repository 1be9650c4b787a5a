"""Top-level packages, which are opened once for all the definitions after them.

Reduction needs to know every row. So before a term is reduced, each package that it looks into is
reduced to `pack`, and its witnesses, evidence and value are put in the place of the hidden ones.
"""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import TypeVar, cast

from rome_core.base.budget import spend
from rome_core.base.records import replace
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.packages import contents
from rome_core.kernel.substitution import Node, fields_of
from rome_core.runtime.limits import RunError
from rome_core.types import syntax as t
from rome_core.types.readback import read_back
from rome_core.types.substitution import with_parts

_T = TypeVar("_T")
_MOST_STEPS_TO_A_PACKAGE = 100_000


class Opener:
    def __init__(
        self,
        definition: Callable[[m.Global], m.Term],
        reducts: Callable[[m.Term], Iterator[m.Term]],
    ) -> None:
        self._definition, self._reducts = definition, reducts
        self._done: dict[object, object] = {}
        self._packs: dict[tuple[str, str], list[m.Pack]] = {}

    def definition(self, name: m.Global) -> m.Term:
        return name.value if isinstance(name, _Contents) else self.open(self._definition(name))

    def open(self, part: _T) -> _T:
        return cast(_T, self._open(part))

    def _open(self, part: object) -> object:
        if isinstance(part, t.Predicate):
            rows = self.open(part.rows)
            return part if rows is part.rows else t.Predicate(part.relation, rows)
        if isinstance(part, tuple):
            items = tuple([self.open(item) for item in part])
            return part if items == part else items
        if not isinstance(part, t.Type | Node):
            return part
        if part not in self._done:
            spend()
            self._done[part] = self._type(part) if isinstance(part, t.Type) else self._node(part)
        return self._done[part]

    def _type(self, type_: t.Type) -> t.Type:
        if isinstance(type_, t.Hidden):
            package = cast(m.Global, type_.package)
            level = [hidden for hidden, _ in contents(package).levels].index(type_)
            return self._packs_of(package)[level].witness
        parts = t.parts(type_)
        opened = self.open(parts)
        return type_ if opened is parts else with_parts(type_, list(opened))

    def _node(self, node: Node) -> Node:
        match node:
            case m.Opened(package):
                type_ = self.open(read_back(contents(package).type))
                return _Contents(package, type_, self._packs_of(package)[-1].value)
            case q.Packed(package, index):
                return [each for pack in self._packs_of(package) for each in pack.evidence][index]
        old = fields_of(node)
        new = {name: self.open(part) for name, part in old.items()}
        return node if new == old else replace(node, **new)

    def _packs_of(self, package: m.Global) -> list[m.Pack]:
        """One for each of its directly nested packages."""
        key = package.module, package.name
        if key not in self._packs:
            packs: list[m.Pack] = []
            for _ in contents(package).levels:
                start = packs[-1].value if packs else self.definition(package)
                reducts = islice(self._reducts(start), _MOST_STEPS_TO_A_PACKAGE)
                (term,) = deque(chain([start], reducts), maxlen=1)
                if not isinstance(term, m.Pack):
                    raise RunError("steps", f"the package `{package.name}` has no value to open")
                packs.append(term)
            self._packs[key] = packs
        return self._packs[key]


class _Contents(m.Global):
    """A package's name, where it stands for the value inside."""

    def __init__(self, package: m.Global, type_: t.Type, value: m.Term) -> None:
        super().__init__(package.module, package.name, type_)
        self.value = value
