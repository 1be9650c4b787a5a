"""Finds the one mistake behind a declaration's errors, by editing its text and checking it again.

Brackets left out, or two arguments swapped, give errors that are true but beside the point. Each
finder proposes repairs where the text looks like its mistake, and need not be careful: one is
accepted only if it leaves no error. Then it is reported in the place of them all.
"""

from collections.abc import Iterable
from itertools import chain

from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.trials import tried, under
from rome_core.base.edits import Edits, edited, shifted
from rome_core.base.problems import Finding, Problem, Related, Replacement
from rome_core.base.spans import Site
from rome_core.diagnostics.findings import owner_of
from rome_core.diagnostics.messages import MOST_REPEATS, repeating
from rome_core.diagnostics.repairs import (
    applications,
    brackets,
    cascades,
    constants,
    grouping,
    operators,
    other_languages,
    written_types,
)
from rome_core.diagnostics.repairs.failures import Failure, Repair
from rome_core.infer.errors import ABOUT_LABELS
from rome_core.project.modules import Declaration

# A trial checks the whole declaration, and this runs at every keystroke that leaves an error.
_MOST_TRIALS = 12
_CHARACTERS_TRIED = 4_000
_LONGEST_BODY = 600
_MOST_ERRORS = 12
_LONGEST_QUOTED = 70
_OF_THE_CHECKER = ("too-complex", "too-deep", "too-large", "internal")
# Another mistake could well look like one of these, so what inference found is reported too.
_GUESSES = ("swapped-arguments", "too-many-arguments", "type-mismatch")
# The most particular first, since the trials may run out.
_FINDERS = (
    *other_languages.FINDERS,
    *operators.FINDERS,
    *grouping.FINDERS,
    *constants.FINDERS,
    *applications.FINDERS,
    *written_types.FINDERS,
    *cascades.FINDERS,
)


def explained(
    engine: Engine, declaration: Declaration, problems: Iterable[Problem]
) -> list[Problem]:
    """The problems, with the errors reported as one where one repair explains them."""
    if declaration.parsed.problems:
        return [_with_bracket_located(engine, declaration, problem) for problem in problems]
    errors, others = list[Problem](), list[Problem]()
    for problem in problems:
        (errors if problem.severity == "error" else others).append(problem)
    trials = _Trials(engine, declaration)
    is_tractable = len(errors) <= _MOST_ERRORS and all(
        e.code not in _OF_THE_CHECKER for e in errors
    )
    if declaration.node and trials.left and is_tractable:
        failure = Failure(declaration, declaration.node, errors)
        if repair := trials.first_sound(chain.from_iterable(find(failure) for find in _FINDERS)):
            errors = [_as_problem(declaration, repair, errors)]
        else:
            errors = [
                _with_repeats(declaration, group[0], group) for group in cascades.gathered(failure)
            ]
            if declaration.sort != "definition":
                errors = written_types.with_variables_joined(owner_of(declaration), errors)
    return errors + others


def _with_bracket_located(engine: Engine, declaration: Declaration, problem: Problem) -> Problem:
    """Syntax shows only that a bracket has no partner. Types can show which one it is."""
    trials = _Trials(engine, declaration)
    plain = brackets.plain_repair(declaration, problem)
    if plain is None or not trials.left or not (errors := trials.errors_after(plain)):
        return problem
    repair = trials.first_sound(brackets.repairs(declaration, problem, errors))
    return _as_problem(declaration, repair, [problem]) if repair else problem


class _Trials:
    def __init__(self, engine: Engine, declaration: Declaration) -> None:
        self._engine, self._declaration = engine, declaration
        self.left = min(_MOST_TRIALS, _CHARACTERS_TRIED // max(len(declaration.text), 1))

    def first_sound(self, repairs: Iterable[Repair]) -> Repair | None:
        for repair in repairs:
            if not self.left:
                break
            if not self.errors_after(repair.edits):
                return repair
        return None

    def errors_after(self, edits: Edits) -> list[Finding]:
        self.left -= 1
        declaration = self._declaration
        trial = tried(self._engine, declaration, shifted(edits, declaration.start), facts=False)
        problems = trial.problems
        if not problems and declaration.parsed.problems and declaration.sort == "signature":
            problems = self._of_the_body(trial)
        if any(problem.code in _OF_THE_CHECKER for problem in problems):
            self.left = 0
        return [problem for problem in problems if problem.severity == "error"]

    def _of_the_body(self, trial: Examined) -> tuple[Finding, ...]:
        """A bracket is well kinded in many places. The definition's faults count as its own."""
        signature = self._declaration
        body = signature.module.declared("definition", signature.name)
        if body is None or body.parsed.problems or len(body.text) > _LONGEST_BODY:
            return ()
        found = under(self._engine, trial, body, facts=False).problems
        span = signature.parsed.problems[0].span
        return tuple(Problem(each.code, "", span, severity=each.severity) for each in found)


def _with_repeats(declaration: Declaration, cause: Problem, errors: list[Problem]) -> Problem:
    repeats = [
        Related(Site(owner_of(declaration), other.span), repeating(cause, other))
        for other in errors
        if other is not cause
    ]
    return cause._replace(related=(*cause.related, *repeats[:MOST_REPEATS]))


def _as_problem(declaration: Declaration, repair: Repair, errors: list[Problem]) -> Problem:
    owner, first = owner_of(declaration), repair.error or errors[0]
    if not repair.title:
        return _with_repeats(declaration, first, errors)
    notes = list(repair.notes)
    if repair.extent is not None:
        text = " ".join(edited(declaration.text, repair.edits, repair.extent).split())
        notes += [f"Write `{text}`."] * (len(text) <= _LONGEST_QUOTED)
    code = repair.code or first.code
    pointers, as_it_stands = repair.pointers, first.clause
    names_a_label = isinstance(first.finding, ABOUT_LABELS) or first.code == "entry-type"
    is_a_guess = repair.code in _GUESSES or names_a_label
    if repair.code == "swapped-arguments" and not names_a_label:
        pointers += ((first.span, f"as it stands: {as_it_stands}"),)
    elif is_a_guess and (repair.error or names_a_label):
        notes.append(f"As it stands: {as_it_stands}.")
    related = tuple(Related(Site(owner, span), message) for span, message in pointers)
    own = Replacement(repair.action, repair.edits)
    problem = Problem(code, repair.title, repair.span, tuple(notes), related, replacements=(own,))
    if is_a_guess and len(errors) == 1:
        return problem._replace(replacements=(own, *first.replacements), finding=first.finding)
    return problem
