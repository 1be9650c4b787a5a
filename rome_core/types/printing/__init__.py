"""Types as source text, which parses and kinds back to an equivalent type.

A type is rephrased (`phrasing`, `folding`), cut to length (`abridging`), given the kinds that its
reader could not infer (`annotating`), and then laid out (`writing`).
"""

from dataclasses import dataclass, replace

from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.pretty import Doc
from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate
from rome_core.types.normal import normal_form
from rome_core.types.printing.abridging import as_tree
from rome_core.types.printing.folding import Folding, Style, Synonyms
from rome_core.types.printing.naming import Names
from rome_core.types.printing.phrasing import Elided, Phrasing, Visible, phrase_parts, preorder
from rome_core.types.printing.writing import ELLIPSIS, Level, Writer, filled, lay_out

__all__ = [
    "ELLIPSIS",
    "ROME",
    "Abridged",
    "Names",
    "Notation",
    "Printed",
    "Synonyms",
    "Visible",
    "abridged_if",
    "filled",
    "is_abridged",
    "lay_out",
    "show_normal_form",
    "show_predicate",
    "show_type",
]

# Enough to normalise a row of a few thousand entries, in about a tenth of a second.
_WORK_ON_A_NORMAL_FORM = 20_000
_WORK_ON_AN_ABRIDGED_TYPE = 100_000


class Abridged(str):
    """A text that leaves parts out."""

    __slots__ = ()


def is_abridged(*texts: str) -> bool:
    """Whether any of these printed types leaves parts out."""
    return any(isinstance(text, Abridged) for text in texts)


def abridged_if(is_so: bool, text: str) -> str:
    return Abridged(text) if is_so else text


class Printed:
    """A type that is ready to be laid out. It tells what one might otherwise read off its text."""

    def __init__(self, nodes: list[t.Type], writer: Writer, is_predicate: bool) -> None:
        """`nodes` are those of its tree, in preorder. A predicate is that of a qualified type."""
        self._tree, self._nodes = nodes[0], nodes
        self._writer, self._is_predicate = writer, is_predicate

    @property
    def level(self) -> Level:
        return self._writer.level(self._tree)

    @property
    def is_abridged(self) -> bool:
        return any(isinstance(node, Elided) for node in self._nodes)

    def reads_as(self, other: "Printed") -> bool:
        """Whether they are written alike, which says more than that their types are equal."""
        return list(map(_sign, self._nodes)) == list(map(_sign, other._nodes))

    def document(self, *, as_atom: bool = False) -> Doc:
        tree, writer = self._tree, self._writer
        if self._is_predicate and isinstance(tree, t.Qualified):
            return writer.predicate(tree.predicate)
        return writer.at(Level.ARGUMENT, tree) if as_atom else writer.outermost(tree)

    def text(self, width: int | None = None) -> str:
        """On one line, or laid out to `width` with every line after the first indented."""
        return abridged_if(self.is_abridged, lay_out(self.document(), width))


@dataclass(frozen=True)
class Notation(Style):
    """The printer of one dialect."""

    writer: type[Writer] = Writer
    # Whether a row that a sum made up is written as that sum.
    keeps_sums: bool = False

    def folding(self, synonyms: Synonyms, *, for_signatures: bool = False) -> "Notation":
        """One that keeps sums, and writes a row or a `Mu` as one of the synonyms if it can."""
        return replace(self, keeps_sums=True, synonyms=synonyms, is_for_signatures=for_signatures)

    def printed(
        self,
        type_: t.Type | t.Predicate,
        *,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
    ) -> Printed:
        """Beyond about `limit` characters, parts are left out. Synonyms that are not `visible` are
        unfolded. Types shown with the same `names` agree on their free variables.
        """
        whole = t.Qualified(type_, t.STRING) if isinstance(type_, t.Predicate) else type_
        tree, names = as_tree(self._phrase(whole, limit, visible), limit), names or Names()
        nodes = preorder(tree)
        names.avoid(node.name for node in nodes if isinstance(node, t.Synonym))
        for node in nodes:
            if isinstance(node, t.Hidden) or (isinstance(node, t.Var) and node in tree.free):
                names.of(node)
        writer = self.writer(nodes, names, visible, self.keeps_sums)
        return Printed(nodes, writer, is_predicate=whole is not type_)

    def printed_normal_form(
        self, type_: t.Type, *, limit: int | None = None, names: Names | None = None
    ) -> Printed:
        """⇓τ. With a `limit` the work is bounded too, however large ⇓τ is."""
        plain = replace(self, synonyms=None, keeps_sums=False)
        if limit is None:
            return plain.printed(normal_form(type_), names=names)
        try:
            with limited_to(_WORK_ON_A_NORMAL_FORM + limit):
                normal = normal_form(type_)
        except (BudgetExceeded, RecursionError):
            return plain.printed(type_, limit=limit, visible=lambda _: False, names=names)
        return plain.printed(normal, limit=limit, names=names)

    def show_type(
        self,
        type: t.Type | t.Predicate,
        *,
        width: int | None = None,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
    ) -> str:
        return self.printed(type, limit=limit, visible=visible, names=names).text(width)

    show_predicate = show_type

    def show_normal_form(
        self,
        type: t.Type,
        *,
        width: int | None = None,
        limit: int | None = None,
        names: Names | None = None,
    ) -> str:
        return self.printed_normal_form(type, limit=limit, names=names).text(width)

    def _phrase(self, type_: t.Type, limit: int | None, visible: Visible | None) -> t.Type:
        folding = Folding(self, visible)
        if limit is None:
            return Phrasing(type_.free, visible, float("inf"), folding).type(evaluate(type_))
        try:
            with limited_to(_WORK_ON_AN_ABRIDGED_TYPE + limit):
                return Phrasing(type_.free, visible, limit, folding).type(evaluate(type_))
        except (BudgetExceeded, RecursionError):
            return Elided(type_.kind)


ROME = Notation()
show_type, show_normal_form = ROME.show_type, ROME.show_normal_form
show_predicate = ROME.show_predicate


def _sign(node: t.Type) -> tuple[object, ...]:
    """What a node adds to the text of its parts. Lifting over a row adds nothing."""
    word = getattr(node, "name", None) or getattr(node, "former", None)
    relation = node.predicate.relation if isinstance(node, t.Qualified) else None
    form = next((each for each in (t.Apply, t.Arrow) if isinstance(node, each)), type(node))
    return form, word, relation, len(phrase_parts(node))
