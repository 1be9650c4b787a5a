"""Labels: those that the types allow, or else all in scope."""

from collections.abc import Iterator
from itertools import islice
from weakref import WeakKeyDictionary

from rome_core.ide.completion.items import MOST_ITEMS, Completion, matcher
from rome_core.ide.completion.word import Word
from rome_core.ide.display import Display, is_known
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration, Module
from rome_core.syntax import tree
from rome_core.syntax.parser import parse_declaration
from rome_core.syntax.tokens import canonical, scan
from rome_core.syntax.walk import path_at

_written: WeakKeyDictionary[Declaration, tuple[str, ...]] = WeakKeyDictionary()


def allowed_labels(engine: Engine, module: Module, word: Word) -> list[Completion] | None:
    """None if the types do not tell."""
    for rest in _continuations(word):
        examined = engine.speculate(module, word.replaced_by(f"'{rest} "))
        choices = examined.facts.label_choices.get(word.start)
        if choices is not None:
            assert examined.tree is not None
            around = path_at(examined.tree, word.start)
            facts = (examined.facts.terms.get(n) for n in around[::-1] if isinstance(n, tree.Term))
            fact = next(filter(None, facts), None)
            display = Display(
                engine.shows(module), fact.surroundings.type_variables if fact else ()
            )
            shown = set(islice(filter(matcher(word.typed), choices), MOST_ITEMS))
            return [
                Completion(
                    f"'{label}",
                    "label",
                    display.line(entry) if label in shown and is_known(entry) else "",
                )
                for label, entry in choices.items()
            ]
    return None


def _continuations(word: Word) -> tuple[str, ...]:
    """What may be yet to come after the label. Without it, the types around it would not meet."""
    root = parse_declaration(word.replaced_by("' ")).declaration
    match path_at(root, word.start + 1) if root else []:
        case [*_, tree.Call(arguments=[*_, last]), tree.Singleton() as label, _] if last is label:
            return "", " ?", " ? ?"
        case [*_, tree.Call(), tree.Singleton(), _] | [*_, tree.Unlabelled(), tree.Singleton(), _]:
            return ("",)
        case [*_, tree.Labelled(label=written), tree.Singleton() as label, _] if written is label:
            return ("",)
        case [*_, tree.Singleton(), _]:
            return "", " := ?"
    return ()


def labels_in_scope(engine: Engine, module: Module, word: Word) -> tuple[list[Completion], bool]:
    """Each with the name of a type that has it, if one does."""
    matches = matcher(word.typed)
    owners = dict.fromkeys(_labels(word.replaced_by(" ")), "")
    for declaration in _nearest_first(engine, module, word):
        if declaration not in _written:
            engine.checkpoint()
            _written[declaration] = _labels(declaration.text)
        for label in _written[declaration]:
            if not owners.get(label):
                owners[label] = f"in {declaration.name}" if declaration.sort == "type" else ""
    labels, is_incomplete = list(owners), len(owners) > MOST_ITEMS
    if is_incomplete:
        labels = sorted(filter(matches, labels), key=lambda label: not label.startswith(word.typed))
    items = [Completion(f"'{label}", "label", owners[label]) for label in labels[:MOST_ITEMS]]
    return items, is_incomplete


def _nearest_first(engine: Engine, module: Module, word: Word) -> Iterator[Declaration]:
    here = word.draft.start
    others = (each for each in module.declarations if each.chunk.start != here)
    yield from sorted(others, key=lambda each: abs(each.chunk.start - here))
    for imported in engine.visible_modules(module)[1:]:
        yield from imported.declarations


def _labels(text: str) -> tuple[str, ...]:
    if "'" not in text and "’" not in text:
        return ()
    written = (token.text for token in scan(text) if token.kind == "LABEL")
    return tuple(canonical(label[1:]) for label in dict.fromkeys(written))
