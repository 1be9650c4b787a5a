"""Quick fixes, a module for each. A code's module names those that may apply, in `FIXES`."""

from collections.abc import Iterator
from importlib import import_module

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.codes import module_of
from rome_core.diagnostics.findings import Report
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.syntax.printer import Unwritable

__all__ = ["Offer", "offers"]

# These may fix any problem. They come first, unless its code gives them another place.
_GENERAL = ("replacements", "respell_label")


def offers(engine: Engine, report: Report) -> Iterator[Offer]:
    """The likeliest first."""
    problem = report.problem
    # A repair reported in the place of an error is only a guess, so that error's fixes stand.
    codes = dict.fromkeys(each.code for each in (problem, problem.finding) if each)
    own = dict.fromkeys(name for code in codes for name in getattr(module_of(code), "FIXES", ()))
    for name in dict.fromkeys([*own, *_GENERAL] if _GENERAL[0] in own else [*_GENERAL, *own]):
        try:
            yield from import_module(f"{__name__}.{name}").fixes(Request(engine, report))
        except Unwritable:
            continue
