"""Every action, wherever it is offered, adds no error, keeps each comment and keeps each value.

`make test` takes a seeded sample of the places. `ROME_PLACES=all` takes every one.
"""

import os
import shutil
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from rome_core import Limits, RomeError, Workspace, actions, lenses, program_named, resolve_action
from rome_core import hir as lowered
from rome_core.analysis.engine import Engine, Memo
from rome_core.base.edits import edited
from rome_core.hir.source_map import descendants, locals_at
from rome_core.syntax.dialect import dialect_of
from rome_core.workspace.queries import query
from tests.ide.marks import files_of

EXAMPLES = Path(__file__).parents[2] / "examples"
PROGRAMS = [*sorted(EXAMPLES.rglob("*.ro*")), *sorted(Path(__file__).parent.glob("programs/*"))]
PLACES = 10**6 if os.environ.get("ROME_PLACES") == "all" else 6
KINDS = ["quickfix", "refactor"]


@pytest.fixture(autouse=True)
def _explicit_terms_are_kept(monkeypatch):
    """Each run would elaborate again all that it uses, though an edit changes little of that."""
    explicit, key = Engine.explicit, Memo(list)

    def kept(engine, symbol):
        known = engine.memo(symbol.declaration, key)
        known += [] if known else [explicit(engine, symbol)]
        return known[0]

    monkeypatch.setattr(Engine, "explicit", kept)


@query
def places(engine, module, sort=lowered.Node):
    return [
        (each.start + node.start, each.start + node.end)
        for each in module.declarations
        for node in (descendants(each.node) if each.node else ())
        if isinstance(node, sort) and not node.is_implicit
    ]


class Project:
    def __init__(self, root, files):
        self.workspace, self.files = Workspace([root]), list(map(str, files))

    def errors(self):
        found = ((file, each) for file in self.files for each in self.workspace.diagnostics(file))
        return Counter((file, each.code) for file, each in found if each.severity == "error")

    def comments(self):
        return Counter(
            token.text.rstrip()
            for file in self.files
            for token in dialect_of(file).scan(self.workspace.text(file))
            if token.kind == "COMMENT"
        )

    def runnable(self):
        return [
            (file, self.workspace.definition_at(file, lens.span[0]))
            for file in self.files
            for lens in lenses(self.workspace, file)
            if lens.is_runnable
        ]

    def values(self, names, steps=50_000):
        found = {}
        for file, name in names:
            try:
                program = program_named(self.workspace, file, name)
                found[file, name] = program.value(Limits(steps=steps, depth=10)).text
            except RomeError:
                continue
        return found

    def try_all(self, file, spans, kinds=KINDS, *, compare_values=True):
        """Returns the titles of the actions that were applied."""
        workspace, titles, seen = self.workspace, [], set()
        errors, comments = self.errors(), self.comments()
        values = self.values(self.runnable()) if compare_values else {}
        offered = (
            (span, each) for span in spans for each in actions(workspace, file, *span, kinds)
        )
        for span, action in offered:
            change = action.edits
            # A search may find nothing, and then says so.
            with suppress(*[RomeError] * (action.title == "Fill by a longer search")):
                if change is None:
                    change = resolve_action(workspace, file, *span, action.key)
            if not change or "(would " in action.title or str(change) in seen:
                continue
            seen.add(str(change))
            before = {each: workspace.text(each) for each in change}
            for each, edits in change.items():
                workspace.open(each, edited(before[each], edits))
            story = "\n".join([action.title, *map(workspace.text, change)])
            assert action.diagnostic or not self.errors() - errors, story
            assert not comments - self.comments(), story
            # Inlined arithmetic is no longer the machine's, and takes more steps.
            assert self.values(values, 20_000_000) == values, story
            for each, text in before.items():
                workspace.open(each, text)
            titles.append(action.title)
        return titles


def project_of(path, tmp_path):
    root = tmp_path.resolve() / "project"
    shutil.copytree(path.parent, root)
    workspace, file = Workspace([root]), root / path.name
    linked = [each for each in workspace.files() if str(file) in workspace.imports(each)]
    return Project(root, [file, *linked]), str(file)


def sample(random, spans, count=PLACES):
    return random.sample(spans, min(count, len(spans)))


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_every_action_keeps_the_program(path, tmp_path):
    project, file = project_of(path, tmp_path)
    assert not project.errors()
    spans = sample(Random(path.name), places(project.workspace, file))
    titles = project.try_all(file, spans) + project.try_all(file, [(0, 0)], ["source"])
    assert any(title.startswith("Extract") for title in titles)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_the_steps_at_any_hole_add_no_error(path, tmp_path):
    project, file = project_of(path, tmp_path)
    text, terms = project.workspace.text(file), places(project.workspace, file, lowered.Term)
    for start, end in sample(Random(path.name), terms, PLACES // 3):
        project.workspace.open(file, f"{text[:start]}(?h){text[end:]}")
        at_hole = [(start + 1, start + 1)]
        project.try_all(file, at_hole, ["refactor.rewrite"], compare_values=False)


@query
def misplaced_uses(engine, module):
    return [
        (each.name, use.text)
        for each in module.declarations
        for use in descendants(each.node)
        if isinstance(use, lowered.Variable) and not use.is_implicit and not use.module
        if locals_at(each.node, use.start).terms.get(use.text) is not use.binder
    ]


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_the_scope_that_code_is_written_for_is_that_of_lowering(path):
    assert misplaced_uses(Workspace([path.parent]), path) == []


NAMES = ["u", "v", "w", "not", "succ"]


def random_modules(random, suffix):
    """Each defines some of the same few names, and uses whichever its imports happen to give."""
    modules, lines = "ABCDE", []
    for index, module in enumerate(modules):
        imported = random.sample(modules[:index], random.randint(0, index))
        separator = random.choice([", ", "\nimport ", " -- why\n  , ", ", {- kept -} "])
        lines += [
            f"-- file: {module}{suffix}",
            *[f"import {separator.join(imported)}"] * any(imported),
        ]
        lines += [f'{name} = "{module}{name}"' for name in random.sample(NAMES, 2)]
        lines += [f"{module.lower()}{n} = {random.choice(NAMES)} -- {n}" for n in range(2)]
        lines += [f"from{module} = {random.choice(modules).lower()}0"]
    return files_of("\n".join([*lines, ""]))


@pytest.mark.parametrize("suffix", [".rome", ".ro"])
def test_no_edit_changes_a_value_in_any_module(suffix, tmp_path):
    titles = []
    for seed in range(6):
        root = tmp_path.resolve() / str(seed)
        root.mkdir()
        for name, text in random_modules(Random(seed), suffix).items():
            (root / name).write_text(text)
        project = Project(root, sorted(root.iterdir()))
        for file in project.files:
            problems = [each.location.start.offset for each in project.workspace.diagnostics(file)]
            uses = sample(Random(seed), places(project.workspace, file, lowered.Variable), 2)
            titles += project.try_all(file, [*((each, each) for each in problems), *uses])
            titles += project.try_all(file, [(0, 0)], ["source.organizeImports", "source.fixAll"])
    verbs = {title.split()[0] for title in titles}
    assert {"Import", "Remove", "Inline", "Extract", "Organise", "Fix"} <= verbs
