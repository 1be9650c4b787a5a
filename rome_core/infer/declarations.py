"""The ways into inference: one function for each sort of declaration.

Each has a work budget and reports passing it as a problem. With `facts`, it also gathers what the
editor asks about; that costs time and memory, so the engine asks one declaration at a time.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from rome_core import hir
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.spans import Owner
from rome_core.hir.source_map import free_uses
from rome_core.infer.alternatives import Alternative, Choice, Choices, best_attempt
from rome_core.infer.context import Context
from rome_core.infer.elaborate import terms
from rome_core.infer.elaborate.building import Writer
from rome_core.infer.elaborate.generalisation import generalise
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import Given
from rome_core.infer.entail.residue import settle
from rome_core.infer.equations import Equation
from rome_core.infer.errors import OF_KINDS, Error, TooComplex
from rome_core.infer.facts import Derivation, Facts
from rome_core.infer.kinding.checker import KindChecker, Surroundings
from rome_core.infer.recorder import Recorder, derivation
from rome_core.infer.report import Report
from rome_core.infer.results import (
    CheckedDefinition,
    CheckedSynonym,
    CheckedType,
    DeclaredType,
    Entailed,
)
from rome_core.infer.scope import Scope
from rome_core.infer.signatures import begin_partial, check_declared, needless_assumptions
from rome_core.infer.solver import Agenda, Blame, Solver
from rome_core.infer.unify.refolding import Refolding
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate_predicate
from rome_core.types.kinds import (
    ANY_KIND,
    STAR,
    ArrowKind,
    Kind,
    KindMeta,
    is_partly_unknown,
    resolve,
    same_kind,
)
from rome_core.types.readback import Readback

_T = TypeVar("_T")

# A step is one comparison of two types or one β-reduction: a few microseconds.
STEPS_PER_DECLARATION = 500_000
STEPS_PER_CHARACTER = 10
# However long a declaration is, its verdict must come in seconds.
MOST_STEPS = 1_000_000


def _within_budget(
    report: Report, node: hir.Node, blamed: hir.Node, work: Callable[[], _T]
) -> _T | None:
    steps = STEPS_PER_DECLARATION + STEPS_PER_CHARACTER * (node.end - node.start)
    try:
        with limited_to(min(steps, MOST_STEPS)):
            return work()
    except (BudgetExceeded, RecursionError):
        report.add(TooComplex(blamed.span), "budget")
        return None


def check_synonym(
    definition: hir.TypeDefinition, kind: Kind | None, scope: Scope, *, facts: bool = False
) -> CheckedSynonym:
    name = definition.name

    uses_open_kinds = False

    def attempt(choices: Choices) -> CheckedSynonym:
        nonlocal uses_open_kinds
        report, store = Report(Owner(scope.module, "type", name.text)), Store()
        found = Facts() if facts else None
        own = kind or store.fresh_kind()
        checker = KindChecker(scope, store, report, found, choices, Surroundings({}))
        check = partial(checker.declared, definition.body, own, is_synonym=True)
        body = _within_budget(report, definition, name, check) or t.Unknown(own)
        if kind is None and report.is_erroneous and _is_in_doubt(own, report):
            body = t.Unknown(ANY_KIND)
        is_open, uses_open_kinds = is_partly_unknown(own), checker.synonyms.have_open_kinds
        store.default_kinds(body)
        synonym = t.Synonym(name.text, scope.module, body, checker.synonyms.height)
        synonym.general = body if is_open else None
        synonym.is_macro = checker.has_deferred_sums and not synonym.is_erroneous
        return CheckedSynonym(synonym, _offering_kinds(report, choices), found)

    checked = best_attempt(attempt, definition.end)
    if uses_open_kinds and kind is None and not checked.problems:
        # `type K a = Const Nat a` leaves open the kind that `Const` does.
        general = attempt(Choices(frozenset([Choice(Alternative.OTHER_KINDS, None)]))).synonym
        if not general.is_erroneous and same_kind(general.kind, checked.synonym.kind):
            _close_result(general.kind)
            checked.synonym.general = general.general
    return checked


def _close_result(kind: Kind) -> None:
    """`Pi {}` has any kind, but nobody means the `Nat` that is made of it to take an argument."""
    while isinstance(arrow := resolve(kind), ArrowKind):
        kind = arrow.result
    while resolve(kind) is STAR and isinstance(kind, KindMeta) and kind.solution is not None:
        kind.open_in, kind = None, kind.solution


def _offering_kinds(report: Report, choices: Choices) -> tuple[Error, ...]:
    problems = report.problems()
    if problems and any(problem.code in OF_KINDS for problem in problems):
        choices.offer(Alternative.OTHER_KINDS)
    return problems


def _is_in_doubt(kind: Kind, report: Report) -> bool:
    """Whether an error may have had a hand in an inferred kind."""
    return is_partly_unknown(kind) or any(p.code == "kind-mismatch" for p in report.problems())


def check_signature(signature: hir.Signature, scope: Scope, *, facts: bool = False) -> CheckedType:
    """The type has a `Meta` for each `_`, which checking the definition replaces."""
    return _check_closed(signature.type, signature.name.text, STAR, scope, facts)


def check_type(type_: hir.Type, scope: Scope) -> CheckedType:
    """A closed type of any kind."""
    return _check_closed(type_, "", None, scope, False)


def _check_closed(
    node: hir.Type, name: str, kind: Kind | None, scope: Scope, facts: bool
) -> CheckedType:
    def attempt(choices: Choices) -> CheckedType:
        report, store = Report(Owner(scope.module, "signature", name)), Store()
        found, surroundings = Facts() if facts else None, Surroundings({}, 0 if name else None)
        checker = KindChecker(scope, store, report, found, choices, surroundings)
        check = partial(checker.declared, node, kind or store.fresh_kind())
        type_ = _within_budget(report, node, node, check) or t.Unknown(STAR)
        store.default_kinds(type_)
        return CheckedType(type_, _offering_kinds(report, choices), found)

    return best_attempt(attempt, node.end)


def _start(scope: Scope, report: Report, recorder: Recorder | None, choices: Choices) -> Context:
    solver = Solver(scope, report, recorder, choices, Equation, _diagnose, terms.check)
    if solver.takes_shortcuts:
        solver.check = terms.by_form
    return Context(solver, Agenda(None, 0), 0, {}, (), None)


def _diagnose(context: Context, blame: Blame, cause: object) -> None:
    # A correct program never loads it.
    from rome_core.infer.diagnosis.constraints import diagnose

    diagnose(context, blame, cause)


def check_definition(
    definition: hir.Definition,
    declared: DeclaredType | None,
    scope: Scope,
    *,
    term: bool = False,
    facts: bool = False,
) -> CheckedDefinition:
    def attempt(choices: Choices) -> CheckedDefinition:
        report = Report(Owner(scope.module, "definition", definition.name.text))
        context = _start(scope, report, Recorder(report.owner) if facts else None, choices)
        check = partial(_check_body, context, definition.body, declared, term)
        checked = _within_budget(report, definition, definition.name, check)
        if checked is None:
            type_ = declared.type if declared and not declared.type.free else t.Unknown(STAR)
            checked = CheckedDefinition(type_, _offering_kinds(report, choices), (), None, None)
        for alternative in context.solver.unifier.alternatives:
            choices.offer(alternative)
        return checked

    return best_attempt(attempt, definition.end)


def _check_body(
    context: Context, body: hir.Term, declared: DeclaredType | None, term: bool
) -> CheckedDefinition:
    solver = context.solver
    report, recorder, unifier = solver.report, solver.recorder, solver.unifier
    solver.writes_term, begin = term, None
    if declared is not None and declared.type.free:
        begin, declared = partial(begin_partial, declared), None
    if declared is None:
        inferred, build = generalise(context, body, is_top=True, begin=begin)
    else:
        build, givens = check_declared(context, body, declared)
    unifier.default_kinds()
    report.is_erroneous |= unifier.has_met_error
    while solver.afterwards:
        solver.afterwards.popleft()()
    warnings: tuple[Error, ...] = ()
    if declared is not None:
        type_ = declared.type
        if givens and not t.is_erroneous(type_):
            warnings = _needless(report, declared.signature, givens)
    elif report.is_erroneous:
        type_ = t.Unknown(STAR)
    else:
        type_ = inferred.source or Refolding(unifier.unfoldings).type(inferred)
    found = recorder.finish(Refolding(unifier.unfoldings)) if recorder else None
    solver.recorder = None
    explicit = None
    if term and not report.is_erroneous:
        types = (type_, *(used.type for used in solver.globals.values() if used))
        explicit = None if any(map(t.is_erroneous, types)) else build(Writer())
    problems = _offering_kinds(report, solver.choices)
    return CheckedDefinition(type_, problems, warnings, explicit, found)


def _needless(report: Report, signature: hir.Signature, givens: list[Given]) -> tuple[Error, ...]:
    is_finished = not report.is_erroneous and all(p.code != "hole" for p in report.problems())
    used = report.used_givens if is_finished else None
    # Looking for a warning must not turn a good definition into one that is too complex.
    with suppress(BudgetExceeded), limited_to(STEPS_PER_DECLARATION // 5):
        return needless_assumptions(report.owner.module, signature, givens, used)
    return ()


def check_entailment(
    assumptions: tuple[hir.Predicate, ...], goal: hir.Predicate, scope: Scope
) -> Entailed:
    """Whether `assumptions => goal`, for all values of the names that the scope lacks."""
    report = Report(Owner(scope.module, "definition", ""))
    context, nodes = _start(scope, report, None, Choices()), (*assumptions, goal)
    store = context.solver.unifier
    names = [use.text for node in nodes for use in free_uses(node) if not use.module]
    variables: dict[hir.Name | str, t.Var] = {
        n: t.Var(n, store.fresh_kind(), 0)
        for n in names
        if n != "Named" and not scope.type_named(n)
    }
    derive = partial(_derive, context, variables, assumptions, goal)
    return Entailed(_within_budget(report, goal, goal, derive), report.problems())


def _derive(
    context: Context,
    variables: dict[hir.Name | str, t.Var],
    assumptions: tuple[hir.Predicate, ...],
    goal: hir.Predicate,
) -> Derivation | None:
    solver = context.solver
    report, store = solver.report, solver.unifier
    checker = KindChecker(solver.scope, store, report, None, Choices(), Surroundings(variables))
    assumed, wanted = checker.predicates.check(assumptions), checker.predicates.check([goal])
    checker.decide()
    store.default_kinds()
    context = context.assuming(*(Given(evaluate_predicate(each)) for each in assumed()))
    use = Use("", goal.span, goal.span, v.STRING)
    goals = [Goal(context, evaluate_predicate(each), use) for each in wanted()]
    solver.commit(None, None)
    if report.is_erroneous:
        return None
    for task in goals:
        solver.add(task)
    settle(context)
    return derivation(goals[-1].proof, Readback()) if goals[-1].proof else None
