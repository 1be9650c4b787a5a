"""Lambda lifting: a part of a definition becomes a top-level one, closed over what it uses."""

from collections.abc import Iterable, Iterator
from itertools import count

from rome_core import hir
from rome_core.analysis.writing import Writer, free_in
from rome_core.base.edits import Edit
from rome_core.hir.source_map import descendants
from rome_core.ide.assists.cursor import Cursor
from rome_core.infer.facts import Derivation, Facts, Obligation
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible, convertible_predicates
from rome_core.types.evaluation import evaluate, evaluate_predicate, head_normal
from rome_core.types.kinds import entry_kind


def new_name(cursor: Cursor, namespace: hir.Namespace, stem: str) -> str:
    """One that no module of the workspace declares, and that the declaration does not have."""
    cursor.engine.modules()
    declared, writer = cursor.engine.sources.declarers, cursor.writer()
    names = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return next(n for n in names if not declared.get((namespace, n)) and writer.unused(n) == n)


class Lifting:
    """`body` and `type_` are given later, as they may differ from the node's own."""

    def __init__(self, cursor: Cursor, node: hir.Term, name: str) -> None:
        facts, self.name = cursor.facts, name
        uses, scope = free_in(node), cursor.writer().locals_at(node.start)
        binders = {use.binder for use in uses if isinstance(use, hir.Variable) and use.binder}
        self._parameters = sorted(binders, key=lambda each: each.start)
        if node not in facts.terms or any(b.is_implicit or b not in facts.binders for b in binders):
            raise Unwritable("It is not known what this term needs")
        self._types = [facts.binders[each] for each in self._parameters]
        self._around = facts.terms[node].surroundings
        named = (u for u in uses if isinstance(u, hir.TypeName) and u.text in scope.types)
        variables = dict.fromkeys(facts.types.get(use) for use in named)
        self._named = [each for each in variables if isinstance(each, t.Var)]
        self.needed = list(_needed(facts, node, self._around.assumptions))
        self.assumed = list(self._around.assumptions)

    def variables(self, type_: t.Type) -> list[t.Var]:
        """Those that the text names come first, as they may have to be bound by position."""
        free = [each for each in t.oldest_first(type_.free) if isinstance(each, t.Var)]
        free.sort(key=lambda each: each.name)
        outer = (each for each in self._around.type_variables if each in type_.free)
        return list(dict.fromkeys([*self._named, *outer, *free]))

    def open_type(self, type_: t.Type, predicates: list[t.Predicate]) -> t.Type:
        for parameter in reversed(self._types):
            type_ = t.Arrow(parameter, type_)
        for predicate in reversed(predicates):
            type_ = t.Qualified(predicate, type_)
        return type_

    def declarations(self, writer: Writer, body: hir.Term, open_type: t.Type) -> list[str]:
        """The signature and the definition."""
        scheme, names = open_type, [each.name for each in self._named]
        for variable in reversed(self.variables(open_type)):
            scheme = t.Forall(variable, scheme)
        function = make.function(self._parameters, body)
        if writer.dialect.is_ordered:
            # There a signature's variables are not in scope in its definition.
            function = make.type_abstraction(names, function)
        signature = writer.text(make.signature(self.name, make.type_(scheme)))
        return [signature, writer.phrase(make.definition(self.name, function), None, names).text]

    def call(self, type_arguments: Iterable[t.Type] = ()) -> hir.Term:
        types, terms = map(make.type_, type_arguments), map(make.use, self._parameters)
        return make.call(make.named(self.name), *types, *terms)


def above(writer: Writer, declarations: list[str]) -> Edit:
    """New declarations, before those of the writer's name and the comments on them."""
    module, symbol = writer.module, writer.declaration.symbol
    assert symbol is not None
    first = min(filter(None, (symbol.header, symbol.body)), key=lambda each: each.start)
    previous = module.declaration_before(first.start - 1)
    low = previous.end if previous else 0
    line, floor = (module.lines.position(offset)[0] for offset in (first.start, low))
    for comment in reversed(list(module.dialect.scan(module.text[low : first.start]))):
        top, bottom = (module.lines.position(low + at)[0] for at in (comment.start, comment.end))
        is_of_previous = top == floor or comment.text.split()[1:2] in (["is"], ["error"])
        if bottom < line - 1 or (previous and is_of_previous):
            break
        line = top
    margin = Writer(writer.engine, first).indent_to(0)
    text = "".join(f"{margin}{each}\n" for each in declarations)
    start = max(module.lines.line_start(line), module.text.startswith("\ufeff"))
    return writer.insert(start - writer.declaration.start, f"{text}\n")


def _needed(facts: Facts, node: hir.Term, assumed: Iterable[t.Predicate]) -> Iterator[t.Predicate]:
    """The assumptions that its proofs rest on, each cut down to the labels that are asked of it."""
    inside = [each for each in descendants(node) if isinstance(each, hir.Term)]
    spans = (span for each in inside if isinstance(each, hir.Chain) for span in each.operator_spans)
    uses = [*map(facts.terms.get, inside), *(facts.operators.get(span.start) for span in spans)]
    obligations = [each for use in uses if use for each in use.obligations]
    for assumption in assumed:
        value = evaluate_predicate(assumption)
        if resting := [each for each in obligations if _rests_on(each.derivation, value)]:
            yield _narrowed(assumption, resting)


def _rests_on(derivation: Derivation | None, assumption: v.Predicate) -> bool:
    if derivation is None or derivation.premises:
        return any(_rests_on(each, assumption) for each in getattr(derivation, "premises", ()))
    return convertible_predicates(evaluate_predicate(derivation.conclusion), assumption)


def _narrowed(assumption: t.Predicate, resting: list[Obligation]) -> t.Predicate:
    part, whole = assumption.rows[0], assumption.rows[-1]
    if assumption.relation != "<" or not isinstance(part, t.Row):
        return assumption
    asked: set[str] = set()
    for (relation, rows), _ in resting:
        labels = head_normal(evaluate(rows[0]))
        is_direct = relation == "<" and convertible(evaluate(rows[-1]), evaluate(whole))
        if not is_direct or not isinstance(labels, v.Literal):
            return assumption
        asked.update(labels.entries)
    kept = tuple(each for each in part.entries if getattr(each[0], "name", None) in asked)
    return t.Predicate("<", (t.Row(kept, entry_kind(part.kind)), whole)) if kept else assumption
