"""A shortcut for the commonest uses: a name, and a call of a top-level `∀α. π ⇒ τ → ... → υ`.

`spines` gives each α a metavariable. Here the written type is matched instead, so in `sel r #'x`
the variables are simply bound to the row of `r`, to `'x` and to its entry there. The work is done
in the order of `spines`. A use that is unusual or wrong is left to `spines`, with nothing changed.
"""

from rome_core import hir
from rome_core.base.budget import spend
from rome_core.infer.blame import Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate import heads, quick_look, spines
from rome_core.infer.elaborate.annotations import constant_label
from rome_core.infer.elaborate.arguments import (
    Pending,
    at_any_type,
    check_arguments,
    rank,
)
from rome_core.infer.elaborate.building import Build, Operand, Writer, applied
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import Proof
from rome_core.infer.unify.matching import Matcher
from rome_core.infer.unify.store import Mismatch, Postponed
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate_predicate
from rome_core.types.kinds import LABEL, resolve
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


def check_name(context: Context, node: hir.Variable, expected: Value) -> Build | None:
    type_ = heads.monotype(context, node)
    if type_ is None or not context.solver.equate_outright(type_, expected):
        return None
    return heads.used(context, node)


def check_call(
    context: Context, node: hir.Call, expected: Value, reason: Reason | None
) -> Build | None:
    head, solver = node.head, context.solver
    if type(head) is not hir.Variable or head.binder is not None:
        return None
    function, unifier = solver.global_named(head.text, head.module), solver.unifier
    if function is None or unifier.trail:
        return None
    call = _Call(context, node, function)
    try:
        is_matched = call.match(expected)
    except Mismatch:
        is_matched = False
    if not is_matched or unifier.has_met_error or Postponed in map(type, unifier.trail):
        unifier.undo(0)
        return None
    if unifier.trail:
        solver.commit(None, None)
    return call.finish(expected, reason)


class _Call:
    def __init__(self, context: Context, node: hir.Call, function: m.Global) -> None:
        self._context, self._node, self._function = context, node, function
        self._matcher = Matcher(context.solver.unifier, context.level)
        # The arguments that matching leaves, by whether they go before the result is known.
        self._early: list[tuple[hir.Term, t.Type, int]] = []
        self._late: list[tuple[hir.Term, t.Type, int]] = []
        self._names: list[hir.Variable] = []
        self._pending: list[Pending] = []
        self._goals: list[Goal] = []

    def match(self, expected: Value) -> bool:
        """The labels, the result, and the names that go first. All this can be taken back."""
        type_, parameters = self._function.type, []
        while type(type_) is t.Forall:
            type_ = type_.body
        self._qualified = type_
        while type(type_) is t.Qualified:
            type_ = type_.body
        for _ in self._node.arguments:
            if type(type_) is not t.Arrow:
                return False
            parameters.append(type_.parameter)
            type_ = type_.result
        self._result, matcher = type_, self._matcher
        if (names := self._sort(parameters)) is None:
            return False
        if type(type_) is not t.Var:
            is_formed = type(type_) is t.Arrow or type(type_) is t.Xi
            if not is_formed and type(unrolled(matcher.value_of(type_))) not in heads.MONOTYPES:
                return False
            matcher.unify(type_, expected, is_actual=True)
        for parameter, actual in names:
            matcher.unify(parameter, actual, is_actual=False)
        return True

    def _sort(self, parameters: list[t.Type]) -> list[tuple[t.Type, Value]] | None:
        """Binds the labels, and gives the types of the names that no other argument precedes."""
        names, is_first = [], True
        for index, node in enumerate(self._node.arguments):
            parameter = parameters[index]
            if not isinstance(node, hir.Term):
                return None
            if type(parameter) is t.Singleton and self._binds_label(parameter.operand, node):
                continue
            is_early = type(self._result) is not t.Var or self._tells_of_result(node, parameter)
            if is_early and is_first and type(node) is hir.Variable:
                # If the handlers of `match v handlers` do not fit, `v` is found by its unknown.
                is_subject = type(parameter) is t.Var and t.Arrow in map(type, parameters)
                if not is_subject and (type_ := heads.monotype(self._context, node)):
                    names.append((parameter, type_))
                    self._names.append(node)
                    continue
            if type(parameter) is t.Singleton:
                return None
            (self._early if is_early else self._late).append((node, parameter, index + 1))
            is_first = is_first and not (is_early and rank(node) == 0)
        return names

    def _binds_label(self, var: t.Type, node: hir.Term) -> bool:
        environment = self._matcher.environment
        if type(var) is not t.Var or var in environment or resolve(var.kind) is not LABEL:
            return False
        if type(node) is hir.Singleton and (label := constant_label(self._context, node.type)):
            environment[var] = label
        return var in environment

    def _tells_of_result(self, node: hir.Term, parameter: t.Type) -> bool:
        """As `spines.tells_of`, but with no metavariables where the form is written."""
        if type(parameter) is t.Arrow:
            return quick_look.is_higher_rank(self._context, node)
        if type(parameter) is t.Var or type(parameter) is t.Xi:
            return parameter is not self._result and rank(node) < 2
        value_of = self._matcher.value_of
        return spines.tells_of(self._context, node, value_of(parameter), value_of(self._result))

    def finish(self, expected: Value, reason: Reason | None) -> Build:
        context, node, matcher, result = self._context, self._node, self._matcher, self._result
        build: Build = self._applied
        spend(1 + 2 * len(matcher.environment))
        for name in self._names:
            heads.used(context, name)
        if type(self._qualified) is t.Qualified and (self._early or not self._holds()):
            type_ = matcher.value_of(self._qualified)
            while type(type_) is v.Qualified:
                self._goals.append(spines.required(context, node, node.head, type_))
                type_ = type_.body
        early = self._evaluated(self._early) if self._early else []
        # A result that nothing else mentions is whatever is expected.
        is_told = type(result) is t.Var and result in matcher.environment
        if type(result) is t.Var and not is_told:
            matcher.unify(result, expected, is_actual=True)
        late = self._evaluated(self._late) if self._late else []
        parent = Parent(node, expected, reason, self._pending) if self._pending else None
        if parent and early:
            check_arguments(context, node.head, parent, early)
        if type(result) is t.Var:
            context.solver.run()
        if is_told:
            type_ = matcher.value_of(result)
            if not spines.has_type_outright(context, type_, expected):
                head = heads.Head(type_, build)
                build, fits = spines.check_result(context, node, head, expected, reason)
                late = late if fits else at_any_type(late)
        if parent and late:
            check_arguments(context, node.head, parent, late)
        return build

    def _evaluated(self, arguments: list[tuple[hir.Term, t.Type, int]]) -> list[Pending]:
        expected = self._matcher.as_instantiated
        pending = [Pending(node, expected(type_), number) for node, type_, number in arguments]
        self._pending += pending
        return pending

    def _holds(self) -> bool:
        """Whether each predicate holds of literals, in a way that no other term could see."""
        matcher, unifier, type_ = self._matcher, self._context.solver.unifier, self._qualified
        before = matcher.environment.copy()
        try:
            while type(type_) is t.Qualified and matcher.includes(type_.predicate):
                type_ = type_.body
        except Mismatch:
            type_ = self._qualified
        if type(type_) is not t.Qualified and not unifier.trail:
            return True
        unifier.undo(0)
        matcher.environment = before
        return False

    def _applied(self, writer: Writer) -> m.Term:
        type_, matcher = self._function.type, self._matcher
        operands: list[Operand] = []
        while type(type_) is t.Forall:
            operands.append(matcher.value_of(type_.var))
            type_ = type_.body
        operands += self._goals
        while type(type_) is t.Qualified and not self._goals:
            operands.append(Proof("n-≲", evaluate_predicate(type_.predicate, matcher.environment)))
            type_ = type_.body
        checked = {argument.number: argument for argument in self._pending}
        for number, node in enumerate(self._node.arguments, 1):
            assert isinstance(node, hir.Term)
            operands.append(checked.get(number) or heads.infer(self._context, node, None).build)
        return applied(lambda _: self._function, operands)(writer)
