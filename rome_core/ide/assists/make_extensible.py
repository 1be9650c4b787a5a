"""Turns a `fix` over a closed `Mu (Sigma z)` into a step of type `Xh z f`, and a `histo` of it.

    size = fix (\\recur e. match (out e) handler)

becomes

    sizeStep : Xh z (\\w. Nat)
    sizeStep e recur = match e handler
    size = histo sizeStep

The step must check for every `w` that contains `z`, so it can only pass a subterm on, to `recur`.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from rome_core import hir
from rome_core.analysis.model import spine_of
from rome_core.analysis.shapes import cases_of, is_standard
from rome_core.analysis.trials import can_be_tried, checked, draft_of, has_errors, under
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, Edits, in_order, origin_of
from rome_core.base.spans import Span
from rome_core.diagnostics.fixes.add_import import importing
from rome_core.hir.source_map import children, descendants, path_to
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.ide.assists.lifting import Lifting, above, new_name
from rome_core.project.modules import Module, Symbol
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.types import syntax as t
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import STAR, same_kind
from rome_core.types.substitution import replaced


def assists(cursor: Cursor) -> Iterator[Assist]:
    """For the `fix` around the cursor, or else the definition's first that will do."""
    definition = cursor.module.declared("definition", cursor.declaration.name)
    if cursor.declaration.sort == "signature" and definition:
        cursor = Cursor(cursor.engine, definition, definition.name_span, is_asked=cursor.is_asked)
    if cursor.declaration is not definition or not can_be_tried(cursor.declaration):
        return
    nodes = (
        [*reversed(cursor.path), *descendants(cursor.path[0])] if "fix" in definition.text else []
    )
    for node in nodes:
        if isinstance(node, hir.Call) and _is_constant(node.head, "fix"):
            with suppress(Unwritable):
                if not has_errors(cursor.engine, definition):
                    yield from _Recursion(cursor, node).assists()
                return


def _is_constant(node: hir.Node, text: str) -> bool:
    return isinstance(node, hir.Constant) and node.text == text


class _Recursion:
    """`fix (\\recur, before..., subject, after... . body) given...`"""

    def __init__(self, cursor: Cursor, call: hir.Call) -> None:
        self._cursor, self._call = cursor, call
        function, *self._given = [each for each in call.arguments if isinstance(each, hir.Term)]
        self._function = self._body = function
        names: list[hir.Name] = []
        while isinstance(self._body, hir.Lambda):
            names += [each.name for each in self._body.parameters]
            self._body = self._body.body
        if not names or names[0] not in cursor.facts.binders or any(n.is_implicit for n in names):
            raise Unwritable("This is no plain function")
        self._recur, *self._names = names
        self._spine = spine_of(cursor.facts.binders[self._recur])
        types = self._spine.parameters[: len(names)]
        rows = {index: row for index, each in enumerate(types) if (row := cases_of(each))}
        if not rows or self._spine.variables or self._spine.predicates:
            raise Unwritable("It does not recur over a closed variant")
        opened = [n for n in rows if self._names[n:] and any(self._uses(self._names[n], True))]
        self._index = (opened or list(rows))[0]
        self._row, self._closed = rows[self._index], types[self._index]
        stem = cursor.declaration.name
        name = new_name(cursor, "term", "step" if stem.startswith("(") else f"{stem}Step")
        self._lifting = Lifting(cursor, function, name)
        self._library, self._import = self._with_histo()

    def _with_histo(self) -> tuple[Module, list[Edit]]:
        engine, module = self._cursor.engine, self._cursor.module
        for name in module.dialect.printer.LIBRARY:
            library = engine.linker.qualified(module, name) or engine.linker.target(module, name)
            if library and library.declares("type", "Xh"):
                if engine.linker.sees(module, library):
                    return library, []
                if edit := importing(engine, module, name):
                    return library, [edit]
        raise Unwritable("The library has no `Xh`")

    def _uses(self, name: hir.Name, is_subject: bool) -> Iterator[hir.Node]:
        """Those that take the value apart, with any `out`; or else the others."""
        for parent in descendants(self._function):
            for use in children(parent):
                if getattr(use, "binder", None) is name:
                    taking = _taking_apart(parent, use, self._cursor.module)
                    yield from [taking or use] * (is_subject == bool(taking))

    def assists(self) -> Iterator[Assist]:
        cursor, title = self._cursor, f"Make extensible: `{self._cursor.declaration.name}`"
        types = [self._lifting.open_type(each, self._lifting.needed) for each in self._step_types()]
        culprits = [self._culprit(each) for each in types]
        if None in culprits:
            edits = partial(self._edits, types[culprits.index(None)])
            yield from cursor.offer(f"{title} as a `histo` of an `Xh` step", edits)
        elif cursor.is_asked or not is_standard(cursor.engine, self._closed):
            reason = (
                f"{culprits[-1]} needs the closed type, and a step must work for any larger one"
            )
            yield Assist(f"{title} is stopped by {culprits[-1]}", {}, reason)

    def _step_types(self) -> Iterator[t.Type]:
        """A result that holds the recursive type grows with it, if the body lets it."""
        result, w = self._spine.result, t.Var("w", self._row.kind)
        for index, parameter in reversed(list(enumerate(self._spine.parameters))):
            result = result if index == self._index else t.Arrow(parameter, result)
        is_silent = "out" not in self._cursor.module.dialect.constants
        grown = replaced(result, self._is_closed_type, t.Mu(t.Xi("Sigma", w), is_silent))
        xh = self._cursor.engine.synonym(Symbol(self._library, "type", "Xh"))
        for each in [grown, result] if w in grown.free else [result]:
            yield t.Apply(t.Apply(xh, self._row), t.Lambda(w, each))

    def _is_closed_type(self, part: t.Type) -> bool:
        return same_kind(part.kind, STAR) and convertible(evaluate(part), evaluate(self._closed))

    def _writer(self) -> Writer:
        return Writer(self._cursor.engine, self._cursor.declaration, [self._library])

    def _quoted(self, writer: Writer) -> tuple[make.Quoted[hir.Node], Edits]:
        """The body, for a subject that is one layer and no longer the whole."""
        if not self._names[self._index :]:
            return writer.quote(_without_out(self._body)), ()
        subject = self._names[self._index]
        layer = make.use(subject)
        whole = make.roll(make.call(make.constant("inj"), layer))
        opened = [edit for use in self._uses(subject, True) for edit in writer.replace(use, layer)]
        others = [edit for use in self._uses(subject, False) for edit in writer.replace(use, whole)]
        edits = in_order([*opened, *others])
        if any(span.start < writer.declaration.start + self._body.start for span, _ in edits):
            raise Unwritable("The body is no more than the subject")
        return writer.quote(self._body, edits), edits

    def _step(self, writer: Writer) -> hir.Term:
        index, names = self._index, list(self._names)
        body: hir.Term = self._quoted(writer)[0]
        if names[index:]:
            subject = names.pop(index)
        else:
            subject = make.binder(writer.unused("e"))
            body = make.match(make.use(subject), [body])
        if not index:
            return make.function([subject, self._recur, *names], body)
        # `histo` passes the subterm first.
        recur = make.binder(writer.unused("recur"))
        reordered = make.let(self._recur, self._reordered(make.use(recur)), body)
        return make.function([subject, recur, *names], reordered)

    def _reordered(self, function: hir.Term) -> hir.Term:
        before = [make.binder(each.text.replace("_", "x")) for each in self._names[: self._index]]
        subject = make.binder("e")
        arguments = map(make.use, [subject, *before])
        return make.function([*before, subject], make.call(function, *arguments))

    def _edits(self, type_: t.Type) -> list[Edit]:
        writer = self._writer()
        declarations = self._lifting.declarations(writer, self._step(writer), type_)
        knot = make.call(make.standard("histo"), self._lifting.call())
        new = make.call(
            self._reordered(knot) if self._index else knot, *map(writer.keep, self._given)
        )
        call = writer.replace(self._call, new, self._given)
        return [*self._import, above(writer, declarations), *call]

    def _culprit(self, type_: t.Type) -> str | None:
        """The use at which the step fails to check. Its type is written with what is imported."""
        engine, declaration = self._cursor.engine, self._cursor.declaration
        writer = self._cursor.writer()
        texts = self._lifting.declarations(writer, self._step(writer), type_)
        signature, step = (draft_of(declaration, text) for text in texts)
        found = under(engine, checked(engine, signature, None, facts=False), step, facts=False)
        error = next((each for each in found.problems if each.severity == "error"), None)
        if error is None:
            return None
        body, edits = self._quoted(writer)
        distance = declaration.start + body.node.start - step.text.rfind(body.text)
        start, end = (origin_of(at + distance, edits) - declaration.start for at in error.span)
        *outer, node = path_to(self._call, Span(start, end)) or [self._function]
        parent = outer[-1] if outer else node
        if isinstance(parent, hir.Call) and getattr(parent.head, "text", "") not in ("case", "fix"):
            node = parent
        line = declaration.location(node.span).start.line + 1
        return f"`{self._cursor.excerpt(node)}` on line {line}"


def _taking_apart(parent: hir.Node, use: hir.Node, module: Module) -> hir.Node | None:
    if not isinstance(parent, hir.Call) or parent.arguments[0] is not use:
        return None
    if "out" in module.dialect.constants:
        return parent if _is_constant(parent.head, "out") and not parent.arguments[1:] else None
    head = parent.head.head if isinstance(parent.head, hir.Call) else parent.head
    return (
        use
        if isinstance(head, hir.Chain) or getattr(head, "text", "") in ("match", "case")
        else None
    )


def _without_out(handler: hir.Term) -> hir.Node:
    match handler:
        case hir.Call(head=hir.Variable(text="o"), arguments=(inner, hir.Constant(text="out"))):
            return inner
    return handler
