"""What a `Problem` carries for advice and fixes that need more than its own declaration.

Cached results do not depend on the names that a declaration does not use. So close names, imports
and the names that fit a hole are worked out from these when a diagnostic is asked for.
"""

from typing import Literal, NamedTuple

from rome_core.base.spans import Span
from rome_core.types.syntax import Predicate, Type


class Unbound(NamedTuple):
    namespace: Literal["term", "type"]
    name: str
    locals: tuple[str, ...]
    # Whether the message needs no further advice.
    is_explained: bool = False


class HoleFound(NamedTuple):
    """The problem's notes already give the type, the assumptions and the local bindings."""

    expected: Type
    # The innermost last.
    bindings: tuple[tuple[str, Type], ...] = ()


class AssumptionLacking(NamedTuple):
    """A predicate over the signature's own outer variables, which it could assume."""

    predicate: Predicate


class AssumptionNeedless(NamedTuple):
    """The problem's span is that predicate of the signature."""


class EntriesLacking(NamedTuple):
    """The term at `span` lacks these cases or fields."""

    what: Literal["cases", "fields"]
    labels: tuple[str, ...]
    span: Span


class ConstantLacking(NamedTuple):
    """The term at `span` wants `in` or `out` applied to it, or to what it takes or gives."""

    constant: Literal["in", "out"]
    where: Literal["term", "parameter", "result"]
    span: Span
