"""The top-level names that completion considers: those in scope, and those an import away."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from rome_core.ide.completion.items import MOST_ITEMS, matcher
from rome_core.ide.fixes.add_import import importing, not_yet_imported
from rome_core.ide.fixes.editing import Edit
from rome_core.project.engine import Engine
from rome_core.project.modules import NAMESPACE, Module, Namespace, Symbol

# Each of these has its module checked, the first time.
_MOST_IMPORTED = 40


class Candidate(NamedTuple):
    symbol: Symbol
    importing: tuple[str, Edit] | None = None


def candidates(
    engine: Engine, module: Module, namespace: Namespace, typed: str, offset: int
) -> tuple[list[Candidate], bool]:
    """The nearest that match, and whether any were left out."""
    matches, prelude = matcher(typed), engine.prelude
    imported = [each for each in engine.visible_modules(module)[1:] if each is not prelude]
    near = chain(_own_names(module, namespace, offset), *(_names(m, namespace) for m in imported))
    common = [name for name in prelude.names(namespace) if matches(name)]
    names = _best(filter(matches, near), typed, MOST_ITEMS - len(common) + 1)
    is_incomplete = len(names) + len(common) > MOST_ITEMS
    symbols = (engine.resolve(module, namespace, name) for name in dict.fromkeys(names + common))
    found = [Candidate(symbol) for symbol in symbols if symbol]
    if not typed:
        return found, True
    away = list(islice(_importable(engine, module, namespace, typed), _MOST_IMPORTED + 1))
    return found + away[:_MOST_IMPORTED], is_incomplete or len(away) > _MOST_IMPORTED


def _best(names: Iterator[str], typed: str, count: int) -> list[str]:
    """If there are too many, the name typed and those that start with it are the ones kept."""
    unique = dict.fromkeys(names)
    if not typed or len(unique) <= count:
        return list(islice(unique, count))
    return sorted(unique, key=lambda name: (not name.startswith(typed), name != typed))[:count]


def _names(module: Module, namespace: Namespace) -> Iterator[str]:
    return (each.name for each in module.declarations if NAMESPACE.get(each.sort) == namespace)


def _own_names(module: Module, namespace: Namespace, offset: int) -> list[str]:
    own = [each for each in module.declarations if NAMESPACE.get(each.sort) == namespace]
    return [each.name for each in sorted(own, key=lambda each: abs(each.chunk.start - offset))]


def _importable(
    engine: Engine, module: Module, namespace: Namespace, typed: str
) -> Iterator[Candidate]:
    matches, first = matcher(typed), typed[0].lower()
    found = [
        (name, module_name, other)
        for module_name, other in not_yet_imported(engine, module)
        for name in dict.fromkeys(_names(other, namespace))
        if name[0].lower() == first and matches(name)
    ]
    found.sort(key=lambda each: (not each[0].startswith(typed), len(each[0])))
    for name, module_name, other in found:
        if engine.resolve(module, namespace, name) is None:
            symbol = Symbol(other, namespace, name)
            yield Candidate(symbol, (module_name, importing(module, module_name)))
