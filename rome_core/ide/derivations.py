"""Why a predicate holds: its derivation as an outline, with the paper's rule beside each step."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rome_core.ide.display import WIDTH, Display
from rome_core.infer.facts import Derivation, Obligation
from rome_core.infer.gists import gist_of
from rome_core.types.printing import Abridged, abridged_if, is_abridged
from rome_core.types.syntax import Predicate

_MOST_STEPS = 10
_MOST_PREDICATES = 12


def derivations(
    display: Display, obligations: Iterable[Obligation], unproved: str = "not proved"
) -> list[str]:
    rows: list[tuple[list[str], str]] = []
    for predicate, derivation in obligations:
        if derivation is None:
            rows.append((_lines(display, predicate, 0), unproved))
            continue
        # The use's own wording of the predicate is the one that its reader knows.
        steps = _steps(derivation._replace(conclusion=predicate))
        for depth, step in islice(steps, _MOST_STEPS):
            reason = "assumed (n-ax)" if step.rule == "n-ax" else f"by {step.rule}"
            rows.append((_lines(display, step.conclusion, depth), reason))
        if next(steps, None):
            rows.append(([Abridged("  …")], ""))
    is_cut = any(is_abridged(*lines) for lines, _ in rows)
    return [abridged_if(is_cut, line) for line in _with_comments(rows)]


def predicates(display: Display, listed: Iterable[Predicate]) -> list[str]:
    """Each once. Of many, the innermost are kept."""
    kept = distinct(listed)
    return [Abridged("…")] * (len(kept) > _MOST_PREDICATES) + [
        *map(display.predicate, kept[-_MOST_PREDICATES:])
    ]


def distinct(listed: Iterable[Predicate]) -> list[Predicate]:
    # A gist knows variables only by their names.
    return [*{(gist_of(p), *(frozenset(row.free) for row in p.rows)): p for p in listed}.values()]


def _steps(root: Derivation) -> Iterator[tuple[int, Derivation]]:
    pending = [(0, root)]
    while pending:
        depth, step = pending.pop()
        yield depth, step
        pending += [(depth + 1, premise) for premise in reversed(step.premises)]


def _lines(display: Display, predicate: Predicate, depth: int) -> list[str]:
    indent = "  " * depth
    text = display.predicate(predicate, width=WIDTH - len(indent))
    return [abridged_if(is_abridged(text), indent + line) for line in text.split("\n")]


def _with_comments(rows: list[tuple[list[str], str]]) -> Iterator[str]:
    """The comments stand in one column, but for those of lines too long to leave them room."""
    room = WIDTH - max((len(f"  -- {comment}") for _, comment in rows), default=0)
    column = max((len(lines[-1]) for lines, _ in rows if len(lines[-1]) <= room), default=0)
    for (*lines, last), comment in rows:
        yield from lines
        if not comment:
            yield last
        elif len(last) <= room:
            yield f"{last:{column}}  -- {comment}"
        else:
            yield last
            yield f"{'':{column}}  -- {comment}"
