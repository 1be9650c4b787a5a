"""What is written at a cursor, and what it refers to. No types are needed for either."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.ide.mentions import (
    Binder,
    Mention,
    Space,
    in_order,
    mention_at,
    mentions_in,
    skipped_in,
)
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax import tree
from rome_core.syntax.names import outer_binders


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
    def location(self) -> Location:
        return self.declaration.location(self.binder.name.span)


class Label(NamedTuple):
    """A label is declared nowhere: all that are spelt alike are one."""

    name: str


Target = Local | Symbol | Label | Module


def occurrence_at(engine: Engine, module: Module, offset: int) -> Occurrence | None:
    """The name or label at a cursor. One on the `#` of `#'x` is on the label."""
    declaration = module.declaration_at(offset)
    if declaration is None:
        return None
    found = mentions(engine, declaration)
    mention = mention_at(found, offset - declaration.start)
    if mention is None and module.text.startswith("#", offset):
        mention = mention_at(found, offset + 1 - declaration.start)
    return Occurrence(declaration, mention) if mention else None


def target_of(engine: Engine, occurrence: Occurrence) -> Target | None:
    """None for a name that is not in scope, or a module that is not found."""
    declaration, mention = occurrence
    if mention.space == "label":
        return Label(mention.text)
    if mention.space == "module":
        links = engine.imports(declaration.module)
        return next((link.target for link in links if link.name.text == mention.text), None)
    if mention.binder is None:
        return engine.resolve(declaration.module, mention.space, mention.text)
    signature = signature_of(declaration) if mention.space == "type" else None
    if signature and mention.binder in scoped_variables(signature):
        return Local(signature, mention.binder)
    return Local(declaration, mention.binder)


def mentions(engine: Engine, declaration: Declaration) -> list[Mention]:
    """Every name and label of a declaration in source order, even if it does not parse."""
    root, kept = declaration.tree, _in_tree(declaration)
    if declaration.sort == "import" or not declaration.parsed.problems:
        return kept

    def likely_space(name: str) -> Space:
        if declaration.sort not in ("definition", None):
            return "type"
        module = declaration.module
        only_type = engine.resolve(module, "type", name) and not engine.resolve(
            module, "term", name
        )
        return "type" if only_type else "term"

    outer = outer_variables(declaration)
    return in_order([*kept, *skipped_in(root, declaration.text, kept, outer, likely_space)])


def signature_of(declaration: Declaration) -> Declaration | None:
    if declaration.sort != "definition":
        return None
    return declaration.module.declared("signature", declaration.name)


def scoped_variables(signature: Declaration) -> tuple[Binder, ...]:
    """The variables of a signature that are in force in its definition too."""
    if not isinstance(signature.tree, tree.Signature):
        return ()
    outer = set(outer_binders(signature.tree.type))
    return tuple(each.binder for each in _in_tree(signature) if each.binder and each.node in outer)


def outer_variables(declaration: Declaration) -> tuple[Binder, ...]:
    signature = signature_of(declaration)
    return scoped_variables(signature) if signature else ()


# With the tree of the signature that they were found under.
_known: WeakKeyDictionary[Declaration, tuple[tree.Node | None, list[Mention]]] = WeakKeyDictionary()


def _in_tree(declaration: Declaration) -> list[Mention]:
    signature = signature_of(declaration)
    under = signature.tree if signature else None
    known = _known.get(declaration)
    if known is None or known[0] is not under:
        root, outer = declaration.tree, outer_variables(declaration)
        found = mentions_in(root, declaration.text, outer) if root else []
        known = _known[declaration] = under, found
    return known[1]
