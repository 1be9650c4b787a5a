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
from rome_core.types.printing.naming import Names
from rome_core.types.printing.phrasing import Elided, Mapping

ELLIPSIS = "…"
_ROOM_BESIDE_A_LABEL = 36


def lay_out(document: Doc, width: int | None) -> str:
    return render(nest(2, document), flat_width(document) if width is None else width)


def filled(words: Sequence[Doc]) -> Doc:
    """As many to a line as fit."""
    return words[0], [group(LINE, word) for word in words[1:]]


class Level(IntEnum):
    """The grammar's `type`, `row`, `app` and `atom`, loosest first."""

    TYPE = 0
    ROW = 1
    APP = 2
    # `Pi z` and `f*` are atoms too, but are easier to read in brackets.
    ARGUMENT = 3


def _level(tree: t.Type) -> Level:
    if isinstance(tree, Repeat):
        return _level(tree.tree)
    if isinstance(tree, t.Forall | t.Lambda | t.Qualified | t.Arrow):
        return Level.TYPE
    if isinstance(tree, t.Complement):
        return Level.ROW
    return Level.APP if isinstance(tree, t.Apply | t.Xi | t.Mu | Mapping) else Level.ARGUMENT


class Writer:
    def __init__(self, names: Names, annotated: set[t.Type]) -> None:
        self._names, self._annotated = names, annotated

    def outermost(self, tree: t.Type) -> Doc:
        """Its lines take the indent of what surrounds it, where those of a part are aligned."""
        return group(self._signature(tree)) if _level(tree) == Level.TYPE else self._tight(tree)

    def at(self, level: Level, tree: t.Type) -> Doc:
        document = self.outermost(tree)
        is_annotated_row = isinstance(tree, t.Row) and tree in self._annotated
        if (Level.APP if is_annotated_row else _level(tree)) >= level:
            return document
        return "(", align(nest(1, document)), ")"

    def predicate(self, predicate: t.Predicate) -> Doc:
        rows = predicate.rows
        if predicate.relation == "Fold":
            return "Fold ", self.at(Level.ARGUMENT, rows[0])
        whole = self.at(Level.ROW, rows[-1])
        if predicate.relation == "<":
            return group(self.at(Level.ROW, rows[0]), nest(2, LINE, "< ", whole))
        left, right = self.at(Level.APP, rows[0]), self.at(Level.APP, rows[1])
        return group(left, nest(2, LINE, "+ ", right, LINE, "~ ", whole))

    def _signature(self, tree: t.Type) -> Doc:
        """Binders, then predicates, then parameters, with each arrow at the start of a line."""
        if isinstance(tree, t.Forall | t.Lambda):
            with self._names.scope():
                return self._binders(tree)
        if isinstance(tree, t.Qualified):
            predicates = []
            while isinstance(tree, t.Qualified):
                predicates.append(self.predicate(tree.predicate))
                tree = tree.body
            return group(join((SOFT, ", "), predicates)), LINE, "=> ", self._result(tree)
        if isinstance(tree, t.Arrow):
            return self.at(Level.ROW, tree.parameter), LINE, "-> ", self._result(tree.result)
        return self._tight(tree)

    def _result(self, tree: t.Type) -> Doc:
        if isinstance(tree, t.Arrow):
            return self._signature(tree)
        if isinstance(tree, t.Forall | t.Lambda):
            return nest(3, self.outermost(tree))
        return self.at(Level.ROW, tree)

    def _binders(self, first: t.Forall | t.Lambda) -> Doc:
        binders: list[tuple[str, str]] = []
        body: t.Type = first
        while isinstance(body, t.Forall | t.Lambda) and type(body) is type(first):
            is_blank = body.var.name == "_" and body.var not in body.body.free
            kind = f" : {show_kind(body.var.kind)}" if body in self._annotated else ""
            binders.append(("_" if is_blank else self._names.of(body.var), kind))
            body = body.body
        groups = [
            (align(filled([name for name, _ in alike])), kind)
            for kind, alike in groupby(binders, key=lambda binder: binder[1])
        ]
        opening = "forall " if isinstance(first, t.Forall) else "\\"
        listed = align(filled([*((each, ",") for each in groups[:-1]), groups[-1]]))
        return opening, listed, ".", LINE, self.outermost(body)

    def _tight(self, tree: t.Type) -> Doc:
        match tree:
            case t.Var():
                return self._names.of(tree)
            case t.Synonym(name):
                return name
            case t.Label(name):
                return f"'{name}"
            case t.Row():
                return self._row(tree)
            case t.Apply():
                return self._application(tree)
            case t.Xi(former, row):
                return former, " ", self.at(Level.ARGUMENT, row)
            case t.Mu(functor):
                return "Mu ", self.at(Level.ARGUMENT, functor)
            case t.Singleton(operand):
                return "#", self.at(Level.ARGUMENT, operand)
            case Mapping(operator):
                return self.at(Level.ARGUMENT, operator), "*"
            case t.Complement(whole, removed):
                left, right = self.at(Level.ROW, whole), self.at(Level.APP, removed)
                return group(left, nest(2, LINE, "- ", right))
            case t.Meta():
                return "_"
            case Elided():
                return ELLIPSIS
            case Repeat():
                return self._repeat(tree)
        return "String" if isinstance(tree, t.String) else "?"

    def _repeat(self, repeat: Repeat) -> str:
        if repeat.text is None:
            writer = type(self)(self._names, needing_annotation(repeat.tree))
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
        if row in self._annotated:
            return f"(\\r : {show_kind(row.kind)}. r) {{}}"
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
