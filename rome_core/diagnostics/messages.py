"""From an error to its message, by way of the module of its code."""

from dataclasses import replace

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Finding, Problem, Related
from rome_core.base.spans import Owner, Site
from rome_core.diagnostics.codes import module_of
from rome_core.diagnostics.words import Wording, ordinal
from rome_core.infer.errors import Error, Expectation
from rome_core.project.modules import Declaration
from rome_core.syntax.dialect import Dialect

MOST_REPEATS = 3

_JOINS = {"^": "`^` joins strings", "++": "`++` joins records", "|": "`|` joins handlers of cases"}


def worded(finding: Finding, dialect: Dialect, owner: Owner) -> Problem:
    """`owner` is the declaration in which it was found."""
    if isinstance(finding, Problem):
        return finding
    assert isinstance(finding, Error)
    problem: Problem = module_of(finding.code).message(finding, Wording(finding, dialect))
    related = list(problem.related)
    if finding.expectation is not None and not related:
        related.append(Related(finding.expectation.site, _expecting(finding.expectation)))
    for repeat in finding.repeats[:MOST_REPEATS]:
        text = repeating(problem.title, worded(repeat, dialect, owner).title)
        related.append(Related(Site(owner, repeat.span), text))
    return replace(problem, related=tuple(related))


def advised(engine: Engine, declaration: Declaration, told: Problem) -> Problem:
    assert told.finding is not None
    code = module_of(told.finding.code)
    problem: Problem = code.advised(engine, declaration, told.finding, told)
    return problem


def repeating(title: str, other: str) -> str:
    """What to say, beside one problem, of another that comes of the same mistake."""
    return "the same again" if other == title else f"also: {other[0].lower()}{other[1:]}"


def _expecting(expectation: Expectation) -> str:
    sort, _, name, number = expectation
    if sort in ("signature", "annotation"):
        return f"the {sort} says what is expected"
    if sort in ("argument", "within argument"):
        where = "as" if sort == "argument" else "within"
        return f"`{name}` expects that {where} its {ordinal(number)} argument"
    return _JOINS[name] if sort == "operand" else "its type is given here"
