"""Labels that a row has and should not, or lacks and should have, told as what they are."""

from dataclasses import replace
from typing import Literal, NamedTuple

from rome_core.base.problems import Problem, Related, Replacement
from rome_core.base.spans import Span
from rome_core.infer.diagnosis.words import closest, labels, plural
from rome_core.infer.findings import EntriesLacking
from rome_core.infer.report import Report
from rome_core.infer.unify.store import Mismatch
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.syntax import Origin

# What the term at fault does with the row.
Role = Literal["builds record", "reads record", "builds variant", "reads variant", "row"]

NARROWING = "`prj` narrows a record to fewer fields."
FOR_THE_REST = "End the handler with a branch for the rest: `| const ...`."
WIDENING = "`inj` widens a variant to more cases."


def role_of(former: str, is_read: bool) -> Role:
    if former == "Pi":
        return "reads record" if is_read else "builds record"
    return "reads variant" if is_read else "builds variant"


def role_at(path: list[tuple[str, str]], *, is_read: bool = False) -> Role:
    """For the row that a mismatch's path leads to, in a type that the term builds or reads."""
    if not path or path[0][0] not in ("Pi", "Sigma"):
        return "row"
    return role_of(path[0][0], (is_read + sum(step == "parameter" for step, _ in path)) % 2 == 1)


def noun(role: Role) -> str:
    return "label" if role == "row" else "field" if role.endswith("record") else "case"


def named(role: Role, names: list[str], conjunction: str = "and") -> str:
    count = len(names) if conjunction == "and" else 1
    return f"{plural(noun(role), count)} {labels(names, conjunction)}"


def differing_rows(mismatch: Mismatch) -> tuple[v.Literal, v.Literal] | None:
    """The row found and the row expected, if the mismatch is one of their labels."""
    own, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(own) is not v.Literal or type(other) is not v.Literal:
        return None
    return None if own.entries.keys() == other.entries.keys() else (own, other)


class Place(NamedTuple):
    """An error goes at a label if that is written within `extent`, and else at `span`."""

    report: Report
    span: Span
    extent: Span

    def written(self, origin: Origin | None) -> Span | None:
        if origin is None or origin.site.owner != self.report.owner:
            return None
        span = origin.site.span
        return span if self.extent.start <= span.start < self.extent.end else None

    def related(self, origin: Origin | None, message: str, error: Span) -> tuple[Related, ...]:
        if origin is None or origin.site == self.report.site(error):
            return ()
        return (Related(origin.site, message),)


def having(row: v.Literal, role: Role, subject: str = "It has") -> str:
    if not row.entries:
        return f"{subject} no {plural(noun(role), 0)}."
    return f"{subject} the {named(role, list(row.entries))}."


def maybe_more(name: str, role: Role, known: str) -> str:
    return f"`{name}` may have other {plural(noun(role), 2)} than {known}"


def suggesting(problem: Problem, label: str, meant: str | None, written: Span | None) -> Problem:
    if meant is None:
        return problem
    if written is None:
        return replace(problem, notes=(f"It has `'{meant}`. Is one of the two misspelt?",))
    repair = Replacement(f"Change `'{label}` to `'{meant}`", ((written, f"'{meant}"),))
    return replace(problem, notes=(f"Did you mean `'{meant}`?",), replacements=(repair,))


def _start_of(row: v.Literal) -> Origin | None:
    """The first of its labels as written, if they are all written in one declaration."""
    origins = [row.origins[label] for label in row.entries if label in row.origins]
    if len({origin.site.owner for origin in origins}) != 1:
        return None
    return min(origins, key=lambda origin: origin.site.span)


def surplus(
    place: Place, role: Role, own: v.Literal, other: v.Literal, *, is_exact: bool = False
) -> Problem:
    """The term uses labels that the other row lacks. If `is_exact`, it must use all of those."""
    extra = [label for label in own.entries if label not in other.entries]
    label = next((label for label in extra if place.written(own.origins.get(label))), extra[0])
    written = place.written(own.origins.get(label))
    span, none_of = written or place.span, named(role, extra, "or")
    code, title, subject = {
        "reads record": ("missing-field", f"The record has no {none_of}", "It has"),
        "builds record": ("extra-field", f"The expected record has no {none_of}", "It has"),
        "reads variant": (
            "impossible-case",
            f"The {named(role, extra)} cannot occur",
            "The variant has",
        ),
        "builds variant": ("unknown-case", f"The expected variant has no {none_of}", "It has"),
        "row": ("missing-label", f"The row has no {none_of}", "It has"),
    }[role]
    unused = [name for name in other.entries if name not in own.entries]
    is_only_choice = is_exact and written is not None and len(extra) == len(unused) == 1
    meant = unused[0] if is_only_choice else closest(label, unused)
    related = place.related(own.origins.get(label), f"`'{label}` comes from here", span)
    if meant:
        related += place.related(other.origins.get(meant), f"`'{meant}` is here", span)
    else:
        related += place.related(_start_of(other), f"the {plural(noun(role), 2)} start here", span)
    problem = Problem(code, title, span, (having(other, role, subject),), related)
    return suggesting(problem, label, meant, written)


def shortfall(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Problem:
    """The term must cover all of the other row, and does not."""
    lacking = [label for label in other.entries if label not in own.entries]
    those, span = named(role, lacking), place.extent
    related = place.related(other.origins.get(lacking[0]), f"`'{lacking[0]}` comes from here", span)
    if role == "reads variant":
        title = f"The {those} {'is' if len(lacking) == 1 else 'are'} not handled"
        notes = (f"Add `| case #'{lacking[0]} (\\ x. ...)`, or `| const ...` for all the rest.",)
        finding = EntriesLacking("cases", tuple(lacking), span)
        return Problem("unhandled-case", title, span, notes, related, finding=finding)
    if role == "builds record":
        finding = EntriesLacking("fields", tuple(lacking), span)
        title = f"The record lacks the {those}"
        return Problem("missing-field", title, span, related=related, finding=finding)
    if role == "reads record":
        title = f"The record has the {those} too, which this does not take"
        return Problem("extra-field", title, span, (NARROWING,), related)
    if role == "builds variant":
        title = f"The expected variant has the {those} too"
        return Problem("impossible-case", title, span, (WIDENING,), related)
    return Problem("missing-label", f"Nothing here supplies the {those}", span, related=related)


def difference(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Problem:
    """The two rows should have the same labels."""
    if own.entries.keys() <= other.entries.keys():
        return shortfall(place, role, own, other)
    problem = surplus(place, role, own, other, is_exact=True)
    lacking = [label for label in other.entries if label not in own.entries]
    is_one_case = role == "builds variant" and len(own.entries) == 1
    if is_one_case or len(lacking) < 2 or len(lacking) == len(other.entries):
        return problem
    verb = "Not handled" if role == "reads variant" else "Missing"
    return replace(problem, notes=(*problem.notes, f"{verb} here: {labels(lacking)}."))
