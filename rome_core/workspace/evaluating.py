"""What the runtime needs to know of a workspace, taken at one moment."""

import os
from collections.abc import Mapping
from contextlib import suppress

from rome_core.analysis.engine import Engine
from rome_core.base.errors import UnreadableFile
from rome_core.kernel.terms import Global, Term
from rome_core.project.files import read_source
from rome_core.project.modules import Module, Symbol
from rome_core.project.search import LIBRARY, module_name_of
from rome_core.runtime.evaluator import Evaluator
from rome_core.runtime.notation import RomeValues, RoValues, ValueNotation

_RO_LISTS = os.path.join("Data", "List.ro")


class Definitions:
    """The explicit terms of some definitions, and of all that they use."""

    def __init__(self, engine: Engine, bodies: Mapping[Symbol, Term]) -> None:
        self._engine = engine
        self.names: set[str] = set()
        self._bodies: dict[tuple[str, str], Term] = {}
        # By file: a module's name, if it is the library's own.
        self._library: dict[str, str | None] = {}
        for symbol, body in bodies.items():
            self.define(symbol, body)

    def define(self, symbol: Symbol, body: Term) -> None:
        engine, module = self._engine, symbol.module
        self.names.add(symbol.name)
        self._bodies[module.file, symbol.name] = body
        if module.is_library and module.file not in self._library:
            seen = [module, *engine.visible_modules(module)]
            name = module_name_of(os.path.relpath(module.file, LIBRARY))
            is_own = all(_is_as_shipped(engine, each) for each in seen)
            self._library[module.file] = name if is_own else None

    def body(self, name: Global) -> Term:
        return self._bodies[name.module, name.name]

    def evaluator(self) -> Evaluator:
        poll, host = self._engine.checkpoint, self._engine.sources.host
        return Evaluator(self.body, self.library_name, poll, host.peak_memory)

    def library_name(self, name: Global) -> str | None:
        module = self._library.get(name.module)
        return module and f"{module}.{name.name}"


def _is_as_shipped(engine: Engine, module: Module) -> bool:
    """Go-to-definition opens the library's files, and there they can be edited."""
    if not module.is_library or module.file not in engine.sources.buffers:
        return module.is_library
    with suppress(UnreadableFile):
        return module.text == read_source(engine.sources.host, module.file).text
    return False


def value_notation(engine: Engine, module: Module) -> ValueNotation:
    types, visible = module.dialect.notation, engine.shows(module)
    if module.dialect.name == "rome":
        return RomeValues(types, visible)
    constructors = [engine.resolve(module, "term", name) for name in ("(::)", "nil")]
    sees_lists = all(each and each.module.file.endswith(_RO_LISTS) for each in constructors)
    return RoValues(types, visible, sees_lists=sees_lists)
