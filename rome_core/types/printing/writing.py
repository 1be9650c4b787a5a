"""Lays out a type that is ready to be shown, with the brackets that the grammar needs."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import groupby

from rome_core.base.pretty import (
    LINE,
    SOFT,
    Doc,
    align,
    choice,
    flat_width,
    group,
    hang,
    if_room,
    join,
    nest,
    render,
)
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing.abridging import Repeat
from rome_core.types.printing.annotating import needing_annotation
from rome_core.types.printing.implied import implied_rows
from rome_core.types.printing.naming import Names
from rome_core.types.printing.phrasing import Elided, Mapping, Visible, preorder

ELLIPSIS = "…"
_ROOM_BESIDE_A_LABEL = 36


def lay_out(document: Doc, width: int | None) -> str:
    return render(nest(2, document), flat_width(document) if width is None else width)


def filled(words: Sequence[Doc]) -> Doc:
    """As many to a line as fit."""
    return words[0], [group(LINE, word) for word in words[1:]]


def _with_commas(groups: list[tuple[Doc, str]]) -> Doc:
    return filled([*((each, ",") for each in groups[:-1]), groups[-1]])


class Level(IntEnum):
    """The grammar's `type`, `row`, `app` and `atom`, loosest first."""

    TYPE = 0
    ROW = 1
    APP = 2
    # `Pi z` and `f*` are atoms too, but are easier to read in brackets.
    ARGUMENT = 3


class Writer:
    """It writes `.rome`. The public methods are where another dialect may differ."""

    def __init__(
        self, nodes: list[t.Type], names: Names, visible: Visible | None, keeps_sums: bool
    ) -> None:
        """`nodes` are those of a tree, with the root first."""
        self._names, self._visible = names, visible
        self.annotated = needing_annotation(nodes)
        implied = implied_rows(nodes, self.annotated) if keeps_sums else []
        self.implied = dict(implied)
        self._implied_predicates = {id(predicate) for _, predicate in implied}

    def level(self, tree: t.Type) -> Level:
        if isinstance(tree, Repeat):
            return self.level(tree.tree)
        if isinstance(tree, t.Binder | t.Qualified | t.Arrow | t.Conjunction):
            return Level.TYPE
        if isinstance(tree, t.Complement | t.Sum) or tree in self.implied:
            return Level.ROW
        is_applied = isinstance(tree, t.Apply | t.Xi | t.Mu | Mapping) or tree in self.annotated
        return Level.APP if is_applied else Level.ARGUMENT

    def outermost(self, tree: t.Type) -> Doc:
        """Its lines take the indent of what surrounds it, where those of a part are aligned."""
        return group(self._signature(tree)) if self.level(tree) == Level.TYPE else self._tight(tree)

    def at(self, level: Level, tree: t.Type) -> Doc:
        document = self.outermost(tree)
        if self.level(tree) >= level:
            return document
        return "(", align(nest(1, document)), ")"

    def predicate(self, predicate: t.Predicate) -> Doc:
        rows = predicate.rows
        if predicate.relation in ("Fold", "Named"):
            return predicate.relation, " ", self.at(Level.ARGUMENT, rows[0])
        whole = self.at(Level.ROW, rows[-1])
        if predicate.relation != "+":
            sign = f"{predicate.relation} "
            return group(self.at(Level.ROW, rows[0]), nest(2, LINE, sign, whole))
        is_sum = isinstance(rows[0], t.Sum) or rows[0] in self.implied
        left = self.at(Level.ROW if is_sum else Level.APP, rows[0])
        right = self.at(Level.APP, rows[1])
        return group(left, nest(2, LINE, "+ ", right, LINE, "~ ", whole))

    def separator(self, before: t.Predicate) -> Doc:
        return SOFT, ", "

    def lambda_binders(self, groups: list[tuple[Doc, str]]) -> Doc:
        """Each group has its names, and ` : kind` or nothing."""
        return _with_commas(groups)

    def formed(self, tree: t.Xi) -> Doc:
        return tree.former, " ", self.at(Level.ARGUMENT, tree.row)

    def _predicates(self, predicates: Sequence[t.Predicate]) -> Doc:
        *others, last = predicates
        return group([(self.predicate(p), self.separator(p)) for p in others], self.predicate(last))

    def _qualified(self, tree: t.Type, most: float = float("inf")) -> Doc:
        """Up to so many of the predicates that it starts with, and the rest."""
        predicates = []
        while isinstance(tree, t.Qualified) and most > 0:
            if id(tree.predicate) not in self._implied_predicates:
                predicates.append(tree.predicate)
            tree, most = tree.body, most - 1
        if predicates:
            return self._predicates(predicates), LINE, "=> ", self._result(tree)
        return self.at(Level.ROW, tree) if isinstance(tree, t.Qualified) else self._signature(tree)

    def _signature(self, tree: t.Type) -> Doc:
        """Binders, then predicates, then parameters, with each arrow at the start of a line."""
        if isinstance(tree, t.Binder):
            with self._names.scope():
                return self._binders(tree)
        if isinstance(tree, t.Qualified):
            return self._qualified(tree)
        if isinstance(tree, t.Conjunction):
            return self._predicates(tree.predicates)
        if isinstance(tree, t.Arrow):
            return self.at(Level.ROW, tree.parameter), LINE, "-> ", self._result(tree.result)
        return self._tight(tree)

    def _result(self, tree: t.Type) -> Doc:
        if isinstance(tree, t.Arrow):
            return self._signature(tree)
        if isinstance(tree, t.Binder):
            return nest(3, self.outermost(tree))
        return self.at(Level.ROW, tree)

    def _binders(self, first: t.Binder) -> Doc:
        binders: list[tuple[str, str]] = []
        body: t.Type = first
        packed = 0
        while isinstance(body, t.Binder) and type(body) is type(first):
            is_blank = body.var.name == "_" and body.var not in body.body.free
            kind = f" : {show_kind(body.var.kind)}" if body in self.annotated else ""
            if body.var not in self.implied:
                binders.append(("_" if is_blank else self._names.of(body.var), kind))
            packed, body = body.packed if isinstance(body, t.Exists) else 0, body.body
        is_package = isinstance(first, t.Exists)
        rest = group(self._qualified(body, packed)) if is_package else self.outermost(body)
        if not binders:
            return rest
        groups: list[tuple[Doc, str]] = [
            (align(filled([name for name, _ in alike])), kind)
            for kind, alike in groupby(binders, key=lambda binder: binder[1])
        ]
        if isinstance(first, t.Lambda):
            return "\\", align(self.lambda_binders(groups)), ".", LINE, rest
        return "exists " if is_package else "forall ", align(_with_commas(groups)), ".", LINE, rest

    def _tight(self, tree: t.Type) -> Doc:
        match tree:
            case t.Var() if tree in self.implied:
                return self._infix("+ ", *self.implied[tree].rows[:2])
            case t.Var():
                return self._names.of(tree)
            case t.Synonym(name):
                spelling = self._visible and self._visible(tree)
                return spelling if isinstance(spelling, str) else name
            case t.Label(name):
                return f"'{name}"
            case t.Row():
                return self._row(tree)
            case t.Apply():
                return self._application(tree)
            case t.Xi():
                return self.formed(tree)
            case t.Mu(functor):
                return "Mu ", self.at(Level.ARGUMENT, functor)
            case t.Singleton(operand):
                return "#", self.at(Level.ARGUMENT, operand)
            case Mapping(operator):
                return self.at(Level.ARGUMENT, operator), "*"
            case t.Complement(whole, removed):
                return self._infix("- ", whole, removed)
            case t.Sum(left, right):
                return self._infix("+ ", left, right)
            case t.Meta():
                return "_"
            case Elided():
                return ELLIPSIS
            case Repeat():
                return self._repeat(tree)
        return "String" if isinstance(tree, t.String) else "?"

    def _infix(self, sign: str, left: t.Type, right: t.Type) -> Doc:
        return group(self.at(Level.ROW, left), nest(2, LINE, sign, self.at(Level.APP, right)))

    def _repeat(self, repeat: Repeat) -> str:
        if repeat.text is None:
            writer = type(self)(preorder(repeat.tree), self._names, self._visible, keeps_sums=False)
            repeat.text = lay_out(writer.outermost(repeat.tree), None)
        return repeat.text

    def _application(self, tree: t.Type) -> Doc:
        arguments = []
        while isinstance(tree, t.Apply):
            arguments.append(self.at(Level.ARGUMENT, tree.argument))
            tree = tree.function
        head = self.at(Level.APP, tree)
        return group(align(head, nest(2, [(LINE, argument) for argument in reversed(arguments)])))

    def _row(self, row: t.Row) -> Doc:
        if row in self.annotated:
            return "(\\", self.lambda_binders([("r", f" : {show_kind(row.kind)}")]), ". r) {}"
        if not row.entries:
            return "{}"
        entries = [
            ELLIPSIS if isinstance(label, Elided) and label is entry else self._entry(label, entry)
            for label, entry in row.entries
        ]
        return group(align(choice("{", "{ "), join((SOFT, ", "), entries), SOFT, "}"))

    def _entry(self, label: t.Type, entry: t.Type) -> Doc:
        """Nested rows drift to the right, so near the margin an entry starts a line of its own."""
        type_ = group(self.outermost(entry))
        placed = if_room(_ROOM_BESIDE_A_LABEL, nest(4, " ", type_), nest(2, hang(type_)))
        return self.at(Level.ARGUMENT, label), " :=", placed
