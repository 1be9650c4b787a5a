"""The graph of imports: which file each one finds, and which modules a module sees through them."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from itertools import filterfalse, islice

from rome_core import hir
from rome_core.base.errors import UnreadableFile
from rome_core.base.graphs import components, postorder, shortest_path
from rome_core.base.records import NamedTuple
from rome_core.project.files import has_path
from rome_core.project.modules import Declaration, Module
from rome_core.project.search import library_file
from rome_core.project.sources import Sources


class Edge(NamedTuple):
    """An import, apart from where it is written. `name` is empty if it is not written at all."""

    name: str
    target: Module | None = None
    # Why the file that was found could not be read.
    obstacle: str | None = None
    # Whether the file system matched the name only by ignoring case.
    is_miscased: bool = False
    listed: frozenset[str] | None = None
    hides: bool = False

    def admits(self, name: str) -> bool:
        return self.listed is None or (name in self.listed) != self.hides


class ImportLink(NamedTuple):
    declaration: Declaration
    written: hir.ImportedModule
    edge: Edge

    @property
    def name(self) -> hir.Name:
        return self.written.name

    @property
    def target(self) -> Module | None:
        return self.edge.target


# Marks the graphs in which some import has a list of names.
LISTS = "lists"


class Graph:
    """What each module reaches along some edges. The answers stand for as long as the edges do."""

    def __init__(self, edges: Callable[[Module], Iterable[Edge]]) -> None:
        self._edges = edges
        # Sets are bits, so that a long chain of imports does not take quadratic room.
        self._bit: dict[Hashable, int] = {}
        self._reach: dict[Module, int] = {}
        self._cyclic: set[Module] = set()
        self._targets: set[Module] = set()
        self._ranking: tuple[Module, dict[Module, int]] | None = None

    def imported(self, module: Module) -> list[Module]:
        return [edge.target for edge in self._edges(module) if edge.target]

    def visible(self, module: Module) -> list[Module]:
        """Nearest first. A module reached twice keeps the place that it first had."""
        return postorder(module, self.imported)[::-1]

    def reach(self, module: Module) -> int:
        return self._reach.get(module) or self._explore(module)

    def bit(self, member: Hashable) -> int:
        """Of a module, of a module's name with its target, or of `LISTS`; 0 until it is reached."""
        return self._bit.get(member, 0)

    def sees(self, module: Module, member: Hashable) -> bool:
        return bool(self.reach(module) & self._bit.get(member, 0))

    def seeing(self, modules: Collection[Module], others: Collection[Module]) -> list[Module]:
        """Those of the modules that see any of the others."""
        for module in list(filterfalse(self._reach.get, modules)):
            self.reach(module)
        if self._targets.isdisjoint(others):
            return [other for other in others if other in modules]
        bits, reach = sum({self.bit(other) for other in others}), self._reach
        return [module for module in modules if reach[module] & bits]

    def is_cyclic(self, module: Module) -> bool:
        return self.sees(module, module) and module in self._cyclic

    def nearest(self, module: Module, seen: list[Module]) -> Module:
        """That one of these modules which shadows the others."""
        *earlier, last = self.imported(module)
        is_new = not any(self.sees(each, last) for each in earlier)
        if last in seen and is_new and module not in self._cyclic:
            return last
        if self._ranking is None or self._ranking[0] is not module:
            self._ranking = module, {each: rank for rank, each in enumerate(self.visible(module))}
        return min(seen, key=self._ranking[1].__getitem__)

    def _explore(self, root: Module) -> int:
        def unexplored(module: Module) -> list[Module]:
            return [each for each in self.imported(module) if each not in self._reach]

        for members, is_cycle in components([root], unexplored):
            reach = 0
            for member in members:
                reach |= self._numbered(member)
                for edge in self._edges(member):
                    if edge.target:
                        self._targets.add(edge.target)
                        reach |= self._reach.get(edge.target, 0)
                        reach |= self._numbered((edge.name, edge.target))
                    if edge.listed is not None:
                        reach |= self._numbered(LISTS)
            if is_cycle:
                self._cyclic.update(members)
            self._reach.update(dict.fromkeys(members, reach))
        return self._reach[root]

    def _numbered(self, member: Hashable) -> int:
        return self._bit.setdefault(member, 1 << len(self._bit))


class Linker:
    def __init__(
        self, sources: Sources, edges: Callable[[Module], list[Edge]] | None = None
    ) -> None:
        """`edges` stands in for the imports that are written, to see what others would come to."""
        self.sources, self._edges_of = sources, edges or self._find_edges
        # In order, from the prelude on.
        self._edges: dict[Module, list[Edge]] = {}
        # For each qualifier that a module has used, what its own import of that name would find.
        self._qualifiers: dict[Module, dict[str, Module | None]] = {}
        self._forget_graphs()

    def _forget_graphs(self) -> None:
        self.graph = Graph(self.edges)
        self._admitting: dict[str, Graph] = {}
        self._listed: set[str] = set()
        self._named: dict[str, dict[Module, None]] = {}
        for edges in self._edges.values():
            self._index(edges)

    def relink(self, modules: Iterable[Module] | None, dropped: Iterable[Module]) -> bool:
        """Looks again for the imports of these modules, or of all. Says if any has changed."""
        differs = False
        for module in dropped:
            differs |= self._edges.pop(module, None) is not None
            self._qualifiers.pop(module, None)
        for module in list(self._edges if modules is None else modules):
            if (old := self._edges.get(module)) is not None:
                new = self._edges[module] = self._edges_of(module)
                differs |= _found(old) != _found(new)
            if known := self._qualifiers.get(module):
                self._qualifiers[module] = {name: self.target(module, name) for name in known}
                differs |= known != self._qualifiers[module]
        if differs:
            self._forget_graphs()
        return differs

    def outcomes(self) -> dict[Module, list[Edge]]:
        return dict(self._edges)

    def edges(self, module: Module) -> list[Edge]:
        if module not in self._edges:
            self._edges[module] = self._edges_of(module)
            self._index(self._edges[module])
        return self._edges[module]

    def links(self, module: Module) -> list[ImportLink]:
        edges = (edge for edge in self.edges(module) if edge.name)
        return [ImportLink(*each, edge) for each, edge in zip(_written(module), edges, strict=True)]

    def target(self, importer: Module, name: str) -> Module | None:
        """What `import name` would find."""
        return self._find(importer, name).target

    def prelude(self, module: Module) -> Module | None:
        dialect = module.dialect
        return (
            self._load("", library_file(dialect.prelude, dialect)).target
            if dialect.prelude
            else None
        )

    def sees(self, module: Module, other: Module) -> bool:
        return self.graph.sees(module, other)

    def admitting(self, module: Module, name: str) -> Graph:
        """The graph of those imports that let this name through."""
        if not self.graph.sees(module, LISTS):
            return self.graph
        # Every list treats alike the names that none of them mentions.
        name = name if name in self._listed else ""
        if name not in self._admitting:
            self._admitting[name] = Graph(lambda m: [e for e in self.edges(m) if e.admits(name)])
        return self._admitting[name]

    def qualified(self, module: Module, qualifier: str) -> Module | None:
        """The module itself, or one that it imports under this name, directly or not."""
        if qualifier == module.dialect.prelude:
            return self.prelude(module)
        self.graph.reach(module)
        known = self._qualifiers.setdefault(module, {})
        if qualifier not in known:
            known[qualifier] = self.target(module, qualifier)
        own = known[qualifier]
        # The inputs of a REPL go on from the file that it has loaded, and share that file's names.
        if own is module or (own and not has_path(module.file) and self.sees(module, own)):
            return own
        named = self._named.get(qualifier, ())
        seen = [each for each in named if self.graph.sees(module, (qualifier, each))]
        if len(seen) < 2:
            return seen[0] if seen else None
        return own if own in seen else self.graph.nearest(module, seen)

    def qualifier_of(self, module: Module, other: Module) -> str | None:
        """A name by which one module may qualify the names of another, if it has any."""
        names = self.sources.module_names(other.file)
        return next((name for name in names if self.qualified(module, name) is other), None)

    def cycle_through(self, link: ImportLink) -> list[Module]:
        """The modules from the importer round to itself, if this import leads back."""
        module, target = link.declaration.module, link.target
        if target is None or not self.sees(target, module):
            return []
        back = [module] if target is module else shortest_path(target, module, self.graph.imported)
        return [module, *back]

    def nearby(self, module: Module, most: int) -> list[Module]:
        """The visible modules, nearest first; of more than `most`, those fewest imports away."""
        found = list(islice(self._breadth_first(module), most + 1))
        return found[:most] if len(found) > most else self.graph.visible(module)

    def _breadth_first(self, module: Module) -> Iterator[Module]:
        pending, seen = [module], {module}
        for each in pending:
            yield each
            unseen = [new for new in dict.fromkeys(self.graph.imported(each)) if new not in seen]
            pending += unseen
            seen.update(unseen)

    def _index(self, edges: list[Edge]) -> None:
        for edge in edges:
            self._listed.update(edge.listed or ())
            if edge.target:
                self._named.setdefault(edge.name, {})[edge.target] = None

    def _find_edges(self, module: Module) -> list[Edge]:
        prelude = self.prelude(module)
        edges = [Edge("", prelude)] if prelude and prelude is not module else []
        edges += [self._load("", file) for file in self.sources.preludes.get(module.file, ())]
        for _, written in _written(module):
            edge = self._find(module, written.name.text)
            if written.names is not None:
                listed = frozenset(name.text for name in written.names)
                edge = edge._replace(listed=listed, hides=written.hides)
            edges.append(edge)
        return edges

    def _find(self, importer: Module, name: str) -> Edge:
        file, is_miscased = self.sources.find(importer.file, name, importer.dialect)
        return self._load(name, file)._replace(is_miscased=is_miscased) if file else Edge(name)

    def _load(self, name: str, file: str) -> Edge:
        try:
            return Edge(name, self.sources.module(file))
        except UnreadableFile as error:
            return Edge(name, obstacle=error.reason)


def _found(edges: list[Edge]) -> list[Edge]:
    return [edge for edge in edges if edge.target]


def _written(module: Module) -> list[tuple[Declaration, hir.ImportedModule]]:
    return [
        (declaration, written)
        for declaration in module.imports
        if isinstance(node := declaration.node, hir.Import)
        for written in node.modules
        if written.name.text
    ]
