"""The scope that inference is given. It keeps its answers, as a result depends on nothing else."""

from collections.abc import Callable
from operator import attrgetter

from rome_core.base.records import NamedTuple
from rome_core.hir import Reference
from rome_core.kernel.packages import packages_in
from rome_core.kernel.terms import Global
from rome_core.project.modules import Module
from rome_core.types.identity import same_type
from rome_core.types.syntax import Synonym, Type

Export = Synonym | Global
Answers = dict[Reference, Export | None]

_NAME = attrgetter("name")


class Instance(NamedTuple):
    """A definition, checked again at an instance of its signature at other kinds."""

    term: Global
    type: Type
    holds: bool
    # Whether the kernel has accepted it too.
    is_verified: bool
    # The names that the verdict depends on, as `RecordingScope.reads` gives them.
    reads: set[str]


def body_of(name: str) -> str:
    """What is read by a result that depends on a definition's text, and not just on its type."""
    return f"{name} ="


class RecordingScope:
    """An `infer.scope.Scope`."""

    def __init__(
        self,
        module: Module,
        answer: Callable[[Reference], Export | None],
        instance: Callable[[Global, Type], Instance],
    ) -> None:
        self.module, self._answer, self._instance = module.file, answer, instance
        self.answers: Answers = {}
        self.instances: list[Instance] = []

    def named(self, reference: Reference) -> Export | None:
        found = self.answers.get(reference)
        if found is None and reference not in self.answers:
            found = self.answers[reference] = self._answer(reference)
        return found

    def type_named(self, name: str, module: str = "") -> Synonym | None:
        found = self.named(Reference("type", name, module))
        return found if isinstance(found, Synonym) else None

    def term_named(self, name: str, module: str = "") -> Global | None:
        found = self.named(Reference("term", name, module))
        return found if isinstance(found, Global) else None

    def holds_at(self, term: Global, type_: Type) -> bool:
        self.instances.append(self._instance(term, type_))
        return self.instances[-1].holds

    def gives(self, answers: Answers) -> bool:
        return all(self.named(reference) is answer for reference, answer in answers.items())

    def reads(self) -> set[str]:
        """Names of either name space."""
        names = set(map(_NAME, self.answers))
        return names.union(*[each.reads for each in self.instances]) if self.instances else names

    def declared_types(self) -> Callable[[Global], Type | None]:
        """For the kernel, which is to take no global's type from the term that names it."""
        terms = (each for each in self.answers.values() if isinstance(each, Global))
        types = {(each.module, each.name): each.type for each in terms}

        def declared(used: Global) -> Type | None:
            for term, type_, _, is_verified, _ in self.instances:
                is_it = (term.module, term.name) == (used.module, used.name)
                if is_it and is_verified and same_type(type_, used.type):
                    return type_
            if (used.module, used.name) in types:
                return types[used.module, used.name]
            # A package's evidence is needed wherever its hidden types are met.
            return used.type if any(used in packages_in(each) for each in types.values()) else None

        return declared
