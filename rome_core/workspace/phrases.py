"""Questions about a term, a type or an entailment that stands in no file."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.problems import Finding
from rome_core.diagnostics.reporting import diagnostic_in
from rome_core.infer import declarations as infer
from rome_core.infer.facts import Derivation
from rome_core.infer.results import CheckedDefinition, DeclaredType
from rome_core.project.modules import Module, Symbol
from rome_core.project.names import RecordedNames
from rome_core.syntax import parser, tree
from rome_core.types.kinds import show_kind
from rome_core.types.printing import Names, lay_out
from rome_core.types.syntax import Type, is_erroneous
from rome_core.workspace.running import COLUMNS, Program, RunFailed, bodies_of, symbols_named

_Node = TypeVar("_Node", bound=tree.Node)

_CHARACTERS_PER_TYPE = 20_000
_MOST_PREMISES = 500
# A term is checked as a definition, of a name that nothing can refer to.
_NAME = "it"
_USES_ERRORS = "the input uses what does not check"


class Answer(NamedTuple):
    """With an error among its diagnostics, it has neither text nor program."""

    text: str = ""
    diagnostics: tuple[Diagnostic, ...] = ()
    # For a term, whose type is then the text.
    program: Program | None = None


class _Rejected(Exception):
    pass


class Phrase:
    """One question's text. `module` is an empty buffer that sees all that the text may name."""

    def __init__(self, engine: Engine, module: Module, text: str) -> None:
        self.engine, self.module, self._text = engine, module, text
        self._parser, self._notation = module.dialect.parser, module.dialect.notation
        self._scope = engine.scope(module)
        self._problems: list[Finding] = []
        self._references: dict[hir.Reference, hir.Node] = {}

    def answer(self, question: Callable[["Phrase"], Answer]) -> Answer:
        try:
            answer = question(self)
        except _Rejected:
            answer = Answer()
        return answer._replace(diagnostics=self._diagnostics())

    def program_of_type(self, type_: Type) -> Program | None:
        try:
            return self.program(declaring(type_)).program
        except _Rejected:
            return None

    def has_type(self, type_: Type) -> bool:
        try:
            self._as_term(declaring(type_))
        except _Rejected:
            return False
        return True

    def closed_type(self) -> Type:
        """As in a signature. A name that is not in scope, and may be a variable, is quantified."""
        written, problems = self._parser.type_(self._text)
        self._note(problems)
        self._lowered(written)
        variables = tuple(
            tree.Name(*use.span, name)
            for (_, name, qualifier), use in self._references.items()
            if not qualifier and (len(name) == 1 or name[0].islower())
            if self.engine.resolve(self.module, "type", name) is None
        )
        if variables:
            binders = tree.TypeBinders(*written.span, variables, None)
            written = tree.TypeForall(*written.span, (binders,), written)
        signature = tree.Signature(*written.span, tree.Name(0, 0, _NAME), written)
        checked = infer.check_signature(self._lowered(signature), self._scope)
        self._note(checked.problems)
        self._require_whole(checked.type)
        return checked.type

    def program(self, declared: DeclaredType | None = None) -> Answer:
        checked = self._as_term(declared, explicit=True)
        bodies = bodies_of(self.engine, self._uses, "the input cannot run")
        if checked.term is None:
            raise RunFailed("errors", _USES_ERRORS)
        program = Program(self.engine, self.module, checked.term, checked.type, bodies)
        return Answer(typing(self.engine, self.module, "", checked.type), program=program)

    def type(self) -> Answer:
        type_ = self._as_term().type
        return Answer(typing(self.engine, self.module, f"{self._written()} : ", type_))

    def kind(self) -> Answer:
        kind = self._as_type().kind
        return Answer(f"{self._written()} : {show_kind(kind)}")

    def normal_form(self) -> Answer:
        """Of a type or, if the text is no type but a term, of its type."""
        try:
            type_ = self._as_type()
        except _Rejected:
            as_type, self._problems = self._problems, []
            try:
                type_ = self._as_term().type
            except _Rejected:
                self._problems = as_type
                raise
        shown = self._notation.show_normal_form(type_, width=COLUMNS, limit=_CHARACTERS_PER_TYPE)
        return Answer(shown)

    def derivation(self) -> Answer:
        question = self._parsed(self._parser.entailment)
        derivation, problems = infer.check_entailment(
            question.assumptions, question.goal, self._scope
        )
        self._note(problems)
        bodies_of(self.engine, self._uses, _USES_ERRORS)
        if derivation is None:
            raise RunFailed("errors", _USES_ERRORS)
        names, visible = Names(), self.engine.shows(self.module)
        steps = _outline(derivation, "", "")
        lines = [
            (
                branch + step.rule,
                self._notation.show_predicate(
                    step.conclusion, limit=_CHARACTERS_PER_TYPE, visible=visible, names=names
                ),
            )
            for branch, step in islice(steps, _MOST_PREMISES)
        ]
        column = max(len(rule) for rule, _ in lines)
        shown = [f"{rule:{column}}  {conclusion}" for rule, conclusion in lines]
        return Answer("\n".join([*shown, "…"] if next(steps, None) else shown))

    def _written(self) -> str:
        tokens = self.module.dialect.code(self._text, "term")
        return self._text[tokens[0].start : tokens[-1].end]

    def _as_term(
        self, declared: DeclaredType | None = None, *, explicit: bool = False
    ) -> CheckedDefinition:
        body = self._parsed(self._parser.term)
        name = hir.Name(body.start, body.end, _NAME)
        definition = hir.Definition(body.start, body.end, name, body)
        checked = infer.check_definition(definition, declared, self._scope, term=explicit)
        self._note(checked.problems)
        self._require_whole(checked.type)
        return checked

    def _as_type(self) -> Type:
        checked = infer.check_type(self._parsed(self._parser.type_), self._scope)
        self._note(checked.problems)
        self._require_whole(checked.type)
        return checked.type

    def _parsed(self, parse: Callable[[str], parser.Phrase[_Node]]) -> Any:
        node, problems = parse(self._text)
        self._note(problems)
        return self._lowered(node)

    def _lowered(self, node: tree.Node) -> Any:
        lowered = self.module.dialect.lower(node, RecordedNames(self.module))
        self._note(lowered.problems)
        self._references = lowered.uses
        return lowered.node

    @property
    def _uses(self) -> list[Symbol]:
        return list(symbols_named(self.engine, self.module, self._references))

    def _note(self, problems: tuple[Finding, ...]) -> None:
        self._problems += problems
        if any(problem.severity == "error" for problem in problems):
            raise _Rejected

    def _require_whole(self, type_: Type) -> None:
        """A type that errors elsewhere have left unknown is no answer: those errors are."""
        if is_erroneous(type_):
            bodies_of(self.engine, self._uses, _USES_ERRORS)

    def _diagnostics(self) -> tuple[Diagnostic, ...]:
        if not self._problems:
            return ()
        engine, module, text = self.engine, self.module, self._text
        distinct = {(each.code, each.span, each.gist): each for each in self._problems}.values()
        found = [diagnostic_in(engine, module, text, each) for each in distinct]
        # Only now, since the text could read as a declaration, and shadow what it names.
        engine.sources.open(module.file, text, engine.sources.preludes[module.file])
        engine.settle()
        return tuple(found)


def declaring(type_: Type) -> DeclaredType:
    return DeclaredType(hir.Signature(0, 0, hir.Name(0, 0, _NAME), hir.TypeMissing(0, 0)), type_)


def typing(engine: Engine, module: Module, subject: str, type_: Type) -> str:
    notation, visible = module.dialect.notation, engine.shows(module)
    document = notation.printed(type_, limit=_CHARACTERS_PER_TYPE, visible=visible).document()
    head, newline, last = subject.rpartition("\n")
    return head + newline + lay_out((last, document), COLUMNS)


def _outline(step: Derivation, branch: str, trunk: str) -> Iterator[tuple[str, Derivation]]:
    yield branch, step
    for number, premise in enumerate(step.premises, 1):
        fork, onward = ("└─ ", "   ") if number == len(step.premises) else ("├─ ", "│  ")
        yield from _outline(premise, trunk + fork, trunk + onward)
