"""How the kernel says no."""

from rome_core.types import values as v
from rome_core.types.printing import Names, show_predicate, show_type
from rome_core.types.readback import Readback

_LENGTH_OF_A_TYPE = 300


class KernelError(Exception):
    """A premise of `rule` fails. `reason` has a `{}` for each type or predicate after it."""

    def __init__(self, rule: str, reason: str, *about: v.Value | v.Predicate) -> None:
        names = Names()
        shown = [f"`{_show(subject, names)}`" for subject in about]
        super().__init__(f"{rule}: {reason.format(*shown) if about else reason}")
        self.rule = rule


def _show(subject: v.Value | v.Predicate, names: Names) -> str:
    if isinstance(subject, v.Predicate):
        return show_predicate(Readback().predicate(subject), limit=_LENGTH_OF_A_TYPE, names=names)
    return show_type(Readback().type(subject), limit=_LENGTH_OF_A_TYPE, names=names)
