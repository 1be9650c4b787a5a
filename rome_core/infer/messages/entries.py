"""Labels that a row has and should not, or lacks and should have, told as what they are."""

from dataclasses import replace
from typing import Literal, NamedTuple

from rome_core.infer.findings import EntriesLacking
from rome_core.infer.messages.words import closest, labels, plural
from rome_core.infer.report import Report
from rome_core.syntax.places import Span
from rome_core.syntax.problems import Problem, Related, Replacement
from rome_core.types import values as v
from rome_core.types.syntax import Origin

# What the term at fault does with the row.
Role = Literal["builds record", "reads record", "builds variant", "reads variant", "row"]


def noun(role: Role) -> str:
    return "label" if role == "row" else "field" if role.endswith("record") else "case"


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
    names = list(row.entries)
    if not names:
        return f"{subject} no {plural(noun(role), 0)}."
    return f"{subject} the {plural(noun(role), len(names))} {labels(names)}."


def suggesting(problem: Problem, label: str, meant: str | None, written: Span | None) -> Problem:
    if meant is None:
        return problem
    fixes = (
        (Replacement(f"Change `'{label}` to `'{meant}`", ((written, f"'{meant}"),)),)
        if written
        else ()
    )
    return replace(problem, notes=(f"Did you mean `'{meant}`?",), replacements=fixes)


def surplus(
    place: Place, role: Role, own: v.Literal, other: v.Literal, *, is_exact: bool = False
) -> Problem:
    """The term uses labels that the other row lacks. If `is_exact`, it must use all of those."""
    extra = [label for label in own.entries if label not in other.entries]
    label = next((label for label in extra if place.written(own.origins.get(label))), extra[0])
    written = place.written(own.origins.get(label))
    span, named = written or place.span, f"{plural(noun(role), len(extra))} {labels(extra)}"
    code, title, subject = {
        "reads record": ("missing-field", f"The record has no {named}", "It has"),
        "builds record": ("extra-field", f"The record should have no {named}", "It should have"),
        "reads variant": ("impossible-case", f"The {named} cannot occur", "The variant has"),
        "builds variant": ("unknown-case", f"The expected variant has no {named}", "It has"),
        "row": ("missing-label", f"The row has no {named}", "It has"),
    }[role]
    unused = [name for name in other.entries if name not in own.entries]
    meant = closest(label, unused)
    if is_exact and len(extra) == len(unused) == 1:
        meant = unused[0]
    near = meant or next(iter(other.entries), "")
    where = f"`'{meant}` is here" if meant else f"the row without `'{label}` is here"
    related = place.related(own.origins.get(label), f"`'{label}` comes from here", span)
    related += place.related(other.origins.get(near), where, span)
    problem = Problem(code, title, span, (having(other, role, subject),), related)
    return suggesting(problem, label, meant, written)


def shortfall(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Problem:
    """The term must cover all of the other row, and does not."""
    lacking = [label for label in other.entries if label not in own.entries]
    named, span = f"{plural(noun(role), len(lacking))} {labels(lacking)}", place.extent
    related = place.related(other.origins.get(lacking[0]), f"`'{lacking[0]}` is here", span)
    if role == "reads variant":
        title = f"The {named} {'is' if len(lacking) == 1 else 'are'} not handled"
        finding = EntriesLacking("cases", tuple(lacking), span)
        return Problem("unhandled-case", title, span, related=related, finding=finding)
    if role == "builds record":
        finding = EntriesLacking("fields", tuple(lacking), span)
        title = f"The record lacks the {named}"
        return Problem("missing-field", title, span, related=related, finding=finding)
    if role == "reads record":
        title = f"The record has the {named} too, which this does not take"
        notes = ("`prj` drops the fields that are not needed.",)
        return Problem("extra-field", title, span, notes, related)
    if role == "builds variant":
        title = f"The expected variant has the {named} too"
        return Problem("impossible-case", title, span, ("`inj` widens a variant.",), related)
    return Problem("missing-label", f"Nothing here supplies the {named}", span, related=related)


def difference(place: Place, role: Role, own: v.Literal, other: v.Literal) -> Problem:
    """The two rows should have the same labels."""
    if own.entries.keys() <= other.entries.keys():
        return shortfall(place, role, own, other)
    problem = surplus(place, role, own, other, is_exact=True)
    lacking = [label for label in other.entries if label not in own.entries]
    if role == "builds variant" and len(own.entries) == 1:
        return problem
    if len(lacking) > 1:
        verb = "not handled" if role == "reads variant" else "missing"
        return replace(problem, notes=(*problem.notes[:1], f"Also {verb}: {labels(lacking)}."))
    return problem
