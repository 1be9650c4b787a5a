"""Rename. It keeps the program's meaning, or else it is refused with the reason."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.base.spans import Span
from rome_core.ide.rename import capture, rows
from rome_core.ide.rename.refusal import RenameRefused, shown
from rome_core.ide.search import occurrences, user_modules
from rome_core.ide.targets import Label, Local, Occurrence, occurrence_at, target_of
from rome_core.project.modules import Module, Symbol
from rome_core.syntax.rome.tokens import RESERVED, canonical, is_label, is_name, scan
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
    new = _valid_label(new_name) if isinstance(target, Label) else _valid_name(new_name)
    if new == subject.occurrence.mention.text:
        return Renaming(new, ())
    found = list(occurrences(engine, target, modules))
    locations = tuple(map(_bare, found))
    match target:
        case Local():
            capture.check_local(engine, target, found, new)
        case Symbol():
            capture.check_top_level(engine, target, found, new, modules)
        case Label():
            rows.check_distinct(engine, target.name, locations, new, modules)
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
        capture.check_not_in_numerals(engine, target, modules)
    return _Subject(occurrence, target, modules)


def _reserved_word_at(module: Module, offset: int) -> str | None:
    declaration = module.declaration_at(offset)
    if declaration is None:
        return None
    offset -= declaration.start
    touched = (each.text for each in scan(declaration.text) if each.start <= offset <= each.end)
    return next((word for word in touched if word in RESERVED), None)


def _valid_name(written: str) -> str:
    name = canonical(written.strip())
    if name in RESERVED:
        raise RenameRefused(f"`{name}` is a reserved word.")
    if not is_name(name):
        rule = "A name is a letter, then letters, digits, `'` and `_`."
        raise RenameRefused(f"{shown(written)} is not a valid name. {rule}")
    return name


def _valid_label(written: str) -> str:
    name = canonical(written.strip()).removeprefix("#").removeprefix("'")
    if not is_label(name):
        rule = "After its quote, a label has letters, digits and `_`."
        raise RenameRefused(f"{shown(written)} is not a valid label. {rule}")
    return name


def _bare(occurrence: Occurrence) -> Location:
    """The quote is left as the author wrote it, straight or typographic."""
    start, end = occurrence.mention.span
    return occurrence.declaration.location(Span(start + (occurrence.mention.space == "label"), end))
