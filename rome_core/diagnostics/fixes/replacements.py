"""The repairs that a problem comes with: of its syntax, and of misspelt names and labels."""

from rome_core.analysis.trials import verdict, with_line_ends
from rome_core.base.edits import shifted
from rome_core.diagnostics.fixes.request import Offer, Request


def fixes(request: Request) -> list[Offer]:
    """Those that help. Fixing one error can reveal another, so if none does, all are kept."""
    offers = []
    for title, edits in request.problem.replacements:
        if request.declaration.syntax_problems:
            placed = ((span, with_line_ends(request.module, text)) for span, text in edits)
            offers.append(Offer(title, shifted(placed, request.declaration.start)))
        else:
            offers.append(Offer(title, tuple(request.writer.put(*edit) for edit in edits)))
    offers = [each for each in offers if not _harms_another(request, each)]
    return (offers[1:] and list(filter(request.helps, offers))) or offers


def _harms_another(request: Request, offer: Offer) -> bool:
    """One that edits another declaration, to give a binder its kind, must leave that sound."""
    own = request.declaration
    if all(own.start <= start and end <= own.end for (start, end), _ in offer.edits):
        return False
    found = verdict(request.engine, {request.module.file: offer.edits})
    return found is None or found.adds_errors
