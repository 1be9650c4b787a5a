"""Lays out the declarations that a change writes: after its trial, since only blanks move."""

from rome_core.analysis.engine import Engine
from rome_core.analysis.trials.changes import Change, Revision
from rome_core.base.edits import Edits, difference, edited, shifted
from rome_core.base.lines import LINE_END, line_end_in
from rome_core.base.spans import Span
from rome_core.project.modules import Declaration, Module


def laid_out(engine: Engine, change: Change) -> Change:
    return {f: _laid_out(Revision(engine.module(f), edits)) for f, edits in change.items() if edits}


def _laid_out(revision: Revision) -> Edits:
    """An author's own layout stays, unless the new code does not fit into it."""
    olds, edits = {each.title: each for each in revision.old}, []
    texts = {each.text for each in revision.old}
    for new in revision.new:
        old = olds.get(new.title)
        if new.text in texts:
            continue
        if old is None or old.text == _formatted(revision, old) or _has_outgrown(old, new):
            edits.append((Span(new.start, new.end), _formatted(revision, new)))
    text = edited(revision.after, shifted(edits, -revision.start))
    return shifted(difference(revision.before, text), revision.start)


def _formatted(revision: Revision, declaration: Declaration) -> str:
    module = revision.module
    margin = " " * module.dialect.layout.margin_of(module.text)
    text = module.dialect.formatter.format_text(margin + declaration.text).strip()
    return with_line_ends(module, text)


def with_line_ends(module: Module, text: str) -> str:
    """Those that the file has."""
    return LINE_END.sub(line_end_in(module.text), text)


def _has_outgrown(old: Declaration, new: Declaration) -> bool:
    from rome_core.syntax.formatting import WIDTH

    before, after = LINE_END.split(old.text), LINE_END.split(new.text)
    return len(after) != len(before) or any(len(line) > WIDTH for line in {*after} - {*before})
