"""Imports the module that declares a name which is not in scope."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import keeps_names, with_line_ends
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, insertion
from rome_core.base.lines import LINE_END
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import Unbound
from rome_core.project import discovery
from rome_core.project.linking import Edge
from rome_core.project.modules import Module
from rome_core.syntax.formatting import WIDTH


def fixes(request: Request) -> Iterator[Offer]:
    engine, module, unbound = request.engine, request.module, request.error
    if isinstance(unbound, Unbound):
        for name, other in not_yet_imported(engine, module):
            is_meant = unbound.use.module in ("", name)
            if not is_meant or not other.declares(unbound.namespace, unbound.name):
                continue
            if edit := importing(engine, module, name):
                yield Offer(f"Import `{name}`", (edit,))
            elif edit := importing(engine, module, name, unbound.name):
                yield Offer(f"Import `{unbound.name}` from `{name}`", (edit,))


def not_yet_imported(engine: Engine, module: Module) -> Iterator[tuple[str, Module]]:
    """What could be imported without making a cycle, each by its usual or shortest name."""
    linker, seen = engine.linker, set()
    imported = engine.visible_modules(module)
    for name in sorted(
        discovery.importable(linker, module, imported), key=lambda name: name.count(".")
    ):
        engine.checkpoint()
        other = linker.target(module, name)
        if other is not None and other not in seen:
            seen.add(other)
            if not linker.sees(other, module) and not linker.sees(module, other):
                yield discovery.name_beside_library(linker, module, other) or name, other


def importing(engine: Engine, module: Module, name: str, only: str = "") -> Edit | None:
    """It comes first if it can, and so shadows nothing. None if it would change a name anyway."""
    text = f"{name} ({only})" if only else name
    if module.dialect.parser.if_correct(f"import {text}") is None:
        return None
    new = Edge(name, engine.linker.target(module, name), listed=frozenset([only]) if only else None)
    old = [link.edge for link in engine.imports(module)]
    if keeps_names(engine, module, [new, *old]):
        return _at_the_start(engine, module, text)
    # A module keeps its first place in the order, so an earlier import can move a later one.
    if old and keeps_names(engine, module, [*old, new]):
        last = module.imports[-1]
        end = module.lines.line_end(module.lines.position(last.end)[0]) - last.start
        writer = Writer(engine, last)
        return writer.insert(end, f"\n{writer.indent_to(0)}import {text}")
    return None


def _at_the_start(engine: Engine, module: Module, text: str) -> Edit:
    if not module.imports:
        margin = Writer(engine, module.declarations[0]).indent_to(0) if module.declarations else ""
        line = with_line_ends(module, f"{margin}import {text}\n\n")
        return insertion(_before_first_declaration(module), line)
    first = module.imports[0]
    writer = Writer(engine, first)
    if first.syntax_problems or len(f"{first.text}, {text}") > WIDTH:
        return writer.insert(0, f"import {text}\n{writer.indent_to(0)}")
    return writer.insert(len("import"), f" {text},")


def _before_first_declaration(module: Module) -> int:
    """The start of a line: below the file's opening comment, above the declaration's own."""
    end = module.declarations[0].start if module.declarations else len(module.text)
    start, position = int(module.text.startswith("\ufeff")), 0
    comments = [(token.start, token.end) for token in module.dialect.scan(module.text[:end])]
    for following, following_end in [*comments, (end, end)]:
        line_ends = list(LINE_END.finditer(module.text, position, following))
        if len(line_ends) > 1:
            return line_ends[-1].end()
        position = following_end
    return start
