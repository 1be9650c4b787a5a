"""Running a definition: its value, its explicit term and its steps."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import ClassVar, NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.errors import RomeError
from rome_core.base.graphs import components
from rome_core.base.locations import Diagnostic
from rome_core.base.spelling import closest, listed
from rome_core.diagnostics.reporting import errors_of
from rome_core.hir import Reference
from rome_core.kernel.printing import show_term
from rome_core.kernel.terms import Global, Term
from rome_core.project.modules import Module, Place, Symbol
from rome_core.project.stack import deep
from rome_core.runtime.evaluator import PrintedValue, evaluate
from rome_core.runtime.limits import DEFAULT_LIMITS, Limits, RunError
from rome_core.syntax.rome.tokens import canonical
from rome_core.types.syntax import Type
from rome_core.workspace.workspace import query

COLUMNS = 100

_RULE_COLUMNS = 15
_CHARACTERS_PER_TYPE = 10_000
_CHARACTERS_PER_TYPE_IN_A_STEP = 1000
# Substitution can double a term at every step, so the text of a reduction has a limit too.
_CHARACTERS_PER_STEP = 4000
_WORK_ON_TYPES = 3_000_000


class RunFailed(RomeError):
    """`diagnostics` are the errors that keep the definition from running, if that is the cause."""

    def __init__(self, code: str, message: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        super().__init__(code, message, diagnostics)
        self.code, self.diagnostics = code, diagnostics

    def __str__(self) -> str:
        return str(self.args[1])


class Step(NamedTuple):
    """A term, and the rule that led to it. The first of a sequence has none."""

    rule: str
    term: str

    def __str__(self) -> str:
        arrow = f"⟶ {self.rule} " if self.rule else ""
        return arrow.ljust(_RULE_COLUMNS) + self.term.replace("\n", "\n" + " " * _RULE_COLUMNS)


class Program:
    """A closed term and the definitions that it uses, as they were when it was made."""

    STEPS: ClassVar[int] = 1000

    def __init__(
        self, engine: Engine, module: Module, term: Term, type_: Type, bodies: dict[Symbol, Term]
    ) -> None:
        self._term, self._type = term, type_
        self._bodies = {(used.module.file, used.name): body for used, body in bodies.items()}
        self._checkpoint, self._visible = engine.checkpoint, engine.shows(module)
        self._peak = engine.sources.host.peak_memory

    @deep
    def value(self, limits: Limits = DEFAULT_LIMITS) -> PrintedValue:
        with _failing_clearly():
            return evaluate(
                self._term,
                self._type,
                self._body,
                limits,
                self._checkpoint,
                self._visible,
                self._peak,
            )

    @deep
    def explicit_term(self, *, types: bool = True, evidence: bool = True) -> str:
        return _shown(self._term, COLUMNS - 2, _CHARACTERS_PER_TYPE, types, evidence)

    def steps(
        self, limit: int = STEPS, *, types: bool = True, evidence: bool = True
    ) -> Iterator[Step]:
        """Steps that change only what is hidden are taken, but neither shown nor counted."""
        sequence = self._steps(limit, types, evidence)
        return iter(deep(lambda: next(sequence, None)), None)

    def _steps(self, limit: int, types: bool, evidence: bool) -> Iterator[Step]:
        from rome_core.runtime.steps import HoleReached, reductions

        is_shown = {"term": True, "type": types, "evidence": evidence}
        room = max(limit, self.STEPS) * _CHARACTERS_PER_STEP

        def shown(term: Term) -> str:
            width = COLUMNS - _RULE_COLUMNS
            return _shown(term, width, _CHARACTERS_PER_TYPE_IN_A_STEP, types, evidence)

        yield Step("", shown(self._term))
        sequence, count = reductions(self._term, self._body), 0
        while True:
            self._checkpoint()
            try:
                with _failing_clearly():
                    step = next(sequence, None)
            except HoleReached as reached:
                message = f"reduction reached the hole `?{reached.hole.name}`"
                raise RunFailed("hole", message) from None
            if step is None:
                return
            if not is_shown[step.about]:
                continue
            if count >= limit:
                raise RunFailed("steps", f"reduction passed its limit of {limit:,} steps")
            if room < 0:
                raise RunFailed("steps", f"the text passed its limit after {count:,} steps")
            text = shown(step.term)
            count, room = count + 1, room - len(text)
            yield Step(step.rule, text)

    def _body(self, name: Global) -> Term:
        return self._bodies[name.module, name.name]


@query
def program_named(engine: Engine, module: Module, name: str) -> Program:
    """Any term in the file's scope, if all that it uses checks."""
    symbol = engine.resolve(module, "term", canonical(name))
    if symbol is None:
        close = closest(name, engine.in_scope(module, "term"))
        hint = f"; did you mean {listed(close)}?" if close else ""
        raise RunFailed("unknown", f"there is no definition of `{name}`{hint}")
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
        cause = errors[0].title if errors else "it does not check"
        raise RunFailed("errors", f"{complaint}: {cause}", tuple(dict.fromkeys(errors)))
    return bodies


def _used_by(engine: Engine, symbol: Symbol) -> Iterator[Symbol]:
    for declaration in filter(None, (symbol.header, symbol.body)):
        yield from symbols_named(engine, declaration, declaration.uses)


def symbols_named(engine: Engine, place: Place, uses: Iterable[Reference]) -> Iterator[Symbol]:
    return filter(None, (engine.resolve(place, *use) for use in uses))


def _shown(term: Term, width: int, limit: int, types: bool, evidence: bool) -> str:
    with _failing_clearly():
        return show_term(term, types=types, evidence=evidence, width=width, limit=limit)


@contextmanager
def _failing_clearly() -> Iterator[None]:
    try:
        with limited_to(_WORK_ON_TYPES):
            yield
    except RunError as error:
        raise RunFailed(error.code, str(error)) from None
    except (BudgetExceeded, RecursionError):
        raise RunFailed("too-large", "the term or its types are too large to work on") from None
