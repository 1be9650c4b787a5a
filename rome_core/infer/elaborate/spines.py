"""Applications (t-→E, t-∀E, t-⇒E), a head and all its arguments at a time.

Information should reach each argument before it is checked. So the result meets the expected type
as early as that commits to nothing, and the arguments that tell most go first.
"""

from __future__ import annotations

from functools import partial

from rome_core import hir
from rome_core.base.budget import spend
from rome_core.base.spans import Span
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Checked, Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import applications
from rome_core.infer.elaborate import casts, heads, packages, quick_look, recovery
from rome_core.infer.elaborate.annotations import annotation
from rome_core.infer.elaborate.arguments import Pending, at_any_type, check_arguments, rank
from rome_core.infer.elaborate.building import Build, Coercion, Operand, applied
from rome_core.infer.elaborate.waiting import once_known
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.recorder import Instance
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.store import flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal, instantiate
from rome_core.types.kinds import STAR
from rome_core.types.recursion import unrolled, unrolls
from rome_core.types.values import Value


def check_use(
    context: Context,
    node: hir.Term,
    expected: Value,
    reason: Reason | None,
    keep: quick_look.Keep = None,
) -> Build:
    head_node, arguments = quick_look.unwind(node)
    head = heads.infer(context, head_node, None if arguments else expected)
    if head.package is not None and not arguments:
        start = partial(_check_opened, context, node, head, expected, reason, keep)
        return once_known(context, node.start, expected, start)
    if not arguments and has_type_outright(context, head.type, expected):
        return head.build
    spine = partial(_Spine, context, node, head_node, head, arguments, expected, reason)
    if keep or not flexible_head(head_normal(expected)):
        return spine(keep).start()
    # A synonym for a `forall` is a type in its own right, so it is the best guess for an unknown.
    is_named = quick_look.gives_named_forall(context, head.type, arguments)
    if not is_named and (arguments or not quick_look.is_polymorphic(head.type)):
        return spine(None).start()

    def instantiated() -> Build:
        if quick_look.is_polymorphic(expected):
            return context.check(node, expected, reason)
        return spine(
            quick_look.ANY_SYNONYM if flexible_head(head_normal(expected)) else None
        ).start()

    return once_known(context, node.start, expected, instantiated, reveals=is_named)


def has_type_outright(context: Context, type_: Value, expected: Value) -> bool:
    """The commonest use has no argument, nothing to instantiate, and just the expected type."""
    solver, shape = context.solver, head_normal(type_)
    if flexible_head(shape):
        # What is pending may show it to be polymorphic.
        solver.run()
        if (meta := flexible_head(shape := head_normal(shape))) and meta.waiting:
            return False
    if type(shape) in (v.Forall, v.Qualified, v.Unknown):
        return False
    return solver.recorder is None and solver.equate_outright(type_, expected)


def check_result(
    context: Context, node: hir.Call, head: heads.Head, expected: Value, reason: Reason | None
) -> tuple[Build, bool]:
    """`head` is the call with all its arguments. It also says whether the type may fit."""
    spine = _Spine(context, node, node.head, head, [], expected, reason, None)
    return applied(head.build, spine.operands), spine.conclude()


def required(context: Context, node: hir.Term, head: hir.Term, qualified: v.Qualified) -> Goal:
    name = head.text if isinstance(head, (hir.Variable, hir.Constant)) else ""
    extent = Span(min(head.start, node.start), node.end)
    goal = Goal(context, qualified.predicate, Use(name, head.span, extent, qualified.body))
    context.solver.add(goal)
    return goal


def _check_opened(
    context: Context,
    node: hir.Term,
    head: heads.Head,
    expected: Value,
    reason: Reason | None,
    keep: quick_look.Keep,
) -> Build:
    """A name that has been opened is the package that it was, where that is wanted."""
    assert head.package is not None
    unifier = context.solver.unifier
    if packages.is_package(expected) and unifier.could_unify(head.package.type, expected):
        head = head.package
    elif quick_look.is_polymorphic(expected) and not keep:
        return context.check(node, expected, reason)
    return _Spine(context, node, node, head, [], expected, reason, keep).start()


def place_of(use: hir.Term) -> tuple[hir.Term, int]:
    """It names the use in any attempt, even where η-expansion has made it anew."""
    head, arguments = quick_look.unwind(use)
    return head, len(arguments)


def check_whole(
    context: Context, node: hir.Term, expected: Value, reason: Reason | None
) -> Build | None:
    """Checks a use at a polymorphic type without opening that type, where it has it already."""
    keep = quick_look.kept_for(context, node, expected)
    return check_use(context, node, expected, reason, keep) if keep else None


def tells_of(context: Context, node: hir.Term, parameter: Value, result: Value) -> bool:
    """Whether the argument is one to learn an unknown result from, not one that learns from it."""
    parameter = head_normal(parameter)
    if type(parameter) is v.Arrow:
        return quick_look.is_higher_rank(context, node)
    return rank(node) < 2 and parameter is not result


class _Spine(Task):
    checks_terms = True

    def __init__(
        self,
        context: Context,
        node: hir.Term,
        head_node: hir.Term,
        head: heads.Head,
        arguments: list[quick_look.Argument],
        expected: Value,
        reason: Reason | None,
        keep: quick_look.Keep,
    ) -> None:
        super().__init__(context, node.start)
        self._node, self._head_node, self._head = node, head_node, head
        self._arguments, self._taken = arguments, 0
        self._expected, self._reason, self._keep = expected, reason, keep
        # The type of the head, applied to the operands so far.
        self._type = head.type
        self.operands: list[Operand] = []
        self._instance = (
            Instance((head.package or head).type, [], []) if context.solver.recorder else None
        )
        self._is_recorded = False
        self._package: Coercion | None = None
        self._peeled: list[Pending] = []

    def start(self) -> Build:
        self.attempt()
        return applied(self._head.build, self.operands)

    def attempt(self) -> None:
        solver = self.context.solver
        while True:
            pending = self._peel()
            if self._taken == len(self._arguments):
                self._finish(pending)
                return
            # Only the arguments so far can tell what the head gives back.
            self._check(self._without_late(pending))
            solver.run()
            if flexible_head(head_normal(self._type)):
                if self._waits(for_operator=True):
                    return
                self._take_as_function()

    def force(self) -> None:
        meta = flexible_head(head_normal(self._type))
        if meta and any(task.asleep and task.guess_first() for task in meta.waiting or ()):
            self.context.solver.add(self)
        elif self._taken < len(self._arguments):
            self._take_as_function()
            self.attempt()
        else:
            self._equate_result()

    def _without_late(self, pending: list[Pending]) -> list[Pending]:
        """In `id id @String`, the argument that is the result stays polymorphic."""
        following, result = self._arguments[self._taken], head_normal(self._type)
        if type(following) is hir.TypeArgument and following.may_be_late:
            for argument in pending:
                node, parameter = argument.node, argument.parameter
                if head_normal(parameter) is result and isinstance(node, hir.Call | hir.Variable):
                    argument.build = check_use(
                        self.context, node, parameter, None, quick_look.EVERYTHING
                    )
                    return [other for other in pending if other is not argument]
        return pending

    def _waits(self, *, for_operator: bool = False) -> bool:
        """Sleeps if the type so far is unknown, and something pending may show it polymorphic."""
        shape = head_normal(self._type)
        if not isinstance(shape, v.Neutral) or not isinstance(meta := shape.head, t.Meta):
            return False
        may_be_revealed = any(task.reveals and task.asleep for task in meta.waiting or ())
        if may_be_revealed or (for_operator and shape.arguments):
            self.context.solver.suspend(self, (meta,), Guess.MONOMORPHIC_USE)
            return True
        return False

    def _take_as_function(self) -> None:
        context, argument = self.context, self._arguments[self._taken]
        if isinstance(argument, hir.TypeArgument):
            self._give_up(argument)
            return
        arrow = v.Arrow(context.fresh(), context.fresh())
        context.solver.equate(
            context, self._type, arrow, Checked(self._node, self._type, arrow, None)
        )
        self._type = arrow

    def _peel(self) -> list[Pending]:
        """Takes arguments for as long as the type says what they are."""
        pending: list[Pending] = []
        while self._taken < len(self._arguments):
            argument = self._arguments[self._taken]
            if isinstance(argument, hir.TypeArgument):
                while type(shape := self._unrolled()) is v.Qualified:
                    self._require(shape)
                if type(shape) is v.Forall:
                    kind = shape.binder.var.kind
                    self._give_type(shape, annotation(self.context, argument.type, kind))
                elif flexible_head(shape):
                    break
                else:
                    self._give_up(argument)
                    annotation(
                        self.context, argument.type, self.context.solver.unifier.fresh_kind()
                    )
            else:
                shape = self._type if pending and type(self._type) is v.Arrow else self._function()
                if type(shape) is not v.Arrow:
                    if flexible_head(shape):
                        break
                    self._give_up(argument)
                    shape = v.Arrow(self._type, self._type)
                pending.append(Pending(argument, shape.parameter, self._taken + 1))
                self.operands.append(pending[-1])
                self._type = shape.result
            self._taken += 1
        self._peeled += pending
        return pending

    def _function(self) -> Value:
        shape = self._instantiate(None)
        if type(shape) is v.Mu:
            self._unrolled()
            shape = self._instantiate(None)
        return shape

    def _unrolled(self) -> Value:
        shape = head_normal(self._type)
        if unrolls(shape) and type(inside := unrolled(shape)) not in (v.Xi, v.Mu):
            shape = self._type = inside
        return shape

    def _give_up(self, argument: quick_look.Argument) -> None:
        if type(head_normal(self._type)) is not v.Unknown:
            before = self._arguments[: self._taken]
            applications.too_many_arguments(
                self.context, self._head_node, self._head.type, before, argument, self._type
            )
        self.context.solver.mark_erroneous(self._type)
        self._type = v.Unknown(STAR)

    def _instantiate(self, keep: quick_look.Keep) -> Value:
        """Gives the head normal form of what is left."""
        shape = head_normal(self._type)
        while type(shape) is v.Forall or type(shape) is v.Qualified:
            if keep is not None and quick_look.next_quantifier(self._type, keep) is None:
                break
            if type(shape) is v.Qualified:
                self._require(shape)
            elif type(shape) is v.Forall:
                self._give_unknowns(shape)
            shape = head_normal(self._type)
        if self._instance is not None and not self._is_recorded:
            self._record()
        return shape

    def _give_unknowns(self, forall: v.Forall) -> None:
        """For a run of quantifiers at once, so that their body is evaluated only once."""
        type_: t.Type = forall.binder
        environment, level = dict(forall.environment), self.context.level
        while type(type_) is t.Forall:
            var, type_ = type_.var, type_.body
            unknown = environment[var] = v.fresh_meta(var.name, var.kind, level)
            self.operands.append(unknown)
            if self._instance is not None:
                self._instance.type_arguments.append((var.name, unknown))
        spend(len(environment))
        self._type = evaluate(type_, environment)

    def _give_type(self, forall: v.Forall, argument: Value) -> None:
        self.operands.append(argument)
        self._type = instantiate(forall, argument)
        if self._instance is not None:
            self._instance.type_arguments.append((forall.binder.var.name, argument))

    def _require(self, qualified: v.Qualified) -> None:
        goal = required(self.context, self._node, self._head_node, qualified)
        self.operands.append(goal)
        self._type = qualified.body
        if self._instance is not None:
            self._instance.goals.append(goal)

    def _record(self) -> None:
        recorder, head = self.context.solver.recorder, self._head_node
        assert recorder is not None
        self._is_recorded = True
        is_name = isinstance(head, hir.Variable | hir.Constant)
        is_unbound = type(self._type) is v.Unknown and not self._arguments
        type_ = self._expected if is_unbound else self._type
        recorder.term(head, self.context, type_, self._instance if is_name else None)
        outer = self._node
        while isinstance(outer, hir.Call):
            outer = outer.head
            if outer is not head:
                type_of = partial(self._type_after, len(quick_look.unwind(outer)[1]))
                recorder.partial_application(outer, self.context, type_of)

    def _type_after(self, count: int) -> Value | None:
        """The type of the head and its first arguments, going by the operands that it was given."""
        type_, operands = self._head.type, iter(self.operands)
        for _ in range(sum(type(a) is not hir.TypeArgument for a in self._arguments[:count])):
            while isinstance(shape := head_normal(type_), v.Forall | v.Qualified):
                operand = next(operands, None)
                if isinstance(shape, v.Qualified):
                    type_ = shape.body
                elif isinstance(operand, Value):
                    type_ = instantiate(shape, operand)
                else:
                    return None
            if type(shape) is not v.Arrow or next(operands, None) is None:
                return None
            type_ = shape.result
        return type_

    def _finish(self, pending: list[Pending]) -> None:
        context, solver = self.context, self.context.solver
        if len(pending) > 1:
            pending = recovery.unswapped(context, self._head_node, pending)
        result = self._result()
        if flexible_head(result):
            # The result may yet turn out polymorphic, and then it must be instantiated.
            first = [
                each
                for each in pending
                if self._keep is not quick_look.EVERYTHING
                and tells_of(context, each.node, each.parameter, result)
            ]
            rest = [argument for argument in pending if argument not in first]
            self._check(first)
            solver.run()
            self._check(rest if self.conclude() else at_any_type(rest))
        elif not pending:
            self._equate_result()
        elif not solver.choices.has(Alternative.LATE_RESULTS) and solver.unifier.attempt(
            self._type, self._expected
        ):
            solver.commit(context, self._blame())
            self._check(pending)
        else:
            # The arguments fill in the type that the message will show.
            self._check(pending)
            solver.run()
            self._equate_result()

    def conclude(self) -> bool:
        """Compares the result with what is expected, now or later. False if that is an error."""
        return self._waits() or self._equate_result()

    def _result(self) -> Value:
        """Instantiates the result, and packs it if a package is expected and it is none."""
        result = self._instantiate(self._keep)
        if type(result) is v.Mu and quick_look.is_polymorphic(unrolled(result)):
            wanted = head_normal(self._expected)
            if type(wanted) is not v.Mu and not flexible_head(wanted):
                self._unrolled()
                result = self._instantiate(self._keep)
        if packages.is_package(self._expected) and not packages.may_be_package(result):
            self._expected, self._package = packages.pack(self.context, self._node, self._expected)
            self.operands.append(self._package)
        return result

    def _equate_result(self) -> bool:
        context, solver = self.context, self.context.solver
        self._result()
        if self._arguments and recovery.is_quote(self._arguments[-1]):
            self._type = recovery.completed(context, self._type, self._expected)
        blame, mismatch = self._blame(), solver.unifier.mismatch(self._type, self._expected)
        if mismatch is None:
            solver.commit(context, blame)
        elif cast := casts.cast(context, blame, mismatch):
            self.operands.insert(len(self.operands) - bool(self._package), cast)
        else:
            head, count = place_of(self._node)
            for more in range(
                quick_look.arrows_before_quantifiers(context, self._type, self._expected)
            ):
                solver.choices.offer(Alternative.ETA, (head, count + more))
            solver.fail(context, self._type, self._expected, blame, mismatch)
            if self._head.binding is not None:
                self._head.binding.type = v.Unknown(STAR)
            return False
        return True

    def _blame(self) -> Checked:
        return Checked(self._node, self._type, self._expected, self._reason)

    def _check(self, pending: list[Pending]) -> None:
        if pending:
            parent = Parent(self._node, self._expected, self._reason, self._peeled)
            check_arguments(self.context, self._head_node, parent, pending)
