"""Opens the closed rows of a signature, and assumes of them just what the definition needs."""

from collections.abc import Iterator
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.model import signature_of, spine_of
from rome_core.analysis.shapes import cases_of, data_of, is_standard
from rome_core.analysis.trials import can_be_tried, checked, errors_in, has_errors, tried, under
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, in_order
from rome_core.base.graphs import postorder
from rome_core.diagnostics.fixes.signatures import assuming, quantifying
from rome_core.hir.source_map import children
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.project.modules import Declaration
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import STAR, entry_kind, same_kind
from rome_core.types.readback import read_back

_MOST_TRIALS = 40


class _Opening(NamedTuple):
    """The written types that are to have the row variable, which contains `row`."""

    nodes: list[hir.Type]
    variable: t.Var
    row: t.Type


def assists(cursor: Cursor) -> Iterator[Assist]:
    engine, here = cursor.engine, cursor.declaration
    definition = cursor.module.declared("definition", here.name)
    signature = definition and signature_of(definition)
    is_on_name = here is definition and cursor.span.start <= here.name_span.end
    if not (definition and signature and (here is signature or is_on_name)):
        return
    if has_errors(engine, signature) or has_errors(engine, definition):
        return
    declared = engine.declared_type(definition)
    # A value is printed by its type, so that of a constant stays.
    if declared is None or not spine_of(declared.type).parameters:
        return
    search = _Search(cursor, signature, definition)
    if search.groups and can_be_tried(definition):
        title = f"Generalise the signature of `{here.name}`"
        yield from cursor.offer(title, search.opened, search.inferred, may_retype=True)


class _Search:
    def __init__(self, cursor: Cursor, signature: Declaration, definition: Declaration) -> None:
        assert isinstance(signature.node, hir.Signature)
        self._engine, self._signature, self._definition = cursor.engine, signature, definition
        self._writer, self._type = Writer(cursor.engine, signature), signature.node.type
        self._types, self._trials = cursor.engine.examine(signature).facts.types, _MOST_TRIALS
        self.groups: list[list[hir.Type]] = []
        for node in self._closed(self._type):
            alike = (each for each in self.groups if self._are_equal(each[0], node))
            if group := next(alike, None):
                group.append(node)
            else:
                self.groups.append([node])

    def _are_equal(self, one: hir.Type, other: hir.Type) -> bool:
        return convertible(evaluate(self._types[one]), evaluate(self._types[other]))

    def _closed(self, node: hir.Node) -> Iterator[hir.Type]:
        """The outermost written types that have a closed row. `Bool` and the like stay closed."""
        if isinstance(node, hir.Type) and not node.is_implicit and node in self._types:
            type_ = self._types[node]
            data = data_of(type_) if same_kind(type_.kind, STAR) and _row_of(type_) else None
            if (
                data
                and data.entries
                and (data.former == "Pi" or not is_standard(self._engine, type_))
            ):
                yield node
                return
        if not isinstance(node, hir.Predicate):
            yield from (each for child in children(node) for each in self._closed(child))

    def opened(self) -> list[Edit]:
        """Equal types share a variable, if the definition lets them."""
        openings: list[_Opening] = []
        for group in self.groups:
            row = _row_of(self._types[group[0]])
            assert row is not None
            variable = t.Var(self._name(openings), row.kind)
            for nodes in [group, *([each] for each in group if group[1:])]:
                if self._checks([*openings, opening := _Opening(nodes, variable, row)]):
                    openings.append(self._least(openings, opening))
                    break
        return self._edits(openings)

    def _name(self, openings: list[_Opening]) -> str:
        """Where variables are quantified in the order of their names, it should come last."""
        taken = {each.variable.name for each in openings} | {*self._definition.names_used("type")}
        names = (f"z{number or ''}" for number in range(_MOST_TRIALS))
        return next((n for n in names if self._writer.unused(n, taken) == n), "z'")

    def _least(self, others: list[_Opening], opening: _Opening) -> _Opening:
        literal = head_normal(evaluate(opening.row))
        assert isinstance(literal, v.Literal)
        entries = [(t.Label(label), read_back(entry)) for label, entry in literal.entries.items()]
        for entry in list(entries):
            fewer = tuple(each for each in entries if each is not entry)
            smaller = opening._replace(row=t.Row(fewer, entry_kind(literal.kind)))
            if self._checks([*others, smaller]):
                entries, opening = list(fewer), smaller
        return opening

    def _checks(self, openings: list[_Opening]) -> bool:
        self._trials -= 1
        if self._trials < 0:
            return False
        try:
            edits = in_order(self._edits(openings))
        except Unwritable:
            return False
        signature = tried(self._engine, self._signature, edits, facts=False)
        return not errors_in(under(self._engine, signature, self._definition, facts=False).problems)

    def _edits(self, openings: list[_Opening]) -> list[Edit]:
        writer, names = self._writer, [each.variable.name for each in openings]
        edits = []
        # An ordered dialect is one that quantifies a signature's variables by itself.
        if names and (not writer.dialect.is_ordered or writer.tokens[2].kind == "forall"):
            edits.append(quantifying(writer, self._type, names))
        wanted = [each for each in openings if not isinstance(each.row, t.Row) or each.row.entries]
        if predicates := [t.Predicate("<", (each.row, each.variable)) for each in wanted]:
            edits.append(assuming(writer, self._type, predicates, names))
        for opening, node in ((each, node) for each in openings for node in each.nodes):
            data = data_of(self._types[node])
            assert data is not None
            new = make.former(data.former, make.type_named(opening.variable.name))
            edits += writer.replace(node, make.former("Mu", new) if data.is_recursive else new)
        return edits

    def inferred(self) -> tuple[Edit, ...]:
        """Rows that depend on each other, as those of `++` do, are left to inference."""
        free = checked(self._engine, self._definition, None, facts=False)
        inner = free.type
        while isinstance(inner, t.Forall):
            inner = inner.body
        if free.type is None or not isinstance(inner, t.Qualified) or errors_in(free.problems):
            return ()
        if _has_a_bare_mu(free.type):
            # Inference has had to invent a recursive type, which nobody would want to read.
            return ()
        old = self._engine.declared_type(self._definition)
        if old and convertible(evaluate(old.type), evaluate(free.type)):
            return ()
        return (self._writer.put(self._type.extent, self._writer.text(make.type_(free.type))),)


def _has_a_bare_mu(type_: t.Type) -> bool:
    parts = postorder(type_, t.parts)
    return any(isinstance(p, t.Mu) and not isinstance(p.functor, t.Xi | t.Synonym) for p in parts)


def _row_of(type_: t.Type) -> t.Type | None:
    value = head_normal(evaluate(type_))
    if isinstance(value, v.Xi) and isinstance(head_normal(value.row), v.Literal):
        return read_back(value.row)
    return cases_of(type_)
