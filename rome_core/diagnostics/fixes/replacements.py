"""The repairs that a problem comes with: of its syntax, and of misspelt names and labels."""

from rome_core.analysis.trials import with_line_ends
from rome_core.base.edits import shifted
from rome_core.diagnostics.fixes.request import Offer, Request


def fixes(request: Request) -> list[Offer]:
    """Those that help. Mending one error can reveal another, so if none does, all are kept."""
    offers = []
    for title, edits in request.problem.replacements:
        if request.declaration.syntax_problems:
            placed = ((span, with_line_ends(request.module, text)) for span, text in edits)
            offers.append(Offer(title, shifted(placed, request.declaration.start)))
        else:
            offers.append(Offer(title, tuple(request.writer.put(*edit) for edit in edits)))
    return (offers[1:] and list(filter(request.helps, offers))) or offers
