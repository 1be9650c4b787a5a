"""Puts what a name stands for in its place. A `let` goes; a top-level declaration stays."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, islice, product
from typing import Any, Literal, cast

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    meaning_of,
    occurrences,
    scoped_variables,
    signature_of,
    user_modules,
)
from rome_core.analysis.trials import has_errors
from rome_core.analysis.writing import Writer, free_in
from rome_core.base.edits import Edit
from rome_core.hir.source_map import Occurrence, children, uses_of
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.project import discovery
from rome_core.project.modules import Declaration, Symbol
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable

_MOST_USES = 30
_ATOMS = (hir.Variable, hir.Constant, hir.Numeral, hir.Text, hir.Singleton)

# The plainest comes first. Without its own type, the body may be typed otherwise, or not at all.
_Way = Literal["reduced", "reduced and annotated", "annotated"]
_WAYS: tuple[_Way, ...] = ("reduced", "reduced and annotated", "annotated")


def assists(cursor: Cursor) -> Iterator[Assist]:
    engine, declaration, node = cursor.engine, cursor.declaration, cursor.path[-1]
    name = node.name if isinstance(node, hir.Let) else getattr(node, "binder", None) or node
    lets = (each for each in cursor.path if isinstance(each, hir.Let) and each.name is name)
    if (let := next(lets, None)) and not let.is_pattern:
        yield from cursor.offer(
            f"Inline `{let.name.text}`", *(partial(_let, cursor, let, way) for way in _WAYS)
        )
    elif isinstance(node, Occurrence) and not node.is_implicit:
        symbol = meaning_of(engine, declaration, node)
        if isinstance(symbol, Symbol) and (cursor.is_asked or not symbol.module.is_library):
            yield from _top_level(cursor, symbol, f"Inline `{node.text}`", {declaration: [node]})
    elif node is getattr(cursor.path[0], "name", None) and (symbol := declaration.symbol):
        uses = _uses_by_user(engine, symbol)
        if any(each.module.file not in engine.sources.buffers for each in uses):
            engine.reread()
            uses = _uses_by_user(engine, symbol)
        if sum(map(len, uses.values())) <= _MOST_USES:
            yield from _top_level(cursor, symbol, f"Inline every use of `{symbol.name}`", uses)


def _uses_by_user(engine: Engine, symbol: Symbol) -> dict[Declaration, list[hir.Node]]:
    """Those in the workspace's own files, up to one too many."""
    own = {symbol.module.file, *discovery.files(engine.linker)}
    modules = [each for each in user_modules(engine, symbol.module) if each.file in own]
    found = occurrences(engine, symbol, modules)
    used = (each for each in found if isinstance(each.mention.node, Occurrence))
    uses: dict[Declaration, list[hir.Node]] = {}
    for user, mention in islice(used, _MOST_USES + 1):
        uses.setdefault(user, []).append(mention.node)
    return uses


def _let(cursor: Cursor, let: hir.Let, way: _Way) -> list[Edit]:
    writer = cursor.writer()
    uses = uses_of(let.name, let.body)
    if not uses:
        return []
    _rename_captors(writer, let, uses)
    edits = _Inliner(writer, cursor.declaration, let.value, uses, way).edits(let.body)
    return [writer.put((let.start, let.body.extent.start), ""), *edits]


def _rename_captors(writer: Writer, let: hir.Let, uses: list[hir.Node]) -> None:
    """The binders between the `let` and a use that would capture a name of its value."""
    outside = writer.locals_at(let.start).terms
    writer.renamed[let.name] = let.name.text
    for text, use in product(sorted({each.text for each in free_in(let.value)}), uses):
        meant = outside.get(text)
        while (captor := writer.locals_at(use.start).terms.get(text)) and captor is not meant:
            names, taken = (f"{text}{number}" for number in count(1)), writer.renamed.values()
            writer.renamed[captor] = next(n for n in names if writer.unused(n, taken) == n)


def _top_level(
    cursor: Cursor, symbol: Symbol, title: str, uses: dict[Declaration, list[hir.Node]]
) -> Iterator[Assist]:
    engine, origin = cursor.engine, symbol.body
    if origin is None or has_errors(engine, origin) or engine.cycles.holds(symbol):
        return
    assert isinstance(origin.node, hir.Definition | hir.TypeDefinition)
    body = origin.node.body

    def attempt(way: _Way) -> dict[str, list[Edit]]:
        change: dict[str, list[Edit]] = {}
        for user, nodes in uses.items():
            if user.node and not user.syntax_problems:
                inliner = _Inliner(Writer(engine, user), origin, body, nodes, way)
                change.setdefault(user.module.file, []).extend(inliner.edits(user.node))
        return change

    yield from cursor.offer(title, *(partial(attempt, way) for way in _WAYS))


class _Inliner:
    """Replaces some uses, in the writer's declaration, by a value that is written in `origin`."""

    def __init__(
        self, writer: Writer, origin: Declaration, value: hir.Node, uses: list[hir.Node], way: _Way
    ) -> None:
        self._writer, self._origin, self._value = writer, origin, value
        self._uses, self._way = uses, way
        self._facts = writer.engine.examine(writer.declaration).facts
        self._is_local = value is not getattr(origin.node, "body", None)

    def edits(self, root: hir.Node) -> list[Edit]:
        if root.is_implicit and getattr(root, "binder", None) in self._writer.renamed:
            raise Unwritable("A numeral uses a name that is to go")
        if new := self._inlined(root):
            if isinstance(new, hir.TypePredicates):
                return [self._writer.put(root.extent, self._writer.text(new, root.start))]
            return list(self._writer.replace(root, new))
        if name := self._writer.renamed.get(getattr(root, "binder", None) or root):
            return [self._writer.put(root.span, name)]
        return [edit for child in children(root) for edit in self.edits(child)]

    def _inlined(self, node: hir.Node) -> hir.Node | None:
        """For a use, with all the arguments that it has."""
        head, arguments = node, list[hir.Node]()
        while isinstance(head, hir.TypeApply):
            arguments.insert(0, head.argument)
            head = head.function
        if isinstance(node, hir.Call):
            head, arguments = node.head, [a for a in node.arguments if isinstance(a, hir.Term)]
        if head not in self._uses:
            return None
        if isinstance(head, hir.TypeName):
            return self._synonym(arguments)
        assert isinstance(node, hir.Term) and isinstance(head, hir.Term)
        return self._term(node, head, arguments)

    def _argument(self, node: hir.Node) -> Any:
        return self._inlined(node) or self._writer.quote(node, self.edits(node))

    def _synonym(self, arguments: Sequence[hir.Node]) -> hir.Node:
        """Arguments that a map lifts cannot be substituted, so the last way leaves the redex."""
        body, given = cast(hir.Type, self._value), list(map(self._argument, arguments))
        binders: list[hir.TypeBinder] = []
        while isinstance(body, hir.TypeLambda) and self._way == "reduced":
            binders, body = [*binders, *body.binders], body.body
        if left := tuple(binders[len(given) :]):
            body = hir.TypeLambda(body.start, body.end, left, body)
        meant = {binder.name: each for binder, each in zip(binders, given, strict=False)}
        return make.type_call(self._copy(body, meant), *given[len(binders) :])

    def _term(self, whole: hir.Term, use: hir.Term, arguments: Sequence[hir.Node]) -> hir.Node:
        facts, body, given = self._facts.terms, self._value, list(map(self._argument, arguments))
        if use not in facts or whole not in facts:
            raise Unwritable("The type of this use is not known")
        instance = [make.type_(type_) for _, type_ in facts[use].type_arguments]
        signature = None if self._is_local else signature_of(self._origin)
        variables = [each.name for each in scoped_variables(signature)] if signature else []
        meant: dict[hir.Name, hir.Node] = dict(zip(variables, instance, strict=False))
        while isinstance(body, hir.TypeAbstraction) and len(body.binders) <= len(instance):
            meant.update((each.name, instance.pop(0)) for each in body.binders)
            body = body.body
        if self._way == "annotated":
            return make.call(
                make.ascription(self._moved(body, meant), make.type_(facts[use].type)), *given
            )
        term = self._reduced(body, given, meant)
        return (
            term if self._way == "reduced" else make.ascription(term, make.type_(facts[whole].type))
        )

    def _reduced(
        self, body: hir.Node, given: list[hir.Term], meant: dict[hir.Name, hir.Node]
    ) -> hir.Term:
        """An argument that is used many times, or never, is bound by a `let`."""
        bound: list[tuple[hir.Name, hir.Term]] = []
        while given and isinstance(body, hir.Lambda) and not body.parameters[0].hidden:
            (first, *rest), argument, inner = body.parameters, given.pop(0), body.body
            times = len(uses_of(first.name, inner))
            if times != 1 and not isinstance(getattr(argument, "node", argument), _ATOMS):
                bound.append((self._binder(first.name if times else make.binder("_")), argument))
                argument = make.use(bound[-1][0])
            meant[first.name] = argument
            body = hir.Lambda(body.start, body.end, tuple(rest), inner) if rest else inner
        term = make.call(self._moved(body, meant), *given)
        for name, argument in reversed(bound):
            term = make.let(name, argument, term)
        return term

    def _moved(self, body: hir.Node, meant: dict[hir.Name, hir.Node]) -> hir.Term:
        """The value of a `let` keeps its text, where nothing in it has to change."""
        is_whole = self._is_local and body is self._value and not body.is_implicit
        return self._writer.quote(body) if is_whole else self._copy(body, meant)

    def _binder(self, old: hir.Name) -> hir.Name:
        free = {each.text for each in free_in(self._value)}
        text = "p" if old.is_implicit else old.text
        return make.binder(text if text not in free else self._writer.unused(text, free))

    def _copy(self, body: hir.Node, meant: dict[hir.Name, hir.Node]) -> Any:
        writer, origin = self._writer, self._origin
        scope = {name for use in self._uses for name in writer.locals_at(use.start).types}

        def free(use: Occurrence) -> hir.Node:
            target = meaning_of(writer.engine, origin, use)
            if isinstance(target, Symbol):
                named = make.named if isinstance(use, hir.Variable) else make.type_named
                return named(
                    use.text, use.module if use.is_implicit and use.module else target.module.file
                )
            if target and target.binder.name in meant:
                return meant[target.binder.name]
            if target is None or not self._is_local:
                raise Unwritable(f"`{use.text}` means nothing there")
            return make.Quoted(use, use.text)

        def bound(name: hir.Name, namespace: hir.Namespace) -> hir.Name:
            if namespace == "term" or name.text == "_":
                return self._binder(name)
            return make.binder(writer.unused(name.text, scope))

        return make.copy(body, free, bound)
