"""What is said of a document's listings as such, beside the diagnostics of their code."""

from collections.abc import Callable, Iterable, Iterator

from rome_core.analysis.engine import Engine
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.problems import Problem
from rome_core.base.spelling import listed
from rome_core.diagnostics.reporting import diagnostics
from rome_core.project.documents import Document
from rome_core.project.modules import Module
from rome_core.syntax.literate.listings import Listing


def of_document(
    engine: Engine, document: Document, of_module: Callable[[Engine, Module], list[Diagnostic]]
) -> list[Diagnostic]:
    found = faults(document)
    for module in map(engine.module, document.parts):
        if listing := module.meant_to_fail:
            found += judged(document, listing, diagnostics(engine, module))
        else:
            found += of_module(engine, module)
    return sorted(found, key=lambda each: each.location.start)


def faults(document: Document) -> list[Diagnostic]:
    return [_placed(document, problem) for problem in document.problems]


def failures(listing: Listing, found: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Those that bear out its mark. A fault of the checker is no verdict on the listing."""
    code = listing.marks["fail"]
    meant = (e for e in found if (e.code == code if code else e.severity == "error"))
    return [each for each in meant if each.code != "internal"]


def judged(document: Document, listing: Listing, found: list[Diagnostic]) -> Iterator[Diagnostic]:
    """What is left to report of a listing that is meant to fail."""
    yield from (each for each in found if each.code == "internal")
    if not failures(listing, found):
        codes = list(dict.fromkeys(each.code for each in found if each.severity == "error"))
        how = f" with `{listing.marks['fail']}`" if listing.marks["fail"] else ""
        outcome = f"it fails with {listed(codes, 'and')}" if codes else "it checks"
        title = f"This listing is meant to fail{how}, but {outcome}"
        yield _placed(document, Problem("missing-error", title, listing.opening))


def _placed(document: Document, problem: Problem) -> Diagnostic:
    location = document.location(*problem.span)
    return Diagnostic(location, problem.severity, problem.code, problem.title, problem.notes)
