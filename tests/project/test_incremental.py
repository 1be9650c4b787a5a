"""After any changes, a workspace answers as a new one would."""

import os
import random

import pytest

from rome_core import UnreadableFile, Workspace
from rome_core.diagnostics import structure
from rome_core.project import outline
from tests.project.project import Project

SEEDS = int(os.environ.get("ROME_FUZZ_ROUNDS", 1000)) // 100

FILES = ["A.rome", "B.rome", "C.rome", "lib/B.rome"]
TERMS, TYPES = ["a", "b", "c", "d", "succ"], ["T", "U", "Unit"]
# Few names and many forms, so that declarations keep meeting.
FORMS = [
    "import {M}",
    "import {M}, {N}",
    "type {T} : *",
    "type {T} = Nat",
    "type {T} = Maybe {U}",
    "type {T} = Pi {{'x := {U}, 'y := Nat}}",
    "type {T} =  Pi {{'x := String}}",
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


def line(rng):
    names = dict(zip("abc", rng.sample(TERMS, 3), strict=True))
    names |= {key: rng.choice(TYPES) for key in "TU"} | {key: rng.choice("ABC") for key in "MN"}
    return rng.choice(FORMS).format(**names)


def edited(rng, text):
    lines = text.split("\n")
    at = rng.randrange(len(lines))
    match rng.randrange(6):
        case 0:
            lines.insert(rng.randrange(len(lines)), lines.pop(at))
        case 1 | 2 if len(lines) > 5:
            del lines[at]
        case 3:
            lines[at] = line(rng)
        case _:
            lines.insert(at, line(rng))
    return "\n".join(lines)


def answers(workspace, file):
    try:
        return workspace.diagnostics(file), workspace.types(file, normal=True)
    except UnreadableFile as error:
        return str(error)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_incremental_equals_fresh(tmp_path, monkeypatch, seed):
    if seed % 3 == 0:
        monkeypatch.setattr(outline, "MOST_STRAYS", 0)
        monkeypatch.setattr(structure, "MOST_SYNTAX_ERRORS", 1)
    rng, project = random.Random(seed), Project(tmp_path)
    texts = {name: "\n".join(line(rng) for _ in range(6)) for name in FILES}
    buffers = {}
    for name, text in texts.items():
        project.write(name, text)
    for _ in range(30):
        name = rng.choice(FILES)
        path = tmp_path / name
        texts[name] = edited(rng, texts[name])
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
        for asked in rng.sample(FILES, rng.randrange(3)):
            assert answers(project.workspace, tmp_path / asked) == answers(fresh, tmp_path / asked)
