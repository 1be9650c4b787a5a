"""What is wrong with a module's imports."""

import os
from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.base.spelling import closest, suggestion
from rome_core.diagnostics.findings import ImportUnused
from rome_core.diagnostics.structure import Report
from rome_core.project import discovery
from rome_core.project.linking import ImportLink
from rome_core.project.modules import Module

_MOST_MODULES_SHOWN = 8
_MOST_SUGGESTIONS_SOUGHT = 20


def import_errors(engine: Engine, module: Module) -> Iterator[Report]:
    for index, link in enumerate(engine.imports(module)):
        if link.declaration.is_guessed:
            continue
        obstacle = link.edge.obstacle
        if link.target and link.target.fault and not link.target.text:
            title = link.target.fault.title
            obstacle = title[:1].lower() + title[1:]
        if obstacle:
            title = f"The module `{link.name.text}` cannot be read: {obstacle}"
            yield Report(link.declaration, Problem("unreadable-module", title, link.name.span))
        elif link.target is None:
            is_sought = index < _MOST_SUGGESTIONS_SOUGHT
            known = discovery.importable(engine.linker, module) if is_sought else []
            yield Report(link.declaration, _not_found(link.name, known, module.dialect.suffix))
        elif cycle := engine.linker.cycle_through(link):
            yield Report(link.declaration, _cycle(link.name, cycle))


def lacks_an_import(engine: Engine, module: Module) -> bool:
    return any(
        link.target is None or (link.target.fault and not link.target.text)
        for link in engine.imports(module)
    )


def _not_found(name: hir.Name, known: list[str], suffix: str) -> Problem:
    last = name.text.rpartition(".")[2]
    close = closest(name.text, known) or [each for each in known if each.split(".")[-1] == last][:3]
    where = (
        f"`{name.text.replace('.', '/')}{suffix}` is not in this file's folder, the folders above "
        "it in the workspace, the include paths or the library."
    )
    notes, replacements = suggestion(name.span, close)
    title = f"There is no module `{name.text}`"
    return Problem("module-not-found", title, name.span, (where, *notes), replacements=replacements)


def _cycle(name: hir.Name, cycle: list[Module]) -> Problem:
    if len(cycle) == 2:
        title = f"`{name.text}` is this very file, so the import is a cycle"
        return Problem("import-cycle", title, name.span, ("A module cannot import itself.",))
    names = [os.path.basename(module.file) for module in cycle]
    if len(names) > _MOST_MODULES_SHOWN:
        names[_MOST_MODULES_SHOWN - 2 : -2] = ["..."]
    notes = " -> ".join(names), "Move what they share into a module of its own."
    return Problem("import-cycle", f"Importing `{name.text}` makes a cycle", name.span, notes)


def unused_imports(engine: Engine, module: Module) -> Iterator[Report]:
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
            yield _unused(link, f"`{link.name.text}` is imported already")
        elif target is prelude:
            yield _unused(link, "The prelude is in scope without an import")
        elif target not in providers and not any(
            engine.linker.sees(target, each) for each in indirect
        ):
            yield _unused(link, f"Nothing from `{link.name.text}` is used")
        seen.add(target)


def _unused(link: ImportLink, title: str) -> Report:
    declaration, name = link.declaration, link.name
    assert isinstance(declaration.node, hir.Import)
    names = declaration.node.modules
    replacements: tuple[Replacement, ...] = ()
    if len(names) > 1:
        index = names.index(link.written)
        span = Span(names[index - 1].end, name.end) if index else Span(name.start, names[1].start)
        replacements = (Replacement(f"Remove the import of `{name.text}`", ((span, ""),)),)
    problem = Problem(
        "unused-import", title, name.span, (), (), "warning", replacements, ImportUnused(name.span)
    )
    return Report(declaration, problem)
