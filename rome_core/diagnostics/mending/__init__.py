"""Finds the one slip behind a declaration's errors, by mending its text and checking it again.

Brackets left out, or two arguments swapped, give errors that are true but beside the point. Each
sort of slip proposes edits where the text looks like it, and need not be careful: it is believed
only if the edited declaration has no error. Then it is told in the place of them all.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

from rome_core.analysis.elaboration import elaborate
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Finding, Problem, Related, Replacement
from rome_core.base.spans import Owner, Site
from rome_core.diagnostics.mending import (
    applications,
    brackets,
    constants,
    culprits,
    grouping,
    habits,
    operators,
    written_types,
)
from rome_core.diagnostics.mending.slips import Edit, Scene, Slip, edited
from rome_core.diagnostics.messages import MOST_REPEATS, repeating
from rome_core.hir import Signature
from rome_core.infer.errors import ABOUT_LABELS
from rome_core.infer.results import DeclaredType
from rome_core.project.modules import Declaration
from rome_core.syntax.layout import Chunk

# A trial checks the whole declaration, and this runs at every keystroke that leaves an error.
_MOST_TRIALS = 12
_CHARACTERS_TRIED = 4_000
_LONGEST_BODY = 600
_MOST_ERRORS = 12
_LONGEST_QUOTED = 70
_OF_THE_CHECKER = ("too-complex", "too-deep", "too-large", "internal")
# Another mistake could well look like one of these, so what inference found is told too.
_GUESSES = ("swapped-arguments", "too-many-arguments", "type-mismatch")
# The most particular first, since the trials may run out.
_SLIPS = (
    *habits.SLIPS,
    *operators.SLIPS,
    *grouping.SLIPS,
    *constants.SLIPS,
    *applications.SLIPS,
    *written_types.SLIPS,
    *culprits.SLIPS,
)


def retold(engine: Engine, declaration: Declaration, problems: Iterable[Problem]) -> list[Problem]:
    """The problems, with the errors told as one where one slip explains them."""
    if declaration.parsed.problems:
        return [_placed(engine, declaration, problem) for problem in problems]
    errors, others = list[Problem](), list[Problem]()
    for problem in problems:
        (errors if problem.severity == "error" else others).append(problem)
    trials = _Trials(engine, declaration)
    is_tractable = len(errors) <= _MOST_ERRORS and all(
        e.code not in _OF_THE_CHECKER for e in errors
    )
    if declaration.tree and trials.left and is_tractable:
        scene = Scene(declaration.text, declaration.tree, errors)
        if slip := trials.first_sound(chain.from_iterable(find(scene) for find in _SLIPS)):
            errors = [_told(declaration, slip, errors)]
        else:
            errors = [_echoed(declaration, group[0], group) for group in culprits.gathered(scene)]
            if declaration.sort != "definition":
                errors = written_types.with_variables_joined(_owner(declaration), errors)
    return errors + others


def _placed(engine: Engine, declaration: Declaration, problem: Problem) -> Problem:
    """Syntax shows only that a bracket has no partner. Types can show which one it is."""
    trials = _Trials(engine, declaration)
    plain = brackets.plain_repair(declaration.text, problem)
    if plain is None or not trials.left or not (errors := trials.errors_after(plain)):
        return problem
    slip = trials.first_sound(brackets.slips(declaration.text, problem, errors))
    return _told(declaration, slip, [problem]) if slip else problem


class _Trials:
    def __init__(self, engine: Engine, declaration: Declaration) -> None:
        self._engine, self._declaration = engine, declaration
        self.left = min(_MOST_TRIALS, _CHARACTERS_TRIED // max(len(declaration.text), 1))

    def first_sound(self, slips: Iterable[Slip]) -> Slip | None:
        for slip in slips:
            if not self.left:
                break
            if not self.errors_after(slip.edits):
                return slip
        return None

    def errors_after(self, edits: tuple[Edit, ...]) -> list[Finding]:
        engine, original = self._engine, self._declaration
        engine.checkpoint()
        self.left -= 1
        module = original.module
        trial = Declaration(module, Chunk(0, edited(original.text, edits)))
        problems: tuple[Finding, ...] = trial.parsed.problems
        if not problems:
            kind, declared = module.declared("kind", original.name), engine.declared_type(original)
            outcome = elaborate(trial, engine.scope(module), kind=kind, declared=declared)
            problems = outcome.problems
            if not problems and original.parsed.problems and isinstance(trial.node, Signature):
                problems = self._of_the_body(DeclaredType(trial.node, outcome.type))
        if any(problem.code in _OF_THE_CHECKER for problem in problems):
            self.left = 0
        return [problem for problem in problems if problem.severity == "error"]

    def _of_the_body(self, declared: DeclaredType) -> tuple[Finding, ...]:
        """A bracket is well kinded in many places. The definition's faults count as its own."""
        signature = self._declaration
        body = signature.module.declared("definition", signature.name)
        if body is None or body.parsed.problems or len(body.text) > _LONGEST_BODY:
            return ()
        found = elaborate(body, self._engine.scope(body.module), declared=declared).problems
        span = signature.parsed.problems[0].span
        return tuple(Problem(each.code, "", span, severity=each.severity) for each in found)


def _owner(declaration: Declaration) -> Owner:
    assert declaration.title is not None
    return Owner(declaration.module.file, *declaration.title)


def _echoed(declaration: Declaration, cause: Problem, errors: list[Problem]) -> Problem:
    echoes = [
        Related(Site(_owner(declaration), other.span), repeating(cause.title, other.title))
        for other in errors
        if other is not cause
    ]
    return replace(cause, related=(*cause.related, *echoes[:MOST_REPEATS]))


def _told(declaration: Declaration, slip: Slip, errors: list[Problem]) -> Problem:
    owner, first = _owner(declaration), slip.error or errors[0]
    if not slip.title:
        return _echoed(declaration, first, errors)
    notes = list(slip.notes)
    if slip.extent is not None:
        text = " ".join(edited(declaration.text, slip.edits, slip.extent).split())
        notes += [f"Write `{text}`."] * (len(text) <= _LONGEST_QUOTED)
    code = slip.code or first.code
    pointers, as_it_stands = slip.pointers, f"{first.title[0].lower()}{first.title[1:]}"
    names_a_label = isinstance(first.finding, ABOUT_LABELS) or first.code == "entry-type"
    is_a_guess = slip.code in _GUESSES or names_a_label
    if slip.code == "swapped-arguments" and not names_a_label:
        pointers += ((first.span, f"as it stands: {as_it_stands}"),)
    elif is_a_guess and (slip.error or names_a_label):
        notes.append(f"As it stands: {as_it_stands}.")
    related = tuple(Related(Site(owner, span), message) for span, message in pointers)
    repair = Replacement(slip.action, slip.edits)
    problem = Problem(code, slip.title, slip.span, tuple(notes), related, replacements=(repair,))
    if is_a_guess and len(errors) == 1:
        return replace(problem, replacements=(repair, *first.replacements), finding=first.finding)
    return problem
