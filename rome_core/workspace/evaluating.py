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
        self.names = {used.name for used in bodies}
        self._bodies = {(used.module.file, used.name): body for used, body in bodies.items()}
        self._poll, self._peak_memory = engine.checkpoint, engine.sources.host.peak_memory
        self._library = {
            module.file: module_name_of(os.path.relpath(module.file, LIBRARY))
            for module in {used.module for used in bodies if used.module.is_library}
            if all(
                _is_as_shipped(engine, each) for each in [module, *engine.visible_modules(module)]
            )
        }

    def body(self, name: Global) -> Term:
        return self._bodies[name.module, name.name]

    def evaluator(self) -> Evaluator:
        return Evaluator(self.body, self._library_name, self._poll, self._peak_memory)

    def _library_name(self, name: Global) -> str | None:
        return f"{self._library[name.module]}.{name.name}" if name.module in self._library else None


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
