"""Lowers the types of `.ro`, and makes their implicit quantifiers explicit."""

from collections.abc import Iterator
from itertools import starmap
from typing import Any

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.syntax import tree
from rome_core.syntax.lowering import (
    Forms,
    Lowering,
    Names,
    implicit,
    lower_name,
    position_label,
    type_binders,
)
from rome_core.syntax.ro import tree as ro
from rome_core.syntax.ro.words import split_qualified
from rome_core.syntax.walk import children

_MOST_COPIES = 5_000
_BINDING = frozenset((tree.TypeForall, tree.TypeLambda, ro.TypeExists))


class TypeLowering(Lowering):
    def __init__(self, names: Names) -> None:
        super().__init__()
        self.names = names
        self.problems: list[Problem] = []
        self._has_fresh_rows = False
        self._copies = 1

    def signature(self, node: tree.Signature) -> hir.Signature:
        """None of its variables is in scope in the definition."""
        return hir.Signature(node.start, node.end, lower_name(node.name), self._closed(node.type))

    def type_definition(self, node: tree.TypeDefinition) -> hir.TypeDefinition:
        parameters: Any = node.parameters
        body: hir.Type
        if binders := type_binders(parameters):
            body = self.under(self.types, [binder.name for binder in binders], node.body)
            body = implicit(hir.TypeLambda(parameters[0].start, node.body.end, binders, body))
        elif isinstance(node.body, tree.TypePredicates):
            body = self.lower(node.body)
        else:
            body = self._closed(node.body)
        return hir.TypeDefinition(node.start, node.end, lower_name(node.name), body)

    def _closed(self, type_: tree.Type) -> hir.Type:
        """The whole of a signature or a type definition, which binds what nothing in it does."""
        binders = self._implicit_binders(type_)
        body: hir.Type = self.under(self.types, [binder.name for binder in binders], type_)
        takes_fresh_rows = self._has_fresh_rows and not isinstance(body, _TAKES_NO_FRESH_ROWS)
        if binders or takes_fresh_rows:
            return implicit(hir.TypeForall(type_.start, type_.end, binders, body))
        return body

    def quantified(self, node: tree.TypeForall) -> hir.Type:
        """Directly nested quantifiers of one sort count as one."""
        groups, body = list(node.binders), node.body
        while type(inner := _unbracketed(body)) is type(node):
            groups += inner.binders
            body = inner.body
        binders = type_binders(groups)
        mark = self.bind(self.types, [binder.name for binder in binders])
        is_forall = not isinstance(node, ro.TypeExists)
        unwritten = self._implicit_binders(body) if is_forall else ()
        lowered = self.under(self.types, [binder.name for binder in unwritten], body)
        self.unbind(mark)
        form = hir.TypeForall if is_forall else hir.TypeExists
        return form(node.start, node.end, binders + unwritten, lowered)

    def _implicit_binders(self, body: tree.Type) -> tuple[hir.TypeBinder, ...]:
        first_uses: dict[str, tree.TypeName] = {}
        for use in _names_outside_binders(body):
            first_uses.setdefault(use.text, use)
        binders = []
        for text, use in sorted(first_uses.items()):
            is_bound = text in self.types or split_qualified(text)[0]
            if text and not is_bound and not self.names.is_declared(hir.Reference("type", text)):
                name = implicit(hir.Name(use.start, use.end, text))
                binders.append(implicit(hir.TypeBinder(use.start, use.end, name)))
                if (len(text) > 1 and text[0].isupper()) or text in ("Π", "Σ", "μ"):
                    self.problems.append(_likely_misspelt(use))
        return tuple(binders)

    def name(self, node: tree.TypeName) -> hir.TypeName:
        module, text = split_qualified(node.text) if "." in node.text else ("", node.text)
        return self.type_name(node.start, node.end, text, module)

    def row(self, node: tree.TypeRow) -> hir.TypeRow:
        entries: list[hir.RowEntry] = []
        for entry in node.entries:
            labels = self.each(entry.labels if isinstance(entry, ro.Entries) else (entry.label,))
            type_ = self._copied(entry.type, len(labels))
            entries += [hir.RowEntry(each.extent.start, entry.end, each, type_) for each in labels]
        return hir.TypeRow(node.start, node.end, tuple(entries))

    def _copied(self, type_: tree.Type, count: int) -> Any:
        """The entries share one tree, but each is checked, so nesting them multiplies the work."""
        outer, self._copies = self._copies, self._copies * count
        if self._copies > _MOST_COPIES and outer > 1 and count > 1:
            title = f"The labels around this type give it over {_MOST_COPIES:,} entries"
            if not any(problem.code == "too-large" for problem in self.problems):
                self.problems.append(Problem("too-large", title, type_.span, ("Give it a name.",)))
            lowered = hir.TypeMissing(type_.start, type_.end)
        else:
            lowered = self.lower(type_)
        self._copies = outer
        return lowered

    def tuple_type(self, node: ro.TypeTuple) -> hir.Type:
        entries = tuple(starmap(_component, enumerate(self.each(node.components), 1)))
        row = implicit(hir.TypeRow(node.start, node.end, entries))
        return hir.TypeFormer(node.start, node.end, "Pi", row)

    def former(self, node: tree.TypeFormer) -> hir.Type:
        operand = self.lower(node.operand)
        return hir.TypeFormer(node.start, node.end, node.former, operand, node.former == "Mu")

    def bounded(self, node: ro.TypeBounded) -> hir.Type:
        self._has_fresh_rows = True
        start = node.start + len(node.former)
        row = hir.TypeBounded(start, node.end, self.lower(node.row), node.is_above)
        return hir.TypeFormer(node.start, node.end, node.former, row)

    def sum(self, node: tree.TypeSum) -> hir.Type:
        self._has_fresh_rows = True
        left, right = self.lower(node.left), self.lower(node.right)
        return hir.TypeSum(node.start, node.end, left, right, is_fresh=True)

    def predicate(self, node: tree.Predicate) -> hir.Predicate:
        """`~` is a combination if a sum stands on its left, and otherwise an equation."""
        left = _unbracketed(node.rows[0])
        if node.relation == "~" and isinstance(left, tree.TypeSum):
            rows = self.each((left.left, left.right, node.rows[1]))
            return hir.Predicate(node.start, node.end, "+", rows)
        return hir.Predicate(node.start, node.end, node.relation, self.each(node.rows))


# A `forall` binds them itself, they may not leave a `\`, and a row cannot be quantified.
_TAKES_NO_FRESH_ROWS = (
    hir.TypeForall,
    hir.TypeLambda,
    hir.TypeSum,
    hir.TypeComplement,
    hir.TypeRow,
)

TYPE_FORMS: Forms = {
    tree.Signature: TypeLowering.signature,
    tree.TypeDefinition: TypeLowering.type_definition,
    tree.TypeForall: TypeLowering.quantified,
    ro.TypeExists: TypeLowering.quantified,
    tree.TypeName: TypeLowering.name,
    tree.TypeRow: TypeLowering.row,
    ro.TypeTuple: TypeLowering.tuple_type,
    tree.TypeFormer: TypeLowering.former,
    ro.TypeBounded: TypeLowering.bounded,
    tree.TypeSum: TypeLowering.sum,
    tree.Predicate: TypeLowering.predicate,
}


def _component(number: int, type_: hir.Type) -> hir.RowEntry:
    start, end = extent = type_.extent
    return implicit(hir.RowEntry(start, end, position_label(number, extent).type, type_))


def _unbracketed(type_: tree.Type) -> Any:
    while isinstance(type_, tree.TypeParens):
        type_ = type_.inner
    return type_


def _names_outside_binders(body: tree.Type) -> Iterator[tree.TypeName]:
    """In source order. The name of a predicate, such as `Named`, is no variable."""
    pending: list[Any] = [body]
    while pending:
        node = pending.pop()
        if node.__class__ is tree.TypeName:
            yield node
        elif node.__class__ is tree.Predicate and not node.relation:
            applied = _unbracketed(node.rows[0])
            while isinstance(applied, tree.TypeApply):
                pending.append(applied.argument)
                applied = _unbracketed(applied.function)
        elif node.__class__ not in _BINDING:
            pending += reversed(children(node))


def _likely_misspelt(use: tree.TypeName) -> Problem:
    title = f"No type is named `{use.text}` here, so it is taken for a variable"
    note = "If it is meant as one, bind it with `forall`, or start it with a small letter."
    return Problem("implicit-variable", title, use.span, (note,), severity="warning")
