"""The part of a declaration that a cursor points at, and what inference found there."""

from functools import cached_property

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model.targets import Target, meaning_of, target_at
from rome_core.base.records import record
from rome_core.base.spans import Span
from rome_core.hir.source_map import children, path_to
from rome_core.infer.facts import Facts, Surroundings
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.tokens import FAULTY, Token
from rome_core.types import syntax as t

_WORDS = frozenset(
    {"NAME", "LABEL", "CONSTANT", "NUMERAL", "HOLE", "TEXT", "QUALIFIED", "OPERATOR_NAME"}
)
_IN_KINDS = frozenset({"*", "NAME", "->", "[", "]", "(", ")"})
_NESTING = {"[": 1, "(": 1, "]": -1, ")": -1}


@record
class Spot:
    engine: Engine
    declaration: Declaration
    # The cursor, and the token that it is on.
    offset: int
    token: Token
    # From the declaration down to the innermost node that holds the token.
    path: list[hir.Node]

    @property
    def node(self) -> hir.Node:
        return self.path[-1]

    @property
    def module(self) -> Module:
        return self.declaration.module

    @cached_property
    def facts(self) -> Facts:
        return self.engine.examine(self.declaration).facts

    @property
    def is_on_bracket(self) -> bool:
        """One of those around the node, which its own span leaves out."""
        return not self.node.start <= self.token.start < self.node.end

    def span_of(self, node: hir.Node) -> Span:
        """With its brackets, if the cursor is on one."""
        return node.extent if node is self.node and self.is_on_bracket else node.span

    def surroundings(self) -> Surroundings:
        """Those of the innermost term here that was checked. A parameter counts as in its body."""
        terms = [node for node in self.path if isinstance(node, hir.Term)]
        is_binder = isinstance(self.node, hir.Name)
        if is_binder and terms and isinstance(terms[-1], hir.Lambda | hir.TypeAbstraction):
            terms.append(terms[-1].body)
        known = self.facts.surroundings
        return next(
            (known[each] for each in reversed(terms) if each in known), Surroundings((), ())
        )

    def referent(self) -> Target | None:
        """What the name here refers to."""
        if isinstance(self.node, hir.Variable | hir.TypeName):
            return meaning_of(self.engine, self.declaration, self.node)
        return target_at(self.engine, self.module, self.declaration.start + self.node.start)

    def written_type(self, node: hir.Node) -> t.Type | None:
        if not isinstance(node, hir.Type | hir.Name):
            return None
        symbol = self.declaration.symbol
        if isinstance(node, hir.TypeWildcard) and symbol and symbol.body:
            # In a signature too, it is the definition that decides what it stands for.
            return self.engine.examine(symbol.body).facts.types.get(node)
        return self.facts.types.get(node)


def spot_at(engine: Engine, module: Module, offset: int) -> Spot | None:
    """None in blanks and comments. Just after a word is on it, unless another starts there."""
    declaration = module.declaration_at(offset)
    token = _token_at(declaration, offset - declaration.start) if declaration else None
    if declaration is None or token is None or declaration.node is None:
        return None
    # One token may be several nodes: `R.l` is a selection if `R` is a term.
    cursor = min(offset - declaration.start, token.end - 1)
    span = Span(cursor, cursor + 1) if token.kind == "QUALIFIED" else Span(token.start, token.end)
    path = path_to(declaration.node, span)
    return Spot(engine, declaration, offset - declaration.start, token, path) if path else None


def _token_at(declaration: Declaration, offset: int) -> Token | None:
    ending = None
    for token in declaration.module.dialect.scan(declaration.text):
        if token.end == offset:
            ending = token
        elif token.end > offset:
            is_after_word = ending is not None and _is_word(ending)
            is_on = token.start <= offset and (_is_word(token) or not is_after_word)
            ending = token if is_on else ending
            break
    return None if ending is None or ending.kind in ("COMMENT", *FAULTY) else ending


def _is_word(token: Token) -> bool:
    return token.kind in _WORDS or (token.kind.isalpha() and not token.kind.isupper())


def kind_around(module: Module, text: str, node: hir.Node, offset: int) -> list[Token]:
    """The tokens of the written kind at an offset, where `node` is the innermost one.

    Kinds have no nodes. One is what follows the colon after a type's name or a type binder.
    """
    before = [each for each in children(node) if each.end <= offset and not each.is_implicit]
    last = max(before, key=lambda each: each.end, default=None)
    if last is None or not (isinstance(last, hir.TypeBinder) or type(node) is hir.KindSignature):
        return []
    tokens = (
        each
        for each in module.dialect.scan(text)
        if each.start >= last.end and each.kind != "COMMENT"
    )
    if next((each.kind for each in tokens), "") != ":":
        return []
    kind, depth = [], 0
    for token in tokens:
        depth += _NESTING.get(token.kind, 0)
        if depth < 0 or token.kind not in _IN_KINDS:
            break
        kind.append(token)
    return kind if kind and kind[0].start <= offset < kind[-1].end else []
