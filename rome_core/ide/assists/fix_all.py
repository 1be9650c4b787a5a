"""Applies each fix that leaves the user no choice to make."""

from contextlib import ExitStack

from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import Change, applied, verdict
from rome_core.base.edits import Edits, difference
from rome_core.diagnostics.fixes import offers
from rome_core.diagnostics.reporting import reports
from rome_core.project.modules import Module

_MOST_FIXES = 100


def all_fixed(engine: Engine, module: Module) -> Change:
    """One at a time, since a fix may end other problems, or reveal one."""
    file, original = module.file, module.text
    seen = set[object]()
    with ExitStack() as fixed:
        for _ in range(_MOST_FIXES):
            if not (edits := _next_fix(engine, engine.module(file), seen)):
                break
            fixed.enter_context(applied(engine, {file: edits}))
        text = engine.module(file).text
    return {file: difference(original, text)} if text != original else {}


def _next_fix(engine: Engine, module: Module, seen: set[object]) -> Edits:
    # An import may be unused only because the name that needs it is misspelt.
    for report in sorted(reports(engine, module), key=lambda each: each.problem.severity):
        declaration, problem = report
        key = declaration.text, problem.code, problem.span
        if problem.severity == "info" or key in seen:
            continue
        seen.add(key)
        judged = [
            (offer.edits, verdict(engine, {module.file: offer.edits}, offer.intended))
            for offer in list(offers(engine, report))
        ]
        sound = {
            edits for edits, found in judged if found and not found.adds_errors and not found.broken
        }
        # A new hole is work left to the user.
        written = (
            t for edits in sound for _, text in edits for t in module.dialect.scan(text, "term")
        )
        if len(sound) == 1 and all(token.kind != "HOLE" for token in written):
            return sound.pop()
    return ()
