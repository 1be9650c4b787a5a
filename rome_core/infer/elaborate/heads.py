"""What stands at the head of an application has a type of its own (t-var, t-const, t-sing)."""

from typing import cast

from rome_core import hir
from rome_core.base.records import NamedTuple
from rome_core.infer import errors
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Reason
from rome_core.infer.context import Binding, Context
from rome_core.infer.diagnosis import names
from rome_core.infer.elaborate import derived, functions, labels, quantifiers
from rome_core.infer.elaborate.annotations import annotation, singleton_operand
from rome_core.infer.elaborate.building import Build, unbuilt
from rome_core.infer.kinding.instances import at_fresh_kinds
from rome_core.kernel import terms as m
from rome_core.kernel.constants import KIND_INDEXED, type_of_constant
from rome_core.kernel.packages import contents
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, force, head_normal
from rome_core.types.kinds import STAR, ends_in_label, settled
from rome_core.types.values import Value

MONOTYPES = frozenset({v.Arrow, v.Xi, v.Mu, v.String, v.Singleton})


class Head(NamedTuple):
    type: Value
    build: Build
    binding: Binding | None = None
    # The same name, unopened, if it is bound to a package.
    package: "Head | None" = None


def local(context: Context, node: hir.Term) -> Binding | None:
    binder = node.binder if type(node) is hir.Variable else None
    return context.solver.locals.get(binder) if binder else None


def look_up(context: Context, node: hir.Variable) -> Head | None:
    if node.binder is not None:
        return _bound(context.solver.locals[node.binder])
    found = context.solver.global_named(node.text, node.module)
    if found is None:
        return None
    head = Head(evaluate(found.type), lambda _: found)
    if type(found.type) is not t.Forall and type(head_normal(head.type)) is v.Exists:
        return Head(contents(found).type, lambda _: m.Opened(found), None, head)
    return head


def monotype(context: Context, node: hir.Variable) -> Value | None:
    """The type of a name, if it is known to have nothing to instantiate or to open."""
    if node.binder is not None:
        binding = context.solver.locals[node.binder]
        type_ = None if binding.package else binding.type
    else:
        found = context.solver.global_named(node.text, node.module)
        type_ = found.type.value or evaluate(found.type) if found else None
    return type_ if type_ and type(head_normal(type_)) in MONOTYPES else None


def used(context: Context, node: hir.Variable) -> Build:
    """For a name with a `monotype`."""
    if node.binder is None:
        found = context.solver.globals[node.text, node.module]
        return lambda _: cast(m.Global, found)
    binding = context.solver.locals[node.binder]
    binding.uses += 1
    return lambda _: binding.var


def _bound(binding: Binding) -> Head:
    package = _bound(binding.package) if binding.package else None
    return Head(binding.type, lambda _: binding.var, binding, package)


def named(context: Context, node: hir.Term) -> Head | None:
    """The head, if it is a name in scope or a constant. Nothing is checked or reported."""
    if type(node) is hir.Variable:
        return look_up(context, node)
    if type(node) is not hir.Constant:
        return None
    solver = context.solver
    if node.text == ".":
        return _derived(*derived.composition())
    if node.text == "fold":
        solver.choices.offer(Alternative.FOLD_OVER_MAP, node)
        if solver.choices.has(Alternative.FOLD_OVER_MAP, node):
            return _derived(*derived.fold_over_map(solver.unifier.fresh_kind()))
    kind = solver.unifier.fresh_kind() if node.text in KIND_INDEXED else STAR
    type_ = evaluate(type_of_constant(node.text, kind))
    return Head(type_, lambda _: m.Constant(node.text, settled(kind)))


def _derived(type_: t.Type, term: m.Term) -> Head:
    return Head(evaluate(type_), lambda _: term)


def _at_other_kinds(context: Context, node: hir.Variable) -> Head | None:
    """A top-level name, with unknowns for the kinds that its signature leaves open."""
    solver = context.solver
    found = solver.global_named(node.text, node.module)
    instance = at_fresh_kinds(found.type, solver.unifier) if found else None
    if found is None or instance is None:
        return None
    term = [found]

    def confirm() -> None:
        if any(settled(kind) is not STAR for kind in instance.unknowns):
            term[0] = m.Global(found.module, found.name, instance.type)
            is_formed = not any(map(ends_in_label, instance.formed))
            if not is_formed or not solver.scope.holds_at(found, instance.type):
                solver.report.add(errors.OtherKinds(node.span, node.text, instance.type))

    solver.afterwards.append(confirm)
    return Head(evaluate(instance.type), lambda _: term[0])


def infer(context: Context, node: hir.Term, expected: Value | None) -> Head:
    """`expected` serves only for advice."""
    if (head := named(context, node)) is not None:
        if head.binding is not None:
            (head.binding.package or head.binding).uses += 1
        elif type(node) is hir.Variable and context.solver.choices.has(Alternative.OTHER_KINDS):
            return (not head.package and _at_other_kinds(context, node)) or head
        return head
    if type(node) is hir.Singleton:
        operand = singleton_operand(context, node.type)
        return Head(v.Singleton(operand), lambda writer: m.Singleton(writer.type(operand)))
    if type(node) is hir.Ascription:
        type_ = annotation(context, node.type)
        return Head(type_, context.check(node.term, type_, Reason("annotation", node.type)))
    if type(node) is hir.Numeral:
        return _numeral(context, node)
    if type(node) is hir.Text:
        return Head(v.STRING, lambda _: m.Text(node.value))
    if type(node) is hir.Unlabelled:
        return Head(*labels.infer_unlabelled(context, node))
    if type(node) is hir.Variable:
        names.unbound_term(context.solver.report, node, context.bindings, expected)
        return Head(v.Unknown(STAR), unbuilt)
    type_ = context.fresh()
    if type(node) is hir.Lambda:
        return Head(type_, functions.check_lambda(context, node, type_, None, at_once=True))
    if type(node) is hir.TypeAbstraction:
        build = quantifiers.check_abstraction(context, node, type_, None, (), at_once=True)
        return Head(type_, build)
    return Head(type_, context.check(node, type_))


def _numeral(context: Context, node: hir.Numeral) -> Head:
    zero = infer(context, node.zero, None)
    if node.value == 0:
        return Head(zero.type, zero.build)
    succ = infer(context, node.succ, None)
    type_, step = force(zero.type), force(succ.type)
    first, next_ = zero.build, succ.build
    if not (type(step) is v.Arrow and step.parameter is type_ and step.result is type_):
        type_, reason = context.fresh(), Reason("numeral", node)
        next_ = context.check(node.succ, v.Arrow(type_, type_), reason)
        first = context.check(node.zero, type_, reason)
        if context.solver.recorder is not None:
            context.solver.recorder.forget(node.zero, node.succ)
    return Head(type_, lambda writer: m.Numeral(node.value, next_(writer), first(writer)))
