"""What is written at a cursor, and what it refers to. No types are needed for either."""

from bisect import bisect_right

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model.mentions import (
    Binder,
    Mention,
    mentions,
    names_in,
    signature_of,
    space_of,
    start_of,
)
from rome_core.base.locations import Location
from rome_core.base.records import NamedTuple
from rome_core.project.modules import Declaration, Module, Symbol


class Occurrence(NamedTuple):
    declaration: Declaration
    mention: Mention

    @property
    def location(self) -> Location:
        return self.declaration.location(self.mention.span)


class Local(NamedTuple):
    """A binder, and the declaration that it is written in."""

    declaration: Declaration
    binder: Binder

    @property
    def name(self) -> str:
        return self.binder.name.text

    @property
    def namespace(self) -> hir.Namespace:
        return self.binder.space

    @property
    def location(self) -> Location:
        return self.declaration.location(self.binder.name.span)


class Label(NamedTuple):
    """A label is declared nowhere: all that are spelt alike are one."""

    name: str


Target = Local | Symbol | Label | Module


def occurrence_at(engine: Engine, module: Module, offset: int) -> Occurrence | None:
    """The name or label at a cursor, which is on it just after it too, unless another starts there.

    One on the `#` of `#'x`, or on what stands around an operator, is on the label or the operator.
    """
    declaration = module.declaration_at(offset)
    if declaration is None:
        return None
    found, cursor = mentions(engine, declaration), offset - declaration.start
    index = bisect_right(found, cursor, key=start_of)
    if index and cursor <= found[index - 1].node.end:
        return Occurrence(declaration, found[index - 1])
    cursor += module.text.startswith("#", offset)
    if index < len(found) and found[index].node.start <= cursor:
        return Occurrence(declaration, found[index])
    return None


def target_of(engine: Engine, occurrence: Occurrence) -> Target | None:
    """None for a name that is not in scope, or a module that is not found."""
    declaration, (node, _, space, role, binder) = occurrence
    if space == "label":
        return Label(node.text)
    if space == "module":
        find = engine.linker.target if declaration.sort == "import" else engine.linker.qualified
        return find(declaration.module, node.text)
    if binder is not None:
        return _local(declaration, binder)
    module, qualifier = declaration.module, getattr(node, "module", "")
    if role == "declaration" or declaration.sort == "fixity":
        return Symbol(module, space, node.text) if module.declares(space, node.text) else None
    if declaration.sort == "import":
        imported = engine.linker.target(module, qualifier)
        return imported and engine.resolve(imported, space, node.text)
    return engine.resolve(declaration, space, node.text, qualifier)


def target_at(engine: Engine, module: Module, offset: int) -> Target | None:
    occurrence = occurrence_at(engine, module, offset)
    return occurrence and target_of(engine, occurrence)


def meaning_of(
    engine: Engine, declaration: Declaration, use: hir.Variable | hir.TypeName
) -> Local | Symbol | None:
    """The use need not be written: it may be the `zero` of a numeral."""
    if binder := names_in(declaration).binder_of(use):
        return _local(declaration, binder)
    return engine.resolve(declaration, space_of(use), use.text, use.module)


def _local(declaration: Declaration, binder: Binder) -> Local:
    is_own = binder.name in names_in(declaration).binders
    return Local(declaration if is_own else signature_of(declaration) or declaration, binder)
