"""The word at the cursor, which a completion replaces."""

import re
from typing import NamedTuple

from rome_core.analysis.model import Draft
from rome_core.syntax.tokens import canonical

_BACKQUOTED = re.compile(r"`[\w']*`?")
_LABELS = ("LABEL", "QUOTE")


class Word(NamedTuple):
    draft: Draft
    # In the draft's text.
    start: int
    end: int
    is_label: bool = False
    # In `A.B.x`, the `A.B.` that it starts with, which stays.
    qualifier: str = ""
    # Its span then covers its backquotes, which stay too.
    is_backquoted: bool = False

    @property
    def typed(self) -> str:
        """Its text up to the cursor, without a qualifier or a label's quote."""
        start = self.start + len(self.qualifier) + self.is_label + self.is_backquoted
        return canonical(self.draft.text[start : self.draft.cursor])

    @property
    def span(self) -> tuple[int, int]:
        """In the file."""
        start = self.start + len(self.qualifier) + self.is_backquoted
        is_closed = self.is_backquoted and self.draft.text.endswith("`", start, self.end)
        return self.draft.start + start, self.draft.start + self.end - is_closed

    @property
    def follows(self) -> str:
        """The character before it."""
        return self.draft.text[self.start - 1 : self.start]

    def replaced_by(self, text: str) -> str:
        return self.draft.spliced(self.start, self.end, text)


def word_at(draft: Draft) -> Word | None:
    """An empty one between tokens, and None in a token that is no word."""
    token = draft.token
    if draft.is_in_prose:
        return None
    if token is not None and token.kind in _LABELS:
        return Word(draft, token.start, token.end, is_label=True)
    if draft.module.dialect.name == "ro" and draft.text.count("`", 0, draft.cursor) % 2:
        found = _BACKQUOTED.match(draft.text, draft.text.rindex("`", 0, draft.cursor))
        if found and draft.cursor <= found.end():
            return Word(draft, *found.span(), is_backquoted=True)
    if token is not None and token.kind == "QUALIFIED" and not token.text.endswith(")"):
        start = draft.text.rfind(".", token.start, draft.cursor) + 1 or token.start
        end = draft.text.find(".", draft.cursor, token.end)
        return Word(draft, start, token.end if end < 0 else end)
    # `∀` is a keyword too, but a word may follow it with no blank.
    if token is not None and (
        token.kind == "NAME" or (token.text.isascii() and token.text.isalpha())
    ):
        return Word(draft, token.start, token.end)
    if token is not None and (draft.cursor < token.end or token.kind in ("NUMERAL", "HOLE")):
        return None
    return Word(draft, draft.cursor, draft.cursor)
