"""What other languages write, where it happens to parse."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.base.edits import Edit, Edits, deletion, surrounding
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import Failure, Repair, name_of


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


FINDERS = (_then_and_else, _bare_labels)
