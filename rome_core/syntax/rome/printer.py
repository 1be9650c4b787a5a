"""Generated code, as `.rome`."""

from collections.abc import Sequence
from itertools import groupby

from rome_core import hir
from rome_core.syntax.printer import Level, Phrase, Printer, kinded


class RomePrinter(Printer):
    LIBRARY = ("Prelude",)

    def function(self, node: hir.Lambda | hir.TypeAbstraction) -> str:
        if isinstance(node, hir.TypeAbstraction):
            with self.binding_types(node.binders):
                return f"/\\ {', '.join(kinded(node.binders))}. {self.write(node.body)}"
        types = [self._annotation(each.type) for each in node.parameters]
        with self.binding([each.name for each in node.parameters], node.body) as names:
            runs = groupby(zip(names, types, strict=True), key=lambda each: each[1])
            groups = (" ".join(name for name, _ in run) + type_ for type_, run in runs)
            return f"\\{', '.join(groups)}. {self.write(node.body)}"

    def _annotation(self, type_: hir.Type | None) -> str:
        """It ends at a comma or a dot, which a quantifier or a context could take."""
        return f" : {self.write(type_, Level.LINK)}" if type_ else ""

    def sugar(self, head: hir.Term, arguments: Sequence[hir.Node]) -> tuple[Phrase, int] | None:
        match self.standard_name(head), arguments:
            case "sel", [hir.Term() as record, hir.Singleton(type=hir.TypeLabel() as label), *_]:
                return self.selection(record, self.write(label)), 2
        return None

    def let(self, binding: str, body: str) -> str:
        return f"{binding}; {body}"

    def type_argument(self, type_: hir.Type) -> str:
        return f"[{self.write(type_)}]"
