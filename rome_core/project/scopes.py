"""Which module's declaration a name means, at each place."""

from rome_core.hir import Namespace, Reference
from rome_core.project.linking import Graph, Linker
from rome_core.project.modules import Declaration, Module, Place, Symbol
from rome_core.project.search import OWN_LIBRARIES, library_name


class Scopes:
    """A module's own names shadow those of its imports, and those the prelude's.

    An import brings all that its module declares or imports, but for what its list keeps out.
    """

    def __init__(self, linker: Linker) -> None:
        self._linker, self._declarers = linker, linker.sources.declarers
        # It goes up whenever a name may have come to mean something else.
        self.revision = 0
        self._imported: dict[Module, dict[Reference, Module | None]] = {}

    def changed(self) -> None:
        self.revision += 1
        self._imported = {}

    def declarer(self, place: Place, reference: Reference) -> Module | None:
        module = place.module
        namespace, name, qualifier = reference
        if qualifier:
            named = self._linker.qualified(module, qualifier)
            if named is not module:
                return named if named and named.declares(namespace, name) else None
        if module.declares(namespace, name) and (
            not module.dialect.is_ordered or module.position_of(namespace, name) < place.position
        ):
            return module
        if qualifier:
            return None
        known = self._imported.get(module)
        if known is None:
            known = self._imported[module] = {}
        if reference not in known:
            graph = self._linker.admitting(module, name)
            known[reference] = self.imported(module, namespace, name, graph)
        return known[reference]

    def imported(
        self, module: Module, namespace: Namespace, name: str, graph: Graph
    ) -> Module | None:
        """The declarer that the module's imports give, if they are those of `graph`."""
        seen = self.offering(module, namespace, name, graph)
        if len(seen) < 2:
            return seen[0] if seen else None
        return graph.nearest(module, seen)

    def offering(
        self, module: Module, namespace: Namespace, name: str, graph: Graph
    ) -> list[Module]:
        """The other modules whose declarations of the name reach this one, in no order."""
        reach = graph.reach(module)
        declarers = self._declarers.get((namespace, name), ())
        seen = [each for each in declarers if reach & graph.bit(each) and each is not module]
        if any(each.is_library for each in seen):
            seen = [each for each in seen if not self._is_set_aside(module, each, name, seen)]
        return seen

    def _is_set_aside(self, module: Module, other: Module, name: str, seen: list[Module]) -> bool:
        if other is self._linker.prelude(module):
            # Every module imports the prelude, so only the module's own list can keep a name out.
            written = [e for e in self._linker.edges(module) if e.name and e.target is other]
            return bool(written) and not any(edge.admits(name) for edge in written)
        if other.is_library and len(seen) > 1 and module.dialect.suffix in OWN_LIBRARIES:
            # A standard module imports only standard ones. A user's copy of one of those wins.
            copy = self._linker.qualified(module, library_name(other.file))
            return copy is not other and copy in seen
        return False

    def resolve(self, place: Place, reference: Reference) -> Symbol | None:
        declarer = self.declarer(place, reference)
        return Symbol(declarer, reference[0], reference[1]) if declarer else None

    def in_scope(self, place: Place, namespace: Namespace) -> dict[str, Symbol]:
        """Nearest first."""
        found: dict[str, Symbol] = {}
        for each in self._linker.graph.visible(place.module):
            for name in each.names(namespace):
                if name not in found and self.declarer(place, Reference(namespace, name)) is each:
                    found[name] = Symbol(each, namespace, name)
        return found

    def spelling(self, place: Place, symbol: Symbol) -> Reference | None:
        """How to name the symbol here, if it can be named. Only sugar qualifies in `.rome`."""
        plain = Reference(symbol.namespace, symbol.name)
        if self.declarer(place, plain) is symbol.module:
            return plain
        if place.module.dialect.prelude:
            return None
        qualifier = self._linker.qualifier_of(place.module, symbol.module)
        qualified = plain._replace(module=qualifier or "")
        return qualified if self.declarer(place, qualified) is symbol.module else None

    def shadowed(self, declaration: Declaration, reference: Reference) -> list[Symbol]:
        """What the name would mean but for the import that gives it, and not by that one's design.

        A module that imports another shadows its names on purpose, and so does any the prelude's.
        """
        module, (namespace, name, qualifier) = declaration.module, reference
        winner = self.declarer(declaration, reference)
        if qualifier or winner is None or winner is module:
            return []
        graph = self._linker.admitting(module, name)
        others = self.offering(module, namespace, name, graph)
        hidden = {each for each in others if not self._linker.sees(winner, each)}
        order = graph.visible(module) if hidden else ()
        return [Symbol(each, namespace, name) for each in order if each in hidden]
