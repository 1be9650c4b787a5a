"""Habits from other languages that happen to parse as Rome."""

from collections.abc import Iterator

from rome_core.base.spans import Span
from rome_core.diagnostics.mending.slips import Edit, Scene, Slip, bracketing, name_of
from rome_core.syntax import tree


def _then_and_else(scene: Scene) -> Iterator[Slip]:
    for call in scene.all(tree.Call):
        words = [name_of(argument) for argument in call.arguments]
        if name_of(call.head) != "if" or not {"then", "else"} <= set(words):
            continue
        first, second = words.index("then"), words.index("else")
        arguments = call.arguments
        test, yes, no = arguments[:first], arguments[first + 1 : second], arguments[second + 1 :]
        if test and yes and no:
            edits = (
                *_as_one(test),
                (Span(arguments[first].start, yes[0].start), ""),
                *_as_one(yes),
                (Span(arguments[second].start, no[0].start), ""),
                *_as_one(no),
            )
            title = "`if` is a function of three arguments, with no `then` or `else`"
            yield Slip(edits, arguments[first].span, title, "Remove them", "syntax", call.span)


def _as_one(parts: tuple[tree.Node, ...]) -> tuple[Edit, ...]:
    return bracketing(Span(parts[0].start, parts[-1].end)) if parts[1:] else ()


def _bare_labels(scene: Scene) -> Iterator[Slip]:
    """`{x := Nat, y := Nat}`, and `case Just ... | case Nothing ...`."""
    repairs = [error.replacements[0].edits[0] for error in scene.errors if error.replacements]
    if len(repairs) == len(scene.errors) > 1 and all(_quotes(scene, edit) for edit in repairs):
        (span, text), *others = repairs
        title = f"A label is written `{text}`"
        pointers = tuple((other, f"and this one `{meant}`") for other, meant in others)
        yield Slip(tuple(repairs), span, title, "Write them as labels", pointers=pointers)


def _quotes(scene: Scene, edit: Edit) -> bool:
    span, text = edit
    return text.removeprefix("#") == "'" + scene.text[slice(*span)].strip('"')


SLIPS = (_then_and_else, _bare_labels)
