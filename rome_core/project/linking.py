"""The graph of imports, and which module's declaration a name means."""

import os
from collections.abc import Iterable
from typing import NamedTuple

from rome_core.base.errors import UnreadableFile
from rome_core.base.graphs import components, postorder, shortest_path
from rome_core.project.modules import Declaration, Module, Name
from rome_core.project.search import PRELUDE, relative_paths
from rome_core.project.sources import Sources
from rome_core.syntax import tree


class ImportLink(NamedTuple):
    declaration: Declaration
    name: tree.Name
    target: Module | None
    # Why the file that was found could not be read.
    obstacle: str | None = None


class _Found(NamedTuple):
    target: Module | None = None
    obstacle: str | None = None


class _Imports(NamedTuple):
    by_name: dict[str, _Found]
    # In order, from the prelude on.
    modules: list[Module]


class Linker:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._imports: dict[Module, _Imports] = {}
        # Sets of modules are bits, so that a long chain of imports does not take quadratic room.
        self._bit: dict[Module, int] = {}
        self._reach: dict[Module, int] = {}
        self._cyclic: set[Module] = set()
        self._ranking: tuple[Module, dict[Module, int]] | None = None

    def relink(self, modules: Iterable[Module] | None, dropped: Iterable[Module]) -> bool:
        """Looks again for the imports of these modules, or of all. Says if any has changed."""
        differs = False
        for module in dropped:
            differs |= self._imports.pop(module, None) is not None
        for module in list(self._imports if modules is None else modules):
            if (old := self._imports.get(module)) is not None:
                new = self._imports[module] = self._find_imports(module)
                differs |= old.modules != new.modules
        if differs:
            self._bit, self._reach, self._cyclic, self._ranking = {}, {}, set(), None
        return differs

    def outcomes(self) -> dict[Module, _Imports]:
        return dict(self._imports)

    def links(self, module: Module) -> list[ImportLink]:
        found = self._imports_of(module).by_name
        return [ImportLink(each, name, *found[name.text]) for each, name in _written(module)]

    def target(self, importer: Module, name: str) -> Module | None:
        """What `import name` would find."""
        return self._find(importer, name).target

    def imported(self, module: Module) -> list[Module]:
        return self._imports_of(module).modules

    def visible(self, module: Module) -> list[Module]:
        """Nearest first. A module reached twice keeps the place that it first had."""
        return postorder(module, self.imported)[::-1]

    def sees(self, module: Module, other: Module) -> bool:
        reach = self._reach.get(module) or self._explore(module)
        return bool(reach & self._bit.get(other, 0))

    def is_cyclic(self, module: Module) -> bool:
        return self.sees(module, module) and module in self._cyclic

    def cycle_through(self, link: ImportLink) -> list[Module]:
        """The modules from the importer round to itself, if this import leads back."""
        module, target = link.declaration.module, link.target
        if target is None or not self.sees(target, module):
            return []
        back = [module] if target is module else shortest_path(target, module, self.imported)
        return [module, *back]

    def declarer(self, module: Module, name: Name) -> Module | None:
        reach = self._reach.get(module) or self._explore(module)
        declarers = self._sources.declarers.get(name, ())
        if module in declarers:
            return module
        seen = [each for each in declarers if reach & self._bit.get(each, 0)]
        if len(seen) < 2:
            return seen[0] if seen else None
        if self._ranking is None or self._ranking[0] is not module:
            self._ranking = module, {each: rank for rank, each in enumerate(self.visible(module))}
        return min(seen, key=self._ranking[1].__getitem__)

    def _explore(self, root: Module) -> int:
        def unexplored(module: Module) -> list[Module]:
            return [each for each in self.imported(module) if each not in self._reach]

        for members, is_cycle in components([root], unexplored):
            reach = 0
            for member in members:
                reach |= self._bit.setdefault(member, 1 << len(self._bit))
                for imported in self.imported(member):
                    reach |= self._reach.get(imported, 0)
            if is_cycle:
                self._cyclic.update(members)
            self._reach.update(dict.fromkeys(members, reach))
        return self._reach[root]

    def _imports_of(self, module: Module) -> _Imports:
        if module not in self._imports:
            self._imports[module] = self._find_imports(module)
        return self._imports[module]

    def _find_imports(self, module: Module) -> _Imports:
        by_name = {name.text: self._find(module, name.text) for _, name in _written(module)}
        ahead = [PRELUDE] if module.file != PRELUDE else []
        ahead += self._sources.preludes.get(module.file, ())
        found = [*map(self._load, ahead), *by_name.values()]
        return _Imports(by_name, [each.target for each in found if each.target])

    def _find(self, importer: Module, name: str) -> _Found:
        for folder in self._sources.folders_searched_from(importer.file):
            for relative in relative_paths(name):
                if self._sources.exists(path := os.path.join(folder, relative)):
                    return self._load(self._sources.canonical(path))
        return _Found()

    def _load(self, file: str) -> _Found:
        try:
            return _Found(self._sources.module(file))
        except UnreadableFile as error:
            return _Found(obstacle=error.reason)


def _written(module: Module) -> list[tuple[Declaration, tree.Name]]:
    if module.declared("import", "") is None:
        return []
    return [
        (declaration, name)
        for declaration in module.declarations
        if declaration.sort == "import" and isinstance(declaration.tree, tree.Import)
        for name in declaration.tree.modules
        if name.text
    ]
