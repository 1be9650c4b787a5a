"""What is wrong with a module's imports."""

from collections.abc import Iterator
from typing import Literal

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.spans import Span
from rome_core.base.spelling import closest
from rome_core.diagnostics import findings
from rome_core.diagnostics.findings import Found
from rome_core.project import discovery
from rome_core.project.linking import ImportLink
from rome_core.project.modules import Module

_MOST_SUGGESTIONS_SOUGHT = 20


def import_errors(engine: Engine, module: Module) -> Iterator[Found]:
    for index, link in enumerate(engine.imports(module)):
        if link.declaration.is_guessed:
            continue
        obstacle = link.edge.obstacle
        if link.target and link.target.fault and not link.target.text:
            title = link.target.fault.title
            obstacle = title[:1].lower() + title[1:]
        name, span = link.name.text, link.name.span
        if obstacle:
            yield link.declaration, findings.UnreadableModule(span, name, obstacle)
        elif link.target is None:
            close = _close_modules(engine, module, name) if index < _MOST_SUGGESTIONS_SOUGHT else []
            yield link.declaration, findings.ModuleNotFound(span, name, tuple(close))
        elif cycle := engine.linker.cycle_through(link):
            yield link.declaration, findings.ImportCycle(span, name, tuple(m.file for m in cycle))


def lacks_an_import(engine: Engine, module: Module) -> bool:
    return any(
        link.target is None or (link.target.fault and not link.target.text)
        for link in engine.imports(module)
    )


def _close_modules(engine: Engine, module: Module, name: str) -> list[str]:
    known, last = discovery.importable(engine.linker, module), name.rpartition(".")[2]
    return closest(name, known) or [each for each in known if each.split(".")[-1] == last][:3]


def unused_imports(engine: Engine, module: Module) -> Iterator[Found]:
    """A file of imports alone gathers them for its own importers, so it gets no warning."""
    links = engine.imports(module)
    if not links:
        return
    others = [each for each in module.declarations if each.sort != "import"]
    if not others or any(each.parsed.problems for each in module.declarations):
        return
    providers = {engine.scopes.declarer(each, use) for each in others for use in each.uses}
    prelude = engine.linker.prelude(module)
    direct = {link.target for link in links} | {module, prelude}
    indirect = [each for each in providers - direct if each is not None]
    seen: set[Module] = set()
    for link in links:
        target = link.target
        if target is None or target.fault or engine.linker.sees(target, module):
            continue
        if target in seen:
            yield _unused(link, "repeated")
        elif target is prelude:
            yield _unused(link, "prelude")
        elif target not in providers and not any(
            engine.linker.sees(target, each) for each in indirect
        ):
            yield _unused(link, "unused")
        seen.add(target)


def _unused(link: ImportLink, reason: Literal["repeated", "prelude", "unused"]) -> Found:
    declaration, name, removal = link.declaration, link.name, None
    assert isinstance(declaration.node, hir.Import)
    if len(names := declaration.node.modules) > 1:
        index = names.index(link.written)
        removal = (
            Span(names[index - 1].end, name.end) if index else Span(name.start, names[1].start)
        )
    return declaration, findings.ImportUnused(name.span, name.text, reason, removal)
