"""What an assist is given, and how it makes an offer."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import Change, Verdict, is_idle, laid_out, verdict
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, in_order
from rome_core.base.spans import Span
from rome_core.base.spelling import listed
from rome_core.hir.source_map import path_to
from rome_core.ide.excerpts import excerpt
from rome_core.infer.facts import Facts
from rome_core.project.modules import Declaration
from rome_core.syntax.printer import Unwritable

_MOST_NAMED = 3

# One way to make an edit. It may find that it is `Unwritable`.
Attempt = Callable[[], Iterable[Edit] | dict[str, list[Edit]]]


class Assist(NamedTuple):
    title: str
    # A costly one is worked out only if it is chosen.
    change: Change | Callable[[], Change]
    # Why it cannot be done here, for one that the user would miss.
    refusal: str = ""


class Cursor:
    """A selection in a declaration that parses. `is_asked` is for a request for just this sort."""

    def __init__(
        self, engine: Engine, declaration: Declaration, span: Span, *, is_asked: bool = False
    ) -> None:
        self.engine, self.declaration, self.module = engine, declaration, declaration.module
        self.span, self.is_asked = span, is_asked

    @cached_property
    def path(self) -> list[hir.Node]:
        root = self.declaration.node
        return path_to(root, self.span)

    @cached_property
    def facts(self) -> Facts:
        return self.engine.examine(self.declaration).facts

    def writer(self) -> Writer:
        return Writer(self.engine, self.declaration)

    def excerpt(self, node: hir.Node) -> str:
        return excerpt(self.declaration, node.span)

    def offer(
        self, title: str, *attempts: Attempt, may_retype: bool = False, is_laid_out: bool = True
    ) -> Iterator[Assist]:
        """The first that does something, adds no error and, unless it may, changes no type."""
        for attempt in attempts:
            try:
                made = attempt()
                by_file = made if isinstance(made, dict) else {self.module.file: made}
                change = {file: in_order(edits) for file, edits in by_file.items()}
            except Unwritable:
                continue
            found = None if is_idle(self.engine, change) else verdict(self.engine, change)
            if found and (found.is_harmless or (may_retype and not found.adds_errors)):
                final = laid_out(self.engine, change) if is_laid_out else change
                yield Assist(title + caution(found), final)
                return


def caution(found: Verdict) -> str:
    """What a title has to say of the name's users."""
    names, effect = found.broken, "break"
    if not names:
        names, effect = found.retyped, "change the type of"
    if len(names) > _MOST_NAMED:
        return f" (would {effect} `{names[0]}` and {len(names) - 1} more)"
    return f" (would {effect} {listed(list(names), 'and')})" if names else ""
