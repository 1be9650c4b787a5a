"""The listings of a Markdown or LaTeX document. The reader of each is loaded on use."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rome_core.syntax.literate.listings import Listings

_READERS = {".md": "markdown", ".markdown": "markdown", ".tex": "latex", ".ltx": "latex"}


def is_document(file: str) -> bool:
    return os.path.splitext(file)[1].lower() in _READERS


def read_listings(file: str, text: str) -> Listings:
    reader = _READERS[os.path.splitext(file)[1].lower()]
    found: Listings = import_module(f"{__name__}.{reader}").read(text)
    return found
