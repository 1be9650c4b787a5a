"""Where a target is mentioned. Only declarations that hold its spelling are parsed."""

from collections.abc import Iterable, Iterator

from rome_core.ide.mentions import Space
from rome_core.ide.targets import Label, Local, Occurrence, Target, mentions, target_of
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax.places import Sort
from rome_core.syntax.tokens import canonical


def user_modules(engine: Engine, here: Module) -> list[Module]:
    """`here`, then the files of the workspace and all that they import but for the library."""
    others = [*engine.modules(), *engine.imported_by([here])]
    return list(dict.fromkeys([here, *(each for each in others if not each.is_library)]))


def occurrences(engine: Engine, target: Target, modules: Iterable[Module]) -> Iterator[Occurrence]:
    """In the order of the modules, and of their text. A local name needs no modules."""
    candidates: Iterable[Occurrence]
    match target:
        case Local(declaration, binder):
            candidates = _among(engine, reach_of(declaration), None, binder.name.text)
        case Symbol():
            candidates = spelt(engine, modules, target.namespace, target.name)
        case Label(name):
            candidates = spelt(engine, modules, "label", name)
        case _:
            candidates = (
                Occurrence(declaration, mention)
                for module in modules
                for declaration in module.declarations
                if declaration.sort == "import"
                for mention in mentions(engine, declaration)
            )
    return (each for each in candidates if target_of(engine, each) == target)


def spelt(
    engine: Engine, modules: Iterable[Module], space: Space, name: str
) -> Iterator[Occurrence]:
    """The mentions with this spelling, whatever they refer to."""
    written = f"'{name}" if space == "label" else name
    for module in modules:
        engine.checkpoint()
        yield from _among(engine, holding(module, written), space, name)


def holding(module: Module, written: str, sort: Sort | None = None) -> list[Declaration]:
    """The declarations that have this text in some spelling, if only as a part or in a comment."""
    is_ascii, declarations = module.text.isascii(), module.declarations
    if is_ascii and written not in module.text:
        return []
    if sort:
        declarations = [each for each in declarations if each.sort == sort]
    if is_ascii:
        return [each for each in declarations if written in each.text]
    return [each for each in declarations if written in canonical(each.text)]


def reach_of(declaration: Declaration) -> list[Declaration]:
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
