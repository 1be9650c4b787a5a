"""Terms that the grammar of `.ro` takes, but whose names show that something else was meant."""

from collections.abc import Callable, Sequence

from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.hir import Namespace
from rome_core.syntax import tree
from rome_core.syntax.ro import tree as ro

ROLLING = "`Mu f` equals `f (Mu f)` here, so a value needs no rolling or unrolling."

IsDeclared = Callable[[Namespace, str], bool]


def of_rome(written: str, instead: str) -> str:
    return f"{written} is `.rome` syntax: in a `.ro` file, {instead}"


def among(
    items: Sequence[tree.Node], is_declared: IsDeclared
) -> tuple[Problem, list[tree.Node]] | None:
    """The problem with a run of operands and operators, and the operands that are still terms."""
    for index, item in enumerate(items[:-1]):
        if item.__class__ is ro.Constructor:
            if problem := _annotation(item, items[index + 1], is_declared):
                return problem, _operands(items[:index])
        elif _is_named(item, "out") and not is_declared("term", "out"):
            return _unrolling(item, items[index + 1]), _operands(items[index + 1 :])
        elif _is_named(item, "(/)") and _opens_a_label(items) and not is_declared("term", "(/)"):
            fix = Replacement("Write `:/`", ((item.span, ":/"),))
            title = of_rome("`e / l`", "write `e :/ l`")
            return Problem("syntax", title, item.span, replacements=(fix,)), _operands(items)
    return None


def _is_named(item: tree.Node, name: str) -> bool:
    return getattr(item, "text", None) == name


def _operands(items: Sequence[tree.Node]) -> list[tree.Node]:
    return [item for item in items if not isinstance(item, ro.Operator)]


def _opens_a_label(items: Sequence[tree.Node]) -> bool:
    """Otherwise it is more likely a division that lacks its import."""
    return isinstance(items[-1], tree.Singleton) or _is_named(items[0], "prj")


def _unrolling(out: tree.Node, operand: tree.Node) -> Problem:
    fix = Replacement("Remove `out`", ((Span(out.start, out.end + (operand.start > out.end)), ""),))
    title = of_rome("`out`", "leave it out")
    return Problem("syntax", title, out.span, (ROLLING,), replacements=(fix,))


def _annotation(
    key: ro.Constructor, following: tree.Node, is_declared: IsDeclared
) -> Problem | None:
    """`(x: Nat)`"""
    if not (isinstance(key.key, tree.Variable) and isinstance(following, tree.Variable)):
        return None
    name = following.text
    if is_declared("term", name) or not (name == "String" or is_declared("type", name)):
        return None
    title = f"`{name}` is a type, but a colon that touches a name makes a constructor"
    fix = Replacement("Make it an annotation", ((Span(key.key.end, key.key.end), " "),))
    note = f"An annotation has a blank before its colon: `{key.key.text} : {name}`."
    return Problem("syntax", title, Span(key.start, following.end), (note,), replacements=(fix,))
