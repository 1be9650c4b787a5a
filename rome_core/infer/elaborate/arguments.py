"""The arguments of an application, and the order in which they are checked."""

from rome_core import hir
from rome_core.infer.blame import Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate.building import Build, Writer, unbuilt
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel import terms as m
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import STAR
from rome_core.types.values import Value

# Those that have a type of their own go first, and functions last. Any other term is a 1.
_RANKS = {hir.Singleton: 0, hir.Variable: 0, hir.Lambda: 2, hir.TypeAbstraction: 2}


class Pending:
    """An argument, and the place of its explicit term. They are numbered from 1."""

    __slots__ = ("build", "node", "number", "parameter")

    def __init__(self, node: hir.Term, parameter: Value, number: int) -> None:
        self.node, self.parameter, self.number = node, parameter, number
        self.build: Build = unbuilt

    def __call__(self, writer: Writer) -> m.Term:
        return self.build(writer)


def rank(node: hir.Term) -> int:
    return _RANKS.get(type(node), 1)


def at_any_type(pending: list[Pending]) -> list[Pending]:
    """After an error in the result, what the parameters say is not to be trusted."""
    return [Pending(each.node, v.Unknown(STAR), each.number) for each in pending]


def check_arguments(
    context: Context, head: hir.Term, parent: Parent, pending: list[Pending]
) -> None:
    if len(pending) > 1:
        pending = sorted(pending, key=lambda argument: rank(argument.node))
    for argument in pending:
        node, parameter = argument.node, argument.parameter
        # A predicate may tell what is expected: that of `'Some: (1, succ)` may be a package.
        is_told = type(node) is hir.Call or (head.is_implicit and rank(node))
        if is_told and flexible_head(head_normal(parameter)):
            context.solver.run()
        reason = Reason("argument", head, argument.number, parent)
        argument.build = context.check(node, parameter, reason)
