"""After any changes, a workspace answers as a new one would."""

import os
import random
import re

import pytest

from rome_core import UnreadableFile, Workspace, hover, inlay_hints, lenses
from rome_core.diagnostics import structure
from rome_core.project import outline
from tests.project.project import Project

SEEDS = int(os.environ.get("ROME_FUZZ_ROUNDS", 1000)) // 100

MODULES = ["A", "B", "C", "lib/B"]
TERMS, TYPES = ["a", "b", "c", "d", "succ"], ["T", "U", "Unit"]
# Few names and many forms, so that declarations keep meeting.
FORMS = [
    "import {M}",
    "import {M}, {N}",
    "import {M} ({a}, {T})",
    "import {M} hiding ({a})",
    "{a} : _ -> {T}",
    "type {T} : *",
    "type {T} = Nat",
    "type {T} = Maybe {U}",
    "type {T} = Pi {{'x := {U}, 'y := Nat}}",
    "type {T} =  Pi {{'x := String}}",
    "type {T} = {{'x := Nat, 'y := Nat}}",
    "{a} = let r = (#'x := 1, #'y := 1); r",
    "{a} : {T}",
    "{a} : Nat",
    "{a} : forall z. {{'x := {T}}} < z => Pi z -> {T}",
    "{a} = 1",
    '{a} = "text"',
    "{a} = {b}",
    "{a} = {b} {c}",
    "{a} = Just {b}",
    "{a} = Nothing",
    "{a} = (#'x := {b}, #'y := 1)",
    "{a} =   (#'x := {b}, #'y := 1)",
    "{a} = sel {b} #'x",
    "{a} = sel {b} #'z",
    "{a} = \\ r. sel r #'x",
    "{a} = \\ r.   sel r #'x",
    "{a} = ({b} : {T})",
    "{a} = not ?",
    "{a} = ({b}",
    "{a} : {T} ->",
    "  {b}",
    "{{- {a} = 1",
    "-}}",
    "",
]


# Order, qualifiers, fixities and implicit variables all bear on how a declaration is lowered.
RO_FORMS = [
    "import {M}",
    "import {M}, {N}",
    "type {T} : *",
    "type {T} = String",
    "type {T} = ({U}, {M}.{T})",
    "{a} : {T}",
    "type {T} = {{'x := String}}",
    '{a} = let r = (\'x := "1") in r',
    '{a} = {b} ^ "1"',
    "{a} : {T} -> {U}",
    '{a} = "text"',
    "{a} = {b}",
    "{a} x = x",
    "{a} x y = (x, y)",
    "{a} = {M}.{b}",
    "{M} = ('x := {a})",
    '{a} = "1" `{b}` "2" `{b}` "3"',
    '{a} = "1" `{M}.{b}` "2" `{c}` "3"',
    '{a} = "1" + "2" + "3"',
    "(+) x y = (x, y)",
    "infixr 5 +",
    "infix 5 `{a}`",
    "infixr 4 `{a}`",
    "{a} = ({b}",
    "  {b}",
    "",
]


def line(rng, forms):
    names = dict(zip("abc", rng.sample(TERMS, 3), strict=True))
    names |= {key: rng.choice(TYPES) for key in "TU"} | {key: rng.choice("ABC") for key in "MN"}
    return rng.choice(forms).format(**names)


def edited(rng, text, forms):
    lines = text.split("\n")
    at = rng.randrange(len(lines))
    match rng.randrange(6):
        case 0:
            lines.insert(rng.randrange(len(lines)), lines.pop(at))
        case 1 | 2 if len(lines) > 5:
            del lines[at]
        case 3:
            lines[at] = line(rng, forms)
        case _:
            lines.insert(at, line(rng, forms))
    return "\n".join(lines)


def answers(workspace, file):
    try:
        text = workspace.text(file)
        return (
            workspace.diagnostics(file),
            workspace.types(file, normal=True),
            lenses(workspace, file),
            inlay_hints(workspace, file, 0, len(text), kinds=True, type_arguments=True),
            [hover(workspace, file, word.start()) for word in re.finditer(r"(?m)^\w|\w+$", text)],
        )
    except UnreadableFile as error:
        return str(error)


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize(
    ("suffix", "forms"), [(".rome", FORMS), (".ro", RO_FORMS)], ids=["rome", "ro"]
)
def test_incremental_equals_fresh(tmp_path, monkeypatch, seed, suffix, forms):
    files = [name + suffix for name in MODULES]
    if seed % 3 == 0:
        monkeypatch.setattr(outline, "MOST_STRAYS", 0)
        monkeypatch.setattr(structure, "MOST_SYNTAX_ERRORS", 1)
    rng, project = random.Random(seed), Project(tmp_path)
    texts = {name: "\n".join(line(rng, forms) for _ in range(6)) for name in files}
    buffers = {}
    for name, text in texts.items():
        project.write(name, text)
    for _ in range(30):
        name = rng.choice(files)
        path = tmp_path / name
        texts[name] = edited(rng, texts[name], forms)
        match rng.randrange(12):
            case 0:
                project.write(name, texts[name])
            case 1 if path.exists():
                project.delete(name)
            case 2:
                buffers.pop(path, None)
                project.workspace.close(path)
            case 3:
                project.write("rome.toml", rng.choice(["", 'include = ["lib"]']))
            case _:
                buffers[path] = texts[name]
                project.workspace.open(path, texts[name])
        fresh = Workspace([tmp_path])
        for file, text in buffers.items():
            fresh.open(file, text)
        # Not every file each time, so that changes also pile up unseen.
        for asked in rng.sample(files, rng.randrange(3)):
            assert answers(project.workspace, tmp_path / asked) == answers(fresh, tmp_path / asked)


POINT = "origin = let r = (#'x := 1, #'y := 1); r\n"
LIBRARY = "type T = String -> String\nf : T\nf x = x\n"
FAULTY = 'import A\nbad = f ^ "1"\n'


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("B.rome", POINT, POINT + "type P = {'x := Nat, 'y := Nat}\n"),
        ("B.ro", FAULTY + "type T = String\n", FAULTY.replace("bad", "type T = String\nbad")),
    ],
    ids=["a new synonym folds a row", "a synonym comes to be shadowed"],
)
def test_printed_types_follow_the_synonyms_in_scope(tmp_path, name, before, after):
    (tmp_path / "A.ro").write_text(LIBRARY)
    workspace, fresh, file = Workspace([tmp_path]), Workspace([tmp_path]), tmp_path / name
    workspace.open(file, before)
    answers(workspace, file)
    workspace.open(file, after)
    fresh.open(file, after)
    assert answers(workspace, file) == answers(fresh, file)
