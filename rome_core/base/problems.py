"""What a stage has to say about a declaration. The engine turns these into diagnostics."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from rome_core.base.spans import Site, Span

Severity = Literal["error", "warning", "info"]


class Related(NamedTuple):
    site: Site
    message: str


class Replacement(NamedTuple):
    """A repair that is a matter of text alone, in the problem's own declaration."""

    title: str
    edits: tuple[tuple[Span, str], ...]


@dataclass(frozen=True, slots=True)
class Problem:
    code: str
    title: str
    span: Span
    notes: tuple[str, ...] = ()
    related: tuple[Related, ...] = ()
    severity: Severity = "error"
    replacements: tuple[Replacement, ...] = ()
    # Structured findings for advice that needs the whole scope: see `infer.findings`.
    finding: object = None
