"""Where no slip is known: one part whose removal ends all the errors is the cause of them all."""

from collections.abc import Iterator

from rome_core.project.mending.slips import Scene, Slip
from rome_core.syntax import tree


def _one_part(scene: Scene) -> Iterator[Slip]:
    if len(scene.errors) < 2:
        return
    uses = {call.head: call for call in scene.all(tree.Call)}
    for node in scene.all(tree.Term):
        inside = scene.errors_in(node)
        # Taking out several errors with a part would not show that they are one.
        if len(inside) == 1 and scene.errors_at(node):
            yield Slip(((node.span, "(?)"),), node.span, error=inside[0])
            if node in uses and scene.errors_in(uses[node]) == inside:
                yield Slip(((uses[node].span, "(?)"),), node.span, error=inside[0])


def _one_function(scene: Scene) -> Iterator[Slip]:
    """Two arguments may each be wrong, but with three it is rather the function that is."""
    for call in scene.all(tree.Call) if len(scene.errors) > 2 else ():
        if len(inside := scene.errors_in(call)) > 1:
            yield Slip(((call.head.span, "(?)"),), call.span, error=inside[0])


SLIPS = (_one_part, _one_function)
