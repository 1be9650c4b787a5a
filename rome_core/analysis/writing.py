"""Puts generated code into a declaration, with the brackets and names that it needs there."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import pairwise, starmap

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import scoped_variables, signature_of
from rome_core.analysis.trials import are_equivalent, draft_of, with_line_ends
from rome_core.base.edits import Edit, Edits, edited, in_order, shifted, surrounding
from rome_core.base.spans import Span
from rome_core.hir.source_map import Locals, Occurrence, bound_by, children, descendants, locals_at
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax import make
from rome_core.syntax.printer import Level, Phrase, Place, Printer, Unwritable, unused
from rome_core.syntax.tokens import Token, canonical
from rome_core.types.printing.phrasing import Visible

# Stands in the printer's text for a part that stays where it is.
_KEPT = "\0kept\0"
# Their types leave these no choice of what to do, so a file's own will serve if it has that type.
_DECIDED_BY_TYPE = ("sel", "con", "rcon", "case", "match", "histo", "Xh")


class Writer:
    """The spans that it is given are the declaration's, and those of its edits the file's.

    `imports` are modules that the same change will import.
    """

    def __init__(
        self, engine: Engine, declaration: Declaration, imports: Collection[Module] = ()
    ) -> None:
        self.engine, self.declaration, self._imports = engine, declaration, imports
        self.module, self.dialect = declaration.module, declaration.module.dialect
        self._quoted: list[Span] = []
        # The binders that the same change gives other names, so that they shadow nothing.
        self.renamed: dict[hir.Node, str] = {}

    @cached_property
    def tokens(self) -> list[Token]:
        return list(self.dialect.scan(self.declaration.text))

    # Text

    def put(self, span: tuple[int, int], text: str) -> Edit:
        """The comments in the span stay, before the text, unless they are quoted elsewhere."""
        start, end = span
        offset = self.declaration.start
        comments = "".join(self._comments(start, end)) if start < end else ""
        if comments and not self.declaration.text[start - 1].isspace():
            comments = f" {comments}"
        return Span(offset + start, offset + end), with_line_ends(self.module, comments + text)

    def insert(self, offset: int, text: str) -> Edit:
        return self.put((offset, offset), text)

    def surround(self, span: Span, left: str, right: str) -> Edits:
        return tuple(starmap(self.put, surrounding(span, left, right)))

    def _comments(self, start: int, end: int) -> Iterator[str]:
        """Each with the blanks after it."""
        for token, following in pairwise(self.tokens):
            is_moved = any(low <= token.start < high for low, high in self._quoted)
            if token.kind == "COMMENT" and start <= token.start < end and not is_moved:
                yield self.declaration.text[token.start : following.start]

    def line_before(self, offset: int) -> str:
        end = self.declaration.start + offset
        return self.module.text[end - self.module.lines.position(end)[1] : end].lstrip("\ufeff")

    def indent_to(self, offset: int) -> str:
        """Blanks that reach the column of an offset."""
        return "".join(each if each == "\t" else " " for each in self.line_before(offset))

    def token_before(self, offset: int) -> Token:
        return next(t for t in reversed(self.tokens) if t.end <= offset and t.kind != "COMMENT")

    @property
    def equals_sign(self) -> Token:
        return next(token for token in self.tokens if token.kind == "=")

    def unused(self, stem: str, taken: Collection[str] = ()) -> str:
        """A name that the declaration does not have."""
        return unused(stem, {*taken, *(canonical(token.text) for token in self.tokens)})

    # Trees

    def hole(self, hint: str) -> hir.Hole:
        return make.hole(hint if hint[:1].isalpha() and self.dialect.is_name(hint) else "")

    def quote(self, node: hir.Node, edits: Iterable[Edit] = ()) -> make.Quoted[hir.Node]:
        """A part of the declaration to put elsewhere, as written but for some edits inside it."""
        self._quoted.append(node.span)
        inside = shifted(in_order(edits), -self.declaration.start)
        return make.Quoted(node, edited(self.declaration.text, inside, node.span))

    def keep(self, node: hir.Node) -> make.Quoted[hir.Node]:
        """A part of what `replace` replaces, which no edit is to touch."""
        return make.Quoted(node, _KEPT)

    def replace(self, old: hir.Node, new: hir.Node, kept: Iterable[hir.Node] = ()) -> Edits:
        """`kept` are the nodes that `new` keeps, in the order of both texts."""
        phrase, spans = self.phrase(new, old.start), [node.span for node in kept]
        if not old.bracketed or phrase.level >= Level.APPLICATION:
            edits = self._between(old.extent, phrase.text, spans)
            if self._reads_as_one(old.extent, edits, phrase):
                return edits
        if old.bracketed:
            return self._between(old.span, phrase.text, spans)
        return self._between(old.span, f"({phrase.text})", spans)

    def _between(self, span: Span, text: str, kept: list[Span]) -> Edits:
        bounds = [span.start, *(bound for each in kept for bound in each), span.end]
        gaps = zip(bounds[::2], bounds[1::2], text.split(_KEPT), strict=True)
        source = self.declaration.text
        return tuple(
            self.put((low, high), new) for low, high, new in gaps if new != source[low:high]
        )

    def _reads_as_one(self, span: Span, edits: Edits, phrase: Phrase) -> bool:
        """Fixities decide where brackets are needed, so the parser is asked."""
        inside = shifted(edits, -self.declaration.start)
        end = span.start + len(edited(self.declaration.text, inside, span))
        draft = draft_of(self.declaration, edited(self.declaration.text, inside))
        if draft.parsed.problems or draft.node is None:
            return False
        first = next(
            (t.start for t in self.dialect.code(draft.text) if t.start >= span.start), None
        )
        for node in descendants(draft.node):
            if isinstance(node, hir.Term | hir.Type) and (first, end) in (node.span, node.extent):
                return True
            if isinstance(node, hir.Call) and node.head.extent.start == first:
                ends = (argument.extent.end for argument in node.arguments)
                if phrase.level >= Level.APPLICATION and end in ends:
                    return True
        return False

    def text(self, node: hir.Node, offset: int | None = None, level: Level = Level.OPEN) -> str:
        return self.phrase(node, offset).at(level)

    def phrase(self, node: hir.Node, offset: int | None, types: Collection[str] = ()) -> Phrase:
        """As written at an offset, or else outside the declaration with these type variables."""
        scope = Locals({}, {name: make.binder(name) for name in types})
        if offset is not None:
            scope = self.locals_at(offset)
        self._check_quoted(node, scope)
        return self._printer(scope).phrase(node)

    def locals_at(self, offset: int) -> Locals:
        root, signature = self.declaration.node, signature_of(self.declaration)
        outer = [binder.name for binder in scoped_variables(signature)] if signature else []
        found = locals_at(root, offset, outer) if root else Locals({}, {})
        for text, name in list(found.terms.items()):
            if name in self.renamed:
                del found.terms[text]
                if shadowed := self.locals_at(name.start).terms.get(text):
                    found.terms[text] = shadowed
        return found

    def _check_quoted(self, node: hir.Node, scope: Locals) -> None:
        """A name in code that moves must mean what it did. The printer sees to the made binders."""
        if not isinstance(node, make.Quoted):
            terms, types = bound_by(node)
            terms = {text: name for text, name in terms.items() if not make.is_made(name)}
            inner = Locals(scope.terms | terms, scope.types | types)
            for child in children(node):
                self._check_quoted(child, inner if child is getattr(node, "body", None) else scope)
        elif node.text != _KEPT:
            origin = self.locals_at(node.node.start)
            for use in free_in(node.node):
                old, new = (
                    each[type(use) is hir.TypeName].get(use.text) for each in (origin, scope)
                )
                if old is not new and not (old and new and make.is_made(new)):
                    raise Unwritable(f"`{use.text}` means something else there")

    # What the printer asks of the scope

    @property
    def visible(self) -> Visible:
        """How the printer of types is to name a synonym, outside any binder."""
        return self._printer(Locals({}, {})).is_visible

    def _printer(self, scope: Locals) -> Printer:
        place = Place(scope.terms, scope.types, self._is_plain, self._qualifier, self._is_infix)
        return self.dialect.printer(place)

    def _symbol(self, reference: hir.Reference) -> Symbol | None:
        """The module is given by its name or by its file."""
        namespace, name, where = reference
        module = self.engine.sources.modules.get(where)
        module = module or self.engine.linker.qualified(self.module, where)
        module = module or self.engine.linker.target(self.module, where)
        return (
            Symbol(module, namespace, name) if module and module.declares(namespace, name) else None
        )

    def _is_plain(self, reference: hir.Reference) -> bool:
        engine, meant = self.engine, self._symbol(reference)
        found = engine.resolve(self.declaration, reference.namespace, reference.name)
        if meant is None or found is None:
            return meant is not None and meant.module in self._imports
        if found == meant or not meant.module.is_library or meant.name not in _DECIDED_BY_TYPE:
            return found == meant
        if meant.namespace == "type":
            return are_equivalent(engine.synonym(meant), engine.synonym(found))
        is_itself = found == self.declaration.symbol
        return not is_itself and are_equivalent(engine.term(meant).type, engine.term(found).type)

    def _qualifier(self, reference: hir.Reference) -> str | None:
        symbol, linker = self._symbol(reference), self.engine.linker
        return symbol and linker.qualifier_of(self.module, symbol.module)

    def _is_infix(self, reference: hir.Reference) -> bool:
        symbol = self.engine.resolve(self.declaration, "term", reference.name)
        fixity = symbol and symbol.module.declared("fixity", symbol.name)
        node = fixity and fixity.node
        return not isinstance(node, hir.Fixity) or (
            node.placement[:5] == "infix" and node.level < 10
        )


def free_in(node: hir.Node) -> list[Occurrence]:
    """The unqualified uses of the names that it does not bind itself."""
    inside = list(descendants(node))
    bound = {each for each in inside if isinstance(each, hir.Name)}
    uses = (each for each in inside if isinstance(each, Occurrence))
    return [use for use in uses if use.binder not in bound and not use.module]
