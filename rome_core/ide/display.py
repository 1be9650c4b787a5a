"""Types as the editor shows them: with the synonyms that a module can name, and cut to length."""

from collections.abc import Callable, Container, Hashable, Iterable
from dataclasses import replace
from functools import cache, partial
from textwrap import fill
from typing import Any, TypeVar

from rome_core.analysis.engine import Engine, Memo
from rome_core.analysis.model import Spot
from rome_core.analysis.notations import folding_notation
from rome_core.base.graphs import postorder
from rome_core.base.pretty import LINE, group
from rome_core.project.modules import Declaration, Module, Place
from rome_core.types import syntax as t
from rome_core.types.printing import (
    Names,
    Notation,
    Printed,
    Synonyms,
    Visible,
    abridged_if,
    lay_out,
)

_T = TypeVar("_T")
_SHOWN = Memo[dict[tuple[Hashable, type], Any]](dict)

WIDTH = 80
# In characters: for a type that has a block to itself, and for one that shares a line.
LONG = 1500
SHORT = 120
# Indents stop growing here, so a deeper layout would only be long. Lines are filled instead.
_TOO_DEEP = "\n" + " " * (WIDTH * 3 // 4)
_LONGEST_FILLED = 10 * WIDTH


class Display:
    """All that one display shows agrees on the names of free variables."""

    def __init__(
        self, notation: Notation, visible: Visible, variables: Iterable[t.Var] = ()
    ) -> None:
        """The `variables` in scope keep their names. Of two alike, the inner one does."""
        self.notation, self.visible = notation, visible
        self.names = Names()
        for variable in reversed(list(variables)):
            self.names.of(variable)

    @staticmethod
    def at(engine: Engine, place: Place, variables: Iterable[t.Var] = ()) -> "Display":
        notation = folding_notation(engine, place.module)
        return Display(notation, cache(engine.shows(place)), variables)

    def as_written(self) -> "Display":
        """The same, for a type that its author spelt out."""
        written = Display(replace(self.notation, is_for_signatures=True), self.visible)
        written.names = self.names
        return written

    def spelt_out(self, unfolded: Container[t.Synonym] = ()) -> "Display":
        """The same, but it folds nothing into a synonym, and unfolds these."""
        notation = replace(self.notation, synonyms=None)
        plain = Display(notation, lambda each: each not in unfolded and self.visible(each))
        plain.names = self.names
        return plain

    def within(self, variables: Iterable[t.Var] = ()) -> "Display":
        """Another for the same module, with names of its own."""
        return Display(self.notation, self.visible, variables)

    def printed(self, type_: t.Type | t.Predicate, limit: int = LONG) -> Printed:
        return self.notation.printed(type_, limit=limit, visible=self.visible, names=self.names)

    def line(self, type_: t.Type, limit: int = SHORT) -> str:
        return self.printed(type_, limit).text()

    def block(self, type_: t.Type, *, after: str = "", limit: int = LONG) -> str:
        """Laid out `after` some text. The parts of a long function type start a line each."""
        printed = self.printed(type_, limit)
        may_break = after and isinstance(type_, t.Arrow | t.Qualified | t.Apply)
        own = printed.document()
        whole = group(after.rstrip(), LINE, own) if may_break else (after, own)
        return abridged_if(printed.is_abridged, lay_out(whole, WIDTH))

    def typing(self, name: str, type_: t.Type, limit: int = LONG) -> str:
        return self.block(type_, after=f"{name} : ", limit=limit)

    def normal_form(self, type_: t.Type, limit: int = LONG) -> Printed:
        return self.notation.printed_normal_form(type_, limit=limit, names=self.names)

    def differs_from(self, type_: t.Type, normal: Printed) -> bool:
        """Whether the type is shown otherwise than as its normal form."""
        is_folded = any(
            isinstance(p, t.Synonym) and self.visible(p) for p in postorder(type_, t.parts)
        )
        return is_folded or not normal.reads_as(self.printed(type_))

    def normal_block(self, type_: t.Type, normal: Printed) -> str:
        if _TOO_DEEP not in (text := normal.text(WIDTH)):
            return text
        flat = self.normal_form(type_, _LONGEST_FILLED)
        text = fill(flat.text(), WIDTH, subsequent_indent="  ", break_long_words=False)
        return abridged_if(flat.is_abridged, text)

    def predicate(
        self, predicate: t.Predicate, *, width: int | None = WIDTH, limit: int = 2 * SHORT
    ) -> str:
        return self.printed(predicate, limit).text(width)


def is_known(type_: t.Type | None) -> bool:
    """Whether there is anything to show: an error leaves some types wholly unknown."""
    return type_ is not None and not isinstance(type_, t.Unknown | t.Meta)


def displays_in(engine: Engine, module: Module) -> Callable[[Declaration], Display]:
    """For going through a file. Unless order matters, all its declarations see the same names."""
    common = Display.at(engine, module)
    return partial(Display.at, engine) if module.dialect.is_ordered else lambda _: common


def display_at(spot: Spot) -> Display:
    """One that keeps the names of the type variables in scope."""
    return Display.at(spot.engine, spot.declaration, spot.surroundings().type_variables)


def display_apart(spot: Spot) -> Display:
    """One for a closed type, whose own variables need not make way for those in scope."""
    return Display.at(spot.engine, spot.declaration)


def remembered(
    engine: Engine,
    declaration: Declaration,
    key: Hashable,
    display: Display,
    show: Callable[[Display], _T],
) -> _T:
    """What is shown of a declaration, kept while its result and the synonyms in scope are."""
    memo, notation, visible = engine.memo(declaration, _SHOWN), display.notation, display.visible
    synonyms = notation.synonyms or Synonyms(list)
    known: tuple[object, dict[t.Synonym, bool | str], _T] | None = memo.get((key, notation.writer))
    if known is not None:
        foldable, asked, shown = known
        if synonyms.are(foldable) and all(visible(s) == was for s, was in asked.items()):
            return shown
    asked = {}
    shown = show(Display(notation, lambda each: asked.setdefault(each, visible(each))))
    memo[key, notation.writer] = synonyms.loaded, asked, shown
    return shown
