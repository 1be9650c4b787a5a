"""The advice that unbound terms and unbound types share."""

from collections.abc import Callable
from dataclasses import replace

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.base.spelling import listed, suggestion
from rome_core.diagnostics.advice import close_names, modules_offering
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Declaration


def with_candidates(
    engine: Engine,
    declaration: Declaration,
    error: Unbound,
    told: Problem,
    other_meaning: Callable[[bool], str | None],
) -> Problem:
    """An import, or else close names and what else may be meant, given whether any is close."""
    module, name = declaration.module, error.name
    if offering := modules_offering(engine, module, error.namespace, name):
        imports = listed([f"import {each}" for each in offering])
        return replace(told, notes=(*told.notes, f"It is in the library: add {imports}."))
    is_written = not error.use.is_implicit and told.span == error.span
    close = close_names(engine, module, error) if is_written else []
    if error.namespace == "term" and declaration.sort == "definition":
        close = [each for each in close if each != declaration.name or each in error.locals]
    suggestions, replacements = suggestion(told.span, close)
    notes = (*told.notes, *suggestions, *filter(None, [other_meaning(bool(close))]))
    return replace(told, notes=notes, replacements=told.replacements + replacements)
