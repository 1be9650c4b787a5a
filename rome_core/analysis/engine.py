"""What the editor's questions and the commands can ask about modules and their names."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import TypeVar, cast

from rome_core import hir
from rome_core.analysis.checks import Checks
from rome_core.analysis.cycles import Cycles
from rome_core.analysis.elaboration import elaborate
from rome_core.analysis.memos import Memo as Memo
from rome_core.analysis.recording import Answers, RecordingScope
from rome_core.analysis.usage import Usage
from rome_core.base.budget import limited_to, polling
from rome_core.base.errors import Cancelled, UnreadableFile
from rome_core.base.problems import Finding
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Owner
from rome_core.hir import Reference
from rome_core.infer.facts import Facts
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global, Term
from rome_core.project import discovery
from rome_core.project.hosts import Host, is_crowded
from rome_core.project.linking import ImportLink, Linker
from rome_core.project.modules import Declaration, Module, Namespace, Place, Symbol
from rome_core.project.scopes import Scopes
from rome_core.project.sources import Changes, Sources
from rome_core.types.syntax import Synonym, Type

_T = TypeVar("_T")

# Facts take ten times the room that results do. These are for the questions around one cursor.
_EXAMINATIONS_KEPT = 8


class Examined(NamedTuple):
    node: hir.Declaration | None
    # That of a definition or a signature; for a type's definition, its `Synonym`.
    type: Type | None
    facts: Facts
    problems: tuple[Finding, ...]


class _Examination(NamedTuple):
    inputs: tuple[object, ...]
    answers: Answers
    result: Examined


class Engine:
    def __init__(
        self, host: Host, roots: tuple[str, ...], include: tuple[str, ...], verify: bool
    ) -> None:
        self.poll: Callable[[], None] | None = None
        self.sources = Sources(
            host, roots, include, lambda file, dialect: Module(file, dialect, self.scopes)
        )
        self.linker = Linker(self.sources)
        self.scopes: Scopes = Scopes(self.linker)
        self.checks = Checks(self.sources.modules, self.scopes, self.checkpoint, verify)
        self.cycles = Cycles(self.checkpoint)
        self.usage = Usage(self.linker, self.scopes, self.checkpoint)
        self._memos: dict[Module, dict[object, object]] = {}
        self._examinations: dict[Declaration, _Examination] = {}
        # A second query is one made from the first's checkpoint.
        self._queries = 0
        self._is_trying = False

    def query(self, question: Callable[["Engine"], _T]) -> _T:
        """One that would disturb a paused query is cancelled."""
        if self._queries and (self._is_trying or is_crowded()):
            raise Cancelled
        self._queries += 1
        try:
            self.settle()
            with limited_to(math.inf), polling(self.poll):
                if self._queries == 1:
                    return question(self)
                with self.checks.pausing():
                    return question(self)
        finally:
            self._queries -= 1

    def checkpoint(self) -> None:
        """A place where the work can be cancelled."""
        if self.poll is not None:
            self.poll()

    def settle(self) -> None:
        """Takes in the changes made since the last query."""
        if not self.sources.is_behind:
            return
        if self._queries > 1:
            raise Cancelled
        # It parses what has been edited, but must not be left half done.
        with polling(None):
            if changes := self.sources.catch_up():
                self._take_in(changes)

    def _take_in(self, changes: Changes) -> None:
        for module, titles in changes.edited.items():
            self.checks.edited(module, titles)
            self.cycles.edited(module, titles)
        for module in changes.dropped:
            self.checks.dropped(module)
            self.cycles.dropped(module)
        importers = [each for each, titles in changes.edited.items() if ("import", "") in titles]
        if is_relinked := self.linker.relink(None if changes.moved else importers, changes.dropped):
            self.checks.dirty_all()
        if is_relinked or changes.renamed:
            self.scopes.changed()
        relinks = changes.moved or bool(importers)
        self.usage.changed(changes.edited, changes.dropped, relinks)
        if relinks:
            self._memos = {}
        for module in self.linker.graph.seeing(self._memos, changes.edited):
            del self._memos[module]

    def reread(self, *, new_files: bool = False) -> None:
        """Reads again the closed files that have changed on disk, whether or not anyone said so."""
        if (stale := self.sources.stale_on_disk()) or new_files:
            self.sources.changed_on_disk(stale)
            self.settle()

    @contextmanager
    def trying(self, texts: Mapping[str, str]) -> Iterator[None]:
        """Puts other texts in place of these files', for the time being."""
        if self._queries > 1:
            raise Cancelled
        was_trying, self._is_trying = self._is_trying, True
        before = {file: self.sources.stand_in(file, text) for file, text in texts.items()}
        try:
            self.settle()
            yield
        finally:
            self._is_trying = was_trying
            for file, text in before.items():
                self.sources.stand_in(file, text)
            self.settle()

    # Modules

    def module(self, file: str) -> Module:
        try:
            return self.sources.module(self.sources.canonical(file))
        except UnreadableFile as error:
            raise UnreadableFile(file, error.reason) from None

    def module_at(self, module: Module, offset: int) -> Module:
        """That one of its file's modules which has code at the offset, if any has."""
        return self.module(module.document.part_at(offset)) if module.document else module

    def modules(self) -> list[Module]:
        """Those of the workspace, and what they import from outside the library."""
        own = []
        for file in discovery.files(self.linker):
            self.checkpoint()
            with suppress(UnreadableFile):
                own += self.sources.parts(self.sources.module(file))
        return list(dict.fromkeys(own + self.imported_by(own)))

    def imported_by(self, modules: Iterable[Module]) -> list[Module]:
        """Directly or not, from outside the library."""
        found: dict[Module, None] = {}
        pending = list(modules)
        for module in pending:
            self.checkpoint()
            for imported in self.linker.graph.imported(module):
                if imported not in found and not imported.is_library:
                    found[imported] = None
                    pending.append(imported)
        return list(found)

    def imports(self, module: Module) -> list[ImportLink]:
        return self.linker.links(module)

    def visible_modules(self, module: Module) -> list[Module]:
        return self.linker.graph.visible(module)

    # Names

    def resolve(
        self, place: Place, namespace: Namespace, name: str, qualifier: str = ""
    ) -> Symbol | None:
        return self.scopes.resolve(place, Reference(namespace, name, qualifier))

    def in_scope(self, place: Place, namespace: Namespace) -> dict[str, Symbol]:
        return self.scopes.in_scope(place, namespace)

    def synonym(self, symbol: Symbol) -> Synonym:
        return cast(Synonym, self.checks.export(symbol))

    def term(self, symbol: Symbol) -> Global:
        return cast(Global, self.checks.export(symbol))

    def type_of(self, symbol: Symbol) -> Type:
        """A term's type, or the synonym that a type's name is."""
        return self.term(symbol).type if symbol.namespace == "term" else self.synonym(symbol)

    def symbol_of(self, named: Synonym | Global) -> Symbol | None:
        namespace: Namespace = "type" if isinstance(named, Synonym) else "term"
        module = self.sources.modules.get(named.module)
        if module is None or not module.declares(namespace, named.name):
            return None
        return Symbol(module, namespace, named.name)

    def scope(self, place: Place) -> RecordingScope:
        return self.checks.scope(place)

    def shows(self, place: Place) -> Callable[[Synonym], bool | str]:
        """Whether a synonym's name means that synonym here; or the qualified name that does."""

        def shown(synonym: Synonym) -> bool | str:
            symbol = self.symbol_of(synonym)
            spelt = symbol and self.scopes.spelling(place, symbol)
            return f"{spelt.module}.{spelt.name}" if spelt and spelt.module else bool(spelt)

        return shown

    def declaration_of(self, owner: Owner) -> Declaration | None:
        module = self.sources.modules.get(owner.module)
        return module.declared(owner.sort, owner.name) if module else None

    # Single declarations

    def declared_type(self, declaration: Declaration) -> DeclaredType | None:
        if declaration.sort != "definition":
            return None
        return self.checks.declared_type(declaration.module, declaration.name)

    def examine(self, declaration: Declaration, *, keep: bool = True) -> Examined:
        scope, declared = self.scope(declaration), self.declared_type(declaration)
        if not keep:
            return self.examine_in(scope, declaration, declared)
        inputs = declaration.lowered, self._kind_signature(declaration), declared
        known = self._examinations.get(declaration)
        if known is None or known.inputs != inputs or not scope.gives(known.answers):
            result = self.examine_in(scope, declaration, declared)
            known = _Examination(() if scope.instances else inputs, scope.answers, result)
        self._examinations.pop(declaration, None)
        self._examinations[declaration] = known
        if len(self._examinations) > _EXAMINATIONS_KEPT:
            del self._examinations[next(iter(self._examinations))]
        return known.result

    def memo(self, place: Place, key: Memo[_T]) -> _T:
        """A declaration's stays while its result does; a module's, while all that it sees does."""
        if isinstance(place, Module):
            return key.kept_in(self._memos.setdefault(place, {}))
        if place.sort not in ("type", "signature", "definition") or place.is_duplicate:
            return key.make()
        return self.checks.of(place).remembered(key)

    def explicit(self, symbol: Symbol) -> Term | None:
        """A definition's term in the paper's calculus, unless it has an error."""
        module, body, header = symbol.module, symbol.body, symbol.header
        if body is None or any(each and each.syntax_problems for each in (header, body)):
            return None
        if module.fault or self.linker.graph.is_cyclic(module) or self.cycles.holds(symbol):
            return None
        if header and any(each.severity == "error" for each in self.checks.of(header).problems):
            return None
        declared = self.declared_type(body)
        return elaborate(body, self.scope(body), declared=declared, term=True).term

    def examine_in(
        self,
        scope: RecordingScope,
        declaration: Declaration,
        declared: DeclaredType | None,
        facts: bool = True,
    ) -> Examined:
        self.checkpoint()
        kind = self._kind_signature(declaration)
        outcome = elaborate(declaration, scope, kind=kind, declared=declared, facts=facts)
        has_type = declaration.sort in ("type", "signature", "definition")
        return Examined(
            declaration.node,
            outcome.type if has_type else None,
            outcome.facts or Facts(),
            declaration.parsed.problems + outcome.problems,
        )

    def _kind_signature(self, declaration: Declaration) -> Declaration | None:
        is_type = declaration.sort == "type"
        return declaration.module.declared("kind", declaration.name) if is_type else None
