"""Labels: those that the types allow, or else all in scope."""

from collections.abc import Iterator
from itertools import chain, islice

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import labels_around, labels_in, labels_of, types_with
from rome_core.analysis.model.gaps import (
    GAP,
    as_one_case,
    cases_wanted,
    fields_wanted,
    gap_in,
    is_branching,
    labels_given,
    labels_handled,
)
from rome_core.analysis.trials.probes import BLANK_LABEL, Probe, finished, probe
from rome_core.hir.source_map import path_at
from rome_core.ide.display import Display, is_known
from rome_core.ide.features.completion.items import MOST_ITEMS, Completion, matcher
from rome_core.ide.features.completion.word import Word
from rome_core.infer.facts import TermFact
from rome_core.project.modules import Module
from rome_core.types import syntax as t

_FEW = 3
_MANY_CASES = 20


def is_field(word: Word) -> bool:
    """Whether it follows the dot of a selection."""
    if word.follows != ".":
        return False
    path = word.draft.path_in(word.replaced_by(BLANK_LABEL), word.start)
    return len(path) > 2 and _is_selection(path[-3])


def _is_selection(node: hir.Node) -> bool:
    head = node.head if isinstance(node, hir.Call) else None
    return isinstance(head, hir.Variable) and head.is_implicit and head.text == "sel"


def complete_label(engine: Engine, module: Module, word: Word) -> tuple[list[Completion], bool]:
    allowed = allowed_labels(engine, word)
    return _in_scope(engine, module, word) if allowed is None else (allowed, False)


def allowed_labels(engine: Engine, word: Word) -> list[Completion] | None:
    """None if the types do not tell."""
    alone = _without_other_cases(word)
    return (alone and _allowed(engine, *alone)) or _allowed(engine, word, set())


def _allowed(engine: Engine, word: Word, taken: set[str]) -> list[Completion] | None:
    found = (_allowed_in(engine, word, text, taken) for text in _readings(word))
    return next((each for each in found if each is not None), None)


def _without_other_cases(word: Word) -> tuple[Word, set[str]] | None:
    """A case's label in a long handler, with one hole for the other cases; and the labels of those.

    They take long to check, and seldom tell what the variant is.
    """
    draft = word.draft
    match path_at(draft.place.node, word.start):
        case [*_, hir.Chain(operator="|", operands=cases), own, hir.Singleton(), _]:
            others = [labels_handled(each) for each in cases if each is not own]
        case _:
            return None
    if len(cases) <= _MANY_CASES or not as_one_case(own) or not all(others):
        return None
    low, high, (start, end) = cases[0].extent.start, cases[-1].extent.end, own.extent
    before, after = ("", " | ?") if own is cases[0] else ("? |".ljust(start - low), "")
    text = draft.spliced(low, high, before + draft.text[start:end] + after)
    return word._replace(draft=draft._replace(text=text)), set(chain.from_iterable(others))


def _readings(word: Word) -> list[str]:
    """The draft with a blank label. In `.ro` a bare one may start a constructor, arm or field."""
    draft, rests = word.draft, [" "]
    if draft.module.dialect.name == "ro" and word.follows not in ("#", "@", "."):
        before = draft.previous.kind if draft.previous else ""
        if draft.text[word.end :].lstrip().startswith(":"):
            rests = [""]
        elif draft.place.sort == "definition":
            arm, field = ": _ -> ? ", " := ? "
            rests = {"|": [arm], ",": [field, ": ? "]}.get(before, [" ", ": ? ", arm, ": ", field])
    return [word.replaced_by(BLANK_LABEL + rest) for rest in rests]


def _allowed_in(engine: Engine, word: Word, text: str, taken: set[str]) -> list[Completion] | None:
    typed = probe(engine, word.draft, text, word.start)
    if word.start not in typed.examined.facts.label_choices:
        typed = finished(engine, typed)
    if word.start not in typed.examined.facts.label_choices and _ends_call(typed.path):
        # Where nothing was expected of it, the call was taken for a whole one.
        after = typed.path[-3].end
        typed = probe(engine, word.draft, f"{typed.text[:after]} ?{typed.text[after:]}", word.start)
    examined, path = typed.examined, typed.path
    choices = examined.facts.label_choices.get(word.start)
    facts = (examined.facts.terms.get(n) for n in reversed(path) if isinstance(n, hir.Term))
    fact = next(filter(None, facts), None)
    if choices is None:
        choices, fact = _from_surroundings(engine, typed)
        if not choices:
            return None
    display = Display.at(engine, word.draft.place, fact.surroundings.type_variables if fact else ())
    choices = {label: entry for label, entry in choices.items() if label not in taken}
    described = set(islice(filter(matcher(word.typed), choices), MOST_ITEMS))
    return [
        Completion(
            f"'{label}",
            "label",
            display.line(entry) if label in described and is_known(entry) else "",
        )
        for label, entry in choices.items()
    ]


def _ends_call(path: list[hir.Node]) -> bool:
    match path:
        case [*_, hir.Call(arguments=[*_, last]) as call, hir.Singleton() as label, _]:
            return last is label and not as_one_case(call) and not _is_selection(call)
    return False


def _from_surroundings(engine: Engine, typed: Probe) -> tuple[dict[str, t.Type], TermFact | None]:
    """A handler or record may be checked before what is expected of it is known. A hole waits."""

    def gap_at(node: hir.Node) -> TermFact | None:
        text = f"{typed.text[: node.start]}{GAP} {typed.text[node.end :]}"
        return gap_in(probe(engine, typed.draft, text, node.start).examined)

    match typed.path:
        case [*_, call, hir.Singleton(), _] if handler := as_one_case(call):
            gap = gap_at(handler)
            return cases_wanted(gap), gap
        case [*_, whole, hir.Labelled(label=label) as field, own, _] if label is own:
            record = whole if isinstance(whole, hir.Chain) and whole.is_record else field
            gap, given = gap_at(record), set(labels_given(record))
            return {
                label: entry for label, entry in fields_wanted(gap).items() if label not in given
            }, gap
        case [*_, hir.Singleton() as own, _] if own.bracketed:
            gap = gap_at(own)
            return fields_wanted(gap), gap
    return {}, None


def _given_beside(word: Word) -> list[str]:
    """The other labels of the handler or record that this one is in."""
    match word.draft.path_in(_readings(word)[0], word.start):
        case [*_, whole, call, hir.Singleton(), _] if as_one_case(call):
            return list(filter(None, labels_handled(whole) if is_branching(whole) else ()))
        case [*_, whole, hir.Labelled(label=hir.Singleton() as own), label, _] if label is own:
            return list(filter(None, labels_given(whole)))
    return []


def _in_scope(engine: Engine, module: Module, word: Word) -> tuple[list[Completion], bool]:
    """Of too many, the nearest that match."""
    typed, beside = word.typed, _given_beside(word)
    given = set(beside)
    owners: dict[str, str] = {}
    prefixed = 0
    for label, owner in _likeliest_first(engine, module, word, beside):
        if label not in given and not owners.get(label):
            prefixed += label not in owners and label.startswith(typed)
            owners[label] = owner
        if prefixed > MOST_ITEMS:
            break
    labels, is_incomplete = list(owners), len(owners) > MOST_ITEMS
    if is_incomplete:
        labels = sorted(filter(matcher(typed), labels), key=lambda each: not each.startswith(typed))
    items = [
        Completion(f"'{label}", "label", owners[label] and f"in {owners[label]}")
        for label in labels[:MOST_ITEMS]
    ]
    return items, is_incomplete


def _likeliest_first(
    engine: Engine, module: Module, word: Word, given: list[str]
) -> Iterator[tuple[str, str]]:
    """Those that a type has beside the labels given, then the declaration's own, then the rest."""
    start = word.draft.start
    for declaration in islice(types_with(engine, module, start, given[0]) if given else (), _FEW):
        yield from ((label, declaration.name) for label in labels_of(engine, declaration))
    yield from ((label, "") for label in labels_in(module, word.replaced_by(" ")))
    yield from labels_around(engine, module, start)
