"""Writes docs/ro-library.md from the standard modules of `.ro`, when run as a module."""

from tests.ro.texts import RO
from tests.runtime.library_reference import LIBRARY, PROJECT, listing, opening_comment

PAGE = PROJECT / "docs" / "ro-library.md"
MODULES = ("Ro.Base", "Ro.Show", "Data.Functor", "Data.Tuple", "Data.Nat", "Ro.Xr", "Data.List")
INTRODUCTION = """\
# The standard modules of `.ro`

These have the names, imports and signatures of the core of Rosi's library, and a copy of your own
wins over them. They are ordinary [`.ro`](ro.md), in [`rome_core/std`](../rome_core/std). Type
arguments go in the order of the written binders, then the rest by code point, then fresh rows.

This page is generated from the doc comments, by `python -m tests.ro.library_reference`.
"""


def path_of(module):
    return LIBRARY / f"{module.replace('.', '/')}.ro"


def section(module):
    text = path_of(module).read_text("utf-8")
    return f"## {module}\n\n{opening_comment(text)[0]}\n\n{listing(text, RO)}"


def page():
    return "\n".join([INTRODUCTION, *map(section, MODULES)])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
