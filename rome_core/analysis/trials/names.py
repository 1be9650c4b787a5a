"""What the names in some declarations mean, in a form that can be compared across an edit."""

from collections.abc import Collection, Hashable, Iterable

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import holding
from rome_core.base.edits import Edits, moved
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.hir.source_map import Occurrence, descendants
from rome_core.project.modules import NAMESPACE, Declaration, Module


class Use(NamedTuple):
    name: str
    # A span of the file; or else the declaration that uses it, and how.
    where: Hashable


# A term's binder is its span, a type's is `_LOCAL`, and a top-level name is its file.
Meanings = dict[Use, Span | str | None]
_LOCAL = "local"


def meanings_in(engine: Engine, declarations: list[Declaration]) -> Meanings:
    """A signature among them scopes over its definition."""
    signatures = (each.node for each in declarations if isinstance(each.node, hir.Signature))
    scoped = {(node.name.text, name.text) for node in signatures for name in node.scoped}
    found: Meanings = {}
    for declaration in declarations:
        start = declaration.start
        for use in descendants(declaration.node):
            if not isinstance(use, Occurrence):
                continue
            key = Use(use.text, Span(start + use.start, start + use.end))
            if isinstance(use, hir.Variable) and use.binder:
                found[key] = Span(start + use.binder.start, start + use.binder.end)
            elif isinstance(use, hir.Variable):
                found[key] = _file_of(
                    engine, declaration, hir.Reference("term", use.text, use.module)
                )
            elif use.binder or (declaration.name, use.text) in scoped:
                found[key] = None if is_named_like_a_type(use.text) else _LOCAL
            else:
                found[key] = _file_of(
                    engine, declaration, hir.Reference("type", use.text, use.module)
                )
    return found


def resolutions_in(
    engine: Engine,
    modules: Iterable[Module],
    spellings: Collection[str] | None,
    left_out: Collection[object] = (),
) -> Meanings:
    """Of the top-level names, in the declarations that have one of the spellings or in all."""
    found: Meanings = {}
    for module in modules:
        held = (each for name in spellings or () for each in holding(module, name.strip("()")))
        for declaration in module.declarations if spellings is None else held:
            engine.checkpoint()
            if (module.file, NAMESPACE.get(declaration.sort), declaration.name) in left_out:
                continue
            for reference, is_used in references_of(declaration):
                key = Use(reference.name, (module.file, declaration.title, reference))
                found[key] = _file_of(engine, declaration, reference) if is_used else _LOCAL
    return found


def references_of(declaration: Declaration) -> Iterable[tuple[hir.Reference, bool]]:
    """Those that it uses; and those that it quantifies only because nothing declares them."""
    uses = declaration.uses
    asked = (each for each in declaration.asked if each.namespace == "type" and each not in uses)
    variables = [each for each in asked if not is_named_like_a_type(each.name)]
    return [*((each, True) for each in uses), *((each, False) for each in variables)]


def is_named_like_a_type(name: str) -> bool:
    """Letter case means nothing to Rome, but such a name is hardly meant as a variable."""
    return name[0].isupper() and len(name.rstrip("0123456789'")) > 1


def _file_of(engine: Engine, place: Declaration, reference: hir.Reference) -> str | None:
    symbol = engine.resolve(place, *reference)
    return symbol and symbol.module.file


def are_kept(before: Meanings, after: Meanings, edits: Edits, intended: Collection[str]) -> bool:
    """A name that meant nothing may come to mean something, and one that is rewritten anything."""
    for (name, where), old in before.items():
        place = moved(where, edits) if isinstance(where, Span) else where
        if old is None or place is None or name in intended:
            continue
        # Brackets can turn a name that sugar stands for into none at that span.
        new = after.get(Use(name, place), old)
        if isinstance(old, Span):
            if not isinstance(new, Span) or (
                new is not old and moved(old, edits) not in (new, None)
            ):
                return False
        elif new != old:
            return False
    return True
