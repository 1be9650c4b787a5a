"""A hole where it stands: the goal that it sets, and how a term is written in its place."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import islice

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import checked, draft_of, errors_in
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edits, in_order
from rome_core.base.graphs import postorder
from rome_core.hir.source_map import Locals, descendants, path_to, uses_of
from rome_core.infer.entail.proofs import Given
from rome_core.infer.facts import TermFact
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax import make
from rome_core.synthesis.calls import calls
from rome_core.synthesis.contexts import Binding, Context, Path, Role
from rome_core.synthesis.functors import maps
from rome_core.synthesis.goals import Goal, Graph
from rome_core.synthesis.introductions import introductions
from rome_core.synthesis.matching import Matcher
from rome_core.synthesis.splits import splits
from rome_core.synthesis.tidying import Tidier, type_names_in, with_names
from rome_core.synthesis.vocabulary import Named, Vocabulary
from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate, evaluate_predicate
from rome_core.workspace.phrases import declaring
from rome_core.workspace.running import symbols_named
from rome_core.workspace.testing import expectations

# Of the workspace's names, the nearest; each must be checked to learn its type.
_MOST_NAMES = 200
_MOST_LOCALS = 24
# For `.ro`, which has no prelude to tell them by.
_BASIC = "add", "mult", "isZero", "equal", "not", "and", "or", "fromMaybe", "histo"


def holes_of(declaration: Declaration) -> list[hir.Hole]:
    if "?" not in declaration.text or declaration.sort != "definition" or not declaration.node:
        return []
    found = (each for each in descendants(declaration.node) if isinstance(each, hir.Hole))
    return sorted(found, key=lambda each: each.start)


def used_in(engine: Engine, module: Module, root: Symbol) -> list[Symbol]:
    """The module's own definitions that one uses, directly or not, and last itself."""

    def used(symbol: Symbol) -> Iterator[Symbol]:
        named = symbols_named(engine, symbol.body, symbol.body.uses) if symbol.body else ()
        return (each for each in named if each.module is module and each.namespace == "term")

    return postorder(root, used)


def _type_by_tests(engine: Engine, definition: Declaration) -> t.Type | None:
    """For a name with no signature, the one type at which its tests use it and get their values."""
    module, name, parts = definition.module, definition.name, list[str]()
    if definition.symbol is None or definition.symbol.header is not None:
        return None
    for test in expectations(module):
        user = module.declared("definition", test.name)
        is_direct = user and test.sort == "is" and name in user.names_used("term")
        if user and is_direct and isinstance(user.node, hir.Definition) and test.expected:
            # A parameter has one type, and so then have the term and its value.
            term = user.text[slice(*user.node.body.extent)]
            parts.append(f"\\same'. (same' ({term}), same' ({test.expected}))")
    if not parts:
        return None
    draft = draft_of(module.declarations[-1], f"tests' = \\{name}. ({', '.join(parts)})")
    examined = checked(engine, draft, None, facts=True)
    function = getattr(examined.node, "body", None)
    if errors_in(examined.problems) or not isinstance(function, hir.Lambda):
        return None
    type_ = examined.facts.binders.get(function.parameters[0].name)
    return type_ if type_ and not type_.free else None


class _Writer(Writer):
    """For a definition that the same change gives binders for these type variables."""

    types: Collection[str] = ()

    def locals_at(self, offset: int) -> Locals:
        terms, types = super().locals_at(offset)
        return Locals(terms, {name: make.binder(name) for name in self.types} | types)


class Hole:
    def __init__(self, engine: Engine, declaration: Declaration, node: hir.Hole) -> None:
        self.engine, self.declaration, self.node = engine, declaration, node
        self._facts = engine.examine(declaration).facts
        if guess := _type_by_tests(engine, declaration):
            examined = checked(engine, declaration, declaring(guess), facts=True)
            self._facts = self._facts if errors_in(examined.problems) else examined.facts
        # None where an error kept the hole from being checked.
        self.fact: TermFact | None = self._facts.terms.get(node)
        self._writer = _Writer(engine, declaration)
        self._scope = self._writer.locals_at(node.start)
        self._is_ro = declaration.module.dialect.name == "ro"
        self.texts: Iterable[str] = ()
        self.bindings: list[Binding] = []

    # The goal

    @cached_property
    def goal(self) -> Goal:
        assert self.fact is not None
        matcher = Matcher()
        vocabulary = Vocabulary(matcher, self._names(), self.texts)
        graph = Graph(matcher, vocabulary, (calls, maps, introductions, splits))
        if self._heading == [] and self._declared is not None:
            # Then the term can bind the signature's variables itself.
            return graph.goal(Context(matcher, (), frozenset()), evaluate(self._declared))
        around = self.fact.surroundings
        givens = tuple(Given(evaluate_predicate(each)) for each in around.assumptions)
        types = [self.fact.type, *(type_ for _, type_ in around.bindings)]
        names = {free.name for each in types for free in each.free}.union(self._scope.types)
        context = Context(matcher, givens, frozenset(names))
        for text, type_ in around.bindings[-_MOST_LOCALS:]:
            name = self._scope.terms.get(text)
            if name is None or t.is_erroneous(type_):
                continue
            if name in self._looping:
                context.recursion = Path(make.use(name), matcher.same(evaluate(type_)), 0)
            else:
                context, binding = context.with_local(name, evaluate(type_), self._role(name))
                self.bindings.append(binding)
        return graph.goal(context, evaluate(self.fact.type))

    @cached_property
    def _declared(self) -> t.Type | None:
        declared = self.engine.declared_type(self.declaration)
        return declared.type if declared and not declared.type.free else None

    @cached_property
    def _functions(self) -> list[hir.Lambda | hir.TypeAbstraction]:
        """The lambdas that the definition begins with."""
        node, found = getattr(self.declaration.node, "body", None), []
        while isinstance(node, hir.Lambda | hir.TypeAbstraction):
            found.append(node)
            node = node.body
        return found

    @cached_property
    def _heading(self) -> list[hir.Node] | None:
        """The binders left of the `=`, if the hole is all that is right of it."""
        node, binders = getattr(self.declaration.node, "body", None), list[hir.Node]()
        while isinstance(node, hir.Lambda | hir.TypeAbstraction) and node.is_implicit:
            binders += node.parameters if isinstance(node, hir.Lambda) else node.binders
            node = node.body
        return binders if node is self.node else None

    @cached_property
    def _looping(self) -> set[hir.Name]:
        """What `fix` binds, where no case has yet given something smaller to call it on."""
        found = set[hir.Name]()
        for node in path_to(self.declaration.node, self.node.span):
            match node:
                case hir.Call(head=hir.Constant(text="fix"), arguments=(hir.Lambda() as body, *_)):
                    found.add(body.parameters[0].name)
                case hir.Chain(operator="|") | hir.Call(head=hir.Variable(text="if")):
                    found.clear()
        return found

    def _role(self, name: hir.Name) -> Role:
        if uses_of(name, self.declaration.node):
            return Role.USED
        others = (each for each in holes_of(self.declaration) if each is not self.node)
        if any(name in self._writer.locals_at(each.start).terms.values() for each in others):
            return Role.SHARED
        lambdas = (each for each in self._functions if isinstance(each, hir.Lambda))
        is_parameter = any(p.name is name for each in lambdas for p in each.parameters)
        return Role.PARAMETER if is_parameter else Role.PAYLOAD

    def _names(self) -> Iterator[Named]:
        engine, declaration, module = self.engine, self.declaration, self.declaration.module
        scope = engine.in_scope(declaration, "term")
        visible = [s for name, s in scope.items() if name not in self._scope.terms and s.body]
        tests = {each.name for each in expectations(module)}

        def distance(symbol: Symbol) -> float:
            is_here = symbol.module is module
            return abs(symbol.declaration.start - declaration.start) if is_here else float("inf")

        def is_usable(symbol: Symbol) -> bool:
            """It has no hole, so neither does it use the definition in hand."""
            if symbol.module is not module:
                return symbol.name != declaration.name
            bodies = (each.body for each in used_in(engine, module, symbol))
            return symbol.name not in tests and all(b and not holes_of(b) for b in bodies)

        nearest = sorted((each for each in visible if not each.module.is_library), key=distance)
        own = filter(is_usable, islice(nearest, _MOST_NAMES))
        library = (each for each in visible if each.module.is_library and each.module is not module)
        prelude, written = engine.linker.prelude(module), set(re.findall(r"\w+", module.text))
        for symbol in (*own, *library):
            engine.checkpoint()
            if not t.is_erroneous(type_ := engine.term(symbol).type):
                is_library = symbol.module.is_library
                is_basic = symbol.module is prelude or symbol.name in _BASIC
                is_familiar = not is_library or is_basic or symbol.name in written
                yield Named(symbol.name, evaluate(type_), is_library, is_familiar)

    # Its term

    def tidied(self, term: hir.Term, *, shortens: bool = True) -> hir.Term:
        tidier = Tidier(self.goal.graph.vocabulary.library, self._scope.types, has_arms=self._is_ro)
        return with_names(tidier.simplified(term, shortens=shortens), self._taken, self._is_free)

    @cached_property
    def _taken(self) -> set[str]:
        return {*self._scope.terms, *self._writer.dialect.reserved, self.declaration.name}

    def _is_free(self, name: str) -> bool:
        return self.engine.resolve(self.declaration, "term", name) is None

    def text(self, term: hir.Term) -> str:
        """On one line. This and the next two may raise `Unwritable`."""
        self._writer.types = self._missing_types(term)
        return self._writer.text(term, self.node.start)

    def rough_edits(self, term: hir.Term) -> Edits:
        """Quick to make, for a term that nobody will read."""
        edit = self._writer.put(self.node.span, f"({self.text(term)})")
        return *self._binding(self._writer.types), edit

    def edits(self, term: hir.Term) -> Edits:
        """Its first binders go left of the `=`, if the hole is all of the definition."""
        writer, parameters = self._writer, ""
        types = writer.types = self._missing_types(term)
        if self._heading is not None and not self.node.bracketed:
            if isinstance(term, hir.TypeAbstraction) and self._is_ro:
                parameters = "".join(f" @{each.name.text}" for each in term.binders)
                writer.types, term = [each.name.text for each in term.binders], term.body
            if isinstance(term, hir.Lambda):
                parameters += "".join(f" {each.name.text}" for each in term.parameters)
                term = term.body
        before = writer.token_before(writer.equals_sign.start).end
        heading = [writer.insert(before, parameters)] if parameters else []
        return in_order([*self._binding(types), *heading, *writer.replace(self.node, term)])

    def _missing_types(self, term: hir.Term) -> list[str]:
        """The binders that a `.ro` definition lacks, for the term to name its signature's types."""
        is_bound = any(isinstance(each, hir.TypeAbstraction) for each in self._functions)
        if not self._is_ro or is_bound or self._heading == []:
            return []
        names, type_, needed = [], self._declared, type_names_in(term)
        while isinstance(type_, t.Forall):
            names.append(type_.var.name)
            type_ = type_.body
        while names and names[-1] not in needed:
            names.pop()
        return names

    def _binding(self, types: Collection[str]) -> Edits:
        binders = "".join(f" @{name}" for name in types)
        return (self._writer.insert(self.declaration.name_span.end, binders),) if types else ()
