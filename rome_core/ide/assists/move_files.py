"""Keeps each import on its module when files are renamed or moved."""

import os
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Occurrence, mentions, occurrence_at, target_of
from rome_core.base.edits import Edit, Edits, in_order
from rome_core.base.locations import Location, where
from rome_core.base.spans import Span
from rome_core.ide.features.rename.refusal import RenameRefused, shown
from rome_core.project import discovery
from rome_core.project.files import is_within
from rome_core.project.modules import Module
from rome_core.project.search import module_name_of
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.tokens import canonical
from rome_core.workspace.queries import query, workspace_query
from rome_core.workspace.workspace import File


class ModuleRenaming(NamedTuple):
    # The module's file, and where it is to go once the edits are made.
    old: str
    new: str
    edits: dict[str, Edits]


@workspace_query
def rename_files(engine: Engine, moves: Mapping[File, File]) -> dict[str, Edits]:
    """The edits to make before files or folders move, by the files' old names."""
    canonical_ = engine.sources.canonical
    pairs = {canonical_(os.fspath(old)): canonical_(os.fspath(new)) for old, new in moves.items()}
    return _Move(engine, pairs).edits()


@query
def module_at(engine: Engine, module: Module, offset: int) -> Location | None:
    """The name of a module, in an import or as a qualifier."""
    found = occurrence_at(engine, module, offset)
    return found.location if found and found.mention.space == "module" else None


@query
def rename_module(engine: Engine, module: Module, offset: int, new_name: str) -> ModuleRenaming:
    """Of the module that is named at the offset. It raises `RenameRefused` with the reason."""
    found, dialect = occurrence_at(engine, module, offset), module.dialect
    target = found and _target(engine, found)
    if not found or not target:
        raise RenameRefused("There is no module here to rename")
    old_name, new_name = found.mention.text, canonical(new_name)
    if target.is_library or target.file not in discovery.files(engine.linker):
        raise RenameRefused(f"`{old_name}` is not in the workspace")
    if not _is_module_name(new_name, dialect):
        raise RenameRefused(f"{shown(new_name)} is not a module's name")
    folder = target.file
    for _ in old_name.split("."):
        folder = os.path.dirname(folder)
    new = os.path.join(folder, new_name.replace(".", os.sep) + dialect.suffix)
    is_taken = engine.sources.host.kind(new) or new in engine.sources.buffers
    if is_taken and engine.sources.canonical(new) != target.file:
        raise RenameRefused(f"There is a module `{new_name}` already")
    return ModuleRenaming(target.file, new, _Move(engine, {target.file: new}).edits())


def _is_module_name(name: str, dialect: Dialect) -> bool:
    imports = dialect.parser.if_correct(f"import {name}")
    return imports is not None and all(map(_is_word, name.split(".")))


def _is_word(part: str) -> bool:
    return part[:1].isalpha() and not any(each.isspace() or each in ",(-{" for each in part)


def _target(engine: Engine, occurrence: Occurrence) -> Module | None:
    target = target_of(engine, occurrence)
    return target if isinstance(target, Module) else None


class _Move:
    """A move also changes where the moved file's own imports are sought, and what it hides."""

    def __init__(self, engine: Engine, moves: dict[str, str]) -> None:
        self._engine, self._moves = engine, moves
        self._back = {new: old for old, new in moves.items()}
        engine.reread(new_files=True)

    def _moved(self, path: str, moves: Mapping[str, str]) -> str:
        holders = (old for old in moves if path == old or is_within(path, old))
        old = max(holders, key=len, default=None)
        return path if old is None else moves[old] + path[len(old) :]

    def edits(self) -> dict[str, Edits]:
        modules = [each for each in self._engine.modules() if not each.is_library]
        # By module and old name: a qualifier is the name of some import, perhaps another file's.
        renamed: dict[tuple[Module, str], str] = {}
        edits: dict[str, list[Edit]] = {}
        for is_import in (True, False):
            for occurrence in (each for m in modules for each in self._names(m, is_import)):
                declaration, (node, (start, end), *_) = occurrence
                if (target := _target(self._engine, occurrence)) is None:
                    continue
                known = None if is_import else renamed.get((target, node.text))
                name = known or self._name(occurrence, target)
                renamed.setdefault((target, node.text), name)
                if not is_import and not all(
                    p[0].isupper() and p.isalnum() for p in name.split(".")
                ):
                    place = where(occurrence.location)
                    raise RenameRefused(f"`{name}` could not qualify the name at {place}")
                if name != node.text:
                    span = Span(declaration.start + start, declaration.start + end)
                    edits.setdefault(occurrence.location.file, []).append((span, name))
        return {file: in_order(found) for file, found in edits.items()}

    def _names(self, module: Module, is_import: bool) -> Iterator[Occurrence]:
        others = module.declarations if not module.dialect.prelude else ()
        for declaration in module.imports if is_import else others:
            self._engine.checkpoint()
            if is_import or (declaration.sort != "import" and "." in declaration.text):
                named = (
                    each for each in mentions(self._engine, declaration) if each.space == "module"
                )
                yield from (Occurrence(declaration, each) for each in named)

    def _name(self, occurrence: Occurrence, target: Module) -> str:
        """The old name if it still finds the module, or else the new one with as many parts."""
        module, old_name = occurrence.declaration.module, occurrence.mention.text
        importer, file = (self._moved(each.file, self._moves) for each in (module, target))
        folders = self._engine.sources.folders_searched_from(importer, module.dialect)
        paths = (os.path.relpath(file, folder) for folder in folders if is_within(file, folder))
        names = sorted(
            map(module_name_of, paths), key=lambda n: abs(n.count(".") - old_name.count("."))
        )
        for name in (old_name, *names):
            if _is_module_name(name, module.dialect) and self._found(folders, name, module) == file:
                return name
        if (importer, file) == (module.file, target.file) and not self._is_hidden(
            folders, old_name, module
        ):
            return old_name
        place = where(occurrence.location)
        raise RenameRefused(f"After that, no name would find `{old_name}` from {place}")

    def _found(self, folders: list[str], name: str, module: Module) -> str | None:
        """As `import name` would find it, once the files have moved."""
        sources = self._engine.sources
        for folder in folders:
            path = os.path.join(folder, name.replace(".", os.sep) + module.dialect.suffix)
            stays = [path] * (self._moved(path, self._moves) == path)
            for old in (self._moved(path, self._back), *stays):
                is_there = sources.host.kind(old) == "file" or old in sources.buffers
                if is_there and self._moved(old, self._moves) == path:
                    return path
        return None

    def _is_hidden(self, folders: list[str], name: str, module: Module) -> bool:
        """Whether a moved file is now found first. A name may also find its file by a link."""
        found = self._found(folders, name, module)
        return found is not None and self._moved(found, self._back) != found
