"""From an error to its message, by way of the module of its code."""

from collections.abc import Hashable

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Finding, Problem, Related
from rome_core.diagnostics.codes import module_of
from rome_core.diagnostics.findings import site_of
from rome_core.diagnostics.words import Wording, ordinal, subject
from rome_core.infer.errors import Error, EscapingVariable, Expectation, Unbound
from rome_core.infer.gists import gist_of
from rome_core.project.modules import Declaration

MOST_REPEATS = 3

_JOINS = {"^": "`^` joins strings", "++": "`++` joins records", "|": "`|` joins handlers of cases"}


def worded(engine: Engine, declaration: Declaration, finding: Finding) -> Problem:
    if isinstance(finding, Problem):
        return finding
    assert isinstance(finding, Error)
    say = Wording(engine, declaration, finding)
    problem: Problem = module_of(finding.code).message(finding, say)
    related = list(problem.related)
    if finding.expectation is not None and not related:
        related.append(Related(finding.expectation.site, _expecting(finding.expectation)))
    for repeat in finding.repeats[:MOST_REPEATS]:
        text = repeating(problem, worded(engine, declaration, repeat))
        related.append(Related(site_of(declaration, repeat.span), text))
    return problem._replace(related=tuple(related))


def advised(engine: Engine, declaration: Declaration, problem: Problem) -> Problem:
    error = problem.finding or problem
    result: Problem = module_of(error.code).advised(engine, declaration, error, problem)
    return result


def repeating(problem: Problem, other: Problem) -> str:
    """What to say, beside one problem, of another that comes of the same mistake."""
    is_same = other.code == problem.code and _complaint(other) == _complaint(problem)
    return "the same again" if is_same else f"also: {other.clause}"


def _complaint(problem: Problem) -> Hashable:
    """Its gist, without what differs from one use of a name to the next."""
    match problem.finding:
        case Unbound(use=use):
            return (use.is_implicit and use.module) or use.text
        case EscapingVariable(variable=variable):
            return gist_of(variable)
    return problem.gist


def _expecting(expectation: Expectation) -> str:
    sort, _, name, number = expectation
    if sort in ("signature", "annotation"):
        return f"the {sort} says what is expected"
    if sort == "sugar":
        if name == "sel" and number != 2:
            return "a field is selected here" if number == 1 else "this field expects that"
        return "a label is expected here"
    if sort in ("argument", "within argument"):
        where = "as" if sort == "argument" else "within"
        return f"{subject(name)} expects that {where} its {ordinal(number)} argument"
    return _JOINS[name] if sort == "operand" else "its type is given here"
