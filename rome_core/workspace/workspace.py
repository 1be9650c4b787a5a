"""The public face of the engine."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from rome_core.analysis.engine import Engine
from rome_core.diagnostics import reporting
from rome_core.project import discovery, files
from rome_core.project.hosts import Host
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.manifests import MANIFEST
from rome_core.project.modules import Module
from rome_core.syntax.literate import is_document

if TYPE_CHECKING:
    from rome_core.base.diagnostic import Diagnostic
    from rome_core.workspace.listing import DefinitionType

_T = TypeVar("_T")

File = str | os.PathLike[str]


class Workspace:
    """Source files, and all that is known about them. One thread may use it at a time."""

    def __init__(
        self,
        roots: Iterable[File] = (),
        include: Iterable[File] = (),
        *,
        verify: bool = False,
        host: Host | None = None,
    ) -> None:
        self._host = host or SYSTEM
        self._engine = Engine(self._host, self._folders(roots), self._folders(include), verify)

    def configure(
        self, *, roots: Iterable[File] | None = None, include: Iterable[File] | None = None
    ) -> None:
        sources = self._engine.sources
        sources.configure(
            sources.search.roots if roots is None else self._folders(roots),
            sources.search.include if include is None else self._folders(include),
        )

    def canonical(self, file: File) -> str:
        """The name that results give a file: its absolute path, with links resolved."""
        return self._engine.sources.canonical(os.fspath(file))

    def spelling(self, file: File) -> str:
        """The path under a root that leads to the file, through a link if need be."""
        return self._engine.sources.spelling(self.canonical(file))

    def open(self, file: File, text: str, *, detached: bool = False) -> None:
        """Until it is closed, the file has this text, whatever is on disk.

        A detached buffer does not stand in for a file that is not there: no import finds it.
        """
        self._engine.sources.open(self.canonical(file), text, detached=detached)

    def close(self, file: File) -> None:
        self._engine.sources.close(self.canonical(file))

    def changed_on_disk(self, path: File) -> None:
        """A file or folder was created, changed or deleted."""
        name = os.fspath(path)
        self._engine.sources.changed_on_disk({self._host.absolute(name), self._host.real(name)})

    def rescan(self) -> bool:
        """Looks on disk for changes that no one reported, and says whether any matters."""

        def rescan(engine: Engine) -> bool:
            stale = engine.sources.stale_on_disk()
            before = engine.linker.outcomes(), engine.sources.search.faults()
            engine.sources.changed_on_disk(stale)
            engine.settle()
            return bool(stale) or before != (
                engine.linker.outcomes(),
                engine.sources.search.faults(),
            )

        return self._ask(rescan)

    @contextmanager
    def interruptible(self, checkpoint: Callable[[], None]) -> Iterator[None]:
        """Queries call `checkpoint` every few milliseconds. It ends one by raising `Cancelled`.

        It may make queries itself. One that needs the work that is paused raises `Cancelled`.
        """
        outer, self._engine.poll = self._engine.poll, checkpoint
        try:
            yield
        finally:
            self._engine.poll = outer

    def files(self, folder: File | None = None, *, literate: bool = False) -> list[str]:
        """The source files under a folder; by default, those under the roots and those open.

        With `literate`, a folder's documents are among them, whether or not they have listings.
        """
        if folder is None:
            return self._ask(lambda engine: discovery.files(engine.linker))
        found = files.files_under(
            self._host,
            os.fspath(folder),
            strict=True,
            wanted=lambda path: files.is_source(path) or (literate and is_document(path)),
        )
        return list(dict.fromkeys(map(self.canonical, found)))

    def text(self, file: File) -> str:
        name = self.canonical(file)
        if name in self._engine.sources.buffers:
            return self._engine.sources.buffers[name]
        if os.path.basename(name) == MANIFEST:
            return files.read_source(self._host, name).text
        return self._ask_about(file, lambda _, module: (module.document or module).text)

    def imports(self, *importers: File) -> list[str]:
        """The files that these import, directly or not, from outside the library."""

        def imports(engine: Engine) -> list[str]:
            modules = [engine.module(os.fspath(file)) for file in importers]
            parts = [part for module in modules for part in engine.sources.parts(module)]
            return [module.file for module in engine.imported_by(parts) if not module.document]

        return self._ask(imports)

    def diagnostics(
        self, file: File, *, so_far: bool = False, repairs: bool = True, mark_imports: bool = False
    ) -> list[Diagnostic]:
        def diagnostics(engine: Engine, module: Module) -> list[Diagnostic]:
            found = reporting.reports(engine, module, so_far, repairs, mark_imports)
            return [reporting.diagnostic(engine, report) for report in found]

        def of_file(engine: Engine, module: Module) -> list[Diagnostic]:
            if module.document is None:
                return diagnostics(engine, module)
            from rome_core.diagnostics.listings import of_document

            return of_document(engine, module.document, diagnostics)

        return self._ask_about(file, of_file)

    def check(
        self, file: File, *, near: int = 0, until: Callable[[], bool] = lambda: False
    ) -> tuple[int, int]:
        """Checks declarations from an offset on, until told to stop. Counts those done, and all."""
        from rome_core.analysis.slices import check_some

        def check(engine: Engine, module: Module) -> tuple[int, int]:
            total = len(module.declarations)
            return total - check_some(engine, module, near, until), total

        return self._ask_about(file, check)

    def configuration_diagnostics(self) -> list[Diagnostic]:
        """Those of each `rome.toml` that governs a root, or a file read so far."""
        return self._ask(lambda engine: engine.sources.search.faults())

    def types(
        self, file: File, *, normal: bool = False, abridge: bool = False
    ) -> list[DefinitionType]:
        """The type of each of the file's own terms; and its normal form, if that is asked for."""
        from rome_core.workspace.listing import definition_types

        def types(engine: Engine, module: Module) -> list[DefinitionType]:
            parts = (each for each in engine.sources.parts(module) if not each.meant_to_fail)
            return [t for part in parts for t in definition_types(engine, part, normal, abridge)]

        return self._ask_about(file, types)

    def definition_at(self, file: File, offset: int) -> str | None:
        """The name of the term whose definition or signature is at this offset."""
        found = self._ask_about(
            file, lambda engine, module: engine.module_at(module, offset).declaration_at(offset)
        )
        return found.name if found and found.sort in ("signature", "definition") else None

    def _ask(self, question: Callable[[Engine], _T]) -> _T:
        return self._host.run(partial(self._engine.query, question))

    def _ask_about(self, file: File, question: Callable[[Engine, Module], _T]) -> _T:
        def about_module(engine: Engine) -> _T:
            module = engine.module(os.fspath(file))
            # Naming the file through a link can change where its imports are found.
            engine.settle()
            return question(engine, module)

        return self._ask(about_module)

    def _folders(self, paths: Iterable[File]) -> tuple[str, ...]:
        if isinstance(paths, str):
            raise TypeError("expected a list of folders, not one path")
        return tuple(dict.fromkeys(self._host.real(os.fspath(path)) for path in paths))
