"""What a hover shows."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.ide.display import Display, remembered
from rome_core.ide.features.hover.unfolding import unfoldings
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t
from rome_core.types.printing import abridged_if, is_abridged


class HoverSection(NamedTuple):
    title: str
    code: str


class Hover(NamedTuple):
    span: tuple[int, int]
    # Rome source, such as `name : type`.
    heading: str
    # Prose: a doc comment.
    doc: str
    sections: tuple[HoverSection, ...]


class Card:
    """A hover in the making. Sections with nothing to say are left out."""

    def __init__(self, span: tuple[int, int], heading: str, doc: str = "") -> None:
        self._span, self._heading, self._doc = span, heading, doc
        self._sections: list[HoverSection] = []
        # It comes last, being the longest, and is not computed unless it is wanted.
        self.normal_form: Callable[[], list[HoverSection]] = list

    def add(self, title: str, lines: Sequence[str]) -> None:
        if code := "\n".join(lines):
            self._sections.append(HoverSection(title, abridged_if(is_abridged(*lines), code)))

    def add_normal_form(self, engine: Engine, display: Display, type_: t.Type) -> None:
        self.normal_form = partial(_towards_normal_form, engine, type_, display)

    def add_declared_normal_form(
        self, engine: Engine, display: Display, owner: Declaration, type_: t.Type
    ) -> None:
        """A few names get most of the hovers, so that of a declaration's own type is kept."""
        show = partial(_towards_normal_form, engine, type_)
        self.normal_form = partial(remembered, engine, owner, "normal", display, show)

    def finished(self, start: int, *, normal_forms: bool) -> Hover:
        """`start` is that of the declaration."""
        self._sections += self.normal_form() if normal_forms else ()
        sections = tuple(
            HoverSection(f"{title} (abridged)" if is_abridged(code) else title, code)
            for title, code in self._sections
        )
        heading = self._heading + "\n-- abridged" * is_abridged(self._heading)
        return Hover((start + self._span[0], start + self._span[1]), heading, self._doc, sections)


def _towards_normal_form(engine: Engine, type_: t.Type, display: Display) -> list[HoverSection]:
    """The steps to it, and then itself. There are none if the type is shown in normal form."""
    normal = display.normal_form(type_)
    if not display.differs_from(type_, normal):
        return []
    steps = unfoldings(engine, display, type_, normal)
    sections = [HoverSection(f"With {names} unfolded", text) for names, text in steps]
    return [*sections, HoverSection("Normal form", display.normal_block(type_, normal))]
