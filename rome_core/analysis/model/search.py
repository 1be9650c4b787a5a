"""Where a target is mentioned. Only declarations that hold its spelling are parsed."""

import os
import re
from collections.abc import Iterable, Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model.mentions import Space, bare, mentions
from rome_core.analysis.model.targets import Label, Local, Occurrence, Target, meaning_of, target_of
from rome_core.base.locations import Location
from rome_core.base.records import NamedTuple
from rome_core.hir.source_map import descendants
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax.tokens import canonical

# To find the declaration at an offset takes as long as to search the text of so many.
_COST_OF_A_LOOK_UP = 20
# Sugar can use these where the text does not hold them.
_UNWRITTEN = frozenset({"succ", "zero", "sel", "con", "case", "otherwise", "tt"})


class Use(NamedTuple):
    declaration: Declaration
    node: hir.Node
    target: Local | Symbol | None

    @property
    def location(self) -> Location:
        return self.declaration.location(self.node.span)


def user_modules(engine: Engine, here: Module) -> list[Module]:
    """`here`, then the files of the workspace and all that they import but for the library."""
    others = [*engine.modules(), *engine.imported_by([here])]
    return list(dict.fromkeys([here, *(each for each in others if not each.is_library)]))


def occurrences(engine: Engine, target: Target, modules: Iterable[Module]) -> Iterator[Occurrence]:
    """In the order of the modules, and of their text. A local name needs no modules."""
    candidates: Iterable[Occurrence]
    match target:
        case Local(declaration, binder):
            candidates = _among(engine, _reach_of(declaration), None, binder.name.text)
        case Symbol():
            candidates = spelt(engine, modules, target.namespace, target.name)
        case Label(name):
            candidates = spelt(engine, modules, "label", name)
        case _:
            # Any name of a module ends in that of its file.
            last = os.path.splitext(os.path.basename(target.file))[0].rpartition(".")[2]
            candidates = (
                Occurrence(declaration, mention)
                for module in modules
                for declaration in module.declarations
                if declaration.sort == "import" or f"{last}." in declaration.text
                for mention in mentions(engine, declaration)
                if mention.space == "module"
            )
    return (each for each in candidates if target_of(engine, each) == target)


def spelt(
    engine: Engine, modules: Iterable[Module], space: Space, name: str
) -> Iterator[Occurrence]:
    """The mentions with this spelling, whatever they refer to."""
    written = f"'{name}" if space == "label" else bare(name)
    for module in modules:
        engine.checkpoint()
        yield from _among(engine, holding(module, written), space, name)


def uses_spelt(
    engine: Engine, modules: list[Module], space: hir.Namespace, name: str, *, written: bool = True
) -> Iterator[Use]:
    """Those that are `written`, and those that sugar stands for, whatever they refer to."""
    for each in spelt(engine, modules, space, name) if written else ():
        if each.mention.role == "use":
            target = target_of(engine, each)
            assert not isinstance(target, Label | Module)
            yield Use(each.declaration, each.mention.node, target)
    if space != "term" or name not in _UNWRITTEN:
        return
    for declaration in (each for module in modules for each in module.declarations):
        engine.checkpoint()
        root = declaration.node if declaration.sort == "definition" else None
        for node in descendants(root):
            if isinstance(node, hir.Variable) and node.is_implicit and node.text == name:
                yield Use(declaration, node, meaning_of(engine, declaration, node))


def holding(module: Module, written: str) -> list[Declaration]:
    """The declarations that have this text in some spelling, if only as a part or in a comment."""
    text, declarations = module.text, module.declarations
    if not text.isascii():
        return [each for each in declarations if written in canonical(each.text)]
    if text.count(written) * _COST_OF_A_LOOK_UP > len(declarations):
        return [each for each in declarations if written in each.text]
    places = (found.start() for found in re.finditer(re.escape(written), text))
    return list(dict.fromkeys(filter(None, map(module.declaration_at, places))))


def _reach_of(declaration: Declaration) -> list[Declaration]:
    """The declarations in which the local names of this one can be used."""
    if declaration.sort != "signature":
        return [declaration]
    return [
        each
        for each in declaration.module.declarations
        if each is declaration or (each.name == declaration.name and each.sort == "definition")
    ]


def _among(
    engine: Engine, declarations: Iterable[Declaration], space: Space | None, name: str
) -> Iterator[Occurrence]:
    for declaration in declarations:
        engine.checkpoint()
        for mention in mentions(engine, declaration):
            if mention.text == name and space in (None, mention.space):
                yield Occurrence(declaration, mention)
