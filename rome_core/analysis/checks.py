"""The incremental core: each declaration's result, kept for as long as what it read is unchanged.

An edit marks as dirty whatever it could reach, by name. A dirty check is made again only when
it is asked for, and only if an answer that it got from its scope has changed. Answers are compared
by identity, and a type that comes out the same keeps its old object: that is the early cut-off.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from rome_core import hir
from rome_core.analysis.elaboration import Outcome, elaborate, erroneous_synonym, verified
from rome_core.analysis.instances import Instances
from rome_core.analysis.memos import Memo
from rome_core.analysis.recording import Answers, Export, RecordingScope, body_of
from rome_core.base.errors import Cancelled
from rome_core.base.graphs import components
from rome_core.base.problems import Finding
from rome_core.base.spans import Sort
from rome_core.infer.errors import OF_KINDS
from rome_core.infer.results import DeclaredType
from rome_core.infer.signatures import is_partial
from rome_core.kernel.terms import Global
from rome_core.project.modules import NAMESPACE, Declaration, Module, Place, Symbol, Title
from rome_core.project.scopes import Scopes
from rome_core.types.identity import same_type
from rome_core.types.kinds import STAR, same_kind
from rome_core.types.syntax import Synonym, Type, Unknown

_T = TypeVar("_T")

# The check that gives each name used its meaning, if the name has one.
_Needs = dict[hir.Reference, "Check | None"]

_DIRTY = -1
_ERRONEOUS = Unknown(STAR)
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
        "reads",
        "signature_problems",
        "sort",
        "stated",
    )

    def __init__(self, module: Module, sort: Sort, name: str) -> None:
        self.module, self.sort, self.name = module, sort, name
        self.epoch = _DIRTY
        self.inputs: tuple[object, ...] | None = None
        self.answers: Answers = {}
        # The names, of either name space, that lowering or inference asked about.
        self.reads: tuple[str, ...] = ()
        self.export: Export | None = None
        # A signature's type. Unlike its export, it has an unknown for each `_`.
        self.stated: Type = _ERRONEOUS
        self.problems: tuple[Finding, ...] = ()
        self.signature_problems: tuple[Finding, ...] = ()
        # For what others derive from this result. It goes when the check is made again.
        self.memo: dict[object, object] | None = None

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
        return self.sort != "definition" or not _is_signed(self.module, self.name)

    def remembered(self, key: Memo[_T]) -> _T:
        if self.memo is None:
            self.memo = {}
        return key.kept_in(self.memo)


class _Table:
    """One module's checks."""

    def __init__(self) -> None:
        self.checks: dict[Title, Check] = {}
        # The epoch in which the whole module was last checked, and what has been dirtied since.
        self.epoch = _DIRTY
        self.pending: set[Title] = set()
        self.with_problems: set[Check] = set()

    def dirty(self, title: Title) -> None:
        self.pending.add(title)
        if check := self.checks.get(title):
            check.epoch = _DIRTY


class Checks:
    def __init__(
        self,
        modules: dict[str, Module],
        scopes: Scopes,
        checkpoint: Callable[[], None],
        verify: bool,
    ) -> None:
        self._scopes, self._checkpoint, self.verifies = scopes, checkpoint, verify
        self._instances = Instances(modules, self.scope, verify)
        self._tables: defaultdict[Module, _Table] = defaultdict(_Table)
        self._readers: dict[str, set[Check]] = {}
        # Since the last edit, for the modules in which a name means the same at every place.
        self._meanings: defaultdict[Module, _Needs] = defaultdict(dict)
        # A check is up to date if it was confirmed in this epoch.
        self._epoch = 0
        self._running: set[Check] = set()
        self._paused: set[Check] = set()

    @contextmanager
    def pausing(self) -> Iterator[None]:
        """Sets the running checks aside. Work that needs one of them is cancelled."""
        outer = self._running, self._paused, self._instances.running
        self._instances.running = set()
        self._running, self._paused = set(), self._running | self._paused
        try:
            yield
        finally:
            self._running, self._paused, self._instances.running = outer

    def edited(self, module: Module, titles: Iterable[Title]) -> None:
        table = self._tables[module]
        changed: list[str] = []
        self._instances.known = {}
        self._meanings.clear()
        for sort, name in titles:
            for own in _CHECKS_OF.get(sort, ()):
                table.dirty((own, name))
                if not (
                    module.declares("type", name) if own == "type" else module.declared(own, name)
                ):
                    self._forget(table, (own, name))
            if sort == "definition":
                changed.append(body_of(name))
            if sort != "definition" or not _is_signed(module, name):
                changed.append(name)
        self._dirty_readers(changed)

    def _dirty_readers(self, names: list[str]) -> None:
        while names:
            for reader in self._readers.get(names.pop(), ()):
                # The readers of a dirty check are dirty already.
                if reader.epoch == self._epoch:
                    for sort in _CHECKS_OF[reader.sort]:
                        self._tables[reader.module].dirty((sort, reader.name))
                    if reader.is_exported:
                        names.append(reader.name)

    def _forget(self, table: _Table, title: Title) -> None:
        table.pending.discard(title)
        if check := table.checks.pop(title, None):
            table.with_problems.discard(check)
            self._record(check, set())

    def dropped(self, module: Module) -> None:
        self._tables.pop(module, None)
        self._meanings.clear()

    def dirty_all(self) -> None:
        self._epoch += 1
        self._meanings.clear()
        self._instances.known = {}

    def export(self, symbol: Symbol | None) -> Export | None:
        check = symbol and self._exporter(*symbol)
        if check is None or check in self._running:
            return None
        return self._ensure(check).export

    def scope(
        self, place: Place, answer: Callable[[hir.Reference], Export | None] | None = None
    ) -> RecordingScope:
        """`answer` stands in for what the names mean there."""
        answer = answer or (lambda reference: self.export(self._scopes.resolve(place, reference)))
        return RecordingScope(place.module, answer, self._instances.of)

    def declared_type(self, module: Module, name: str) -> DeclaredType | None:
        signature = module.first.get(("signature", name))
        node = signature and signature.node
        if not isinstance(node, hir.Signature):
            return None
        return DeclaredType(node, self._ensure(self._check(module, "signature", name)).stated)

    def of(self, declaration: Declaration) -> Check:
        """`declaration` declares a name, and is no duplicate."""
        assert declaration.sort is not None
        sort = _CHECKS_OF[declaration.sort][0]
        return self._ensure(self._check(declaration.module, sort, declaration.name))

    def pending(self, module: Module) -> list[Declaration]:
        """The declarations that may need checking, in order."""
        self._checkpoint()
        table = self._tables[module]
        if table.epoch != self._epoch:
            table.pending.update(t for t in module.first if t and t[0] in _CHECKS_OF)
            table.epoch = self._epoch
        # A set keeps its room as it empties, and takes as long to go through.
        table.pending = set(table.pending)
        found = set(filter(None, map(module.first.get, table.pending)))
        # A type whose definition has gone is still a check, but no declaration has its title.
        found.update(each.declaration for each in table.with_problems if each.epoch != self._epoch)
        return module.in_order(found)

    def complete(self, declaration: Declaration) -> None:
        """Checks one of `pending`, and takes it out of them."""
        self.of(declaration)
        self._tables[declaration.module].pending.discard(declaration.title)

    def complete_all(self, declarations: list[Declaration]) -> None:
        """Like work goes together, which keeps its code in the processor's cache."""

        for declaration in sorted(declarations, key=_stage):
            self.complete(declaration)

    def with_problems(self, module: Module) -> list[Check]:
        """In order. A dirty one is given only while the text that it spoke of is unchanged."""
        found = [
            check
            for check in self._tables[module].with_problems
            if check.epoch == self._epoch
            or (check.inputs and check.inputs[:2] == (check.declaration, check.header))
        ]
        return sorted(found, key=lambda check: check.declaration.start)

    def _check(self, module: Module, sort: Sort, name: str) -> Check:
        checks = self._tables[module].checks
        check = checks.get((sort, name))
        if check is None:
            check = checks[sort, name] = Check(module, sort, name)
        return check

    def _exporter(self, declarer: Module, namespace: hir.Namespace, name: str) -> Check:
        if namespace == "type":
            return self._check(declarer, "type", name)
        is_stated = _is_signed(declarer, name) or ("definition", name) not in declarer.first
        return self._check(declarer, "signature" if is_stated else "definition", name)

    def _needs(self, check: Check) -> _Needs:
        self._checkpoint()
        if check in self._paused:
            raise Cancelled
        declaration, module = check.declaration, check.module
        known = {} if module.dialect.is_ordered else self._meanings[module]
        needs: _Needs = {}
        for use in declaration.lowered.uses:
            need = needs[use] = known.get(use)
            if need is None and (declarer := self._scopes.declarer(declaration, use)):
                needs[use] = known[use] = self._exporter(declarer, use[0], use[1])
        return needs

    def _dirty_among(self, needs: _Needs) -> list[Check]:
        epoch, running = self._epoch, self._running
        return [n for n in needs.values() if n and n.epoch != epoch and n not in running]

    def _ensure(self, check: Check) -> Check:
        if check.epoch != self._epoch:
            needs = self._needs(check)
            if self._dirty_among(needs):
                self._refresh_from_below(check, needs)
            elif check.epoch != self._epoch:
                self._refresh(check, needs)
        return check

    def _refresh_from_below(self, root: Check, needs: _Needs) -> None:
        known = {root: needs}

        def dirty_needs(check: Check) -> list[Check]:
            if check is not root:
                known[check] = self._needs(check)
            return self._dirty_among(known[check])

        for members, is_cycle in components([root], dirty_needs):
            self._checkpoint()
            if is_cycle:
                self._break_cycle(members)
            elif (check := members[0]).epoch != self._epoch:
                self._refresh(check, known.pop(check))

    def _refresh(self, check: Check, needs: _Needs) -> None:
        """All that it needs is up to date."""
        declaration, header, running = check.declaration, check.header, self._running
        is_term = check.sort == "definition"
        declared = self.declared_type(check.module, check.name) if is_term else None
        inputs = declaration, header, declaration.lowered, declared
        scope = self.scope(declaration, partial(self._answer, check))
        # A name that inference passes over can still close a cycle, so every use counts as read.
        used = {use: n.export if n and n not in running else None for use, n in needs.items()}
        running.add(check)
        try:
            if inputs != check.inputs or not _still_hold(check.answers, scope, used):
                scope.answers = used
                outcome = self._elaborate(check, declaration, header, declared, scope)
                check.inputs = None
                self._keep(check, outcome, scope, declaration.asked)
                # What rests on another definition's text is not confirmed, but made again.
                check.inputs = inputs[:2] if scope.instances else inputs
        finally:
            running.discard(check)
        check.epoch = self._epoch

    def _answer(self, check: Check, reference: hir.Reference) -> Export | None:
        """Inference may ask for a name that the text does not use. That must close no cycle."""
        symbol = self._scopes.resolve(check.declaration, reference)
        if symbol and symbol.module is check.module and check.is_exported:
            is_alike = symbol.namespace == NAMESPACE[check.sort]
            if is_alike and reference not in check.declaration.uses:
                return None
        return self.export(symbol)

    def _elaborate(
        self,
        check: Check,
        declaration: Declaration,
        header: Declaration | None,
        declared: DeclaredType | None,
        scope: RecordingScope,
    ) -> Outcome:
        # What inference would say of a tree that recovery guessed is as likely the guess's fault.
        if declaration.is_guessed or declaration.sort == "kind":
            return self._erroneous(check)
        if check.sort == "definition" and header is not None and header.is_guessed:
            return self._erroneous(check)
        if declared is not None and _has_lost_its_variables(declared):
            return self._erroneous(check)
        outcome = elaborate(declaration, scope, kind=header, declared=declared, term=self.verifies)
        problems = outcome.problems
        if problems and check.sort == "signature" and any(p.code in OF_KINDS for p in problems):
            # What is left of an ill-kinded type has the wrong shape, and would fault its users.
            outcome = outcome._replace(type=Unknown(STAR))
        if check.sort == "type" and not isinstance(outcome.type, Synonym):
            outcome = outcome._replace(type=self._erroneous(check).type)
        if declaration.parsed.problems:
            return Outcome(outcome.type)
        return verified(declaration, outcome, scope.declared_types()) if self.verifies else outcome

    def _break_cycle(self, cycle: list[Check]) -> None:
        """The error is reported with the module's cycles."""
        outcomes = [self._erroneous(check) for check in cycle]
        for check, outcome in zip(cycle, outcomes, strict=True):
            check.inputs = None
            scope = self.scope(check.module)
            scope.answers = dict.fromkeys(check.declaration.uses)
            self._keep(check, outcome, scope, check.declaration.asked)
        for check in cycle:
            check.epoch = self._epoch

    def _erroneous(self, check: Check) -> Outcome:
        if check.sort != "type":
            return Outcome(Unknown(STAR))
        nothing = self.scope(check.module, lambda _: None)
        return Outcome(erroneous_synonym(check.declaration, check.header, nothing))

    def _keep(
        self, check: Check, outcome: Outcome, scope: RecordingScope, asked: list[hir.Reference]
    ) -> None:
        reads = scope.reads()
        for reference in asked:
            reads.add(reference.name)
        self._record(check, reads)
        check.answers, check.memo = scope.answers, None
        check.problems, check.signature_problems = outcome.problems, outcome.signature_problems
        with_problems = self._tables[check.module].with_problems
        if outcome.problems or outcome.signature_problems:
            with_problems.add(check)
        else:
            with_problems.discard(check)
        type_ = _ERRONEOUS if check.sort == "signature" and outcome.type.free else outcome.type
        if not check.is_exported:
            check.export = None
        elif check.export is None or not _is_unchanged(check.export, type_):
            if check.sort == "type" and isinstance(type_, Synonym):
                check.export = type_
            else:
                check.export = Global(check.module.file, check.name, type_)
        if check.sort == "signature" and isinstance(check.export, Global):
            check.stated = outcome.type if outcome.type.free else check.export.type

    def _record(self, check: Check, reads: set[str]) -> None:
        readers = self._readers
        for name in set(check.reads) - reads if check.reads else ():
            readers[name].discard(check)
            if not readers[name]:
                del readers[name]
        for name in reads:
            if name in readers:
                readers[name].add(check)
            else:
                readers[name] = {check}
        check.reads = tuple(reads)


def _still_hold(answers: Answers, scope: RecordingScope, used: Answers) -> bool:
    scope.answers = used.copy()
    return scope.gives(answers)


def _stage(declaration: Declaration) -> int:
    """Types, signatures, and then definitions without a signature and with one."""
    if declaration.sort == "definition":
        return 2 + (("signature", declaration.name) in declaration.module.first)
    return declaration.sort == "signature"


def _is_signed(module: Module, name: str) -> bool:
    """Whether a signature gives the term's whole type, so that its users need not wait for it."""
    header = module.first.get(("signature", name))
    if header is None or "_" not in header.text:
        return header is not None
    return not (isinstance(header.node, hir.Signature) and is_partial(header.node))


def _has_lost_its_variables(declared: DeclaredType) -> bool:
    is_quantified = isinstance(declared.signature.type, hir.TypeForall)
    return is_quantified and isinstance(declared.type, Unknown)


def _is_unchanged(old: Export, new: Type) -> bool:
    try:
        if isinstance(old, Synonym):
            assert isinstance(new, Synonym)
            return same_kind(old.kind, new.kind) and same_type(old.body, new.body)
        return same_type(old.type, new)
    except RecursionError:
        return False
