"""The declaration being typed."""

from rome_core import hir
from rome_core.base.lines import LINE_END
from rome_core.base.records import NamedTuple
from rome_core.hir.source_map import path_at
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.layout import Chunk
from rome_core.syntax.tokens import Token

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
