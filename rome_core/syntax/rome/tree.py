"""The nodes of the parse tree that only `.rome` has."""

from rome_core.syntax import tree
from rome_core.syntax.tree import _node


@_node
class FieldPattern(tree.Node):
    """`label := pattern`"""

    label: tree.Term
    pattern: tree.Name


@_node
class Pattern(tree.Name):
    """`(a, b)` or `(#'x := a)`. It stands wherever a term's name is bound, and has no text."""

    parts: tuple[tree.Name | FieldPattern, ...]


@_node
class ImportList(tree.Name):
    """`Module (a, b)` or `Module hiding (a, b)`, in the place of a module's name."""

    module: tree.Name
    hides: bool
    names: tuple[tree.Name, ...]
