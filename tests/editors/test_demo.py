import re
import subprocess

from tests.editors.neovim import PROJECT


def test_without_a_terminal_the_demo_prints_what_neovim_received():
    tour = PROJECT / "examples" / "tour.rome"
    before = tour.read_bytes()
    demo = subprocess.run(
        ["editors/demo/run", "examples/tour.rome"],
        cwd=PROJECT,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert (demo.returncode, demo.stderr) == (0, "")
    _, diagnostic, hover, definition = re.split(
        r"^(?:Diagnostic|Hover|Definition) at .*", demo.stdout, flags=re.MULTILINE
    )
    assert "'moon" in diagnostic
    assert "{'moons := Nat, 'name := String} <" in hover
    assert "type Shape" in definition
    assert tour.read_bytes() == before
