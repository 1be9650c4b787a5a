import argparse
import os
import platform
import sys
import tempfile
from functools import partial
from pathlib import Path

from bench import playground, processes, revisions, shapes, wire
from bench.tables import Part, Unmeasurable, print_table

# Each figure of these tables is the median of so many runs. The others take their own samples.
_RUNS = {"A whole process": 9, "At ten times the size": 3}


def _tables(files: list[Path]) -> dict[str, dict[str, Part]]:
    """By part, and then by title."""
    return {
        "check": {"A whole process": partial(processes.commands, files)},
        "wire": {
            "Over the wire in `many 1000`, p95": partial(wire.editing, shapes.files("many", 1000)),
            "Over the wire in the last of 200 modules, p95": partial(
                wire.editing, shapes.modules(200)
            ),
            "Over the wire in `many.ro 30`, p95": partial(
                wire.editing_ro, shapes.files("many.ro", 30)
            ),
            "Over the wire": wire.responsiveness,
        },
        "large": {"Over the wire in `many 10000`": wire.large},
        "scaling": {
            "At ten times the size": processes.scaling,
            "Over the wire, at ten times the size": wire.scaling,
        },
        "playground": {"The playground, in Chromium": playground.first_visit},
    }


def _processor() -> str:
    description = Path("/proc/cpuinfo")
    lines = description.read_text().splitlines() if description.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench", description="Measure Rome's speed.")
    parser.add_argument("part", nargs="?", choices=list(_tables([])), help="run just this part")
    parser.add_argument(
        "--file", action="append", default=[], type=Path, help="also time the check of this file"
    )
    parser.add_argument(
        "--beside", metavar="REVISION", help="also measure this git revision, or this checkout"
    )
    parser.add_argument("--show", nargs=2, metavar=("SHAPE", "N"), help="only print a program")
    arguments = parser.parse_args()
    if arguments.show:
        shape, size = arguments.show
        if shape not in shapes.NAMES or not size.isdecimal() or int(size) < 1:
            parser.error(f"--show takes one of {', '.join(shapes.NAMES)} and a size")
        files = shapes.files(shape, int(size))
        for file, text in files.items():
            print(f"-- {file}\n{text}\n" if len(files) > 1 else text, end="")
        return

    tables = _tables([file.resolve() for file in arguments.file])
    failures = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        own = revisions.prepared(None, folder / "own")
        other = revisions.prepared(arguments.beside, folder / "other") if arguments.beside else None
        python = f"{platform.python_implementation()} {platform.python_version()}"
        print(f"{_processor()}, {os.cpu_count()} cores, {platform.system()}, {python}")
        for part in [arguments.part] if arguments.part else tables:
            for title, figures in tables[part].items():
                try:
                    print_table(title, figures, own, other, _RUNS.get(title, 1))
                except Unmeasurable as reason:
                    failures.append(f"{title}: {reason}")
    sys.exit("\n".join(failures) or None)


main()
