"""Hovers on a module's name."""

from textwrap import wrap

from rome_core.analysis.model import Spot, occurrence_at, target_of
from rome_core.analysis.model.mentions import Named
from rome_core.base.lines import LINE_END
from rome_core.ide.display import WIDTH
from rome_core.ide.features.hover.card import Card
from rome_core.project.modules import Module, Namespace
from rome_core.syntax.comments import documentation
from rome_core.types.printing import abridged_if

_MOST_LINES = 8
_TITLES: dict[Namespace, str] = {"type": "Types", "term": "Terms"}


def on_qualifier(spot: Spot) -> Card | None:
    found = occurrence_at(spot.engine, spot.module, spot.declaration.start + spot.offset)
    module = found and target_of(spot.engine, found)
    return on_module(found.mention.node, module) if found and isinstance(module, Module) else None


def on_module(name: Named, module: Module) -> Card:
    card = Card(name.span, f"import {name.text}", module_doc(module))
    for namespace, title in _TITLES.items():
        listed = ", ".join(module.names(namespace))[: 2 * WIDTH * _MOST_LINES]
        lines = wrap(listed, WIDTH, max_lines=_MOST_LINES, placeholder=" …")
        is_cut = len(wrap(listed, WIDTH)) > _MOST_LINES
        card.add(title, [abridged_if(is_cut, line) for line in lines])
    return card


def module_doc(module: Module) -> str:
    """The comment that opens the file, unless it documents the first declaration."""
    first = module.declarations[0] if module.declarations else None
    opening = LINE_END.sub("\n", module.text[: first.start if first else None]).lstrip("\ufeff \n")
    paragraph, blank_line, _ = opening.partition("\n\n")
    if blank_line or first is None or first.sort == "import":
        return documentation(paragraph, starts_file=True)
    return ""
