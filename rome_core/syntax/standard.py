"""What generated code says where a standard name, such as `case`, is shadowed."""

from collections.abc import Sequence

from rome_core import hir
from rome_core.syntax import make


class Unwritable(Exception):
    """The code needs a name that cannot be written where it lands."""


def written_out(name: str, arguments: Sequence[hir.Node]) -> hir.Term:
    """A call of a standard function, by the constants that define it."""
    terms = [each for each in arguments if isinstance(each, hir.Term)]
    value, recur = make.binder("v"), make.binder("recur")
    match name, terms if len(terms) == len(arguments) else ():
        case "sel", [record, label, *rest]:
            term: hir.Term = make.unlabelled(make.call(make.constant("prj"), record), label)
        case "con", [label, payload, *rest]:
            term = make.call(make.constant("inj"), make.labelled(label, payload))
        case "rcon", [label, payload, *rest]:
            term = make.roll(make.variant(label, payload))
        case "match", [subject, handler, *rest]:
            term = make.call(handler, subject)
        case "case", [label, handler, *rest]:
            term = make.function(
                [value], make.call(handler, make.unlabelled(make.use(value), label))
            )
        case "otherwise", [result, *rest]:
            term = make.function([make.binder("_")], result)
        case "histo", [step, *rest]:
            body = make.call(step, make.unroll(make.use(value)), make.use(recur))
            term = make.call(make.constant("fix"), make.function([recur, value], body))
        case _:
            raise Unwritable(f"`{name}` is shadowed here, or not imported")
    return make.call(term, *rest)
