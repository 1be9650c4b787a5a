"""The printer of types for one module, which knows the synonyms in scope there."""

from itertools import islice

from rome_core.analysis.engine import Engine, Memo
from rome_core.project.modules import Module
from rome_core.types.printing import Notation, Synonyms
from rome_core.types.syntax import Synonym

# Each must be checked before it can be tried, so only the nearest are.
_MOST_SYNONYMS = 300
_KEPT = Memo[list[Synonyms]](list)


def folding_notation(engine: Engine, module: Module, *, for_signatures: bool = False) -> Notation:
    synonyms = synonyms_of(engine, module)
    return module.dialect.notation.folding(synonyms, for_signatures=for_signatures)


def synonyms_of(engine: Engine, module: Module) -> Synonyms:
    def in_scope() -> list[Synonym]:
        nearest = islice(engine.scopes.in_scope(module, "type").values(), _MOST_SYNONYMS)
        return [each for each in map(engine.synonym, nearest) if not each.is_erroneous]

    if not (kept := engine.memo(module, _KEPT)):
        kept.append(Synonyms(in_scope))
    return kept[0]
