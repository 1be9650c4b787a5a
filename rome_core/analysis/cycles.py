"""The definitions that use themselves, found again only where an edit could tell.

A cycle across modules lies on a cycle of imports. Where order matters, there can be none.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import chain

from rome_core.base.graphs import components, shortest_path
from rome_core.project.modules import BODY, NAMESPACE, Module, Namespace, Symbol, Title


class Cycles:
    def __init__(self, checkpoint: Callable[[], None]) -> None:
        self._checkpoint = checkpoint
        self._graphs: dict[tuple[Module, Namespace], _Uses] = {}

    def edited(self, module: Module, titles: set[Title]) -> None:
        for sort, name in titles:
            if sort in NAMESPACE and (graph := self._graphs.get((module, NAMESPACE[sort]))):
                graph.edited.add(name)

    def dropped(self, module: Module) -> None:
        for namespace in BODY:
            self._graphs.pop((module, namespace), None)

    def groups(self, module: Module, namespace: Namespace) -> list[list[str]]:
        """Each set of definitions that all use each other."""
        if module.dialect.is_ordered:
            return []
        if (module, namespace) not in self._graphs:
            self._graphs[module, namespace] = _Uses(module, namespace)
        return self._graphs[module, namespace].groups(self._checkpoint)

    def path_from(self, symbol: Symbol) -> list[str]:
        """The shortest way from a definition round to itself, with both ends; or nothing."""
        module, namespace, name = symbol
        if module.dialect.is_ordered:
            return []
        return shortest_path(name, name, _Uses(module, namespace).successors)

    def holds(self, symbol: Symbol) -> bool:
        if symbol.module.is_library:
            # Finding every cycle would parse the whole library, to run one of its definitions.
            return bool(self.path_from(symbol))
        return any(symbol.name in group for group in self.groups(symbol.module, symbol.namespace))


class _Uses:
    """The graph of one module's definitions in one name space."""

    def __init__(self, module: Module, namespace: Namespace) -> None:
        self._module, self._namespace, self._sort = module, namespace, BODY[namespace]
        self._groups: list[list[str]] | None = None
        # The names that each definition used when it was last looked at, and how many use each.
        self._explored: dict[str, list[str]] = {}
        self._users: Counter[str] = Counter()
        self.edited: set[str] = set()

    def groups(self, checkpoint: Callable[[], None]) -> list[list[str]]:
        if self._groups is None or self.edited:
            is_new = self._groups is None
            roots = self._looking_ahead(checkpoint) if is_new else self._new_ends(checkpoint)
            found = components(roots, self.successors)
            self._groups = [members for members, is_cycle in found if is_cycle]
            self.edited = set()
        return self._groups

    def successors(self, name: str) -> list[str]:
        first, sort = self._module.first, self._sort
        return [used for used in self._uses(name) if (sort, used) in first]

    def _uses(self, name: str) -> list[str]:
        body, own = self._module.first.get((self._sort, name)), self._namespace
        return [n for space, n, other in body.uses if space == own and not other] if body else []

    def _looking_ahead(self, checkpoint: Callable[[], None]) -> list[str]:
        """Every cycle has a definition that uses one which is not above it."""
        module, found = self._module, []
        names = dict.fromkeys(each.name for each in module.declarations if each.sort == self._sort)
        explored, below = {}, set(names)
        for name in names:
            checkpoint()
            explored[name] = self._uses(name)
            if not below.isdisjoint(explored[name]):
                found.append(name)
            below.remove(name)
        self._explored, self._users = explored, Counter(chain.from_iterable(explored.values()))
        return found

    def _new_ends(self, checkpoint: Callable[[], None]) -> list[str]:
        """A new cycle has a new edge, from a name that is used or to a name that is new."""
        now = {}
        for name in list(self.edited):
            checkpoint()
            now[name] = self._uses(name)
        ends: dict[str, Iterable[str]] = {}
        for name, used in now.items():
            known = self._explored.pop(name, None)
            ends[name] = [name] if known is None else set(used).difference(known)
            self._users.update(used)
            for each in known or ():
                self._users[each] -= 1
                if not self._users[each]:
                    del self._users[each]
            if self._module.declared(self._sort, name):
                self._explored[name] = used
        roots = [name for group in self._groups or () for name in group]
        return roots + [end for name in ends if name in self._users for end in ends[name]]
