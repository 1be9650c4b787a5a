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
from rome_core.types.printing.phrasing import Elided, Phrasing, Visible, phrase_parts
from rome_core.types.printing.writing import ELLIPSIS, Level, Writer, filled, lay_out

__all__ = [
    "ELLIPSIS",
    "ROME",
    "Names",
    "Notation",
    "Synonyms",
    "Visible",
    "filled",
    "is_abridged",
    "lay_out",
    "predicate_document",
    "show_normal_form",
    "show_predicate",
    "show_type",
    "type_document",
]

# Enough to normalise a row of a few thousand entries, in about a tenth of a second.
_WORK_ON_A_NORMAL_FORM = 20_000
_WORK_ON_AN_ABRIDGED_TYPE = 100_000


@dataclass(frozen=True)
class Notation(Style):
    """The printer of one dialect."""

    writer: type[Writer] = Writer
    # Whether a row that a sum made up is written as that sum.
    keeps_sums: bool = False

    def folding(self, synonyms: Synonyms, *, for_signatures: bool = False) -> "Notation":
        """One that keeps sums, and writes a row or a `Mu` as one of the synonyms if it can."""
        return replace(self, keeps_sums=True, synonyms=synonyms, is_for_signatures=for_signatures)

    def show_type(
        self,
        type: t.Type,
        *,
        width: int | None = None,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
    ) -> str:
        """On one line, or laid out to `width` with every line after the first indented.

        Beyond about `limit` characters, parts are left out: see `is_abridged`. Synonyms that are
        not `visible` are unfolded. Types shown with the same `names` agree on their free variables.
        """
        return lay_out(self.type_document(type, limit=limit, visible=visible, names=names), width)

    def show_normal_form(
        self,
        type: t.Type,
        *,
        width: int | None = None,
        limit: int | None = None,
        names: Names | None = None,
    ) -> str:
        """As `show_type` shows ⇓τ. With a `limit` the work is bounded too, however large ⇓τ is."""
        if self.synonyms or self.keeps_sums:
            plain = replace(self, synonyms=None, keeps_sums=False)
            return plain.show_normal_form(type, width=width, limit=limit, names=names)
        if limit is None:
            return self.show_type(normal_form(type), width=width, names=names)
        try:
            with limited_to(_WORK_ON_A_NORMAL_FORM + limit):
                normal = normal_form(type)
        except (BudgetExceeded, RecursionError):
            return self.show_type(
                type, width=width, limit=limit, visible=lambda _: False, names=names
            )
        return self.show_type(normal, width=width, limit=limit, names=names)

    def show_predicate(
        self,
        predicate: t.Predicate,
        *,
        width: int | None = None,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
    ) -> str:
        return lay_out(
            self.predicate_document(predicate, limit=limit, visible=visible, names=names), width
        )

    def type_document(
        self,
        type_: t.Type,
        *,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
        as_atom: bool = False,
    ) -> Doc:
        tree, writer = self._prepare(type_, limit, visible, names or Names())
        return writer.at(Level.ARGUMENT, tree) if as_atom else writer.outermost(tree)

    def predicate_document(
        self,
        predicate: t.Predicate,
        *,
        limit: int | None = None,
        visible: Visible | None = None,
        names: Names | None = None,
    ) -> Doc:
        tree, writer = self._prepare(
            t.Qualified(predicate, t.STRING), limit, visible, names or Names()
        )
        return writer.predicate(tree.predicate) if isinstance(tree, t.Qualified) else ELLIPSIS

    def abridges(self, type_: t.Type, limit: int) -> bool:
        """Whether a part of it is left out at that limit."""
        leaves = _leaves(as_tree(self._phrase(type_, limit, None), limit))
        return any(isinstance(leaf, Elided) for leaf in leaves)

    def _prepare(
        self, type_: t.Type, limit: int | None, visible: Visible | None, names: Names
    ) -> tuple[t.Type, Writer]:
        tree = as_tree(self._phrase(type_, limit, visible), limit)
        leaves = _leaves(tree)
        names.avoid(leaf.name for leaf in leaves if isinstance(leaf, t.Synonym))
        for leaf in leaves:
            if isinstance(leaf, t.Hidden) or (isinstance(leaf, t.Var) and leaf in tree.free):
                names.of(leaf)
        return tree, self.writer(tree, names, visible, self.keeps_sums)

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
type_document, predicate_document = ROME.type_document, ROME.predicate_document


def is_abridged(text: str) -> bool:
    """Whether a limit left something out. No name or label can hold the mark."""
    return ELLIPSIS in text


def _leaves(tree: t.Type) -> list[t.Type]:
    leaves, pending = [], [tree]
    while pending:
        node = pending.pop()
        if parts := phrase_parts(node):
            pending += reversed(parts)
        else:
            leaves.append(node)
    return leaves
