"""Edits to the quantifiers and the context of a written type."""

from collections.abc import Iterable

from rome_core import hir
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit
from rome_core.syntax import make
from rome_core.types import syntax as t


def outer_variables(type_: hir.Type) -> list[str]:
    """Those of its leading quantifiers, written or not."""
    names = []
    while isinstance(type_, hir.TypeForall):
        names += [binder.name.text for binder in type_.binders]
        type_ = type_.body
    return names


def quantifying(writer: Writer, type_: hir.Type, names: list[str]) -> Edit:
    """New variables come last, as type arguments go by position."""
    binders = type_.binders if isinstance(type_, hir.TypeForall) else ()
    written = [binder for binder in binders if not binder.is_implicit]
    if not written or not isinstance(type_, hir.TypeForall):
        return writer.insert(type_.extent.start, f"forall {' '.join(names)}. ")
    last = writer.token_before(writer.token_before(type_.body.extent.start).start)
    return writer.insert(last.end, f"{',' * bool(written[-1].kind)} {' '.join(names)}")


def assuming(
    writer: Writer, type_: hir.Type, predicates: Iterable[t.Predicate], new: Iterable[str] = ()
) -> Edit:
    """They may mention the type's outer variables, and `new` ones."""
    bound = [*outer_variables(type_), *new]
    listed = ", ".join(writer.phrase(make.type_(each), None, bound).text for each in predicates)
    while isinstance(type_, hir.TypeForall):
        type_ = type_.body
    if isinstance(type_, hir.TypeQualified) and not type_.bracketed:
        return writer.insert(type_.predicates[-1].end, f", {listed}")
    return writer.insert(type_.extent.start, f"{listed} => ")
