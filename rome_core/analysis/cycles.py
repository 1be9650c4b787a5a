"""The definitions of a module that use themselves, found again only where an edit could tell."""

from collections.abc import Callable, Iterable

from rome_core.base.graphs import components, shortest_path
from rome_core.project.modules import BODY, Module, Namespace


class Cycles:
    """Those of one name space. Any across modules lie on a cycle of imports."""

    def __init__(self, module: Module, namespace: Namespace) -> None:
        self._module, self._namespace, self._sort = module, namespace, BODY[namespace]
        self._groups: list[list[str]] = []
        # The names that each definition used when it was last looked at.
        self._explored: dict[str, tuple[str, ...]] = {}
        self._edited = set(module.names(namespace))

    def edited(self, name: str) -> None:
        self._edited.add(name)

    def groups(self, checkpoint: Callable[[], None]) -> list[list[str]]:
        """Each set of definitions that all use each other."""
        if self._edited:
            # A new cycle has a new edge, so it is reached from a new name or a newly used one.
            roots: list[str] = []
            for name in self._edited:
                checkpoint()
                known = self._explored.get(name)
                roots += [name] if known is None else set(self._successors(name)).difference(known)
            roots += [name for group in self._groups for name in group]
            found = components(roots, self._successors)
            self._groups = [members for members, is_cycle in found if is_cycle]
            for name in self._edited:
                if self._module.declared(self._sort, name):
                    self._explored[name] = self._uses(name)
                else:
                    self._explored.pop(name, None)
            self._edited = set()
        return self._groups

    def path_from(self, name: str) -> list[str]:
        """The shortest way from a definition round to itself, with both ends; or nothing."""
        return shortest_path(name, name, self._successors)

    def _uses(self, name: str) -> tuple[str, ...]:
        body = self._module.first.get((self._sort, name))
        return body.uses.of(self._namespace) if body else ()

    def _successors(self, name: str) -> Iterable[str]:
        declared, sort = self._module.first, self._sort
        return [used for used in self._uses(name) if (sort, used) in declared]
