"""Rename. It keeps the program's meaning, or else it is refused with the reason."""

from itertools import groupby
from typing import NamedTuple

from rome_core.analysis.documents import aligned, in_files
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    Label,
    Local,
    Occurrence,
    occurrence_at,
    occurrences,
    target_of,
    user_modules,
)
from rome_core.base.edits import Edits
from rome_core.base.locations import Location
from rome_core.ide.features.rename import meanings, orders, reach, rows, spelling
from rome_core.ide.features.rename.refusal import RenameRefused
from rome_core.project.modules import Module, Symbol
from rome_core.workspace.queries import query


class Renaming(NamedTuple):
    """The text to write at each of the places. A label's places leave out its quote."""

    text: str
    locations: tuple[Location, ...]


class RenameEdits(NamedTuple):
    # By file: spans in order, and their new texts.
    edits: dict[str, Edits]
    # What to tell the user before they are made, if anything.
    caution: str


@query
def prepare_rename(engine: Engine, module: Module, offset: int) -> Location | None:
    """The text that a rename at this cursor would replace, or None if there is no name.

    Raises `RenameRefused` if no new name would do.
    """
    subject = _subject(engine, module, offset)
    if subject is None:
        return None
    return subject.occurrence.declaration.location(spelling.bare_span(subject.occurrence))


@query
def rename_edits(engine: Engine, module: Module, offset: int, new_name: str) -> RenameEdits:
    """The edits that rename what is at a cursor, in every file. It writes nothing itself."""
    return _renamed(engine, module, offset, new_name)[1]


@query
def rename(engine: Engine, module: Module, offset: int, new_name: str) -> Renaming:
    """As `rename_edits`, where all places take one text: not between a name and an operator."""
    new, (edits, _) = _renamed(engine, module, offset, new_name)
    texts = {text for each in edits.values() for _, text in each} or {new}
    if len(texts) > 1:
        raise RenameRefused(f"`{new}` is not written alike in every place. Use `rename_edits`.")
    places = (engine.module(file).location(*span) for file in edits for span, _ in edits[file])
    return Renaming(texts.pop(), tuple(places))


def _renamed(engine: Engine, module: Module, offset: int, written: str) -> tuple[str, RenameEdits]:
    subject = _subject(engine, module, offset)
    if subject is None:
        raise RenameRefused("There is no name or label at the cursor.")
    _, target, modules, found = subject
    new = spelling.valid(module.dialect, target, written)
    if new == target.name:
        return new, RenameEdits({}, "")
    edits = {
        file: tuple(edit for each in places for edit in spelling.respelt(each, new))
        for file, places in groupby(found, key=lambda each: each.declaration.module.file)
    }
    written_edits = in_files(engine, edits)
    if written_edits is None:
        raise RenameRefused(f"`{new}` cannot be written in the document's listings.")
    if isinstance(target, Label):
        rows.check_distinct(engine, target.name, new, edits, modules)
        return new, RenameEdits(written_edits, orders.caution(engine, target.name, new, modules))
    meanings.check_no_clash(engine, target, new)
    meanings.check_meanings(engine, target, new, aligned(engine, edits), modules)
    if isinstance(target, Local):
        orders.check_quantifiers(engine, target, new, edits)
    return new, RenameEdits(written_edits, "")


class _Subject(NamedTuple):
    occurrence: Occurrence
    target: Local | Symbol | Label
    # Those that could mention it.
    modules: list[Module]
    occurrences: list[Occurrence]


def _subject(engine: Engine, module: Module, offset: int) -> _Subject | None:
    # An edit by the offsets of an older text would garble its file, and a new one may use the name.
    engine.reread(new_files=True)
    occurrence = occurrence_at(engine, module, offset)
    if occurrence is None:
        if word := _reserved_word_at(module, offset):
            raise RenameRefused(f"`{word}` is built into the language.")
        return None
    name, target = occurrence.mention.text, target_of(engine, occurrence)
    if occurrence.mention.space == "module" or isinstance(target, Module):
        raise RenameRefused(f"The module `{name}` is named by its file. Rename or move the file.")
    if target is None:
        raise RenameRefused(f"`{name}` is not defined.")
    if (target.module if isinstance(target, Symbol) else module).is_library:
        name = f"'{name}" if isinstance(target, Label) else name
        raise RenameRefused(f"`{name}` is defined by the library.")
    modules = [module] if isinstance(target, Local) else user_modules(engine, module)
    modules = [each for each in modules if each.dialect is module.dialect]
    if isinstance(target, Label):
        modules = reach.linked_by_label(engine, name, module, modules)
        rows.check_not_in_library(engine, name, modules)
    else:
        meanings.check_not_in_sugar(engine, target, modules)
    found = list(occurrences(engine, target, modules))
    reach.check_in_workspace(engine, module, found)
    return _Subject(occurrence, target, modules, found)


def _reserved_word_at(module: Module, offset: int) -> str | None:
    declaration = module.declaration_at(offset)
    if declaration is None:
        return None
    offset -= declaration.start
    touched = (
        each.text
        for each in declaration.module.dialect.scan(declaration.text)
        if each.start <= offset <= each.end
    )
    return next((word for word in touched if word in module.dialect.reserved), None)
