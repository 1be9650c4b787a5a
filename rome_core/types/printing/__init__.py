"""Types as Rome source, which parses and kinds back to an equivalent type.

A type is rephrased (`phrasing`), cut to length (`abridging`), given the kinds that its reader
could not infer (`annotating`), and then laid out here.
"""

from collections.abc import Sequence
from enum import IntEnum
from itertools import groupby

from rome_core.base.budget import BudgetExceeded, limited_to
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
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import show_kind
from rome_core.types.normal import normal_form
from rome_core.types.printing.abridging import Repeat, as_tree
from rome_core.types.printing.annotating import needing_annotation
from rome_core.types.printing.naming import Names
from rome_core.types.printing.phrasing import Elided, Mapping, Phrasing, Visible, phrase_parts

__all__ = ["Names", "is_abridged", "show_normal_form", "show_predicate", "show_type"]

ELLIPSIS = "…"

# Enough to normalise a row of a few thousand entries, in about a tenth of a second.
_WORK_ON_A_NORMAL_FORM = 20_000
_WORK_ON_AN_ABRIDGED_TYPE = 100_000
_ROOM_BESIDE_A_LABEL = 36


def show_type(
    type: t.Type,
    *,
    width: int | None = None,
    limit: int | None = None,
    visible: Visible | None = None,
    names: Names | None = None,
) -> str:
    """On one line, or laid out to `width` with every line after the first indented.

    Beyond about `limit` characters, parts are left out: see `is_abridged`. Synonyms that are not
    `visible` are unfolded. Types shown with the same `names` agree on their free variables.
    """
    return lay_out(type_document(type, limit=limit, visible=visible, names=names), width)


def show_normal_form(
    type: t.Type, *, width: int | None = None, limit: int | None = None, names: Names | None = None
) -> str:
    """As `show_type` shows ⇓τ. With a `limit` the work is bounded too, however large ⇓τ is."""
    if limit is None:
        return show_type(normal_form(type), width=width, names=names)
    try:
        with limited_to(_WORK_ON_A_NORMAL_FORM + limit):
            normal = normal_form(type)
    except (BudgetExceeded, RecursionError):
        return show_type(type, width=width, limit=limit, visible=lambda _: False, names=names)
    return show_type(normal, width=width, limit=limit, names=names)


def show_predicate(
    predicate: t.Predicate,
    *,
    width: int | None = None,
    limit: int | None = None,
    visible: Visible | None = None,
    names: Names | None = None,
) -> str:
    return lay_out(predicate_document(predicate, limit=limit, visible=visible, names=names), width)


def is_abridged(text: str) -> bool:
    """Whether a limit left something out. No name or label can hold the mark."""
    return ELLIPSIS in text


def lay_out(document: Doc, width: int | None) -> str:
    return render(nest(2, document), flat_width(document) if width is None else width)


def filled(words: Sequence[Doc]) -> Doc:
    """As many to a line as fit."""
    return words[0], [group(LINE, word) for word in words[1:]]


def type_document(
    type_: t.Type,
    *,
    limit: int | None = None,
    visible: Visible | None = None,
    names: Names | None = None,
    as_atom: bool = False,
) -> Doc:
    tree, writer = _prepare(type_, limit, visible, names or Names())
    return writer.at(_Level.ARGUMENT, tree) if as_atom else writer.outermost(tree)


def predicate_document(
    predicate: t.Predicate,
    *,
    limit: int | None = None,
    visible: Visible | None = None,
    names: Names | None = None,
) -> Doc:
    tree, writer = _prepare(t.Qualified(predicate, t.STRING), limit, visible, names or Names())
    return writer.predicate(tree.predicate) if isinstance(tree, t.Qualified) else ELLIPSIS


def _prepare(
    type_: t.Type, limit: int | None, visible: Visible | None, names: Names
) -> tuple[t.Type, "_Writer"]:
    tree = as_tree(_phrase(type_, limit, visible), limit)
    leaves = _leaves(tree)
    names.avoid(leaf.name for leaf in leaves if isinstance(leaf, t.Synonym))
    for leaf in leaves:
        if isinstance(leaf, t.Var) and leaf in tree.free:
            names.of(leaf)
    return tree, _Writer(names, needing_annotation(tree))


def _phrase(type_: t.Type, limit: int | None, visible: Visible | None) -> t.Type:
    if limit is None:
        return Phrasing(type_.free, visible, float("inf")).type(evaluate(type_))
    try:
        with limited_to(_WORK_ON_AN_ABRIDGED_TYPE + limit):
            return Phrasing(type_.free, visible, limit).type(evaluate(type_))
    except (BudgetExceeded, RecursionError):
        return Elided(type_.kind)


def _leaves(tree: t.Type) -> list[t.Type]:
    leaves, pending = [], [tree]
    while pending:
        node = pending.pop()
        if parts := phrase_parts(node):
            pending += reversed(parts)
        else:
            leaves.append(node)
    return leaves


class _Level(IntEnum):
    """The grammar's `type`, `row`, `app` and `atom`, loosest first."""

    TYPE = 0
    ROW = 1
    APP = 2
    # `Pi z` and `f*` are atoms too, but are easier to read in brackets.
    ARGUMENT = 3


def _level(tree: t.Type) -> _Level:
    if isinstance(tree, Repeat):
        return _level(tree.tree)
    if isinstance(tree, t.Forall | t.Lambda | t.Qualified | t.Arrow):
        return _Level.TYPE
    if isinstance(tree, t.Complement):
        return _Level.ROW
    return _Level.APP if isinstance(tree, t.Apply | t.Xi | t.Mu | Mapping) else _Level.ARGUMENT


class _Writer:
    def __init__(self, names: Names, annotated: set[t.Type]) -> None:
        self._names, self._annotated = names, annotated

    def outermost(self, tree: t.Type) -> Doc:
        """Its lines take the indent of what surrounds it, where those of a part are aligned."""
        return group(self._signature(tree)) if _level(tree) == _Level.TYPE else self._tight(tree)

    def at(self, level: _Level, tree: t.Type) -> Doc:
        document = self.outermost(tree)
        is_annotated_row = isinstance(tree, t.Row) and tree in self._annotated
        if (_Level.APP if is_annotated_row else _level(tree)) >= level:
            return document
        return "(", align(nest(1, document)), ")"

    def predicate(self, predicate: t.Predicate) -> Doc:
        rows = predicate.rows
        if predicate.relation == "Fold":
            return "Fold ", self.at(_Level.ARGUMENT, rows[0])
        whole = self.at(_Level.ROW, rows[-1])
        if predicate.relation == "<":
            return group(self.at(_Level.ROW, rows[0]), nest(2, LINE, "< ", whole))
        left, right = self.at(_Level.APP, rows[0]), self.at(_Level.APP, rows[1])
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
            return self.at(_Level.ROW, tree.parameter), LINE, "-> ", self._result(tree.result)
        return self._tight(tree)

    def _result(self, tree: t.Type) -> Doc:
        if isinstance(tree, t.Arrow):
            return self._signature(tree)
        if isinstance(tree, t.Forall | t.Lambda):
            return nest(3, self.outermost(tree))
        return self.at(_Level.ROW, tree)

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
                return former, " ", self.at(_Level.ARGUMENT, row)
            case t.Mu(functor):
                return "Mu ", self.at(_Level.ARGUMENT, functor)
            case t.Singleton(operand):
                return "#", self.at(_Level.ARGUMENT, operand)
            case Mapping(operator):
                return self.at(_Level.ARGUMENT, operator), "*"
            case t.Complement(whole, removed):
                left, right = self.at(_Level.ROW, whole), self.at(_Level.APP, removed)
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
            writer = _Writer(self._names, needing_annotation(repeat.tree))
            repeat.text = lay_out(writer.outermost(repeat.tree), None)
        return repeat.text

    def _application(self, tree: t.Type) -> Doc:
        arguments = []
        while isinstance(tree, t.Apply):
            arguments.append(self.at(_Level.ARGUMENT, tree.argument))
            tree = tree.function
        head = self.at(_Level.APP, tree)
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
        return self.at(_Level.ARGUMENT, label), " :=", placed
