"""What the REPL says of the names in scope. `module` is an empty buffer that sees them all."""

from collections.abc import Iterable, Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import applied
from rome_core.base.edits import insertion
from rome_core.base.errors import RomeError
from rome_core.base.locations import where
from rome_core.base.spelling import did_you_mean
from rome_core.ide import reserved
from rome_core.infer.fitting import fits
from rome_core.project import discovery
from rome_core.project.files import has_path
from rome_core.project.modules import Module, Symbol
from rome_core.syntax.printer import unused
from rome_core.syntax.tokens import canonical
from rome_core.types.kinds import show_kind
from rome_core.types.syntax import is_erroneous
from rome_core.workspace.phrases import Answer, Phrase, typing

_NAMESPACES: tuple[hir.Namespace, ...] = ("type", "term")


def summary(engine: Engine, module: Module, symbol: Symbol) -> str:
    """Its signature, or its kind."""
    if symbol.namespace == "type":
        return f"type {symbol.name} : {show_kind(engine.synonym(symbol).kind)}"
    return typing(engine, module, f"{symbol.name} : ", engine.term(symbol).type)


def listing(engine: Engine, module: Module, name: str) -> Answer:
    """The declarations of a module, which need not be imported."""
    found = engine.linker.target(module, canonical(name))
    if found is None:
        known = discovery.importable(engine.linker, module)
        raise RomeError(f"there is no module `{name}`{did_you_mean(name, known)}")
    return Answer("\n".join(summary(engine, found, each) for each in _declared(found)))


def own_listing(engine: Engine, module: Module, files: list[str]) -> Answer:
    """What these files declare and no later one shadows; with none, the prelude's names."""
    owners = [*map(engine.module, files)] or [*filter(None, [engine.linker.prelude(module)])]
    symbols = (each for owner in owners for each in _declared(owner))
    seen = (each for each in symbols if engine.resolve(module, each.namespace, each.name) == each)
    return Answer("\n".join(summary(engine, module, each) for each in seen))


def _declared(module: Module) -> Iterable[Symbol]:
    return dict.fromkeys(each.symbol for each in module.declarations if each.symbol)


def description(engine: Engine, module: Module, text: str, *, with_doc: bool) -> Answer:
    """Of the type and of the term with this name: their doc comments, or else their origins."""
    qualifier, name = _split(canonical(text.strip()))
    parts = [
        _documented(engine, module, symbol) if with_doc else _located(engine, module, symbol)
        for namespace in _NAMESPACES
        if (symbol := engine.resolve(module, namespace, name, qualifier))
    ]
    if not parts and not qualifier:
        parts = [*_built_in(engine, module, name, with_doc)]
    if not parts:
        known = (each for space in _NAMESPACES for each in engine.in_scope(module, space))
        raise RomeError(f"nothing in scope is named `{text}`{did_you_mean(name, known)}")
    return Answer("\n\n".join(parts))


def _split(text: str) -> tuple[str, str]:
    """An operator may be given without its parentheses."""
    if not text[:1].isalpha():
        return "", text if text.startswith("(") else f"({text})"
    qualifier = text.partition("(")[0].rpartition(".")[0]
    return qualifier, text.removeprefix(f"{qualifier}.")


def _documented(engine: Engine, module: Module, symbol: Symbol) -> str:
    return (
        f"{summary(engine, module, symbol)}\n{_commented(symbol.doc or 'It has no doc comment.')}"
    )


def _located(engine: Engine, module: Module, symbol: Symbol) -> str:
    location = (symbol.header or symbol.declaration).location()
    origin = f"Defined at {where(location)}" if has_path(location.file) else "Entered here"
    lines = [summary(engine, module, symbol)]
    if symbol.namespace == "type" and symbol.body:
        lines.append(symbol.body.text)
    if fixity := symbol.module.declared("fixity", symbol.name):
        lines.append(fixity.text)
    return "\n".join([*lines, _commented(origin)])


def _built_in(engine: Engine, module: Module, name: str, with_doc: bool) -> Iterator[str]:
    word = name.strip("()")
    is_constant = word in module.dialect.constants or not word.isalpha()
    if is_constant and (typed := Phrase(engine, module, name).answer(Phrase.type).text):
        doc = reserved.CONSTANTS.get(word) if with_doc else None
        yield f"{typed}\n{_commented(doc or 'Built in')}"
    elif doc := (reserved.RELATIONS | reserved.TYPES).get(word):
        yield _commented(doc)


def _commented(text: str) -> str:
    return "\n".join(f"-- {line}".rstrip() for line in text.split("\n"))


def search(phrase: Phrase) -> Answer:
    """The names that check at a type. Those that have just that type come first."""
    engine, module, wanted = phrase.engine, phrase.module, phrase.closed_type()
    exact: list[Symbol] = []
    general: list[Symbol] = []
    for name, symbol in engine.in_scope(module, "term").items():
        engine.checkpoint()
        type_ = engine.term(symbol).type
        could_fit = not is_erroneous(type_) and fits(type_, wanted)
        if could_fit and Phrase(engine, module, name).has_type(wanted):
            (exact if fits(wanted, type_) else general).append(symbol)
    found = "\n".join(summary(engine, module, each) for each in exact + general)
    return Answer(found or "-- No name in scope has this type.")


def fill(phrase: Phrase) -> Answer:
    """The candidates for a hole that is all of a definition with this type."""
    from rome_core.synthesis.filling import filling
    from rome_core.synthesis.holes import Hole, holes_of

    engine, module = phrase.engine, phrase.module
    notation, name = module.dialect.notation, unused("it", engine.in_scope(module, "term"))
    type_ = notation.show_type(phrase.closed_type(), limit=100_000, visible=engine.shows(module))
    with applied(engine, {module.file: (insertion(0, f"{name} : {type_}\n{name} = ?"),)}):
        definition = engine.module(module.file).declarations[-1]
        found = filling(Hole(engine, definition, *holes_of(definition))).candidates
    texts = [each.text for each in found]
    if not any(each.is_whole for each in found):
        texts.insert(0, "-- Only a partial term was found." if found else "-- No term was found.")
    return Answer("\n".join(texts))
