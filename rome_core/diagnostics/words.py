"""What every message is made of: lists, plurals, and types in the file's own dialect."""

from collections.abc import Iterable, Sequence

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.notations import folding_notation
from rome_core.base.problems import Problem, Related, Replacement
from rome_core.base.spans import Site, Span
from rome_core.infer.errors import Error
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t
from rome_core.types.kinds import LABEL, ArrowKind, Kind, KindMeta, RowKind, resolve
from rome_core.types.printing import Names

_MOST_LISTED = 8
_TYPE_LENGTH = 160


class Wording:
    """Words one error, so that its types agree on the names of their variables."""

    def __init__(
        self, engine: Engine, declaration: Declaration, error: Error, *, folds: bool = False
    ) -> None:
        self._engine, self._declaration, self._error = engine, declaration, error
        self.dialect, self._names = declaration.module.dialect, Names()
        self._notation = self.dialect.notation
        # In `.ro`, `Mu` unrolls silently, so inference may have lost the synonym that was written.
        if folds or self.dialect.name == "ro":
            self._notation = folding_notation(engine, declaration.module)

    def _is_visible(self, synonym: t.Synonym) -> bool | str:
        """One that is out of scope keeps its name too, since a message is not source."""
        return self._engine.shows(self._declaration)(synonym) or True

    def __call__(
        self,
        title: str,
        *notes: str | None,
        related: Iterable[tuple[Site | None, str]] = (),
        replacements: Iterable[Replacement] = (),
    ) -> Problem:
        """Notes that are empty are left out, and so are pointers to nowhere."""
        error, pointers = self._error, tuple(Related(site, text) for site, text in related if site)
        kept, edits = tuple(filter(None, notes)), tuple(replacements)
        return Problem(error.code, title, error.span, kept, pointers, error.severity, edits, error)

    def idiom(self, **by_dialect: str) -> str:
        """Advice that differs between the dialects."""
        return by_dialect[self.dialect.name]

    def label(self, name: str) -> str:
        """As a term."""
        return self.idiom(rome="#'", ro="'") + name

    def type(self, type_: t.Type | t.Predicate) -> str:
        """A part that an error has left without a type is, to the reader, just unknown."""
        text = self._notation.show_type(
            type_, limit=_TYPE_LENGTH, visible=self._is_visible, names=self._names
        )
        return text.replace("?", "_")

    predicate = type

    def both(self, actual: t.Type, expected: t.Type) -> str:
        return f"expected: {self.type(expected)}\n   found: {self.type(actual)}"

    def apart(self) -> "Wording":
        """For a type that shares no variable with the others."""
        return Wording(self._engine, self._declaration, self._error)

    def is_abridged(self, *types: t.Type) -> bool:
        return any(self._notation.printed(each, limit=_TYPE_LENGTH).is_abridged for each in types)

    def sort(self, type_: t.Type) -> str | None:
        """What sort of thing has the type, where that says more than the type itself would."""
        if not is_vague(type_) and not self.is_abridged(type_):
            return None
        match type_:
            case t.Xi(former):
                return "a record" if former == "Pi" else "a variant"
            case t.Singleton(operand):
                return "a label" if resolve(operand.kind) is LABEL else "a type after `#`"
            case t.Arrow(t.Xi("Sigma")):
                return "a handler of cases"
            case t.Arrow():
                return "a function"
        return "a recursive value" if isinstance(type_, t.Mu) else None

    def wanted(self, type_: t.Type) -> str:
        """To follow "Expected"."""
        return self.sort(type_) or f"`{self.type(type_)}`"


def is_vague(*types: t.Type) -> bool:
    """Whether some part is not known."""
    has_unknowns = any(type(head) is t.Meta for type_ in types for head in type_.free)
    return has_unknowns or any(map(t.is_erroneous, types))


def kind(shown: Kind) -> str:
    """With `_` for what is not known yet."""
    match shown:
        case RowKind(entry):
            return f"R[{kind(entry)}]"
        case ArrowKind(ArrowKind() as parameter, result):
            return f"({kind(parameter)}) -> {kind(result)}"
        case ArrowKind(parameter, result):
            return f"{kind(parameter)} -> {kind(result)}"
    return "_" if isinstance(shown, KindMeta) else "L" if shown is LABEL else "*"


def name_of(node: hir.Node) -> str:
    if isinstance(node, hir.Constant):
        return _as_written(node.text)
    if isinstance(node, hir.Variable) and node.binder and node.binder.is_implicit:
        return ""
    if isinstance(node, hir.Variable | hir.TypeName):
        return f"{node.module}.{node.text}" if node.module and not node.is_implicit else node.text
    return ""


def _as_written(name: str) -> str:
    """The `fold` of `.ro` is a constant of its own."""
    return "fold" if name == "fold*" else name


def label_of(node: hir.Node) -> str:
    label = node.type if isinstance(node, hir.Singleton) else None
    return label.text if isinstance(label, hir.TypeLabel) else ""


def subject(named: hir.Node | str, otherwise: str = "this") -> str:
    name = _as_written(named) if isinstance(named, str) else name_of(named)
    return f"`{name}`" if name else otherwise


def writing(text: str, span: Span) -> list[Replacement]:
    return [Replacement(f"Write `{text}`", ((span, text),))]


def listed(words: Sequence[str], conjunction: str = "and") -> str:
    if len(words) > _MOST_LISTED:
        return f"{', '.join(words[: _MOST_LISTED - 1])} and {len(words) - _MOST_LISTED + 1} more"
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if words[1:] else "".join(words)


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {plural(noun, count)}"


def ordinal(number: int) -> str:
    words = ("first", "second", "third", "fourth", "fifth", "sixth")
    if number <= len(words):
        return words[number - 1]
    endings = {} if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"
