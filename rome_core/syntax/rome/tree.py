"""The nodes of the parse tree that only `.rome` has."""

from rome_core.base.records import record
from rome_core.syntax import tree


@record
class FieldPattern(tree.Node):
    """`label := pattern`"""

    label: tree.Term
    pattern: tree.Name


@record
class Pattern(tree.Name):
    """`(a, b)` or `(#'x := a)`. It stands wherever a term's name is bound, and has no text."""

    parts: tuple[tree.Name | FieldPattern, ...]


@record
class ImportList(tree.Name):
    """`Module (a, b)` or `Module hiding (a, b)`, in the place of a module's name."""

    module: tree.Name
    hides: bool
    names: tuple[tree.Name, ...]
