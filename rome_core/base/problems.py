"""What a stage has to say about a declaration. The engine turns these into diagnostics."""

from collections.abc import Hashable
from typing import Literal, Protocol

from rome_core.base.edits import Edits
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Site, Span

Severity = Literal["error", "warning", "info"]


class Finding(Protocol):
    """A `Problem`, or one of `infer.errors`, which has no words until it is shown."""

    @property
    def code(self) -> str: ...
    @property
    def severity(self) -> Severity: ...
    @property
    def span(self) -> Span: ...
    @property
    def gist(self) -> Hashable:
        """Equal for two of one code that say the same, wherever they are."""


class Related(NamedTuple):
    site: Site
    message: str


class Replacement(NamedTuple):
    """A repair that is a matter of text alone, in the problem's own declaration."""

    title: str
    edits: Edits


class Remedy:
    """The fix of one sort of mistake. Repairs that share one are reported, and offered, as one."""

    def __init__(self, title: str) -> None:
        self.title = title


class Problem(NamedTuple):
    code: str
    title: str
    span: Span
    notes: tuple[str, ...] = ()
    related: tuple[Related, ...] = ()
    severity: Severity = "error"
    replacements: tuple[Replacement, ...] = ()
    # The error that this puts into words.
    finding: Finding | None = None

    @property
    def gist(self) -> Hashable:
        return self.finding.gist if self.finding else None

    @property
    def clause(self) -> str:
        """The title, for the middle of a sentence."""
        return self.title[:1].lower() + self.title[1:]
