"""Makes functions of the engine into functions of the public API."""

import inspect
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar

from rome_core.analysis.engine import Engine
from rome_core.project.modules import Module
from rome_core.workspace.workspace import File, Workspace

_P = ParamSpec("_P")
_T = TypeVar("_T")


def query(
    function: Callable[Concatenate[Engine, Module, _P], _T],
) -> Callable[Concatenate[Workspace, File, _P], _T]:
    """Makes a function of an engine and a module into a public one of a workspace and a file.

    If it takes an `offset` or a `start` next, that picks among the modules of a literate file.
    """
    place = [*inspect.signature(function).parameters, ""][2]

    def public(workspace: Workspace, file: File, /, *rest: _P.args, **named: _P.kwargs) -> _T:
        def answer(engine: Engine, module: Module) -> _T:
            offset = rest[0] if rest else named.get(place)
            if place in ("offset", "start") and isinstance(offset, int):
                module = engine.module_at(module, offset)
            return function(engine, module, *rest, **named)

        return workspace._ask_about(file, answer)

    _name_after(function, public)
    return public


def file_query(
    function: Callable[Concatenate[Engine, Module, _P], list[_T]],
) -> Callable[Concatenate[Workspace, File, _P], list[_T]]:
    """As `query`, for a list in order of position. It joins those of a literate file's modules."""

    def public(workspace: Workspace, file: File, /, *rest: _P.args, **named: _P.kwargs) -> list[_T]:
        def answer(engine: Engine, module: Module) -> list[_T]:
            parts = engine.sources.parts(module)
            found = [each for part in parts for each in function(engine, part, *rest, **named)]
            return sorted(found, key=_position) if len(parts) > 1 else found

        return workspace._ask_about(file, answer)

    _name_after(function, public)
    return public


def _position(result: Any) -> Any:
    """Its location, or else its first field."""
    return getattr(result, "location", result[0])


def workspace_query(
    function: Callable[Concatenate[Engine, _P], _T],
) -> Callable[Concatenate[Workspace, _P], _T]:
    """Makes a function of an engine into a public one of a workspace."""

    def public(workspace: Workspace, /, *rest: _P.args, **named: _P.kwargs) -> _T:
        return workspace._ask(lambda engine: function(engine, *rest, **named))

    _name_after(function, public)
    return public


def _name_after(original: Callable[..., object], wrapper: Callable[..., object]) -> None:
    """Not `functools.wraps`, with which `help` would show the private parameters."""
    for attribute in ("__module__", "__name__", "__qualname__", "__doc__"):
        setattr(wrapper, attribute, getattr(original, attribute))
    inner = inspect.signature(original)
    *leading, _, _ = inspect.signature(wrapper).parameters.values()
    rest = list(inner.parameters.values())[len(leading) :]
    vars(wrapper)["__signature__"] = inner.replace(parameters=[*leading, *rest])
