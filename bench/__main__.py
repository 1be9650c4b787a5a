import argparse
import compileall
import os
import platform
import tempfile
from pathlib import Path

from bench import processes, shapes, wire
from bench.tables import print_table

_PARTS = ("check", "wire", "scaling")


def _processor() -> str:
    description = Path("/proc/cpuinfo")
    lines = description.read_text().splitlines() if description.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench", description="Measure Rome's speed.")
    parser.add_argument("part", nargs="?", choices=_PARTS, help="run just this part")
    parser.add_argument(
        "--file", action="append", default=[], type=Path, help="also time the check of this file"
    )
    parser.add_argument("--show", nargs=2, metavar=("SHAPE", "N"), help="only print a program")
    arguments = parser.parse_args()
    if arguments.show:
        shape, size = arguments.show
        if shape not in shapes.SHAPES or not size.isdecimal() or int(size) < 1:
            parser.error(f"--show takes one of {', '.join(shapes.SHAPES)} and a size")
        print(shapes.SHAPES[shape](int(size)), end="")
        return

    # An installation has its bytecode, which a checkout may lack.
    for package in ("rome_core", "server"):
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    python = f"{platform.python_implementation()} {platform.python_version()}"
    print(f"{_processor()}, {os.cpu_count()} cores, {platform.system()}, {python}")
    parts = [arguments.part] if arguments.part else _PARTS
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        if "check" in parts:
            files = [file.resolve() for file in arguments.file]
            print_table("A whole process", processes.commands(folder, files))
        if "wire" in parts:
            one = wire.editing(folder / "one", {"Main.rome": shapes.many(1000)}, "Main.rome")
            print_table("Over the wire in `many 1000`, p95", one)
            several = wire.editing(folder / "several", shapes.modules(200), "M200.rome")
            print_table("Over the wire in the last of 200 modules, p95", several)
            print_table("Over the wire", wire.responsiveness(folder / "small"))
        if "scaling" in parts:
            print_table("At ten times the size", processes.scaling(folder))


main()
