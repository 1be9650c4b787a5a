"""A kind that a signature leaves open is chosen at each use, if the definition checks at it."""

from collections.abc import Callable

from rome_core import hir
from rome_core.analysis.elaboration import elaborate, verified
from rome_core.analysis.recording import Instance, RecordingScope, body_of
from rome_core.infer.results import DeclaredType
from rome_core.kernel.terms import Global
from rome_core.project.modules import Declaration, Module
from rome_core.types.identity import same_type
from rome_core.types.syntax import Type


class Instances:
    def __init__(
        self,
        modules: dict[str, Module],
        scope: Callable[[Declaration], RecordingScope],
        verify: bool,
    ) -> None:
        self._modules, self._scope, self._verify = modules, scope, verify
        # Until the next edit.
        self.known: dict[Global, list[Instance]] = {}
        self.running: set[Global] = set()

    def of(self, term: Global, type_: Type) -> Instance:
        for instance in self.known.get(term, ()):
            if same_type(instance.type, type_):
                return instance
        if term in self.running:
            # The definition is recursive, which is an error of its own.
            return Instance(term, type_, False, False, set())
        self.running.add(term)
        try:
            instance = self._checked(term, type_)
        finally:
            self.running.discard(term)
        self.known.setdefault(term, []).append(instance)
        return instance

    def _checked(self, term: Global, type_: Type) -> Instance:
        module, reads = self._modules[term.module], {body_of(term.name)}
        header, body = (module.declared(sort, term.name) for sort in ("signature", "definition"))
        if not header or not body or not isinstance(header.node, hir.Signature):
            return Instance(term, type_, False, False, reads)
        scope, declared = self._scope(body), DeclaredType(header.node, type_)
        outcome = elaborate(body, scope, declared=declared, term=self._verify)
        holds = all(problem.severity != "error" for problem in outcome.problems)
        is_verified = holds and verified(body, outcome, scope.declared_types()) is outcome
        reads |= scope.reads() | {reference.name for reference in body.asked}
        return Instance(term, type_, holds, is_verified, reads)
