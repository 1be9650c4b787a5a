"""What lowering asks of the scope, recorded so that an edit relowers only what it bears on."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rome_core import hir

if TYPE_CHECKING:
    from rome_core.project.modules import Place


class RecordedNames:
    """A `syntax.lowering.Names` at one place."""

    __slots__ = ("_declared", "_fixities", "_place", "_revision")

    def __init__(self, place: Place) -> None:
        self._place, self._revision = place, place.module.scopes.revision
        self._declared: dict[hir.Reference, bool] = {}
        self._fixities: dict[hir.Reference, tuple[str, int] | None] = {}

    def is_declared(self, reference: hir.Reference) -> bool:
        declarer = self._place.module.scopes.declarer(self._place, reference)
        self._declared[reference] = declarer is not None
        return declarer is not None

    def fixity(self, reference: hir.Reference) -> hir.Fixity | None:
        declarer = self._place.module.scopes.declarer(self._place, reference)
        declaration = declarer and declarer.declared("fixity", reference.name)
        node = declaration and declaration.node
        found = node if isinstance(node, hir.Fixity) else None
        self._fixities[reference] = (found.placement, found.level) if found else None
        return found

    @property
    def asked(self) -> list[hir.Reference]:
        return [*self._declared, *self._fixities]

    def still_hold(self) -> bool:
        """Whether every question would get the same answer now."""
        if self._revision != self._place.module.scopes.revision:
            again = RecordedNames(self._place)
            for reference in self._declared:
                again.is_declared(reference)
            for reference in self._fixities:
                again.fixity(reference)
            if (again._declared, again._fixities) != (self._declared, self._fixities):
                return False
            self._revision = again._revision
        return True
