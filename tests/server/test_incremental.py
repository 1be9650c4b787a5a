"""After any history, the server says what a new one says."""

import random
import re

import pytest
from lsprotocol import types

from tests.server.editor import CLIENTS

FILES = {
    "Shapes.rome": """\
-- A point 😀.
type Point = Pi {'x := Nat, 'y := Nat}
origin : Point
origin = (#'x := 0, #'y := 0)
across = \\p. sel p #'x
""",
    "Deep/Moves.rome": """\
import Shapes
step : Point -> Nat
step = \\p. succ (across p)
far = step origin
""",
    "Main.rome": """\
import Deep.Moves
main = add far (across origin)
pick = case #'A (\\x. far) | case #'B id
""",
}
INSERTIONS = [
    *["", " ", "\n", "(", "{-", "-}", '"', "😀", "Bool", "origin", "'y", "#'z", "?"],
    *["\nimport Main\n", "\nimport Shapes\n", "\nfar = True\n", "\ntype Point = Nat\n"],
]


def edited(text, rng):
    """A span, at the edges of words, and what replaces it."""
    edges = [edge.start() for edge in re.finditer(r"\b|^|$", text, re.MULTILINE)]
    first = rng.randrange(len(edges))
    last = min(first + rng.choice([0, 0, 1, 3]), len(edges) - 1)
    return edges[first], edges[last], rng.choice(INSERTIONS)


def act(editor, rng):
    name = rng.choice(list(FILES))
    path, buffer = editor.root / name, editor.buffers.get(editor.uri(name))
    on_disk = path.read_text("utf-8") if path.exists() else FILES[name]
    roll = rng.random()
    if buffer is None:
        if roll < 0.7:
            editor.open(name, on_disk)
        elif roll < 0.85 and path.exists():
            editor.delete(name)
        else:
            start, end, new = edited(on_disk, rng)
            editor.write(name, on_disk[:start] + new + on_disk[end:])
    elif roll < 0.5:
        buffer.splice(*edited(buffer.text, rng))
    elif roll < 0.65:
        buffer.splice(0, len(buffer.text), FILES[name])
    elif roll < 0.75:
        editor.write(name, buffer.text)
    elif roll < 0.9:
        buffer.close()
    else:
        buffer.diagnostics()


def all_it_says(editor):
    hovers = {
        (uri, word.start()): buffer.ask(
            types.TEXT_DOCUMENT_HOVER, position=buffer.position(word.start())
        )
        for uri, buffer in editor.buffers.items()
        for word in re.finditer(r"\w+", buffer.text)
    }
    editor.stop()
    latest = {params.uri: list(params.diagnostics) for params in editor.published}
    return {uri: found for uri, found in latest.items() if found}, hovers


@pytest.mark.parametrize("seed", range(3))
def test_incremental_equals_fresh(new_editor, seed):
    rng, client = random.Random(seed), CLIENTS[seed % 2]
    veteran = new_editor(client)
    for name, text in FILES.items():
        veteran.write(name, text)
    for _ in range(150):
        act(veteran, rng)
    if veteran.uri("Main.rome") not in veteran.buffers:
        veteran.open("Main.rome", FILES["Main.rome"])
    fresh = new_editor(client)
    for uri, buffer in veteran.buffers.items():
        fresh.open("", buffer.text, uri=uri)
    diagnostics, hovers = all_it_says(veteran)
    assert any(hovers.values())
    assert (diagnostics, hovers) == all_it_says(fresh)
