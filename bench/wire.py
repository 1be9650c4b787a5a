"""The server, from a client's writing a message to its reading the answer."""

import random
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from statistics import median, quantiles

from bench import shapes
from bench.client import Buffer, Client
from bench.revisions import Revision
from bench.tables import Figure, Unmeasurable, growth

_SAMPLES = 200
# Each group of `many` has one of these, whose argument the edits replace.
_EDITED = "(const "
_TYPED = """
{- The width of any box. -}
width : forall z. {'w := Nat} < z => Pi z -> Nat
width = \\ box. const (add one (sel box #'w)) "wide"
"""
_SECONDS_BETWEEN_KEYS = 0.1
_LONGEST_CHECK = 30
# Its error shows when a check has reached the end of a file.
_LAST = "last = nowhere\n"
# The shape, its smaller size, the request, and the text in whose last occurrence that is made.
_SCALED = (
    ("lets", 300, "hover", "let x"),
    ("lambdas", 200, "hover", "\\ x"),
    ("wide", 200, "completion", "case #'f"),
)


class _Typist:
    """Edits and asks at seeded places, all over a buffer of the shape `many`."""

    def __init__(self, buffer: Buffer) -> None:
        self._buffer, self._random, self._numbers = buffer, random.Random(0), count(1)
        self._places = buffer.places(_EDITED)
        self._lines_added = 0

    def _place(self) -> tuple[int, int]:
        line, column = self._random.choice(self._places)
        return line + self._lines_added, column

    def _write(self, place: tuple[int, int], argument: str, errors: int) -> None:
        line, column = place
        end = len(self._buffer.lines[line]) - 1
        self._buffer.replace(line, column + len(_EDITED), end, argument)
        found = self._buffer.diagnostics()
        if len(found) != errors:
            raise Unmeasurable(f"{len(found)} diagnostics, not {errors}")

    def edit_body(self) -> None:
        # A text that was never seen before, so that no cache can have it.
        self._write(self._place(), str(next(self._numbers)), 0)

    def mistakes(self, argument: str, samples: int = _SAMPLES) -> list[float]:
        times = []
        for _ in range(samples):
            place = self._place()
            times.append(_time(lambda: self._write(place, argument, 1)))  # noqa: B023
            self._write(place, "zero", 0)
        return times

    def type_definition(self) -> list[float]:
        """A key at a time, between two groups. It is taken out again."""
        buffer, times = self._buffer, []
        first = line = self._place()[0] + 2
        column = 0
        for key in _TYPED:
            start = time.perf_counter()
            buffer.replace(line, column, column, key)
            found = buffer.diagnostics()
            times.append(1000 * (time.perf_counter() - start))
            line, column = (line + 1, 0) if key == "\n" else (line, column + 1)
        assert found == [], found
        buffer.remove_lines(first, line)
        return times

    def edit_among_requests(self) -> list[float]:
        times = []
        for _ in range(_SAMPLES // 4):
            self._buffer.ask_as_after_an_edit(self._place()[0])
            time.sleep(_SECONDS_BETWEEN_KEYS)
            times.append(_time(self.edit_body))
        return times

    def add_line(self) -> None:
        self._buffer.replace(0, 0, 0, "\n")
        self._lines_added += 1
        assert self._buffer.diagnostics() == []

    def asking(self, method: str, after: str) -> Callable[[], None]:
        places = self._buffer.places(after)

        def ask() -> None:
            line, column = self._random.choice(places)
            assert self._buffer.ask(method, line, column + len(after)), (method, line)

        return ask


def _time(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def _p95(work: str, times: list[float], target: float | None) -> Figure:
    slow = quantiles(times, n=20, method="inclusive")[-1]
    return Figure(work, slow, "ms", target, f"median {median(times):.1f} ms")


def _sampled(work: str, action: Callable[[], object], target: float) -> Figure:
    return _p95(work, [_time(action) for _ in range(_SAMPLES)], target)


def _opened(client: Client, files: dict[str, str]) -> Buffer:
    """The last of the files, once the server has checked everything."""
    *_, (name, text) = files.items()
    buffer, last = Buffer(client, name, text + _LAST), text.count("\n")
    buffer.wait_for_line(last)
    if len(files) > 1:
        client.wait_for_workspace()
    return _settled(buffer, last)


def _settled(buffer: Buffer, last: int) -> Buffer:
    buffer.remove_lines(last, last + 1)
    if any(each["severity"] == 1 for each in buffer.diagnostics()):
        raise Unmeasurable("it does not check")
    return buffer


def editing_ro(files: dict[str, str], revision: Revision) -> Iterator[Figure]:
    if not (revision.source / "rome_core" / "syntax" / "ro").is_dir():
        raise Unmeasurable("it does not read `.ro`")
    with Client(revision, revision.folder_of(files)) as client:
        typist = _Typist(_opened(client, files))
        yield _sampled("an edit in a body, to its diagnostics", typist.edit_body, 30)
        yield _p95("an edit that makes a type error", typist.mistakes("True"), 30)


def editing(files: dict[str, str], revision: Revision) -> Iterator[Figure]:
    with Client(revision, revision.folder_of(files)) as client:
        buffer = _opened(client, files)
        typist = _Typist(buffer)
        yield _sampled("an edit in a body, to its diagnostics", typist.edit_body, 30)
        yield _sampled("a new line at the top", typist.add_line, 30)
        yield _p95("an edit that makes a type error", typist.mistakes("True"), 30)
        yield _p95("an edit that misspells a name", typist.mistakes("zeor"), 30)
        yield _p95("an edit that leaves a hole", typist.mistakes("?"), 30)
        yield _p95("an edit that leaves a bracket open", typist.mistakes("(zero"), 30)
        yield _p95("each key of a new definition", typist.type_definition(), 30)
        yield _sampled("hover", typist.asking("hover", "(se"), 10)
        yield _sampled("definition of a name", typist.asking("definition", "b. st"), 10)
        yield _sampled("definition of a label", typist.asking("definition", "case #'B"), 10)
        yield _sampled("completion of a name", typist.asking("completion", "b. st"), 50)
        yield _sampled("completion of a label", typist.asking("completion", "sel b #'"), 50)
        work = "an edit while tokens, hints, lenses, symbols and folds are asked for"
        yield _p95(work, typist.edit_among_requests(), 30)

        typist = _Typist(buffer)
        sizes = []
        for more in (500, 4500):
            for _ in range(more):
                typist.edit_body()
            sizes.append(client.megabytes())
        gain, remark = 100 * (sizes[1] / sizes[0] - 1), "{:.0f} MB to {:.0f} MB".format(*sizes)
        yield Figure("growth of memory, from 500 edits to 5,000", gain, "%", 10, remark)


def responsiveness(revision: Revision) -> Iterator[Figure]:
    small = shapes.many(10)
    root = revision.folder_of({"Small.rome": small})

    def start() -> None:
        with Client(revision, root) as client:
            assert Buffer(client, "Small.rome", small).diagnostics() == []

    seconds = median(_time(start) for _ in range(5)) / 1000
    yield Figure("process start to the first diagnostics of 100 lines", seconds, "s", 1.5)

    for shape, size in (("many", 1000), ("wide", 1000), ("many", 3000), ("wide", 10_000)):
        with Client(revision, root) as client:
            buffer = Buffer(client, "Small.rome", small)
            buffer.diagnostics()
            hover = _Typist(buffer).asking("hover", "(se")
            hover()
            text, times = shapes.SHAPES[shape](size), []
            long = Buffer(client, "Long.rome", text + _LAST)
            last, start_time = text.count("\n"), time.perf_counter()
            while not long.has_reported(last) and time.perf_counter() < start_time + _LONGEST_CHECK:
                times.append(_time(hover))
                time.sleep(0.02)
            seconds = time.perf_counter() - start_time
        work = f"the slowest hover while `{shape} {size}` is opened and checked"
        ending = f"done in {seconds:.1f} s" if long.has_reported(last) else "the check never ends"
        yield Figure(work, max(times), "ms", 100, f"median {median(times):.1f} ms, {ending}")


def large(revision: Revision) -> Iterator[Figure]:
    text = shapes.many(10_000) + _LAST
    last = text.count("\n") - 1
    with Client(revision, revision.folder_of({"Main.rome": text})) as client:
        start, buffer = time.perf_counter(), Buffer(client, "Main.rome", text)
        buffer.diagnostics()
        first = time.perf_counter() - start
        buffer.wait_for_line(last)
        whole = time.perf_counter() - start
        typist = _Typist(_settled(buffer, last))
        yield Figure("opening, to the first diagnostics", first, "s", 2)
        yield Figure("opening, to the last", whole, "s", None, f"{client.megabytes():.0f} MB")
        times = [_time(typist.edit_body) for _ in range(_SAMPLES // 2)]
        yield _p95("an edit in a body, to its diagnostics, p95", times, 30)
        yield _p95("an edit that makes a type error, p95", typist.mistakes("True", 40), 30)
        yield _p95("each key of a new definition, p95", typist.type_definition(), None)
        buffer.replace(0, 0, 0, "type Unit = Pi {}\n")
        seconds = _time(buffer.diagnostics) / 1000
    # The check that it began would otherwise go on while the other revision is measured.
    yield Figure("a new type that every group uses, to the first diagnostics", seconds, "s", 2)


def scaling(revision: Revision) -> Iterator[Figure]:
    """The first request in a file that has been checked."""

    def measure(shape: str, method: str, after: str, size: int) -> tuple[float, float]:
        files = shapes.files(shape, size)
        with Client(revision, revision.folder_of(files), patience=20) as client:
            buffer = _opened(client, files)
            line, column = buffer.places(after)[-1]
            start = time.perf_counter()
            if not buffer.ask(method, line, column + len(after)):
                raise Unmeasurable("no answer")
            return time.perf_counter() - start, client.megabytes()

    for shape, size, method, after in _SCALED:
        yield from growth(f"{method} in `{shape}`", size, partial(measure, shape, method, after))
