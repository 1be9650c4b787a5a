"""Rename. It keeps the program's meaning, or else it is refused with the reason."""

from itertools import groupby
from typing import NamedTuple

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
from rome_core.base.spans import Span
from rome_core.ide.features.rename import meanings, rows
from rome_core.ide.features.rename.refusal import RenameRefused, shown
from rome_core.project.modules import Module, Symbol
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.tokens import canonical
from rome_core.workspace.workspace import query


class Renaming(NamedTuple):
    """The text to write at each of the places. A label's places leave out its quote."""

    text: str
    locations: tuple[Location, ...]


@query
def prepare_rename(engine: Engine, module: Module, offset: int) -> Location | None:
    """The text that a rename at this cursor would replace, or None if there is no name.

    Raises `RenameRefused` if no new name would do.
    """
    subject = _subject(engine, module, offset)
    return _bare(subject.occurrence) if subject else None


@query
def rename(engine: Engine, module: Module, offset: int, new_name: str) -> Renaming:
    """The edits that rename what is at a cursor, in every file. It writes nothing itself."""
    subject = _subject(engine, module, offset)
    if subject is None:
        raise RenameRefused("There is no name or label at the cursor.")
    target, modules = subject.target, subject.modules
    new = (_valid_label if isinstance(target, Label) else _valid_name)(module.dialect, new_name)
    if new == subject.occurrence.mention.text:
        return Renaming(new, ())
    locations = tuple(map(_bare, occurrences(engine, target, modules)))
    edits: dict[str, Edits] = {
        file: tuple((Span(start.offset, end.offset), new) for _, start, end in places)
        for file, places in groupby(locations, key=lambda each: each.file)
    }
    if isinstance(target, Label):
        rows.check_distinct(engine, target.name, new, edits, modules)
    else:
        meanings.check_no_clash(engine, target, new)
        meanings.check_meanings(engine, target, new, edits, modules)
    return Renaming(new, locations)


class _Subject(NamedTuple):
    occurrence: Occurrence
    target: Local | Symbol | Label
    # Those that could mention it.
    modules: list[Module]


def _subject(engine: Engine, module: Module, offset: int) -> _Subject | None:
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
    if isinstance(target, Label):
        rows.check_not_in_library(engine, name, modules)
    else:
        meanings.check_not_in_sugar(engine, target, modules)
    return _Subject(occurrence, target, modules)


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


def _valid_name(dialect: Dialect, written: str) -> str:
    name = canonical(written.strip())
    if name in dialect.reserved:
        raise RenameRefused(f"`{name}` is a reserved word.")
    if not dialect.is_name(name):
        rule = "A name is a letter, then letters, digits, `'` and `_`."
        raise RenameRefused(f"{shown(written)} is not a valid name. {rule}")
    return name


def _valid_label(dialect: Dialect, written: str) -> str:
    name = canonical(written.strip()).removeprefix("#").removeprefix("'")
    if not dialect.is_label(name):
        rule = "After its quote, a label has letters, digits and `_`."
        raise RenameRefused(f"{shown(written)} is not a valid label. {rule}")
    return name


def _bare(occurrence: Occurrence) -> Location:
    """The quote is left as the author wrote it, straight or typographic."""
    start, end = occurrence.mention.span
    return occurrence.declaration.location(Span(start + (occurrence.mention.space == "label"), end))
