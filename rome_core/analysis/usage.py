"""The names that each module takes from others, and the imports that no name depends on."""

from collections.abc import Callable, Iterator

from rome_core.base.graphs import components
from rome_core.hir import Reference
from rome_core.project.importers import Importers
from rome_core.project.linking import Edge, Graph, ImportLink, Linker
from rome_core.project.modules import NAMESPACE, Module, Title
from rome_core.project.scopes import Scopes


class Usage:
    def __init__(self, linker: Linker, scopes: Scopes, checkpoint: Callable[[], None]) -> None:
        self._linker, self._scopes, self._checkpoint = linker, scopes, checkpoint
        self._tallies: dict[Module, _Tally] = {}
        self._importers = Importers(linker, checkpoint)
        self._wanted: dict[Module, int] = {}
        # Until a declaration changes, and for as long as the same imports can be read.
        self._unused: dict[Module, tuple[list[object], list[ImportLink]]] = {}

    def changed(
        self, edited: dict[Module, set[Title]], dropped: list[Module], relinks: bool
    ) -> None:
        for module, titles in edited.items():
            if tally := self._tallies.get(module):
                tally.edited |= titles
        for module in dropped:
            self._tallies.pop(module, None)
        if relinks:
            self._importers = Importers(self._linker, self._checkpoint)
        if relinks or dropped or any(edited.values()):
            self._wanted, self._unused = {}, {}

    def taken(self, module: Module) -> list[Reference]:
        """The names that it uses and that, somewhere, are not its own."""
        if module not in self._tallies:
            self._tallies[module] = _Tally(module)
        return self._tallies[module].taken(self._scopes, self._checkpoint)

    def unused(self, module: Module) -> list[ImportLink]:
        """The imports that give the module nothing, and whose removal changes no name anywhere.

        That holds of each alone, and of each together with those before it. A file of imports
        alone gathers them for others, and one with a syntax error may use more than it seems to.
        """
        links = self._linker.links(module)
        if not links or len(module.imports) == len(module.declarations):
            return []
        if any(each.parsed.problems for each in module.doubtful):
            return []
        faults: list[object] = [link.target and link.target.fault for link in links]
        if module not in self._unused or self._unused[module][0] != faults:
            self._unused[module] = faults, self._find_unused(module, links)
        return self._unused[module][1]

    def _find_unused(self, module: Module, links: list[ImportLink]) -> list[ImportLink]:
        unused: list[ImportLink] = []
        for link in self._idle(module, links):
            trials = [[link], [*unused, link]] if unused else [[link]]
            if not any(self._matter(module, links, removed) for removed in trials):
                unused.append(link)
        return unused

    def _idle(self, module: Module, links: list[ImportLink]) -> Iterator[ImportLink]:
        linker, prelude = self._linker, self._linker.prelude(module)
        given = [(use, self._meaning(module, use)) for use in self.taken(module)]
        direct = {link.target for link in links} | {module, prelude, None}
        seen: set[Edge] = set()
        for link in links:
            edge, target = link.edge._replace(name="", is_miscased=False), link.target
            if target is None or target.fault or linker.sees(target, module):
                continue
            is_giving = any(
                giver is target or (giver and giver not in direct and linker.sees(target, giver))
                for use, giver in given
                if use.module or edge.admits(use.name)
            )
            if edge in seen or (edge.listed is None if target is prelude else not is_giving):
                yield link
            seen.add(edge)

    def _meaning(self, module: Module, use: Reference) -> Module | None:
        if use.module:
            return self._linker.qualified(module, use.module)
        graph = self._linker.admitting(module, use.name)
        return self._scopes.imported(module, use.namespace, use.name, graph)

    def _matter(self, module: Module, links: list[ImportLink], removed: list[ImportLink]) -> bool:
        """Whether a name would mean something else without these, here or in an importer."""
        linker, whole = self._linker, self._linker.graph
        behind = 0
        for link in removed:
            assert link.target is not None
            behind |= whole.reach(link.target)
        prelude = linker.prelude(module)
        wanted = self._wanted_by(module) & ~whole.bit(prelude)
        if not behind & wanted:
            return False
        return self.is_changed_by(module, [link.edge for link in links if link not in removed])

    def is_changed_by(self, module: Module, written: list[Edge]) -> bool:
        """Whether these imports would give a name another meaning, here or in an importer."""
        linker = self._linker
        kept = [edge for edge in linker.edges(module) if not edge.name] + written
        without = Linker(linker.sources, lambda m: kept if m is module else linker.edges(m))
        for target in filter(None, (edge.target for edge in written)):
            # This reads the modules behind it, so that their names are among the declarers.
            linker.graph.reach(target)
        scopes = Scopes(without)
        users, seen = [module], {module}
        # More imports cannot change a name that only one module declares, unless they list what
        # to take from the prelude.
        only_adds = all(edge in kept for edge in linker.edges(module))
        only_adds &= all(edge.target is not linker.prelude(module) for edge in written)
        for user in users:
            self._checkpoint()
            for use in self.taken(user):
                if use.module:
                    after = without.qualified(user, use.module)
                elif only_adds and len(linker.sources.declarers.get(use[:2], ())) < 2:
                    continue
                else:
                    graph: Graph = without.admitting(user, use.name)
                    after = scopes.imported(user, use.namespace, use.name, graph)
                if self._meaning(user, use) not in (after, None):
                    return True
            users += (unseen := [each for each in self._importers.of(user) if each not in seen])
            seen.update(unseen)
        return False

    def _wanted_by(self, module: Module) -> int:
        """As bits, the modules that declare a name which this one uses, or any importer does."""
        wanted, graph, declarers = self._wanted, self._linker.graph, self._linker.sources.declarers
        importers: dict[Module, list[Module]] = {}

        def unknown_importers(each: Module) -> list[Module]:
            importers[each] = self._importers.of(each)
            return [other for other in importers[each] if other not in wanted]

        for members, _ in components([module] if module not in wanted else [], unknown_importers):
            bits = 0
            for member in members:
                graph.reach(member)
                for importer in importers[member]:
                    bits |= wanted.get(importer, 0)
                for use in self.taken(member):
                    named = [self._meaning(member, use)] if use.module else declarers.get(use[:2])
                    for declarer in named or ():
                        bits |= graph.bit(declarer)
            wanted.update(dict.fromkeys(members, bits))
        return wanted[module]


class _Tally:
    """One module's uses, counted so that an edit costs only its own declarations."""

    def __init__(self, module: Module) -> None:
        self._module = module
        self.edited = {title for title in module.first if title}
        self._of: dict[Title, list[Reference]] = {}
        self._counts: dict[Reference, int] = {}
        self._taken: dict[Reference, None] = {}
        self._revision = module.scopes.revision

    def taken(self, scopes: Scopes, checkpoint: Callable[[], None]) -> list[Reference]:
        module, is_ordered = self._module, self._module.dialect.is_ordered
        if is_ordered and self._revision != scopes.revision:
            self._revision = scopes.revision
            self.edited.update(self._of)
        for title in list(self.edited):
            checkpoint()
            declaration = module.first.get(title) if title[0] in NAMESPACE else None
            new = list(declaration.uses) if declaration else []
            if declaration and is_ordered:
                new = [use for use in new if scopes.declarer(declaration, use) is not module]
            self._count(title, new)
        return list(self._taken)

    def _count(self, title: Title, new: list[Reference]) -> None:
        module, counts, old = self._module, self._counts, self._of.pop(title, [])
        for use in new:
            counts[use] = counts.get(use, 0) + 1
        for use in old:
            counts[use] -= 1
        own = [Reference(NAMESPACE[title[0]], title[1])] if title[0] in NAMESPACE else []
        for use in old + new + own:
            if not counts.get(use):
                counts.pop(use, None)
                self._taken.pop(use, None)
            elif module.dialect.is_ordered or use.module or not module.declares(use[0], use[1]):
                self._taken[use] = None
            else:
                self._taken.pop(use, None)
        self._of[title] = new
        if title not in module.first:
            del self._of[title]
        self.edited.discard(title)
