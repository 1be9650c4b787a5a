"""Saying why a rename is refused."""

from rome_core.base.errors import RomeError

_LONGEST_QUOTED = 60


class RenameRefused(RomeError):
    """Its text is the reason."""


def shown(written: str) -> str:
    """Any text that a user gave for a name, fit for a message of one line."""
    text = "".join(each if each.isprintable() else " " for each in written[:_LONGEST_QUOTED])
    return f"`{text}`" if text.strip() else "The empty text"
