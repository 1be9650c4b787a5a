"""Imports the module that declares a name which is not in scope."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.analysis.writing import Writer, with_line_ends
from rome_core.base.edits import Edit, insertion
from rome_core.base.lines import LINE_END
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import Unbound
from rome_core.project import discovery
from rome_core.project.modules import Module
from rome_core.syntax.formatting import WIDTH


def fixes(request: Request) -> Iterator[Offer]:
    engine, module, unbound = request.engine, request.module, request.error
    if isinstance(unbound, Unbound):
        for name, other in not_yet_imported(engine, module):
            if other.declares(unbound.namespace, unbound.name):
                yield Offer(f"Import `{name}`", (importing(engine, module, name),))


def not_yet_imported(engine: Engine, module: Module) -> Iterator[tuple[str, Module]]:
    """What could be imported without making a cycle, each by its shortest name."""
    linker, seen = engine.linker, set()
    for name in sorted(discovery.importable(linker, module), key=lambda name: name.count(".")):
        engine.checkpoint()
        other = linker.target(module, name)
        if other is not None and other not in seen:
            seen.add(other)
            if not linker.sees(other, module) and not linker.sees(module, other):
                yield name, other


def importing(engine: Engine, module: Module, name: str) -> Edit:
    """The new import comes first, so that it shadows nothing that the others give."""
    if not module.imports:
        margin = Writer(engine, module.declarations[0]).indent_to(0) if module.declarations else ""
        text = with_line_ends(module, f"{margin}import {name}\n\n")
        return insertion(_before_first_declaration(module), text)
    first = module.imports[0]
    writer = Writer(engine, first)
    if first.syntax_problems or len(f"{first.text}, {name}") > WIDTH:
        return writer.insert(0, f"import {name}\n{writer.indent_to(0)}")
    return writer.insert(len("import"), f" {name},")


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
