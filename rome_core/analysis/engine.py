"""What the editor's questions and the commands can ask about modules and their names."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, cast

from rome_core import hir
from rome_core.analysis.checks import Answers, Checks, RecordingScope
from rome_core.analysis.cycles import Cycles
from rome_core.analysis.elaboration import elaborate
from rome_core.analysis.rekeying import by_parse_node
from rome_core.base.budget import limited_to, polling
from rome_core.base.errors import Cancelled, UnreadableFile
from rome_core.base.locations import Location
from rome_core.base.problems import Problem
from rome_core.base.spans import Owner, Site
from rome_core.infer.facts import Facts
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global, Term
from rome_core.project.files import SUFFIX
from rome_core.project.hosts import is_crowded
from rome_core.project.linking import ImportLink, Linker
from rome_core.project.modules import BODY, NAMESPACE, Declaration, Module, Namespace, Symbol
from rome_core.project.search import LIBRARY, PRELUDE, module_name_of
from rome_core.project.sources import Sources
from rome_core.syntax import tree
from rome_core.syntax.layout import Chunk
from rome_core.syntax.rome.tokens import is_name
from rome_core.types.syntax import Synonym, Type

# Facts take much more room than results do. This is enough for what an editor has on screen.
_EXAMINATIONS_KEPT = 128


class Examined(NamedTuple):
    tree: tree.Declaration | None
    # That of a definition or a signature; for a type's definition, its `Synonym`.
    type: Type | None
    facts: Facts
    problems: tuple[Problem, ...]
    node: hir.Declaration | None = None


class _Examination(NamedTuple):
    inputs: tuple[object, ...]
    answers: Answers
    result: Examined


class Engine:
    def __init__(self, sources: Sources, verify: bool) -> None:
        self.poll: Callable[[], None] | None = None
        self.sources = sources
        self.linker = Linker(self.sources)
        self.checks = Checks(self.linker, self.checkpoint, verify)
        self._cycles: dict[tuple[Module, Namespace], Cycles] = {}
        self._examinations: dict[Declaration, _Examination] = {}
        # A second query is one made from the first's checkpoint.
        self._queries = 0
        self._is_trying = False

    @contextmanager
    def querying(self) -> Iterator[None]:
        """Surrounds a query. One that would disturb a paused query is cancelled."""
        if self._queries and (self._is_trying or is_crowded()):
            raise Cancelled
        self._queries += 1
        try:
            self.settle()
            with self.checks.pausing(), limited_to(math.inf), polling(self.poll):
                yield
        finally:
            self._queries -= 1

    def checkpoint(self) -> None:
        """A place where the work can be cancelled."""
        if self.poll is not None:
            self.poll()

    def settle(self) -> None:
        """Takes in the changes made since the last query."""
        if self._queries > 1 and self.sources.is_behind:
            raise Cancelled
        changes = self.sources.catch_up()
        if changes is None:
            return
        importers = []
        for module, titles in changes.edited.items():
            self.checks.edited(module, titles)
            for sort, name in titles:
                if sort == "import":
                    importers.append(module)
                elif cycles := self._cycles.get((module, NAMESPACE[sort])):
                    cycles.edited(name)
        for module in changes.dropped:
            self.checks.dropped(module)
            for namespace in BODY:
                self._cycles.pop((module, namespace), None)
        if self.linker.relink(None if changes.moved else importers, changes.dropped):
            self.checks.suspect_all()

    @contextmanager
    def trying(self, texts: Mapping[str, str]) -> Iterator[None]:
        """Puts other texts in place of these files', for the time being."""
        if self._queries > 1:
            raise Cancelled
        sources = self.sources
        before = {
            file: (sources.buffers.get(file), sources.preludes.get(file, ())) for file in texts
        }
        was_trying, self._is_trying = self._is_trying, True
        try:
            for file, text in texts.items():
                sources.open(file, text, before[file][1])
            self.settle()
            yield
        finally:
            self._is_trying = was_trying
            for file, (buffer, after) in before.items():
                if buffer is None:
                    sources.close(file)
                else:
                    sources.open(file, buffer, after)
            self.settle()

    # Modules

    def module(self, file: str) -> Module:
        try:
            return self.sources.module(self.sources.canonical(file), self.checkpoint)
        except UnreadableFile as error:
            raise UnreadableFile(file, error.reason) from None

    @property
    def prelude(self) -> Module:
        return self.sources.module(PRELUDE)

    def files(self) -> list[str]:
        sources = self.sources
        found = [path for root in sources.search.roots for path in sources.listing(root)]
        return list(dict.fromkeys([*map(sources.canonical, found), *sorted(sources.buffers)]))

    def modules(self) -> list[Module]:
        """Those of the workspace, and what they import from outside the library."""
        own = []
        for file in self.files():
            self.checkpoint()
            with suppress(UnreadableFile):
                own.append(self.sources.module(file))
        return list(dict.fromkeys(own + self.imported_by(own)))

    def imported_by(self, modules: Iterable[Module]) -> list[Module]:
        """Directly or not, from outside the library."""
        found: dict[Module, None] = {}
        pending = list(modules)
        for module in pending:
            self.checkpoint()
            for imported in self.linker.imported(module):
                if imported not in found and not imported.is_library:
                    found[imported] = None
                    pending.append(imported)
        return list(found)

    def library(self) -> dict[str, Module]:
        return {
            module_name_of(os.path.relpath(file, LIBRARY)): self.sources.module(file)
            for file in self.sources.listing(LIBRARY)
            if file != PRELUDE
        }

    def imports(self, module: Module) -> list[ImportLink]:
        return self.linker.links(module)

    def visible_modules(self, module: Module) -> list[Module]:
        return self.linker.visible(module)

    def importable(self, module: Module) -> list[str]:
        names = (
            module_name_of(path.removeprefix(os.path.join(folder, "")))
            for folder in self.sources.folders_searched_from(module.file)
            for path in self.sources.listing(folder)
            if path not in (module.file, PRELUDE)
            and path.endswith(SUFFIX)
            and "." not in path[len(folder) : -len(SUFFIX)]
        )
        return sorted({name for name in names if all(map(is_name, name.split(".")))})

    def cycles(self, module: Module, namespace: Namespace) -> Cycles:
        if (module, namespace) not in self._cycles:
            self._cycles[module, namespace] = Cycles(module, namespace)
        return self._cycles[module, namespace]

    # Names

    def resolve(self, module: Module, namespace: Namespace, name: str) -> Symbol | None:
        declarer = self.linker.declarer(module, (namespace, name))
        return None if declarer is None else Symbol(declarer, namespace, name)

    def in_scope(self, module: Module, namespace: Namespace) -> dict[str, Symbol]:
        found: dict[str, Symbol] = {}
        for each in self.visible_modules(module):
            for name in each.names(namespace):
                if name not in found:
                    found[name] = Symbol(each, namespace, name)
        return found

    def not_imported(self, module: Module, namespace: Namespace) -> list[tuple[str, Symbol]]:
        return [
            (library_name, Symbol(library, namespace, name))
            for library_name, library in self.library().items()
            if not self.linker.sees(module, library)
            and self.linker.target(module, library_name) is library
            for name in library.names(namespace)
            if self.resolve(module, namespace, name) is None
        ]

    def synonym(self, symbol: Symbol) -> Synonym:
        return cast(Synonym, self.checks.export(symbol.module, ("type", symbol.name)))

    def term(self, symbol: Symbol) -> Global:
        return cast(Global, self.checks.export(symbol.module, ("term", symbol.name)))

    def symbol_of(self, named: Synonym | Global) -> Symbol | None:
        namespace: Namespace = "type" if isinstance(named, Synonym) else "term"
        module = self.sources.modules.get(named.module)
        if module is None or not module.declares(namespace, named.name):
            return None
        return Symbol(module, namespace, named.name)

    def scope(self, module: Module) -> RecordingScope:
        return RecordingScope(module, lambda name: self.checks.export(module, name))

    def shows(self, module: Module) -> Callable[[Synonym], bool]:
        """Whether a synonym's name means that synonym here."""

        def is_visible(synonym: Synonym) -> bool:
            declarer = self.linker.declarer(module, ("type", synonym.name))
            return declarer is not None and declarer.file == synonym.module

        return is_visible

    def declaration_of(self, owner: Owner) -> Declaration | None:
        module = self.sources.modules.get(owner.module)
        return module.declared(owner.sort, owner.name) if module else None

    def locate(self, site: Site) -> Location | None:
        declaration = self.declaration_of(site.owner)
        return declaration.location(site.span) if declaration else None

    # Single declarations

    def declared_type(self, declaration: Declaration) -> DeclaredType | None:
        if declaration.sort != "definition":
            return None
        return self.checks.declared_type(declaration.module, declaration.name)

    def examine(self, declaration: Declaration) -> Examined:
        scope = self.scope(declaration.module)
        inputs = self._kind_signature(declaration), self.declared_type(declaration)
        known = self._examinations.get(declaration)
        if (
            known is None
            or known.inputs != inputs
            or any(scope.named(name) is not answer for name, answer in known.answers.items())
        ):
            known = _Examination(inputs, scope.answers, self._examine(declaration, scope))
        self._examinations.pop(declaration, None)
        self._examinations[declaration] = known
        if len(self._examinations) > _EXAMINATIONS_KEPT:
            del self._examinations[next(iter(self._examinations))]
        return known.result

    def memo(self, declaration: Declaration) -> dict[object, Any]:
        """A place for what is derived from a declaration's result, emptied when that changes."""
        if declaration.sort not in ("type", "signature", "definition") or declaration.is_duplicate:
            return {}
        check = self.checks.of(declaration)
        if check.memo is None:
            check.memo = {}
        return check.memo

    def speculate(self, module: Module, text: str) -> Examined:
        """A declaration that is not in the module, as if it were."""
        return self._examine(Declaration(module, Chunk(0, text)), self.scope(module))

    def explicit(self, symbol: Symbol) -> Term | None:
        """A definition's term in the paper's calculus, unless it has an error."""
        module, body, header = symbol.module, symbol.body, symbol.header
        if body is None or any(each and each.syntax_problems for each in (header, body)):
            return None
        if module.fault or self.linker.is_cyclic(module) or self.is_recursive(symbol):
            return None
        if header and any(each.severity == "error" for each in self.checks.of(header).problems):
            return None
        declared = self.declared_type(body)
        return elaborate(body, self.scope(module), declared=declared, term=True).term

    def is_recursive(self, symbol: Symbol) -> bool:
        if symbol.module.is_library and symbol.module.file not in self.sources.buffers:
            # Finding every cycle would parse the whole library, to run one of its definitions.
            return bool(self.cycles(symbol.module, symbol.namespace).path_from(symbol.name))
        groups = self.cycles(symbol.module, symbol.namespace).groups(self.checkpoint)
        return any(symbol.name in group for group in groups)

    def _examine(self, declaration: Declaration, scope: RecordingScope) -> Examined:
        self.checkpoint()
        kind, declared = self._kind_signature(declaration), self.declared_type(declaration)
        outcome = elaborate(declaration, scope, kind=kind, declared=declared, facts=True)
        has_type = declaration.sort in ("type", "signature", "definition")
        return Examined(
            declaration.tree,
            outcome.type if has_type else None,
            by_parse_node(declaration, outcome.facts or Facts()),
            declaration.parsed.problems + outcome.problems,
            declaration.node,
        )

    def _kind_signature(self, declaration: Declaration) -> Declaration | None:
        is_type = declaration.sort == "type"
        return declaration.module.declared("kind", declaration.name) if is_type else None
