"""Inserts the `in` or `out` that stands between a recursive type and its layer."""

from collections.abc import Iterator
from itertools import islice

from rome_core import hir
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import WrongLayer
from rome_core.syntax import make


def fixes(request: Request) -> Iterator[Offer]:
    error = request.error
    path = request.path_to(error.span if isinstance(error, WrongLayer) else request.problem.span)
    if (
        not path
        or not isinstance(path[-1], hir.Term)
        or "out" not in request.module.dialect.constants
    ):
        return
    if isinstance(error, WrongLayer):
        offer = _inserting(request, path[-1], error.constant, error.where)
        if request.helps(offer, is_guess=False):
            yield offer
    else:
        # A recursive type whose layer is a function, or is behind a variable, gets other errors.
        heads = [(each.head, "out") for each in reversed(path[-2:]) if isinstance(each, hir.Call)]
        places = [(path[-1], "in"), (path[-1], "out"), *heads]
        guesses = (_inserting(request, *place, "term") for place in places)
        yield from islice(filter(request.helps, guesses), 1)


def _inserting(request: Request, term: hir.Term, name: str, where: str) -> Offer:
    writer, constant = request.writer, make.constant(name)
    if where == "result" and isinstance(term, hir.Lambda) and len(term.parameters) == 1:
        term, where = term.body, "term"
    kept, x = writer.keep(term), make.binder(writer.unused("x"))
    if where == "term":
        new = make.call(constant, kept)
    elif where == "parameter":
        new = make.function([x], make.call(kept, make.call(constant, make.use(x))))
    else:
        new = make.function([x], make.call(constant, make.call(kept, make.use(x))))
    return Offer(f"Insert `{name}`", writer.replace(term, new, [term]))
