"""What can be wrong with a module as a whole, as `infer.errors` has it for one declaration."""

from typing import Literal, NamedTuple

from rome_core import hir
from rome_core.base.problems import Finding, Problem
from rome_core.base.spans import Owner, Site, Span
from rome_core.infer.errors import Error, record
from rome_core.project.modules import Declaration

# With the declaration from whose start its spans count.
Found = tuple[Declaration, Finding]


class Report(NamedTuple):
    """The same, once it has its words."""

    declaration: Declaration
    problem: Problem


def owner_of(declaration: Declaration) -> Owner:
    """A phrase that is no declaration is checked as the definition of `it`."""
    return Owner(declaration.module.file, *declaration.title or ("definition", "it"))


def site_of(declaration: Declaration, span: Span | None = None) -> Site:
    return Site(owner_of(declaration), span or declaration.name_span)


@record
class TooManySyntaxErrors(Error):
    code = "too-large"
    count: int


@record
class Duplicate(Error):
    code: str
    name: str
    first: Site
    # Whether it looks like one more equation for the same function.
    is_equation: bool


@record
class Undefined(Error):
    """`meant` is the definition just below, if that has a close name and no signature."""

    code = "missing-definition"
    namespace: hir.Namespace
    name: str
    meant: Site | None


@record
class Recursive(Error):
    """`names` are those on the cycle, from that of the error's own declaration.

    `uses` are where the first few of the others use the next.
    """

    code: str
    names: tuple[str, ...]
    uses: tuple[Site, ...]


@record
class ModuleNotFound(Error):
    code = "module-not-found"
    name: str
    close: tuple[str, ...]


@record
class UnreadableModule(Error):
    code = "unreadable-module"
    name: str
    reason: str


@record
class ImportCycle(Error):
    """`files` go from the importer round to itself."""

    code = "import-cycle"
    name: str
    files: tuple[str, ...]


@record
class ImportUnused(Error):
    """The span is the module's name. `removal` takes it out of a list of several."""

    code, severity = "unused-import", "warning"
    name: str
    reason: Literal["repeated", "prelude", "unused"]
    removal: Span | None
