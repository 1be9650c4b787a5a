"""How far a run may go, and how it fails."""

from typing import Literal, NamedTuple

Failure = Literal["loop", "hole", "steps", "memory"]


class Limits(NamedTuple):
    # Transitions of the evaluator: some millions take a second.
    steps: int = 20_000_000
    # Megabytes, by an estimate.
    memory: int = 1024
    # The layers of a recursive value that are printed.
    depth: int = 200


DEFAULT_LIMITS = Limits()


class RunError(Exception):
    def __init__(self, code: Failure, message: str, *, is_at_limit: bool = False) -> None:
        super().__init__(message)
        self.code, self.is_at_limit = code, is_at_limit


class ReachedHole(RunError):
    def __init__(self, name: str, definition: str | None) -> None:
        where = f" in `{definition}`" if definition else ""
        super().__init__("hole", f"evaluation reached the hole `?{name}`{where}")
        self.name = name


def out_of_memory(megabytes: int | None) -> RunError:
    if megabytes is None:
        return RunError("memory", "the computer ran out of memory")
    return RunError(
        "memory", f"evaluation passed its limit of {megabytes:,} MB of memory", is_at_limit=True
    )
