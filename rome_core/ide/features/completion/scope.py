"""The top-level names that completion considers: those in scope, and those an import away."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from rome_core.analysis.documents import in_file
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import nearest_first
from rome_core.base.edits import Edit
from rome_core.diagnostics.fixes.add_import import importing, not_yet_imported
from rome_core.ide.features.completion.items import MOST_ITEMS, matcher
from rome_core.ide.features.completion.word import Word
from rome_core.project.modules import BODY, HEADER, Declaration, Module, Namespace, Symbol
from rome_core.syntax.tokens import canonical

# Where too many names match to offer them all, the user will type on, so a few will do.
_FEW = 40


class Candidate(NamedTuple):
    symbol: Symbol
    importing: tuple[str, Edit] | None = None


class Candidates(NamedTuple):
    found: list[Candidate]
    is_incomplete: bool
    # The scope is so large that few of these will have been seen before.
    is_crowded: bool


def candidates(engine: Engine, word: Word, namespace: Namespace) -> Candidates:
    """The nearest that match, and always those of the prelude."""
    module, place, typed = word.draft.module, word.draft.place, word.typed
    matches, qualifier = matcher(typed), canonical(word.qualifier[:-1])
    declarations = nearest_first(engine, module, word.draft.start)
    if qualifier:
        named = engine.linker.qualified(module, qualifier)
        declarations = named.declarations if named else []
    if module.dialect.is_ordered:
        declarations = [e for e in declarations if e.module is not module or e.start < place.start]
    in_scope = _names(declarations, namespace)
    names = list(filter(matches, in_scope))
    is_cut = len(names) > MOST_ITEMS + _FEW
    if typed:
        names.sort(key=lambda name: (not name.startswith(typed), name != typed))
    if is_cut:
        prelude = engine.linker.prelude(module)
        names[_FEW:] = filter(matches, prelude.names(namespace) if prelude else ())
    symbols = (engine.resolve(place, namespace, name, qualifier) for name in dict.fromkeys(names))
    # A definition cannot use itself.
    found = [Candidate(symbol) for symbol in symbols if symbol and symbol != place.symbol]
    away = (
        list(islice(_importable(engine, module, namespace, typed), _FEW + 1))
        if typed and not qualifier
        else []
    )
    is_incomplete = is_cut or not typed or len(away) > _FEW
    return Candidates(found + away[:_FEW], is_incomplete, len(in_scope) > MOST_ITEMS + _FEW)


def _names(declarations: Iterable[Declaration], namespace: Namespace) -> dict[str, None]:
    sorts = HEADER[namespace], BODY[namespace]
    return {each.name: None for each in declarations if each.sort in sorts}


def _importable(
    engine: Engine, module: Module, namespace: Namespace, typed: str
) -> Iterator[Candidate]:
    matches, first = matcher(typed), typed[0].lower()
    found = [
        (name, module_name, other)
        for module_name, other in not_yet_imported(engine, module)
        for name in other.names(namespace)
        if name[0].lower() == first and matches(name)
    ]
    found.sort(key=lambda each: (not each[0].startswith(typed), len(each[0])))
    edits: dict[str, Edit | None] = {}
    for name, module_name, other in found:
        if engine.resolve(module, namespace, name) is None:
            if module_name not in edits:
                edits[module_name] = _importing(engine, module, module_name)
            if edit := edits[module_name] or _importing(engine, module, module_name, only=name):
                yield Candidate(Symbol(other, namespace, name), (module_name, edit))


def _importing(engine: Engine, module: Module, name: str, only: str = "") -> Edit | None:
    edit = importing(engine, module, name, only)
    written = edit and in_file(module, (edit,))
    return written[0] if written and len(written) == 1 else None
