"""What completion offers, and how an offer is matched with what has been typed."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from rome_core.base.edits import Edit

Sort = Literal[
    "local", "function", "value", "type", "type variable", "label", "module", "keyword", "snippet"
]

# An editor shows a dozen, and asks again as more is typed.
MOST_ITEMS = 150


class Completion(NamedTuple):
    # What is shown, and what replaces the span.
    label: str
    sort: Sort
    # Its type or kind, on one line.
    detail: str = ""
    doc: str = ""
    # For editors that have snippets, in their syntax. An item of the sort "snippet" needs it.
    snippet: str = ""
    # The module that it needs, and the edit that imports it.
    importing: tuple[str, Edit] | None = None
    # For a type, its definition.
    code: str = ""
    # If the detail was left out to save time, the file to ask for it.
    detail_in: str | None = None


class Completions(NamedTuple):
    # The word at the cursor. A label's starts at its quote.
    span: tuple[int, int]
    # The likeliest first.
    items: list[Completion]
    # Typing more may bring items that are not here.
    is_incomplete: bool = False


def matcher(typed: str) -> Callable[[str], object]:
    """Whether a name has the letters typed, in order and in either case, as editors match them."""
    gaps = "".join(f"[^{letter}]*+{letter}" for letter in map(re.escape, typed))
    return re.compile(gaps, re.IGNORECASE).match
