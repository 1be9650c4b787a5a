"""What can be wrong with a module as a whole, as `infer.errors` has it for one declaration."""

from typing import Literal

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.base.problems import Finding, Problem
from rome_core.base.records import NamedTuple, record
from rome_core.base.spans import Owner, Site, Sort, Span
from rome_core.infer.errors import Error as Error
from rome_core.project.modules import Declaration, Module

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
    """An owner is the first declaration of its title, so the span is counted from there."""
    owner = owner_of(declaration)
    shift = declaration.start - (_first_of(declaration.module, owner) or declaration).start
    start, end = span or declaration.name_span
    return Site(owner, Span(start + shift, end + shift))


def locate(engine: Engine, site: Site) -> Location | None:
    module = engine.sources.modules.get(site.owner.module)
    first = _first_of(module, site.owner) if module else None
    return first.location(site.span) if first else None


def _first_of(module: Module, owner: Owner) -> Declaration | None:
    if owner.sort == "import":
        return next(iter(module.imports), None)
    return module.declared(owner.sort, owner.name)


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
    sort: Sort
    name: str
    meant: Site | None = None
    # Whether the signature's name is in use, so that it is the definition that is misspelt.
    is_used: bool = False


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
    # A file of that name in the other dialect.
    foreign: str | None


@record
class MiscasedImport(Error):
    code, severity = "miscased-import", "warning"
    name: str
    spelling: str


@record
class NotOffered(Error):
    code = "not-in-module"
    module: str
    name: str
    close: list[str]


@record
class FaultyImport(Error):
    """`file` has the errors: that of the module, or else of one behind it. `first` is of them."""

    code, severity = "faulty-import", "warning"
    name: str
    file: str
    is_direct: bool
    count: int
    first: Report


@record
class Shadowed(Error):
    """The first of the modules gives the name, and hides the definitions of the others."""

    code, severity = "shadowed-import", "warning"
    name: str
    modules: tuple[str, ...]
    sites: tuple[Site, ...]


@record
class Unverified(Error):
    code = "internal"
    name: str
    culprit: Site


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
    """The span is the module's name."""

    code, severity = "unused-import", "warning"
    name: str
    reason: Literal["repeated", "prelude", "unused"]
