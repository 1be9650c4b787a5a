"""The ways into inference: one function for each sort of declaration.

Each has a work budget and reports passing it as a problem. With `facts`, it also gathers what the
editor asks about; that costs time and memory, so the engine asks one declaration at a time.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from rome_core import hir
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.spans import Owner, Span
from rome_core.hir.source_map import free_uses
from rome_core.infer.context import Context
from rome_core.infer.elaborate import terms
from rome_core.infer.elaborate.building import Writer
from rome_core.infer.elaborate.generalisation import generalise
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import Given
from rome_core.infer.entail.residue import settle
from rome_core.infer.equations import Equation
from rome_core.infer.errors import Error, TooComplex
from rome_core.infer.facts import Facts
from rome_core.infer.kinding.checker import ANY_KIND, KindChecker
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
from rome_core.infer.signatures import check_declared, needless_assumptions
from rome_core.infer.solver import Agenda, Blame, Solver
from rome_core.infer.unify.refolding import Refolding
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate_predicate
from rome_core.types.kinds import STAR, Kind, is_partly_unknown
from rome_core.types.readback import Readback

# A step is one comparison of two types or one β-reduction: a few microseconds.
STEPS_PER_DECLARATION = 500_000
STEPS_PER_CHARACTER = 10
# However long a declaration is, its verdict must come in seconds.
MOST_STEPS = 1_000_000


@contextmanager
def _budget(report: Report, node: hir.Node, blamed: Span) -> Iterator[None]:
    steps = STEPS_PER_DECLARATION + STEPS_PER_CHARACTER * (node.end - node.start)
    try:
        with limited_to(min(steps, MOST_STEPS)):
            yield
    except (BudgetExceeded, RecursionError):
        report.add(TooComplex(blamed), "budget")


def check_synonym(
    definition: hir.TypeDefinition, kind: Kind | None, scope: Scope, *, facts: bool = False
) -> CheckedSynonym:
    name, node = definition.name, definition.body
    report, store = Report(Owner(scope.module, "type", name.text)), Store()
    found = Facts() if facts else None
    own = kind or store.fresh_kind()
    checker = KindChecker(scope, store, report, found, takes_sums=False)
    body: t.Type = t.Unknown(own)
    with _budget(report, definition, name.span):
        body = checker.elaborate(node, own)
    if kind is None and report.is_erroneous and _is_in_doubt(own, report):
        body = t.Unknown(ANY_KIND)
    store.default_kinds()
    synonym = t.Synonym(name.text, scope.module, body, checker.height)
    return CheckedSynonym(synonym, report.problems(), found)


def _is_in_doubt(kind: Kind, report: Report) -> bool:
    """Whether an error may have had a hand in an inferred kind."""
    return is_partly_unknown(kind) or any(p.code == "kind-mismatch" for p in report.problems())


def check_signature(signature: hir.Signature, scope: Scope, *, facts: bool = False) -> CheckedType:
    report = Report(Owner(scope.module, "signature", signature.name.text))
    return _check_closed(signature.type, STAR, scope, report, Facts() if facts else None)


def check_type(type_: hir.Type, scope: Scope) -> CheckedType:
    """A closed type of any kind."""
    return _check_closed(type_, None, scope, Report(Owner(scope.module, "signature", "")), None)


def _check_closed(
    node: hir.Type, kind: Kind | None, scope: Scope, report: Report, facts: Facts | None
) -> CheckedType:
    store = Store()
    type_: t.Type = t.Unknown(STAR)
    with _budget(report, node, node.span):
        type_ = KindChecker(scope, store, report, facts).elaborate(node, kind or store.fresh_kind())
    store.default_kinds()
    return CheckedType(type_, report.problems(), facts)


def _start(scope: Scope, report: Report, recorder: Recorder | None) -> Context:
    solver = Solver(scope, report, recorder, Equation, _diagnose, terms.check)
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
    """A `let` is generalised without a look at its uses. If that fails, they get a say."""

    def attempt(plain_lets: set[int]) -> tuple[CheckedDefinition, set[int]]:
        report = Report(Owner(scope.module, "definition", definition.name.text))
        context = _start(scope, report, Recorder(report.owner) if facts else None)
        context.solver.plain_lets = plain_lets
        return _check_body(context, definition, declared, term), context.solver.doubtful_lets

    first, doubtful_lets = attempt(set())
    errors = _error_codes(first)
    if not errors or not doubtful_lets or "too-complex" in errors:
        return first
    second, _ = attempt(doubtful_lets)
    return second if len(_error_codes(second)) < len(errors) else first


def _error_codes(checked: CheckedDefinition) -> list[str]:
    return [problem.code for problem in checked.problems if problem.severity == "error"]


def _check_body(
    context: Context, definition: hir.Definition, declared: DeclaredType | None, term: bool
) -> CheckedDefinition:
    solver, body = context.solver, definition.body
    report, recorder = solver.report, solver.recorder
    type_ = declared.type if declared else t.Unknown(STAR)
    warnings: tuple[Error, ...] = ()
    explicit = found = None
    with _budget(report, definition, definition.name.span):
        if declared is None:
            inferred, build = generalise(context, body, is_top=True)
        else:
            build, givens = check_declared(context, body, declared)
        solver.unifier.default_kinds()
        report.is_erroneous |= solver.unifier.has_met_error
        for action in solver.afterwards:
            action()
        if declared is None and not report.is_erroneous:
            type_ = Refolding(solver.unifier.unfoldings).type(inferred)
        elif declared is not None and givens and not t.is_erroneous(type_):
            is_finished = not report.is_erroneous and all(
                p.code != "hole" for p in report.problems()
            )
            used = report.used_givens if is_finished else None
            # Looking for a warning must not turn a good definition into one that is too complex.
            with suppress(BudgetExceeded), limited_to(STEPS_PER_DECLARATION // 5):
                warnings = needless_assumptions(
                    report.owner.module, declared.signature, givens, used
                )
        found = recorder.finish(Refolding(solver.unifier.unfoldings)) if recorder else None
        types = (type_, *(used.type for used in solver.globals.values() if used))
        if term and not report.is_erroneous and not any(map(t.is_erroneous, types)):
            explicit = build(Writer())
    return CheckedDefinition(type_, report.problems(), warnings, explicit, found)


def check_entailment(
    assumptions: tuple[hir.Predicate, ...], goal: hir.Predicate, scope: Scope
) -> Entailed:
    """Whether `assumptions => goal`, for all values of the names that the scope lacks."""
    report = Report(Owner(scope.module, "definition", ""))
    context, nodes, found = _start(scope, report, None), (*assumptions, goal), None
    store = context.solver.unifier
    names = [use.text for node in nodes for use in free_uses(node) if not use.module]
    variables: dict[hir.Name | str, t.Var] = {
        n: t.Var(n, store.fresh_kind(), 0) for n in names if not scope.type_named(n)
    }
    with _budget(report, goal, goal.span):
        checker = KindChecker(scope, store, report, None, variables)
        builders = [checker.predicate(node) for node in nodes]
        checker.decide()
        store.default_kinds()
        *assumed, wanted = [evaluate_predicate(build()) for build in builders]
        context.solver.commit(None, None)
        if not report.is_erroneous:
            use = Use("", goal.span, goal.span, v.STRING)
            task = Goal(context.assuming(*map(Given, assumed)), wanted, use)
            context.solver.add(task)
            settle(context)
            found = derivation(task.proof, Readback()) if task.proof else None
    return Entailed(found, report.problems())
