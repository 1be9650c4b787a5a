"""Steps towards a hole's term: introduce its parameters or its fields, or split a variable."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from rome_core import hir
from rome_core.analysis.model import spine_of
from rome_core.analysis.shapes import data_of, is_unit, name_for
from rome_core.base.edits import Edits
from rome_core.base.spelling import listed
from rome_core.hir.source_map import descendants, path_to
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.syntax import make
from rome_core.types import syntax as t

_MOST_SPLITS = 4
_MOST_IN_TITLE = 4


def assists(cursor: Cursor) -> Iterator[Assist]:
    node = cursor.path[-1]
    if isinstance(node, hir.Hole) and node in cursor.facts.terms:
        hole = _Hole(cursor, node)
        yield from hole.introductions()
        splits = (each for name in hole.variables for each in hole.split(name))
        yield from islice(splits, _MOST_SPLITS)
    elif binder := node.binder if isinstance(node, hir.Variable) else node:
        holes = (each for each in descendants(cursor.path[0]) if isinstance(each, hir.Hole))
        for each in sorted(holes, key=lambda each: (each.start < node.start, each.start)):
            if each in cursor.facts.terms and binder in (hole := _Hole(cursor, each)).variables:
                assert isinstance(binder, hir.Name)
                yield from hole.split(binder)
                return


class _Hole:
    def __init__(self, cursor: Cursor, node: hir.Hole) -> None:
        self._cursor, self._node, self._writer = cursor, node, cursor.writer()
        self._fact = cursor.facts.terms[node]
        scope, types = self._writer.locals_at(node.start).terms, cursor.facts.binders
        self._taken = {*scope, *self._writer.dialect.reserved, cursor.declaration.name}
        self._spine = spine_of(self._fact.type)
        self._parameters = {self._fresh(each): each for each in self._spine.parameters}
        self._taken.update(each.text for each in self._parameters)
        # The parameters that it could have, and then the locals from the innermost.
        locals_ = {name: types[name] for name in reversed(scope.values()) if name in types}
        self.variables = self._parameters | locals_

    def _fresh(self, type_: t.Type, *, is_kept: bool = True) -> hir.Name:
        """It shadows nothing."""
        engine, declaration, taken = self._cursor.engine, self._cursor.declaration, set(self._taken)
        while engine.resolve(declaration, "term", name := name_for(type_, taken)):
            taken.add(name)
        if is_kept:
            self._taken.add(name)
        return make.binder(name)

    def introductions(self) -> Iterator[Assist]:
        if self._parameters:
            title = _counted("parameter", [each.text for each in self._parameters])
            yield from self._cursor.offer(title, partial(self._under_parameters, None))
        data = data_of(self._fact.type if self._parameters else self._spine.result)
        if data and data.former == "Pi" and data.entries and not data.is_open:
            record = make.record({label: self._writer.hole(label) for label in data.entries})
            term = make.roll(record) if data.is_recursive else record
            title = _counted("field", [f"'{label}" for label in data.entries])
            yield from self._cursor.offer(title, partial(self._writer.replace, self._node, term))

    def split(self, variable: hir.Name) -> Iterator[Assist]:
        assumptions = [*self._fact.surroundings.assumptions, *self._spine.predicates]
        data = data_of(self.variables[variable], assumptions)
        if data is None or data.former != "Sigma" or not data.entries or self._is_split(variable):
            return
        handlers = [self._case(label, payload) for label, payload in data.entries.items()]
        handlers += [make.hole("others")] * data.is_open
        subject = make.unroll(make.use(variable)) if data.is_recursive else make.use(variable)
        term = make.match(subject, handlers)
        attempt = partial(self._writer.replace, self._node, term)
        if variable in self._parameters:
            attempt = partial(self._under_parameters, term)
        yield from self._cursor.offer(f"Split `{variable.text}` into its cases", attempt)

    def _case(self, label: str, payload: t.Type) -> hir.Term:
        name = make.binder("_") if is_unit(payload) else self._fresh(payload, is_kept=False)
        return make.case(label, make.function([name], self._writer.hole(label)))

    def _is_split(self, variable: hir.Name) -> bool:
        """Whether the hole is in a case of that variable already."""
        for call in path_to(self._cursor.path[0], self._node.span):
            match call:
                case hir.Call(head=hir.Variable(text="match"), arguments=(subject, _, *_)):
                    inner = subject.arguments[0] if isinstance(subject, hir.Call) else subject
                    if getattr(inner, "binder", None) is variable:
                        return True
        return False

    def _under_parameters(self, body: hir.Term | None) -> Edits:
        """They join the parameters that are just outside the hole, where there can be more."""
        writer, node = self._writer, self._node
        *outer, parent, _ = path_to(self._cursor.path[0], node.span)
        while outer and parent.is_implicit and not isinstance(parent, hir.Call):
            parent = outer.pop()
        is_plain = isinstance(parent, hir.Lambda) and parent.parameters[-1].type is None
        is_binding = isinstance(parent, hir.Definition) or is_plain
        if node.bracketed or not is_binding:
            function = make.function(self._parameters, body or writer.keep(node))
            return writer.replace(node, function, [] if body else [node])
        last = writer.token_before(writer.token_before(node.start).start)
        names = writer.insert(last.end, "".join(f" {each.text}" for each in self._parameters))
        return names, *(writer.replace(node, body) if body else ())


def _counted(noun: str, names: list[str]) -> str:
    if len(names) > _MOST_IN_TITLE:
        return f"Introduce the {len(names)} {noun}s"
    return f"Introduce the {noun}{'s' * (len(names) > 1)} {listed(names, 'and')}"
