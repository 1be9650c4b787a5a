"""What may be a new name, and how it is written at each place."""

from rome_core.analysis.model import Label, Local, Occurrence
from rome_core.base.edits import Edits, insertion, shifted
from rome_core.base.spans import Span
from rome_core.ide.features.rename.refusal import RenameRefused, shown
from rome_core.project.modules import Symbol
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.tokens import canonical


def valid(dialect: Dialect, target: Local | Symbol | Label, written: str) -> str:
    """The name as it is declared: an operator's has its parentheses, and a label's no quote."""
    name = canonical(written.strip())
    if isinstance(target, Label):
        name = name.removeprefix("#").removeprefix("'")
        if not dialect.is_label(name):
            rule = "After its quote, a label has letters, digits and `_`."
            raise RenameRefused(f"{shown(written)} is not a valid label. {rule}")
        return name
    if name in dialect.reserved:
        raise RenameRefused(f"`{name}` is a reserved word.")
    for each in (name, f"({name})"):
        if dialect.is_name(each) and (target.namespace == "term" or not is_operator(each)):
            return each
    rule = "A name is a letter, then letters, digits, `'` and `_`."
    if target.namespace == "term" and dialect.is_name("(+)"):
        rule += " An operator is a run of symbols that is not reserved."
    raise RenameRefused(f"{shown(written)} is not a valid name. {rule}")


def is_operator(name: str) -> bool:
    return name.startswith("(")


def bare_span(occurrence: Occurrence) -> Span:
    """A label's quote is left as the author wrote it, straight or typographic."""
    start, end = occurrence.mention.span
    return Span(start + (occurrence.mention.space == "label"), end)


def respelt(occurrence: Occurrence, new: str) -> Edits:
    """An infix use stays infix: `a + b` becomes ``a `plus` b``, and `(+)` becomes `plus`."""
    declaration, mention = occurrence
    if is_operator(new) == is_operator(mention.text):
        return shifted([(bare_span(occurrence), new.strip("()"))], declaration.start)
    text, (start, end) = f"{declaration.text} ", mention.span
    opening = text[start - 1] if start > mention.node.start else ""
    if opening in ("(", "`"):
        start, end = start - 1, end + 1
    if opening == "`":
        new = new.strip("()")
    elif is_operator(mention.text) and opening != "(":
        new = f"`{new}`"
    # What stands beside it could run into its new spelling.
    is_touched = start == mention.node.start and text[start - 1] not in " \t\r\n(,"
    new += " " * (end == mention.node.end and text[end] not in " \t\r\n),")
    edits = [insertion(start, " ")] * is_touched + [(Span(start, end), new)]
    return shifted(edits, declaration.start)
