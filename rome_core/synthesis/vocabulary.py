"""The top-level names and the literals that a hole's term may use."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from rome_core import hir
from rome_core.kernel.constants import type_of_constant
from rome_core.syntax import make
from rome_core.synthesis.contexts import Context, Path
from rome_core.synthesis.matching import Form, Givens, Matcher, Spine, form_of, is_map, row_of
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.values import Value

# The library's names for what the rules write themselves, and for terms that may never end.
_LEFT_TO_THE_RULES = frozenset({
    "id", "const", "o", "flip", "curry", "uncurry", "match", "if", "otherwise", "any", "pack",
    "sel", "fst", "snd", "thd", "pair", "triple", "tt", "con", "rcon", "case", "branch", "brnl",
    "caseList", "caseMaybe", "caseNat", "maybe", "either", "insert", "remove", "modify", "set",
    "rename", "override", "modifyCase", "renameCase", "relabelP", "relabelS", "upd", "every",
    "first", "second", "third", "handle", "handlersOf", "reflect", "reify", "decompose",
    "recompose", "mapFields", "mapCases", "mapP", "mapS", "one", "two", "three", "sorry",
    "fromJust", "iterate", "unfoldr", "hylo",
})  # fmt: skip
# The library's constructors that are not named as their labels are.
_LABEL_MADE_BY = {"zero": "Zero", "succ": "Succ", "nil": "Nil", "cons": "Cons", "(::)": "Cons"}


class Head(NamedTuple):
    """Something to call."""

    path: Path
    is_library: bool = False
    # The case that it builds, if it is one of the library's constructors.
    constructs: str = ""


class Named(NamedTuple):
    name: str
    type: Value
    is_library: bool
    # Whether it is of the library's basics, or the file uses it already.
    is_familiar: bool


class Vocabulary:
    def __init__(self, matcher: Matcher, names: Iterable[Named], texts: Iterable[str]) -> None:
        self._matcher = matcher
        self.heads: list[Head] = []
        # The condition's type, if the library's `if` is in scope.
        self.truth: Value | None = None
        self.library: set[str] = set()
        for named in names:
            self._add(named)
        self.heads.append(Head(Path(make.constant("^"), evaluate(type_of_constant("^")), 0), True))
        for zero in [each.path for each in self.heads if each.constructs == "Zero"]:
            if "succ" in self.library:
                one = make.call(make.named("succ"), zero.term)
                self.heads.append(Head(Path(one, zero.type, 0, zero.cost + 0.2), True))
        for text in dict.fromkeys([*texts, ""]):
            self.heads.append(
                Head(
                    Path(make.text(text), v.STRING, 0, 1.2 if text else 1.5),
                    False,
                    "" if text else "Empty",
                )
            )
        self.own_types = tuple(each.path.type for each in self.heads if not each.is_library)
        spines = ((head, each) for head in self.heads for each in matcher.spines(head.path.type))
        self.maps = [(head, each) for head, each in spines if is_map(each)]
        self._form_of = cache(form_of)
        self._by_form: dict[Form, list[tuple[Head, Spine]]] = {}
        self._instances: dict[Hashable, list[tuple[Value, ...]]] = {}

    def _add(self, named: Named) -> None:
        name, type_, is_library, is_familiar = named
        last = self._matcher.spines(type_)[-1]
        if is_library:
            self.library.add(name)
            if name == "if":
                self.truth = self._matcher.same(last.parameters[0])
            if name in _LEFT_TO_THE_RULES:
                return
        label = _LABEL_MADE_BY.get(name, name)
        constructs = label if is_library and label in (last.form.labels or ()) else ""
        # A constant says nothing of the arguments, so a local is better.
        cost = (1.2 if is_familiar or constructs else 1.8) + 0.3 * (not last.parameters)
        whole = Path(make.named(name), type_, 0, cost, constructs)
        paths = [whole]
        if not is_library and row_of(type_, "Pi") is not None:
            paths = Context(self._matcher, (), frozenset()).taken_apart(whole)
        self.heads += (Head(each, is_library, constructs) for each in paths)

    def giving(self, type_: Value) -> list[tuple[Head, Spine]]:
        """Those that may give a term of the type."""
        if (form := self._form_of(type_)) not in self._by_form:
            self._by_form[form] = [
                (head, spine)
                for head in self.heads
                for spine in self._spines(head)
                if may_give(spine, form)
            ]
        return self._by_form[form]

    def _spines(self, head: Head) -> Iterator[Spine]:
        """A library's function on dictionaries, such as `eqS`, is only for making another."""
        for spine in self._matcher.spines(head.path.type):
            yield spine
            if head.is_library and spine.parameters and isinstance(spine.result, v.Folded):
                return

    def instances(
        self, givens: Givens, spine: Spine, goal: Value | None, near: Sequence[Value]
    ) -> list[tuple[Value, ...]]:
        """As the matcher's, but each is worked out once."""
        forms = spine.open_forms
        near = (
            tuple(e for e in near if any(f.may_be(self._form_of(e)) for f in forms))
            if forms
            else ()
        )
        key = id(spine), goal, near, givens if spine.predicates else ()
        if key not in self._instances:
            self._instances[key] = self._matcher.instances(givens, spine, goal, near)
        return self._instances[key]

    def constructed(self, type_: Value) -> set[str]:
        """The cases of a variant type that the library has names for."""
        return {
            head.constructs
            for head, spine in self.giving(type_)
            if head.constructs and self.instances((), spine, type_, ())
        }

    def unit(self, type_: Value) -> hir.Term | None:
        """`tt`, for the dialect's `Unit`."""
        shape = head_normal(type_)
        label = head_normal(shape.operand) if isinstance(shape, v.Singleton) else None
        is_it = label.name == "Unit" if isinstance(label, v.Label) else isinstance(shape, v.Xi)
        is_ours = ("sorry" in self.library) == isinstance(shape, v.Xi)
        return make.standard("tt") if is_it and is_ours and "tt" in self.library else None


def may_give(spine: Spine, form: Form) -> bool:
    """A function is had by a lambda, but for a bare name and a synonym such as `Eq t`."""
    if form.head in (v.Arrow, v.Forall, v.Qualified):
        is_whole = not spine.parameters or isinstance(spine.result, v.Folded)
        return is_whole and spine.form.head == form.head
    return spine.is_last and spine.form.may_be(form)
