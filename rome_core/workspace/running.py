"""Running a definition: its value, its explicit term and its steps."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple, TypeVar

from rome_core.analysis.engine import Engine
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.errors import RomeError
from rome_core.base.graphs import components
from rome_core.base.locations import where
from rome_core.base.spelling import did_you_mean
from rome_core.diagnostics.reporting import errors_of
from rome_core.hir import Reference
from rome_core.kernel.printing import show_term
from rome_core.kernel.terms import Global, Term
from rome_core.project.modules import Module, Place, Symbol
from rome_core.project.search import is_of_a_library
from rome_core.runtime.evaluator import PrintedValue
from rome_core.runtime.limits import DEFAULT_LIMITS, Limits, RunError
from rome_core.syntax.tokens import canonical
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.syntax import Type
from rome_core.types.values import STRING
from rome_core.workspace.evaluating import Definitions, value_notation
from rome_core.workspace.queries import query

if TYPE_CHECKING:
    from rome_core.runtime.steps import Step as Reduction

_T = TypeVar("_T")

COLUMNS = 100

_RULE_COLUMNS = 15
_CHARACTERS_PER_TYPE = 10_000
_CHARACTERS_PER_TYPE_IN_A_STEP = 1000
# Substitution can double a term at every step, so the text of a reduction has a limit too.
_CHARACTERS_PER_STEP = 4000
_WORK_ON_TYPES = 3_000_000


class RunFailed(RomeError):
    """`diagnostics` are the errors that keep the definition from running, if that is the cause."""

    # Whether it was stopped by a limit that the caller can raise.
    is_at_limit = False

    def __init__(self, code: str, message: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        super().__init__(code, message, diagnostics)
        self.code, self.diagnostics = code, diagnostics

    def __str__(self) -> str:
        return str(self.args[1])


def _at_limit(code: str, message: str) -> RunFailed:
    failure = RunFailed(code, message)
    failure.is_at_limit = True
    return failure


class Step(NamedTuple):
    """A term, and the rule that led to it. The first of a sequence has none."""

    rule: str
    term: str

    def __str__(self) -> str:
        arrow = f"⟶ {self.rule} " if self.rule else ""
        return arrow.ljust(_RULE_COLUMNS) + self.term.replace("\n", "\n" + " " * _RULE_COLUMNS)


class _Style(NamedTuple):
    """The options of `show_term`."""

    types: bool
    evidence: bool
    limit: int
    as_source: bool = False


class Program:
    """A closed term and the definitions that it uses, as they were when it was made."""

    STEPS: ClassVar[int] = 1000

    def __init__(
        self, engine: Engine, module: Module, term: Term, type_: Type, bodies: dict[Symbol, Term]
    ) -> None:
        self._term, self._type = term, type_
        self._definitions = Definitions(engine, bodies)
        self._checkpoint, self._host = engine.checkpoint, engine.sources.host
        self._values = value_notation(engine, module)

    def value(self, limits: Limits = DEFAULT_LIMITS, *, width: int | None = None) -> PrintedValue:
        """With a `width`, it is laid out to that, and lists and tuples are written as such."""
        notation = replace(self._values, width=width)
        return self._run(
            lambda: self._definitions.evaluator().show(self._term, self._type, limits, notation)
        )

    def string(self, limits: Limits = DEFAULT_LIMITS) -> str | None:
        """The value's own text, or None if its type is not `String`."""
        if not self._run(lambda: head_normal(evaluate(self._type)) is STRING):
            return None
        return self._run(lambda: self._definitions.evaluator().string(self._term, limits))

    def explicit_term(self, *, types: bool = True, evidence: bool = True) -> str:
        style = _Style(types, evidence, _CHARACTERS_PER_TYPE)
        return self._shown(self._term, style, COLUMNS - 2)

    def steps(
        self,
        limit: int = STEPS,
        *,
        types: bool = True,
        evidence: bool = True,
        over: Iterable[str] = (),
        over_library: bool = False,
    ) -> Iterator[Step]:
        """Steps that change only what is hidden are taken, but neither shown nor counted.

        A call of a definition named in `over`, or of the library's, is taken in one step.
        """
        from rome_core.runtime.steps import reductions, reductions_over

        names = {self._used_name(name) for name in over}

        def is_stepped_over(name: Global) -> bool:
            return name.name in names or (over_library and is_of_a_library(name.module))

        if names or over_library:
            sequence = reductions_over(
                self._term, self._definitions.body, is_stepped_over, self._checkpoint
            )
        else:
            sequence = reductions(self._term, self._definitions.body)
        style = _Style(types, evidence, _CHARACTERS_PER_TYPE_IN_A_STEP, bool(names or over_library))
        return self._listing(sequence, limit, style)

    def _listing(
        self, sequence: Iterator["Reduction"], limit: int, style: _Style
    ) -> Iterator[Step]:
        is_shown = {"term": True, "type": style.types, "evidence": style.evidence}
        count, room = 0, max(limit, self.STEPS) * _CHARACTERS_PER_STEP
        last = self._shown(self._term, style, COLUMNS - _RULE_COLUMNS)
        yield Step("", last)
        while step := self._run(lambda: next(sequence, None)):
            self._checkpoint()
            if not is_shown[step.about]:
                continue
            if count >= limit:
                raise _at_limit("steps", f"reduction passed its limit of {limit:,} steps")
            if room < 0:
                raise _at_limit("steps", f"the text passed its limit after {count:,} steps")
            text = self._shown(step.term, style, COLUMNS - _RULE_COLUMNS)
            count, room = count + 1, room - len(text)
            # Written as source, `True` reads the same before and after its step.
            if text != last or not style.as_source:
                yield Step(step.rule, last := text)

    def _used_name(self, written: str) -> str:
        used = self._definitions.names
        for name in (canonical(written), f"({written})"):
            if name in used:
                return name
        raise _no_such(f"the program uses no definition of `{written}`", written, used)

    def _shown(self, term: Term, style: _Style, width: int) -> str:
        options = {"width": width, "notation": self._values.types, **style._asdict()}
        return self._run(lambda: show_term(term, **options))

    def _run(self, work: Callable[[], _T]) -> _T:
        def failing_clearly() -> _T:
            try:
                with limited_to(_WORK_ON_TYPES):
                    return work()
            except RunError as error:
                failure = _at_limit if error.is_at_limit else RunFailed
                raise failure(error.code, str(error)) from None
            except (BudgetExceeded, RecursionError):
                message = "the term or its types are too large to work on"
                raise RunFailed("too-large", message) from None

        return self._host.run(failing_clearly)


@query
def program_named(engine: Engine, module: Module, name: str) -> Program:
    """Any term in the file's scope, if all that it uses checks."""
    declarers = (e for e in engine.sources.parts(module) if e.declares("term", canonical(name)))
    module = next(declarers, module)
    symbol = engine.resolve(module, "term", canonical(name))
    if symbol is None:
        raise _no_such(f"there is no definition of `{name}`", name, engine.in_scope(module, "term"))
    bodies = bodies_of(engine, [symbol], f"`{name}` cannot run")
    return Program(engine, module, bodies[symbol], engine.term(symbol).type, bodies)


def bodies_of(engine: Engine, roots: Iterable[Symbol], complaint: str) -> dict[Symbol, Term]:
    """The explicit terms of these definitions and of all that they use."""
    bodies, errors, is_whole = {}, [], True
    for members, _ in components(roots, lambda symbol: _used_by(engine, symbol)):
        for symbol in members:
            if symbol.namespace == "type":
                errors += errors_of(engine, symbol)
            elif (body := engine.explicit(symbol)) is not None:
                bodies[symbol] = body
            else:
                errors += errors_of(engine, symbol)
                is_whole = False
    if errors or not is_whole:
        cause = f"{where(errors[0].location)}: {errors[0].title}" if errors else "it does not check"
        raise RunFailed("errors", f"{complaint}: {cause}", tuple(dict.fromkeys(errors)))
    return bodies


def _used_by(engine: Engine, symbol: Symbol) -> Iterator[Symbol]:
    for declaration in filter(None, (symbol.header, symbol.body)):
        yield from symbols_named(engine, declaration, declaration.uses)


def symbols_named(engine: Engine, place: Place, uses: Iterable[Reference]) -> Iterator[Symbol]:
    return filter(None, (engine.resolve(place, *use) for use in uses))


def _no_such(complaint: str, name: str, known: Iterable[str]) -> RunFailed:
    return RunFailed("unknown", complaint + did_you_mean(name, known))
