"""Whether other imports would change what a name means. It parses and checks nothing anew."""

from rome_core.analysis.engine import Engine
from rome_core.analysis.trials.names import references_of
from rome_core.project.linking import Edge
from rome_core.project.modules import Module


def keeps_names(engine: Engine, module: Module, edges: list[Edge]) -> bool:
    """Were these its written imports, in the module and in its importers."""
    linker = engine.linker
    new = [each.target for each in edges if each.target and not linker.sees(module, each.target)]
    behind = {each for target in new for each in linker.graph.visible(target)}
    if behind and module.dialect.is_ordered:
        # A signature quantifies the names that nothing declares.
        references = (each for d in module.declarations for each in references_of(d))
        variables = {reference.name for reference, is_used in references if not is_used}
        if any(each.declares("type", name) for each in behind for name in variables):
            return False
    return not engine.usage.is_changed_by(module, edges)
