"""Texts that a client can only be shown as files. They are kept in the user's cache folder."""

import os
import re
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import rome_core


def _cache_folder() -> Path:
    if chosen := os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME"):
        return Path(chosen).absolute() / "rome"
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "rome"


def written(folder: str, name: str, text: str) -> Path | None:
    """The file that now holds the text, or None if there is nowhere to write."""
    with suppress(OSError, RuntimeError):
        path = _cache_folder() / folder / (re.sub(r"[^\w'-]", "_", name)[:50] + ".txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        # Other servers write here too, and no reader may see half a text.
        handle, draft = tempfile.mkstemp(dir=path.parent)
        try:
            with open(handle, "w", encoding="utf-8", errors="replace", newline="") as file:
                file.write(f"{text}\n")
            os.replace(draft, path)
        finally:
            Path(draft).unlink(missing_ok=True)
        return path
    return None


@cache
def explanation_uri(code: str) -> str | None:
    """A page with what `rome explain` says of the code."""
    with suppress(rome_core.RomeError):
        if page := written("errors", code, rome_core.explain(code)):
            return page.as_uri()
    return None
