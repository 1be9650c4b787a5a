"""What other languages write, where it happens to parse."""

import re
from collections.abc import Iterator
from itertools import pairwise

from rome_core import hir
from rome_core.base.edits import Edit, Edits, deletion, insertion, surrounding
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import Failure, Repair, applications, name_of

_ONE_WORD = re.compile(r'[\w#\'.?]+|"[^"]*"')


def _then_and_else(failure: Failure) -> Iterator[Repair]:
    for call in failure.all(hir.Call):
        words = [name_of(argument) for argument in call.arguments]
        if name_of(call.head) != "if" or not {"then", "else"} <= set(words):
            continue
        first, second = words.index("then"), words.index("else")
        arguments = call.arguments
        test, yes, no = arguments[:first], arguments[first + 1 : second], arguments[second + 1 :]
        if test and yes and no:
            edits = (
                *_as_one(test),
                deletion(arguments[first].start, yes[0].extent.start),
                *_as_one(yes),
                deletion(arguments[second].start, no[0].extent.start),
                *_as_one(no),
            )
            title = "`if` is a function of three arguments, with no `then` or `else`"
            yield Repair(edits, arguments[first].span, title, "Remove them", "syntax", call.span)


def _as_one(parts: tuple[hir.Node, ...]) -> Edits:
    return surrounding(Span(parts[0].extent.start, parts[-1].extent.end)) if parts[1:] else ()


def _bare_labels(failure: Failure) -> Iterator[Repair]:
    """`{x := Nat, y := Nat}`, and `case Just ... | case Nothing ...`."""
    repairs = [error.replacements[0].edits[0] for error in failure.errors if error.replacements]
    if len(repairs) == len(failure.errors) > 1 and all(_quotes(failure, edit) for edit in repairs):
        (span, text), *others = repairs
        title = f"A label is written `{text}`"
        pointers = tuple((other, f"and this one `{meant}`") for other, meant in others)
        yield Repair(tuple(repairs), span, title, "Write them as labels", pointers=pointers)


def _quotes(failure: Failure, edit: Edit) -> bool:
    span, text = edit
    return text.removeprefix("#") == "'" + failure.text[slice(*span)].strip('"')


def _let_rec(failure: Failure) -> Iterator[Repair]:
    """It reads as a function `rec`, with the name that was meant for its first parameter."""
    for let in failure.all(hir.Let):
        function = let.value
        if let.name.text != "rec" or not isinstance(function, hir.Lambda):
            continue
        if function.is_implicit and failure.errors_in(let.body, "unbound-name"):
            name, *others = (each.name for each in function.parameters)
            body = function.body.extent
            edits: Edits = (deletion(let.name.start, name.start),)
            yield Repair(edits, let.name.span, "A `let` has no `rec`", "Remove `rec`", "syntax")
            sign = Span((others[-1] if others else name).end, body.start)
            if failure.text[slice(*sign)].strip() == "=":
                # The parameters stay where they are, so that their uses keep their binders.
                opening = Span(let.name.start, name.start), f"{name.text} = fix (\\"
                edits = opening, (sign, ". "), insertion(body.end, ")")
                title = "A `let` has no `rec`: recursion is written with `fix`"
                extent = Span(let.start, body.end)
                yield Repair(edits, let.name.span, title, "Rewrite with `fix`", "syntax", extent)


def _tuples(failure: Failure) -> Iterator[tuple[hir.Chain, list[hir.Term], list[Span]]]:
    """Each with its parts and what lies between them, if that is only commas."""
    for chain in failure.blamed(hir.Chain):
        entries = [each for each in chain.operands if isinstance(each, hir.Labelled)]
        parts = [each.value for each in entries if each.label.is_implicit]
        gaps = [Span(one.extent.end, other.extent.start) for one, other in pairwise(parts)]
        if gaps and all(failure.text[slice(*gap)].strip() == "," for gap in gaps):
            yield chain, parts, gaps


def _commas_between_arguments(failure: Failure) -> Iterator[Repair]:
    """`add(1, 2)`"""
    for chain, parts, gaps in _tuples(failure):
        for call in applications(failure.all(hir.Call)):
            if chain in call.arguments:
                start, end = chain.extent
                blank = " " * (not failure.text[start - 1].isspace())
                words = (failure.source(each) for each in parts)
                atoms = [
                    word if part.bracketed or _ONE_WORD.fullmatch(word) else f"({word})"
                    for part, word in zip(parts, words, strict=True)
                ]
                before = failure.text[start : parts[0].extent.start]
                after = failure.text[parts[-1].extent.end : end]
                if (before.strip(), after.strip()) == ("(", ")"):
                    edits = ((chain.extent, blank + " ".join(atoms)),)
                    title = "Arguments stand side by side, without commas"
                    yield Repair(edits, gaps[0], title, "Remove the commas", "syntax", call.span)


def _commas_between_cases(failure: Failure) -> Iterator[Repair]:
    for _, _, gaps in _tuples(failure):
        edits = tuple((gap, failure.text[slice(*gap)].replace(",", " |")) for gap in gaps)
        title = "The branches of a handler are joined with `|`, not `,`"
        yield Repair(edits, gaps[0], title, "Write `|`", "syntax")


FINDERS = (
    _then_and_else,
    _bare_labels,
    _let_rec,
    _commas_between_arguments,
    _commas_between_cases,
)
