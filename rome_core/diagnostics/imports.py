"""What is wrong with a module's imports, and with what lies behind them."""

import os
from collections.abc import Iterator
from typing import Literal

from rome_core.analysis import imports
from rome_core.analysis.engine import Engine
from rome_core.base.spelling import closest
from rome_core.diagnostics import findings
from rome_core.diagnostics.findings import Found
from rome_core.project import discovery
from rome_core.project.linking import ImportLink
from rome_core.project.modules import BODY, Module

_MOST_SUGGESTIONS_SOUGHT = 20


def of_links(engine: Engine, module: Module) -> Iterator[Found]:
    for index, link in enumerate(engine.imports(module)):
        if not link.declaration.is_guessed:
            found = _of_link(engine, link, index < _MOST_SUGGESTIONS_SOUGHT)
            yield from ((link.declaration, each) for each in found)


def _of_link(engine: Engine, link: ImportLink, suggests: bool) -> Iterator[findings.Error]:
    name, span, target, obstacle = link.name.text, link.name.span, link.target, link.edge.obstacle
    if target and target.fault and not target.text:
        obstacle = target.fault.clause
    if obstacle:
        yield findings.UnreadableModule(span, name, obstacle)
    elif target is None:
        close = _close_modules(engine, link.declaration.module, name) if suggests else []
        foreign = imports.in_other_dialect(engine, link) if suggests else None
        yield findings.ModuleNotFound(span, name, tuple(close), foreign)
    elif cycle := engine.linker.cycle_through(link):
        yield findings.ImportCycle(span, name, tuple(each.file for each in cycle))
    else:
        if link.edge.is_miscased:
            yield findings.MiscasedImport(span, name, _spelling(name, target))
        for listed in imports.not_offered(engine, link):
            offered = (each for namespace in BODY for each in target.names(namespace))
            error = findings.NotOffered(
                listed.span, name, listed.text, closest(listed.text, offered)
            )
            error.severity = "warning" if link.edge.hides else "error"
            yield error


def _close_modules(engine: Engine, module: Module, name: str) -> list[str]:
    """Those spelt much like it, or else like it but for their folders: `Data.List` for `List`."""
    known, last = discovery.importable(engine.linker, module), name.rpartition(".")[2]
    if close := closest(name, known):
        return close
    ends = {each: each.rpartition(".")[2] for each in known}
    meant = [last] if last in ends.values() else closest(last, ends.values())
    return [each for each, end in ends.items() if end in meant][:3]


def _spelling(name: str, target: Module) -> str:
    path = os.path.splitext(target.file)[0].split(os.sep)
    return ".".join(path[-name.count(".") - 1 :])


def faulty(engine: Engine, module: Module) -> Iterator[tuple[ImportLink, Module]]:
    """Each import that has no error itself but leads to some, with the module that has them."""
    for link in engine.imports(module):
        if link.target and link.target.text and not engine.linker.sees(link.target, module):
            culprit = imports.with_errors(engine, link)
            if culprit is not None:
                yield link, culprit


def unused(engine: Engine, module: Module) -> Iterator[Found]:
    links = engine.imports(module)
    for link in imports.unused(engine, module):
        # What is missing behind it may be just what is used.
        if link.target and imports.is_incomplete(engine, link.target):
            continue
        reason: Literal["repeated", "prelude", "unused"] = "unused"
        earlier = (each.edge._replace(name=link.edge.name) for each in links[: links.index(link)])
        if link.edge in earlier:
            reason = "repeated"
        elif link.target is engine.linker.prelude(module):
            reason = "prelude"
        error = findings.ImportUnused(link.name.span, link.name.text, reason)
        yield link.declaration, error
