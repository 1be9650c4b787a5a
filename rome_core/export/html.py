"""A web page for each module, which holds its own styles, script and hovers."""

import os
import posixpath
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from html import escape
from importlib.resources import files as resources
from itertools import groupby
from string import Template
from urllib.parse import quote

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.export.blocks import Block, Piece, blocks_of
from rome_core.ide.features.definition import definition
from rome_core.ide.features.hover import Hover, hover
from rome_core.project.files import has_path, is_within
from rome_core.project.modules import NAMESPACE, Module
from rome_core.project.search import LIBRARY
from rome_core.workspace.workspace import File, Workspace

INDEX = "index.html"

_HAVE_HOVERS = ("NAME", "QUALIFIED", "CONSTANT", "LABEL", "HOLE", "OPERATOR", "++", "|")
# Each hover reads its whole declaration, so code of more tokens without a blank line has none.
_MOST_PIECES = 10_000
_CODE_SPAN = re.compile(r"`([^`\n]+)`")
_LAID_OUT = re.compile(r"^(?:\s|[-*|] |\d+\. )", re.MULTILINE)
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def export_html(
    workspace: Workspace, /, files: Iterable[File], *, imports: bool = False
) -> dict[str, str]:
    """The pages by their relative paths, those of `files` first. They link only to each other.

    With `imports` there is also an index, and a page for each module that those see.
    """
    names = list(dict.fromkeys(map(workspace.canonical, files)))
    if imports:
        names = workspace._ask(lambda engine: _with_imports(engine, names))
    return workspace._host.run(lambda: _Site(workspace, names, imports).written())


def _with_imports(engine: Engine, names: list[str]) -> list[str]:
    parts = [part for name in names for part in engine.sources.parts(engine.module(name))]
    seen = (each for part in parts for each in engine.visible_modules(part))
    return list(dict.fromkeys([*names, *(each.file for each in seen if not each.document)]))


def _paths(names: list[str]) -> dict[str, str]:
    """They mirror the folders. A name keeps its suffix where two pages would be one."""
    own = [name for name in names if has_path(name) and not is_within(name, LIBRARY)]
    root = os.path.commonpath(list(map(os.path.dirname, own))) if own else ""

    def relative(name: str) -> str:
        if is_within(name, LIBRARY):
            return os.path.join("library", os.path.relpath(name, LIBRARY))
        return os.path.relpath(name, root) if has_path(name) else re.sub(r"[^\w.]", "-", name)

    whole = {name: relative(name).replace(os.sep, "/") for name in names}
    short = {name: f"{posixpath.splitext(path)[0]}.html" for name, path in whole.items()}
    uses, found = Counter(path.casefold() for path in [INDEX, *short.values()]), {}
    for name, path in short.items():
        while uses[path.casefold()] > (path == short[name]):
            path = f"{whole[name]}.html" if path == short[name] else f"{path}.html"
        uses[path.casefold()] += 1
        found[name] = path
    return found


class _Page:
    def __init__(self, workspace: Workspace, file: str, path: str) -> None:
        self.file, self.path, self.blocks = file, path, blocks_of(workspace, file)
        self.name = posixpath.join(posixpath.dirname(path), os.path.basename(file))
        self.tokens = [piece for block in self.blocks for piece in block.pieces if piece.kind]
        # The id of each token that has one, by its offset.
        self.ids: dict[int, str] = {}
        # A top-level name's definition is shown from its signature on.
        self.first_of: dict[int, int] = {}
        self.contents: list[tuple[str, str, str]] = []
        workspace._ask_about(file, self._name_declarations)

    def _name_declarations(self, engine: Engine, module: Module) -> None:
        for part in engine.sources.parts(module):
            firsts: dict[tuple[str, str], int] = {}
            for declaration in (each for each in part.declarations if each.symbol):
                namespace, name = NAMESPACE[declaration.sort], declaration.name
                if token := self.token_at(declaration.location().start.offset):
                    anchor = f"{namespace}-{name}" + ("" if part is module else f"-{token.start}")
                    first = firsts.setdefault((namespace, name), token.start)
                    self.first_of[token.start] = first
                    if first == token.start:
                        self.ids[first] = anchor
                        self.contents.append((namespace, name, anchor))

    def token_at(self, offset: int) -> Piece | None:
        index = bisect_right(self.tokens, offset, key=lambda each: each.start)
        found = self.tokens[index - 1] if index else None
        return found if found and offset < found.start + len(found.text) else None

    def anchor_at(self, location: Location) -> str | None:
        """Empty for the whole module, and None for a place that is not shown."""
        if location.end.offset == 0:
            return ""
        token = self.token_at(location.start.offset)
        if token is None:
            return None
        start = self.first_of.get(token.start, token.start)
        return self.ids.setdefault(start, f"at-{start}")

    def href(self, path: str, anchor: str = "") -> str:
        relative = posixpath.relpath(f"/{path}", posixpath.dirname(f"/{self.path}"))
        page = "" if path == self.path and anchor else quote(os.fsencode(relative))
        return page + (anchor and f"#{quote(anchor)}")


class _Site:
    def __init__(self, workspace: Workspace, names: list[str], has_index: bool) -> None:
        self._workspace, self._has_index = workspace, has_index
        self._pages = {name: _Page(workspace, name, path) for name, path in _paths(names).items()}
        self._template = Template(resources(__package__).joinpath("page.html").read_text("utf-8"))

    def written(self) -> dict[str, str]:
        # A token gets an id when something links to it, so all links are found first.
        found = {page: dict(self._attributes(page)) for page in self._pages.values()}
        pages = {page.path: self._page(page, attributes) for page, attributes in found.items()}
        return pages | ({INDEX: self._index()} if self._has_index else {})

    def _attributes(self, page: _Page) -> Iterator[tuple[int, tuple[str, str]]]:
        """For each token that has either, its link and its hover."""
        for block in page.blocks:
            for piece in block.pieces if len(block.pieces) <= _MOST_PIECES else ():
                if piece.kind in _HAVE_HOVERS:
                    # The end of a qualified name is the name, and its start the module.
                    at = piece.start + (len(piece.text) - 1) * (piece.kind == "QUALIFIED")
                    card = hover(self._workspace, page.file, at, normal_forms=False)
                    yield piece.start, (self._link(page, at), _card(card) if card else "")

    def _link(self, page: _Page, offset: int) -> str:
        for link in definition(self._workspace, page.file, offset):
            target = self._pages.get(link.location.file)
            if target and (anchor := target.anchor_at(link.location)) is not None:
                return page.href(target.path, anchor)
        return ""

    def _page(self, page: _Page, attributes: dict[int, tuple[str, str]]) -> str:
        cards: dict[str, int] = {}

        def token(piece: Piece) -> str:
            link, card = attributes.get(piece.start, ("", ""))
            if not piece.kind or (piece.colour == "symbol" and not link and not card):
                return _text(piece.text)
            tag = "a" if link else "span"
            named = {
                "class": piece.colour,
                "id": page.ids.get(piece.start),
                "href": link,
                "data-card": card and cards.setdefault(card, len(cards) + 1),
            }
            written = "".join(f' {key}="{_text(str(v))}"' for key, v in named.items() if v)
            return f"<{tag}{written}>{_text(piece.text)}</{tag}>"

        def section(block: Block) -> str:
            code = f"<pre><code>{''.join(map(token, block.pieces))}</code></pre>"
            return f"<section>{_prose(block.prose)}{code if block.pieces else ''}</section>\n"

        main = "".join(map(section, page.blocks))
        links = [f'<a href="{page.href(INDEX)}">All modules</a>\n'] if self._has_index else []
        links += [
            f'<a class="{sort}" href="{page.href(page.path, anchor)}">{_text(name)}</a>\n'
            for sort, name, anchor in page.contents
        ]
        hidden = (f'<div class="card" id="card-{n}" hidden>{c}</div>\n' for c, n in cards.items())
        return self._template.substitute(
            title=_text(page.name), contents="".join(links), main=main, cards="".join(hidden)
        )

    def _index(self) -> str:
        def entry(page: _Page) -> str:
            first = page.blocks[0] if page.blocks else Block("", [])
            is_own = not first.pieces or first.pieces[0].kind == "import"
            summary = _prose(first.prose.partition("\n\n")[0]) if is_own else ""
            link = f'<a href="{quote(os.fsencode(page.path))}">{_text(page.name)}</a>'
            return f"<dt>{link}</dt><dd>{summary}</dd>\n"

        pages = sorted(self._pages.values(), key=lambda p: (is_within(p.file, LIBRARY), p.name))
        main = f"<dl>\n{''.join(map(entry, pages))}</dl>\n"
        return self._template.substitute(title="Modules", contents="", main=main, cards="")


def _text(text: str) -> str:
    return escape(_UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text))


def _prose(comment: str) -> str:
    """Paragraphs and `code` are all the markup that it has. What is laid out stays so."""
    paragraphs = filter(str.strip, re.split(r"\n\s*\n", comment))
    written = []
    for is_laid_out, run in groupby(paragraphs, key=lambda each: bool(_LAID_OUT.search(each))):
        for paragraph in ["\n\n".join(run)] if is_laid_out else run:
            style = ' class="laid-out"' * is_laid_out
            text = _CODE_SPAN.sub(r"<code>\1</code>", _text(paragraph))
            written.append(f"<p{style}>{text}</p>")
    return "".join(written)


def _card(card: Hover) -> str:
    sections = (f"<b>{_text(title)}</b><pre>{_text(code)}</pre>" for title, code in card.sections)
    return f"<pre>{_text(card.heading)}</pre>{_prose(card.doc)}{''.join(sections)}"
