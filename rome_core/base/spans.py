"""Where things are written.

Offsets count code points from the start of a declaration, so text inserted above it moves nothing.
"""

from typing import Literal

from rome_core.base.records import NamedTuple

Sort = Literal["import", "kind", "type", "signature", "definition", "fixity"]


class Span(NamedTuple):
    start: int
    end: int


class Owner(NamedTuple):
    """A declaration, named in a way that survives edits around it."""

    module: str
    sort: Sort
    name: str


class Site(NamedTuple):
    """A span in some declaration of some module."""

    owner: Owner
    span: Span
