"""The declaration being typed, and checks of it with a stand-in at the cursor.

Types flow into a call only once it has all its arguments, and into a handler once it has all its
cases. So a draft can be `finished`, with holes for those that are yet to come.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model.gaps import as_one_case, is_branching
from rome_core.analysis.model.schemes import spine_of
from rome_core.base.lines import LINE_END
from rome_core.base.records import NamedTuple
from rome_core.hir.source_map import children, path_at
from rome_core.infer.facts import Facts
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.layout import Chunk
from rome_core.syntax.tokens import Token

# Stands in for a label that is yet to be chosen. It parses, as a bare quote does not.
BLANK_LABEL = "'_"

_TEXTS = frozenset({"TEXT", "BAD_ESCAPE", "CURLY_TEXT"})


class Draft(NamedTuple):
    """The declaration that a character put at the cursor would belong to."""

    module: Module
    # Where the text starts in the file. It runs on to the cursor, through any blanks.
    start: int
    text: str
    # In the text, like the tokens.
    cursor: int
    # The token that the cursor is in or just after, and the last one before that.
    token: Token | None
    previous: Token | None

    def spliced(self, start: int, end: int, new: str) -> str:
        return self.text[:start] + new + self.text[end:]

    @property
    def place(self) -> Declaration:
        """Where it stands, for what is in scope there."""
        return self.module.declaration_at(self.start) or self.rewritten("")

    def rewritten(self, text: str) -> Declaration:
        return Declaration(self.module, Chunk(self.start, text))

    def path_in(self, text: str, offset: int) -> list[hir.Node]:
        """The nodes at an offset, were this the draft's text. Nothing is checked."""
        root = self.rewritten(text).node
        return path_at(root, offset)

    @property
    def is_in_prose(self) -> bool:
        """Whether the cursor is in a comment or a string."""
        token = self.token
        if token is None:
            return False
        if token.kind in ("OPEN_TEXT", "OPEN_COMMENT") or token.text.startswith("--"):
            return True
        return (token.kind == "COMMENT" or token.kind in _TEXTS) and self.cursor < token.end


def draft_at(module: Module, offset: int) -> Draft:
    """Where a new declaration would start, the draft is empty."""
    offset = min(max(offset, 0), len(module.text))
    declaration = module.declaration_before(offset)
    start, end = (declaration.start, declaration.end) if declaration else (0, 0)
    token, previous = _tokens_at(module, start, offset)
    draft = Draft(
        module, start, module.text[start : max(end, offset)], offset - start, token, previous
    )
    if declaration is not None and offset <= end:
        return draft
    if draft.is_in_prose or (declaration and module.lines.position(offset)[1] > _margin(module)):
        return draft
    return Draft(module, offset, "", 0, None, None)


def _margin(module: Module) -> int:
    return (
        module.dialect.layout.margin_of(module.text)
        if module.lines.position(module.declarations[0].start)[1]
        else 0
    )


def _tokens_at(module: Module, start: int, offset: int) -> tuple[Token | None, Token | None]:
    previous, text = None, module.text
    for token in module.dialect.scan(text[start : _line_end(text, offset)]):
        if token.start >= offset - start:
            break
        if token.end >= offset - start:
            return token, previous
        if token.kind != "COMMENT":
            previous = token
    return None, previous


def _line_end(text: str, offset: int) -> int:
    """A block comment that is cut off here is open, and so still holds the cursor."""
    found = LINE_END.search(text, offset)
    return found.start() if found else len(text)


class Probe(NamedTuple):
    """A draft, checked with some text in the place of its own."""

    draft: Draft
    text: str
    cursor: int
    examined: Examined
    # The nodes at the cursor, outermost first.
    path: list[hir.Node]

    @property
    def has_type_errors(self) -> bool:
        errors = (each for each in self.examined.problems if each.severity == "error")
        return any(each.code not in ("syntax", "unclosed") for each in errors)


def probe(engine: Engine, draft: Draft, text: str, cursor: int) -> Probe:
    engine.checkpoint()
    declaration = draft.rewritten(text)
    path = path_at(declaration.node, cursor)
    if path and isinstance(label := path[-1], hir.TypeLabel) and label.text == BLANK_LABEL[1:]:
        # Of a label with no text, inference notes which ones the types allow.
        label.text = ""
    return Probe(draft, text, cursor, engine.examine(declaration, keep=False), path)


def finished(engine: Engine, typed: Probe) -> Probe:
    """Its text differs only after the cursor."""
    draft, text, cursor, examined, path = typed
    pieces, position = [], 0
    for parent, node, inner in reversed(list(zip(path, path[1:], [*path[2:], None], strict=False))):
        rest = _rest_of(node, parent, inner, examined.facts)
        if rest := rest + ")" * _is_unclosed(node):
            pieces += [text[position : node.end], rest]
            position = node.end
    if not any("?" in piece for piece in pieces[1::2]):
        return typed
    return probe(engine, draft, "".join(pieces) + text[position:], cursor)


def _is_unclosed(node: hir.Node) -> int:
    """The bracket that recovery puts in takes no room."""
    is_record = isinstance(node, hir.Chain) and node.is_record
    is_open = is_record and children(node)[-1].extent.end == node.end
    return is_open + (node.bracketed is not None and node.bracketed.end == node.end)


def _rest_of(node: hir.Node, parent: hir.Node, inner: hir.Node | None, facts: Facts) -> str:
    more_cases = "" if is_branching(parent) and not node.bracketed else " | ?"
    if is_branching(node):
        return more_cases
    if not isinstance(node, hir.Call):
        return ""
    if as_one_case(node) is node:
        return " ?" * (2 - len(node.arguments)) + more_cases
    use, whole = facts.terms.get(node.head), facts.terms.get(node)
    is_infix = node.head.start > node.start
    if use is None or whole is None or is_infix or inner is not node.arguments[-1]:
        return ""
    given = sum(isinstance(argument, hir.Term) for argument in node.arguments)
    taken, left = (len(spine_of(each).parameters) for each in (use.scheme or use.type, whole.type))
    return " ?" * (taken - given - left)
