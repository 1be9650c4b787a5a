"""The incremental core: each declaration's result, kept for as long as what it read is unchanged.

An edit marks as suspect whatever it could reach, by name. A suspect check is made again only when
it is asked for, and only if an answer that it got from its scope has changed. Answers are compared
by identity, and a type that comes out the same keeps its old object: that is the early cut-off.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, cast

from rome_core import hir
from rome_core.analysis.elaboration import Outcome, elaborate, spoilt_synonym, verified
from rome_core.base.errors import Cancelled
from rome_core.base.graphs import components
from rome_core.base.problems import Problem
from rome_core.base.spans import Sort
from rome_core.infer.diagnosis.kinds import OF_KINDS
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global
from rome_core.project.linking import Linker
from rome_core.project.modules import NAMESPACE, Declaration, Module, Name, Title
from rome_core.types.identity import same_type
from rome_core.types.kinds import STAR, same_kind
from rome_core.types.syntax import Synonym, Type, Unknown

Export = Synonym | Global
Answers = dict[Name, Export | None]

_SUSPECT = -1
# The checks that take a declaration of each sort as an input.
_CHECKS_OF: dict[Sort, tuple[Sort, ...]] = {
    "kind": ("type",),
    "type": ("type",),
    "signature": ("signature", "definition"),
    "definition": ("definition",),
}


class Check:
    """That of a signature, of a definition, or of a type together with its kind signature."""

    __slots__ = (
        "answers",
        "epoch",
        "export",
        "inputs",
        "memo",
        "module",
        "name",
        "problems",
        "signature_problems",
        "sort",
    )

    def __init__(self, module: Module, sort: Sort, name: str) -> None:
        self.module, self.sort, self.name = module, sort, name
        self.epoch = _SUSPECT
        self.inputs: tuple[object, ...] | None = None
        self.answers: Answers = {}
        self.export: Export | None = None
        self.problems: tuple[Problem, ...] = ()
        self.signature_problems: tuple[Problem, ...] = ()
        # For what others derive from this result. It goes when the check is made again.
        self.memo: dict[object, Any] | None = None

    @property
    def declaration(self) -> Declaration:
        first = self.module.first
        return first.get((self.sort, self.name)) or first["kind", self.name]

    @property
    def header(self) -> Declaration | None:
        if self.sort == "signature":
            return None
        return self.module.first.get(("kind" if self.sort == "type" else "signature", self.name))

    @property
    def is_exported(self) -> bool:
        """Whether the users of the name depend on this check."""
        return self.sort != "definition" or self.header is None

    def mentioned(self) -> list[Name]:
        terms, types = self.declaration.uses
        names: list[Name] = [("type", name) for name in types]
        return names + [("term", name) for name in terms]


class RecordingScope:
    """An `infer.scope.Scope` that keeps the answers that it gives."""

    def __init__(self, module: Module, answer: Callable[[Name], Export | None]) -> None:
        self.module, self._answer = module.file, answer
        self.answers: Answers = {}

    def named(self, name: Name) -> Export | None:
        if name not in self.answers:
            self.answers[name] = self._answer(name)
        return self.answers[name]

    def type_named(self, name: str, module: str = "") -> Synonym | None:
        return cast("Synonym | None", self.named(("type", name)))

    def term_named(self, name: str, module: str = "") -> Global | None:
        return cast("Global | None", self.named(("term", name)))


class _Table:
    """One module's checks."""

    def __init__(self) -> None:
        self.checks: dict[Title, Check] = {}
        # The epoch in which the whole module was last checked, and what has been in doubt since.
        self.epoch = _SUSPECT
        self.pending: set[Title] = set()
        self.troubled: set[Check] = set()

    def suspect(self, title: Title) -> None:
        self.pending.add(title)
        if check := self.checks.get(title):
            check.epoch = _SUSPECT


class Checks:
    def __init__(self, linker: Linker, checkpoint: Callable[[], None], verify: bool) -> None:
        self._linker, self._checkpoint, self._verify = linker, checkpoint, verify
        self._tables: defaultdict[Module, _Table] = defaultdict(_Table)
        self._readers: dict[Name, set[Check]] = {}
        # A check is up to date if it was confirmed in this epoch.
        self._epoch = 0
        self._running: set[Check] = set()
        self._paused: set[Check] = set()

    @contextmanager
    def pausing(self) -> Iterator[None]:
        """Sets the running checks aside. Work that needs one of them is cancelled."""
        outer = self._running, self._paused
        self._running, self._paused = set(), self._running | self._paused
        try:
            yield
        finally:
            self._running, self._paused = outer

    def edited(self, module: Module, titles: Iterable[Title]) -> None:
        table = self._tables[module]
        changed: list[Name] = []
        for sort, name in titles:
            if sort == "import":
                continue
            for own in _CHECKS_OF[sort]:
                table.suspect((own, name))
                if not (
                    module.declares("type", name) if own == "type" else module.declared(own, name)
                ):
                    self._forget(table, (own, name))
            if sort != "definition" or module.declared("signature", name) is None:
                changed.append((NAMESPACE[sort], name))
        self._suspect_readers(changed)

    def _suspect_readers(self, names: list[Name]) -> None:
        while names:
            for reader in self._readers.get(names.pop(), ()):
                # The readers of a suspect check are suspect already.
                if reader.epoch == self._epoch:
                    for sort in _CHECKS_OF[reader.sort]:
                        self._tables[reader.module].suspect((sort, reader.name))
                    if reader.is_exported:
                        names.append((NAMESPACE[reader.sort], reader.name))

    def _forget(self, table: _Table, title: Title) -> None:
        table.pending.discard(title)
        if check := table.checks.pop(title, None):
            table.troubled.discard(check)
            self._record(check, {})

    def dropped(self, module: Module) -> None:
        self._tables.pop(module, None)

    def suspect_all(self) -> None:
        self._epoch += 1

    def export(self, module: Module, name: Name) -> Export | None:
        """What the name means in that module."""
        check = self._exporter(module, name)
        if check is None or check in self._running:
            return None
        return self._ensure(check).export

    def declared_type(self, module: Module, name: str) -> DeclaredType | None:
        signature = module.first.get(("signature", name))
        if signature is None or not isinstance(signature.node, hir.Signature):
            return None
        export = self._ensure(self._check(module, "signature", name)).export
        return DeclaredType(signature.node, cast(Global, export).type)

    def of(self, declaration: Declaration) -> Check:
        """`declaration` declares a name, and is no duplicate."""
        assert declaration.sort is not None
        sort = _CHECKS_OF[declaration.sort][0]
        return self._ensure(self._check(declaration.module, sort, declaration.name))

    def troubled(self, module: Module, end: int) -> list[Check]:
        """Checks the module up to an offset, and returns the checks that have something to say."""
        table = self._tables[module]
        if table.epoch != self._epoch:
            table.pending.update(title for title in module.first if title)
            table.epoch = self._epoch
        # A type whose definition has gone is still a check, but no declaration has its title.
        pending = [module.first[title] for title in table.pending if title in module.first]
        pending += [check.declaration for check in table.troubled]
        for declaration in sorted(pending, key=lambda each: each.start):
            if declaration.start < end and declaration.sort != "import":
                self.of(declaration)
        table.pending = {each.title for each in pending if each.title and each.start >= end}
        found = [check for check in table.troubled if check.declaration.start < end]
        return sorted(found, key=lambda check: check.declaration.start)

    def _check(self, module: Module, sort: Sort, name: str) -> Check:
        checks = self._tables[module].checks
        check = checks.get((sort, name))
        if check is None:
            check = checks[sort, name] = Check(module, sort, name)
        return check

    def _exporter(self, module: Module, name: Name) -> Check | None:
        declarer = self._linker.declarer(module, name)
        if declarer is None:
            return None
        namespace, text = name
        if namespace == "type":
            return self._check(declarer, "type", text)
        is_signed = ("signature", text) in declarer.first
        return self._check(declarer, "signature" if is_signed else "definition", text)

    def _ensure(self, check: Check) -> Check:
        if check.epoch != self._epoch:
            for members, is_cycle in components([check], self._suspect_needs):
                if is_cycle:
                    self._spoil(members)
                elif members[0].epoch != self._epoch:
                    self._refresh(members[0])
        return check

    def _suspect_needs(self, check: Check) -> list[Check]:
        self._checkpoint()
        if check in self._paused:
            raise Cancelled
        needs = (self._exporter(check.module, name) for name in check.mentioned())
        return [
            need
            for need in needs
            if need is not None and need.epoch != self._epoch and need not in self._running
        ]

    def _refresh(self, check: Check) -> None:
        self._checkpoint()
        declaration, header = check.declaration, check.header
        is_term = check.sort == "definition"
        declared = self.declared_type(check.module, check.name) if is_term else None
        inputs = declaration, header, declared
        scope = RecordingScope(check.module, lambda name: self._answer(check, name))
        self._running.add(check)
        try:
            if inputs != check.inputs or any(
                scope.named(name) is not answer for name, answer in check.answers.items()
            ):
                scope.answers = {}
                outcome = self._elaborate(check, declared, scope)
                # A name that inference passed over can still close a cycle, so it counts as read.
                for name in check.mentioned():
                    scope.named(name)
                check.inputs = None
                self._keep(check, outcome, scope.answers)
                check.inputs = inputs
        finally:
            self._running.discard(check)
        check.epoch = self._epoch

    def _answer(self, check: Check, name: Name) -> Export | None:
        """Inference may ask for a name that the text does not mention. That must close no cycle."""
        namespace, text = name
        if (
            namespace == NAMESPACE[check.sort]
            and check.is_exported
            and text not in check.declaration.uses.of(namespace)
            and check.module.declares(namespace, text)
        ):
            return None
        return self.export(check.module, name)

    def _elaborate(
        self, check: Check, declared: DeclaredType | None, scope: RecordingScope
    ) -> Outcome:
        declaration, header = check.declaration, check.header
        # What inference would say of a tree that recovery guessed is as likely the guess's fault.
        if declaration.is_guessed or declaration.sort == "kind":
            return self._spoilt(check)
        if check.sort == "definition" and header is not None and header.is_guessed:
            return self._spoilt(check)
        if declared is not None and _has_lost_its_variables(declared):
            return self._spoilt(check)
        outcome = elaborate(declaration, scope, kind=header, declared=declared, term=self._verify)
        if check.sort == "signature" and any(p.code in OF_KINDS for p in outcome.problems):
            # What is left of an ill-kinded type has the wrong shape, and would fault its users.
            outcome = outcome._replace(type=Unknown(STAR))
        if check.sort == "type" and not isinstance(outcome.type, Synonym):
            outcome = outcome._replace(type=self._spoilt(check).type)
        if declaration.parsed.problems:
            return Outcome(outcome.type)
        return verified(declaration, outcome) if self._verify else outcome

    def _spoil(self, cycle: list[Check]) -> None:
        """The error is reported with the module's cycles."""
        outcomes = [self._spoilt(check) for check in cycle]
        for check, outcome in zip(cycle, outcomes, strict=True):
            check.inputs = None
            self._keep(check, outcome, dict.fromkeys(check.mentioned()))
        for check in cycle:
            check.epoch = self._epoch

    def _spoilt(self, check: Check) -> Outcome:
        if check.sort != "type":
            return Outcome(Unknown(STAR))
        nothing = RecordingScope(check.module, lambda _: None)
        return Outcome(spoilt_synonym(check.declaration, check.header, nothing))

    def _keep(self, check: Check, outcome: Outcome, answers: Answers) -> None:
        self._record(check, answers)
        check.memo = None
        check.problems, check.signature_problems = outcome.problems, outcome.signature_problems
        troubled = self._tables[check.module].troubled
        if outcome.problems or outcome.signature_problems:
            troubled.add(check)
        else:
            troubled.discard(check)
        if not check.is_exported:
            check.export = None
        elif not _is_unchanged(check.export, outcome.type):
            type_, is_type = outcome.type, check.sort == "type"
            check.export = (
                cast(Synonym, type_) if is_type else Global(check.module.file, check.name, type_)
            )

    def _record(self, check: Check, answers: Answers) -> None:
        for name in check.answers:
            if name not in answers:
                readers = self._readers[name]
                readers.discard(check)
                if not readers:
                    del self._readers[name]
        for name in answers:
            if name in self._readers:
                self._readers[name].add(check)
            else:
                self._readers[name] = {check}
        check.answers = answers


def _has_lost_its_variables(declared: DeclaredType) -> bool:
    is_quantified = isinstance(declared.signature.type, hir.TypeForall)
    return is_quantified and isinstance(declared.type, Unknown)


def _is_unchanged(old: Export | None, new: Type) -> bool:
    try:
        if isinstance(old, Synonym):
            assert isinstance(new, Synonym)
            return same_kind(old.kind, new.kind) and same_type(old.body, new.body)
        return old is not None and same_type(old.type, new)
    except RecursionError:
        return False
