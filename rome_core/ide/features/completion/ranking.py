"""How well a name's type fits the one that is expected."""

from enum import IntEnum
from typing import NamedTuple

from rome_core.analysis.model import spine_of
from rome_core.ide.display import is_known
from rome_core.infer.fitting import fits
from rome_core.types import syntax as t


class Fit(IntEnum):
    AS_IT_IS = 0
    WITH_ARGUMENTS = 1
    UNKNOWN = 2
    NEEDS_IMPORT = 3


class Outline(NamedTuple):
    type: t.Type
    parameters: int
    # Like `id` and `sel`, it can give any type, so it tells nothing that it gives the one expected.
    gives_anything: bool


def outline_of(type_: t.Type) -> Outline:
    spine = spine_of(type_)
    result = spine.result
    while isinstance(result, t.Apply):
        result = result.function
    return Outline(type_, len(spine.parameters), result in spine.variables)


def fit_of(offered: Outline, expected: Outline | None) -> Fit:
    if expected is None or not is_known(offered.type):
        return Fit.UNKNOWN
    arguments = max(offered.parameters - expected.parameters, 0)
    if arguments and offered.gives_anything:
        return Fit.UNKNOWN
    if not fits(offered.type, expected.type, arguments=arguments):
        return Fit.UNKNOWN
    return Fit.WITH_ARGUMENTS if arguments else Fit.AS_IT_IS
