"""What each name is, for colouring. Keywords, literals and comments are left to the grammar."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Mention, Occurrence, mentions, target_of
from rome_core.analysis.model.mentions import trees_of
from rome_core.base.lines import LINE_END
from rome_core.hir.source_map import descendants
from rome_core.project.modules import Declaration, Module, Namespace, Symbol
from rome_core.workspace.queries import file_query

TokenSort = Literal[
    "module", "type", "type-variable", "label", "parameter", "let", "definition", "constant"
]
_NAMESPACES: dict[TokenSort, Namespace] = {"type": "type", "definition": "term"}


class SemanticToken(NamedTuple):
    """Between two offsets on one line."""

    start: int
    end: int
    sort: TokenSort
    is_declaration: bool
    # Built in, or defined by the library.
    is_standard: bool


class _Piece(NamedTuple):
    """A token as far as its declaration tells, with offsets relative to that."""

    start: int
    end: int
    sort: TokenSort
    is_declaration: bool = False
    # A top-level name that is used here.
    name: hir.Reference | None = None
    is_standard: bool | None = False


# With the trees that they were made of. Clients ask for the whole file after each edit.
_known: WeakKeyDictionary[Declaration, tuple[object, list[_Piece]]] = WeakKeyDictionary()


@file_query
def semantic_tokens(
    engine: Engine, module: Module, start: int = 0, end: int | None = None
) -> list[SemanticToken]:
    """Those that overlap `start` to `end`, in order. A name that is not in scope has none."""
    end = len(module.text) if end is None else end
    declarations = module.declarations
    first = bisect_left(declarations, start, key=lambda each: each.end)
    last = bisect_left(declarations, end, key=lambda each: each.start)
    standard: dict[hir.Reference, bool | None] = {}
    found = []
    for declaration in declarations[first:last]:
        engine.checkpoint()
        base = declaration.start
        if module.dialect.is_ordered:
            standard = {}
        for low, high, sort, declares, name, is_standard in _pieces(engine, declaration):
            if name is not None:
                if name not in standard:
                    symbol = engine.resolve(declaration, *name)
                    standard[name] = symbol.module.is_library if symbol else None
                is_standard = standard[name]
            if is_standard is not None and start < base + high and base + low < end:
                found.append(SemanticToken(base + low, base + high, sort, declares, is_standard))
    return found


def _pieces(engine: Engine, declaration: Declaration) -> list[_Piece]:
    trees, known = trees_of(declaration), _known.get(declaration)
    asks_the_scope = declaration.sort == "import" or declaration.parsed.problems
    if known is None or known[0] != trees or asks_the_scope:
        found = mentions(engine, declaration, keep=False)
        named = [_piece(engine, declaration, mention) for mention in found]
        # An import's list may name a type and a term with one word.
        starts = {each.start: each for each in [*named, *_built_in(declaration)]}
        pieces = [starts[start] for start in sorted(starts)]
        on_one_line = [each for each in pieces if not LINE_END.search(declaration.text, *each[:2])]
        known = _known[declaration] = trees, on_one_line
    return known[1]


def _piece(engine: Engine, declaration: Declaration, mention: Mention) -> _Piece:
    sort = _sort_of(mention)
    if sort not in _NAMESPACES:
        return _Piece(*mention.span, sort, mention.role == "binder")
    if mention.role == "use" and declaration.sort not in ("import", "fixity"):
        name = hir.Reference(_NAMESPACES[sort], mention.text, getattr(mention.node, "module", ""))
        return _Piece(*mention.span, sort, False, name)
    symbol = target_of(engine, Occurrence(declaration, mention))
    is_standard = isinstance(symbol, Symbol) and symbol.module.is_library
    return _Piece(*mention.span, sort, mention.role == "declaration", None, is_standard)


def _sort_of(mention: Mention) -> TokenSort:
    match mention.space:
        case "type":
            return "type-variable" if mention.binder else "type"
        case "term" if mention.binder:
            return "let" if isinstance(mention.binder.construct, hir.Let) else "parameter"
        case "term":
            return "definition"
        case other:
            return other


def _built_in(declaration: Declaration) -> Iterator[_Piece]:
    for node in descendants(declaration.node):
        if (
            isinstance(node, hir.Constant | hir.TypeString)
            and node.start < node.end
            and not node.is_implicit
        ):
            sort: TokenSort = "constant" if isinstance(node, hir.Constant) else "type"
            yield _Piece(*node.span, sort, is_standard=True)
