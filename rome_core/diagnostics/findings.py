"""What the engine's own problems carry for their fixes, as `infer.findings` does for inference."""

from typing import NamedTuple


class Recursive(NamedTuple):
    """The names on the cycle, from that of the problem's own declaration."""

    names: tuple[str, ...]


class ImportUnused(NamedTuple):
    """The problem's span is the module's name."""
