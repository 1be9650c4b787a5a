"""Types as `.ro` source."""

from rome_core.base.pretty import LINE, SOFT, Doc, align, choice, group, join, nest
from rome_core.types import syntax as t
from rome_core.types.printing import Notation
from rome_core.types.printing.writing import Level, Writer, filled


class _RoWriter(Writer):
    def level(self, tree: t.Type) -> Level:
        return Level.ARGUMENT if self._components(tree) is not None else super().level(tree)

    def lambda_binders(self, groups: list[tuple[Doc, str]]) -> Doc:
        return filled([("(", names, kind, ")") if kind else names for names, kind in groups])

    def separator(self, before: t.Predicate) -> Doc:
        """In parentheses, `Named l, x < z => T` would be a pair."""
        return (" ", SOFT, "=> ") if before.relation == "Named" else super().separator(before)

    def formed(self, tree: t.Xi) -> Doc:
        if (components := self._components(tree)) is not None:
            parts = [align(self._component(each)) for each in components]
            listed = choice("(", "( "), join((",", LINE), parts), ")"
            return group(align(nest(2, listed))) if parts else "()"
        bound = self.implied.get(tree.row)
        if bound and bound.relation == "<":
            smaller, larger = bound.rows
            sign, row = ("> ", smaller) if larger is tree.row else ("< ", larger)
            return tree.former, sign, self.at(Level.ARGUMENT, row)
        return super().formed(tree)

    def _component(self, tree: t.Type) -> Doc:
        return self.at(Level.TYPE if isinstance(tree, t.Arrow) else Level.ROW, tree)

    def _components(self, tree: t.Type) -> list[t.Type] | None:
        """Those of a tuple, which has none or the labels from `'1` to `'2` or beyond."""
        if not (isinstance(tree, t.Xi) and tree.former == "Pi" and isinstance(tree.row, t.Row)):
            return None
        fields = {getattr(label, "name", ""): entry for label, entry in tree.row.entries}
        labels = [str(number + 1) for number in range(len(tree.row.entries))]
        is_tuple = len(labels) != 1 and fields.keys() == set(labels)
        is_plain = tree.row not in self.annotated
        return [fields[label] for label in labels] if is_tuple and is_plain else None


RO = Notation(_RoWriter, is_equirecursive=True, keeps_sums=True)
