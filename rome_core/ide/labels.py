"""The written row entries that a label may stand for."""

from collections.abc import Iterator

from rome_core.ide.search import holding
from rome_core.ide.targets import Occurrence, mentions, occurrence_at, signature_of
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration, Module


def entries_checked_against(engine: Engine, use: Occurrence) -> list[Occurrence]:
    """Empty if no written row is involved, or if an error kept the use from being checked."""
    sites = engine.examine(use.declaration).facts.label_entries.get(use.mention.span.start, ())
    found = []
    for owner, span in dict.fromkeys(sites):
        if declaration := engine.declaration_of(owner):
            entry = occurrence_at(engine, declaration.module, declaration.start + span.start)
            if entry and entry.mention.space == "label" and entry.mention.text == use.mention.text:
                found.append(entry)
    return found


def entries_in_scope(engine: Engine, use: Occurrence) -> Iterator[Occurrence]:
    """Those of the use's own definition, then the nearest of the types and signatures in scope."""
    name, own = use.mention.text, [use.declaration]
    if signature := signature_of(use.declaration):
        own.append(signature)
    for declaration in own:
        yield from _entries(engine, declaration, name)
    here = use.declaration.module
    for module in engine.visible_modules(here):
        declarations = [
            each for each in holding(module, f"'{name}") if each.sort in ("type", "signature")
        ]
        origin = use.declaration.start if module is here else 0
        declarations.sort(key=lambda each: (each.sort != "type", abs(each.start - origin)))
        for declaration in declarations:
            if declaration not in own and _is_in_scope(engine, declaration, here):
                yield from _entries(engine, declaration, name)


def _entries(engine: Engine, declaration: Declaration, name: str) -> Iterator[Occurrence]:
    for mention in mentions(engine, declaration):
        if mention.role == "entry" and mention.text == name:
            yield Occurrence(declaration, mention)


def _is_in_scope(engine: Engine, declaration: Declaration, module: Module) -> bool:
    symbol = declaration.symbol
    return symbol is not None and engine.resolve(module, symbol.namespace, symbol.name) == symbol
