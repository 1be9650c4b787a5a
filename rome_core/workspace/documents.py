"""The listings of a literate file."""

from typing import NamedTuple

from rome_core.analysis.documents import code_in
from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.project.modules import Module
from rome_core.workspace.queries import query


class Listing(NamedTuple):
    """`location` is that of its code, and `code` is without the document's margin."""

    location: Location
    dialect: str
    marks: tuple[str, ...]
    code: str


@query
def listings(_: Engine, module: Module) -> list[Listing]:
    """In order, with those that are skipped. A file that is no document has none."""
    document = module.document
    if document is None:
        return []
    return [
        Listing(
            document.location(each.start, each.lines[-1].end if each.lines else each.end),
            each.dialect,
            tuple(each.marks),
            code_in(document, each),
        )
        for each in document.listings
    ]
