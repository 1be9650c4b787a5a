"""What can be told of an application from the types of its names, before any of it is checked.

It decides only whether a metavariable should stand for a polymorphic type, as in Quick Look
impredicativity. A wrong answer can lose a typing, but not admit one.
"""

from weakref import WeakKeyDictionary

from rome_core import hir
from rome_core.base.records import NamedTuple
from rome_core.infer.context import Context
from rome_core.infer.elaborate import heads
from rome_core.infer.unify.rows import open_base
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel.packages import opened
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal, instantiate, unfold
from rome_core.types.recursion import unrolled
from rome_core.types.roles import occurs_rigidly
from rome_core.types.values import Value

Argument = hir.Term | hir.TypeArgument

# How far a result is instantiated: wholly (None), as far as this synonym or any, or not at all.
Keep = t.Synonym | str | None
ANY_SYNONYM, EVERYTHING = "any synonym", "everything"

_GIVES_NAMED_FORALL = WeakKeyDictionary[Value, dict[int, bool]]()


class _Look(NamedTuple):
    arguments: list[tuple[hir.Term, Value]]
    result: Value


def unwind(node: hir.Term) -> tuple[hir.Term, list[Argument]]:
    arguments: list[Argument] = []
    while type(node) is hir.Call:
        arguments[:0] = node.arguments
        node = node.head
    return node, arguments


def is_polymorphic(type_: Value) -> bool:
    return type(head_normal(type_)) in (v.Forall, v.Qualified)


def next_quantifier(type_: Value, keep: Keep) -> v.Forall | v.Qualified | None:
    shape = head_normal(type_)
    if not isinstance(shape, (v.Forall, v.Qualified)) or keep is EVERYTHING:
        return None
    while keep is not None and type(type_ := force(type_)) is v.Folded:
        if keep is ANY_SYNONYM or keep is type_.synonym:
            return None
        type_ = unfold(type_)
    return shape


def _stripped(context: Context, type_: Value, keep: Keep = None) -> Value:
    """An instance of the type, for a trial: its predicates are not asked for."""
    while (shape := next_quantifier(type_, keep)) is not None:
        if isinstance(shape, v.Qualified):
            type_ = shape.body
        else:
            type_ = instantiate(shape, context.fresh("t", shape.binder.var.kind))
    return type_


def _look_at(context: Context, node: hir.Term) -> _Look | None:
    head_node, arguments = unwind(node)
    head = heads.named(context, head_node)
    return None if head is None else _applied(context, head.type, arguments)


def _applied(context: Context, head: Value, arguments: list[Argument]) -> _Look | None:
    taken, result = [], head
    for argument in arguments:
        arrow = unrolled(_stripped(context, result))
        if type(arrow) is not v.Arrow or isinstance(argument, hir.TypeArgument):
            return None
        taken.append((argument, arrow.parameter))
        result = arrow.result
    return _Look(taken, result)


def gives_named_forall(context: Context, head: Value, arguments: list[Argument]) -> bool:
    """For a closed type this depends only on how many arguments there are, so it is kept."""
    is_fixed = head.source is not None and hir.TypeArgument not in map(type, arguments)
    known = _GIVES_NAMED_FORALL.setdefault(head, {}) if is_fixed else {}
    if len(arguments) not in known:
        look = _applied(context, head, arguments)
        result = look and _stripped(context, look.result, ANY_SYNONYM)
        known[len(arguments)] = result is not None and is_polymorphic(result)
    return known[len(arguments)]


def kept_for(context: Context, node: hir.Term, expected: Value) -> Keep:
    """How a use can have a polymorphic type as it stands, if it can. That type then stays shut."""
    look = _look_at(context, node)
    if look is None:
        return None
    if flexible_head(result := head_normal(look.result)):
        binding = heads.local(context, node)
        if binding is not None and (binding.takes_any_type or _needs_its_variables(expected)):
            return EVERYTHING
        asks = (_asks_for(context, *taken, result, expected) for taken in look.arguments)
        return EVERYTHING if any(asks) else None
    if _unifies_outright(context, look.result, expected):
        return EVERYTHING
    wanted = force(expected)
    if type(wanted) is v.Folded and is_polymorphic(result):
        instance = _stripped(context, look.result, wanted.synonym)
        return wanted.synonym if _unifies_outright(context, instance, expected) else None
    return None


def _needs_its_variables(expected: Value) -> bool:
    """Whether no outer unknown could be an instance, as none can in `\\step. histo step`."""
    variables = []
    while isinstance(shape := head_normal(expected), v.Forall | v.Qualified):
        if isinstance(shape, v.Qualified):
            expected = shape.body
        else:
            variables.append(t.Var("t", shape.binder.var.kind))
            expected = instantiate(shape, v.neutral(variables[-1]))
    return any(occurs_rigidly(var, expected) for var in variables)


def must_be_packed_first(context: Context, node: hir.Term, expected: v.Exists) -> bool:
    """Whether a use is no package, and what the package holds is polymorphic."""
    inside: Value = expected
    while type(exists := unrolled(inside)) is v.Exists:
        _, inside = opened(exists, context.fresh("t", exists.binder.var.kind))
    look = _look_at(context, node) if is_polymorphic(inside) else None
    result = look and unrolled(_stripped(context, look.result))
    return result is not None and not flexible_head(result) and type(result) is not v.Exists


def _asks_for(
    context: Context, argument: hir.Term, parameter: Value, result: Value, expected: Value
) -> bool:
    """Whether the argument suggests that the unknown result is the expected type itself."""
    parameter = head_normal(parameter)
    if isinstance(argument, hir.Lambda):  # fix (\self. /\a. ...)
        return isinstance(argument.body, hir.TypeAbstraction)
    own = _look_at(context, argument)
    if own is None:
        return False
    if parameter is result:  # iterate step start
        is_named = type(force(expected)) is v.Folded
        return is_named and _unifies_outright(context, own.result, expected)
    record = head_normal(own.result)  # sel r #'x, where nothing else will tell the field's type
    is_open = open_base(head_normal(record.row) if type(record) is v.Xi else record) is not None
    is_local = isinstance(argument, hir.Variable) and argument.binder is not None
    return is_local and is_open and type(parameter) is v.Xi


def _unifies_outright(context: Context, actual: Value, expected: Value) -> bool:
    with context.solver.trial() as trial:
        unifies = is_polymorphic(actual) and context.solver.unifier.attempt(actual, expected)
        return unifies and not trial.has_postponed


def is_higher_rank(context: Context, function: hir.Term, depth: int = 2) -> bool:
    """Whether a function may take or give something polymorphic."""
    if isinstance(function, hir.Lambda):
        return any(parameter.type for parameter in function.parameters)
    if isinstance(function, hir.Chain) and not function.is_record:
        is_under_forall = context.level > context.agenda.level
        return is_under_forall and any(is_higher_rank(context, f, depth) for f in function.operands)
    look = _look_at(context, function)
    if look is None:
        return False
    arrow = head_normal(_stripped(context, look.result))
    while type(arrow) is v.Arrow:
        if is_polymorphic(arrow.parameter) or is_polymorphic(arrow.result):
            return True
        arrow = head_normal(arrow.result)
    return depth > 1 and any(is_higher_rank(context, f, depth - 1) for f, _ in look.arguments)


def arrows_before_quantifiers(context: Context, actual: Value, expected: Value) -> int:
    """How many both types have before the last quantifier or predicate in either's results."""
    count = last = 0
    while type(one := unrolled(actual)) is v.Arrow and type(other := unrolled(expected)) is v.Arrow:
        count += 1
        if is_polymorphic(one.result) or is_polymorphic(other.result):
            last = count
        actual, expected = _stripped(context, one.result), _stripped(context, other.result)
    return last
