"""The semantic model: what is at a cursor, what it means, where else it is used, and its type.

It reads the lowered tree, so it serves every dialect and all their sugar. Which binder a name means
is decided by lowering, and which declaration by the engine; no rule of scope is repeated here.
"""

from rome_core.analysis.model.drafts import Draft, draft_at
from rome_core.analysis.model.labels import all_parts, entries_checked_against, entries_in_scope
from rome_core.analysis.model.mentions import (
    Binder,
    Mention,
    mentions,
    scoped_variables,
    signature_of,
)
from rome_core.analysis.model.schemes import Parameter, Spine, spine_of
from rome_core.analysis.model.search import (
    Use,
    holding,
    occurrences,
    spelt,
    user_modules,
    uses_spelt,
)
from rome_core.analysis.model.spots import Spot, kind_around, spot_at
from rome_core.analysis.model.targets import (
    Label,
    Local,
    Occurrence,
    Target,
    meaning_of,
    occurrence_at,
    target_at,
    target_of,
)
from rome_core.analysis.model.vocabulary import (
    labels_around,
    labels_in,
    labels_of,
    nearest_first,
    types_with,
)

__all__ = [
    "Binder", "Draft", "Label", "Local", "Mention", "Occurrence", "Parameter", "Spine", "Spot",
    "Target", "Use",
    "all_parts", "draft_at", "entries_checked_against", "entries_in_scope",
    "holding", "kind_around", "labels_around", "labels_in", "labels_of", "meaning_of",
    "mentions", "nearest_first", "occurrence_at", "occurrences",
    "scoped_variables", "signature_of", "spelt", "spine_of", "spot_at", "target_at", "target_of",
    "types_with", "user_modules", "uses_spelt",
]  # fmt: skip
