"""Uses of synonyms that are more than a name: at other kinds, or written out for their sums."""

from collections.abc import Callable

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.kinding.instances import at_fresh_kinds
from rome_core.infer.kinding.sums import Sums
from rome_core.infer.report import Report
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, Kind, KindMeta, ends_in_label, resolve


class SynonymUses:
    """Those of one written type."""

    def __init__(self, store: Store, report: Report, sums: Sums, at_other_kinds: bool) -> None:
        self._store, self._report, self._sums = store, report, sums
        self._at_other_kinds = at_other_kinds
        self._unapplied: dict[hir.Type, t.Synonym] = {}
        # What stands for the kinds that they leave open, which are ★ if they can be.
        self.open: list[KindMeta] = []
        self.height, self.have_open_kinds = 0, False

    def use(self, node: hir.TypeName, synonym: t.Synonym) -> tuple[Kind, Callable[[], t.Type]]:
        self.height = max(self.height, synonym.height + 1)
        self._report.is_erroneous |= synonym.is_erroneous
        if synonym.is_macro:
            self._unapplied[node] = synonym
        general = synonym.general
        self.have_open_kinds |= general is not None
        instance = general and self._at_other_kinds and at_fresh_kinds(general, self._store)
        if not instance:
            return synonym.kind, lambda: synonym
        body, unknowns, formed = instance
        self.open += unknowns

        def build() -> t.Type:
            if any(map(ends_in_label, formed)):
                self._report.add(errors.FormerOfLabels(node.span, node.text))
                return t.Unknown(body.kind)
            if all(resolve(each) is STAR for each in unknowns):
                return synonym
            return t.Synonym(synonym.name, synonym.module, body, synonym.height)

        return body.kind, build

    def applied(self, node: hir.TypeApply, function: t.Type, argument: t.Type) -> t.Type:
        """A synonym with a sum over its parameters is written out once it has them all."""
        applied: t.Type = t.Apply(function, argument)
        if not self._unapplied or (name := head_of(node)) not in self._unapplied:
            return applied
        head, arguments = applied, list[t.Type]()
        while isinstance(head, t.Apply):
            arguments.insert(0, head.argument)
            head = head.function
        if not isinstance(head, t.Synonym) or len(arguments) != _parameters(head):
            return applied
        del self._unapplied[name]
        return self._sums.expanded(head, arguments, node.span)

    def finished(self, type_: t.Type) -> t.Type:
        for node, synonym in self._unapplied.items():
            self._report.add(errors.UnappliedSum(node.span, synonym.name, _parameters(synonym)))
        return t.Unknown(type_.kind) if self._unapplied else type_


def head_of(node: hir.Type) -> hir.Type:
    while isinstance(node, hir.TypeApply):
        node = node.function
    return node


def _parameters(synonym: t.Synonym) -> int:
    body, count = synonym.body, 0
    while isinstance(body, t.Lambda):
        body, count = body.body, count + 1
    return count
