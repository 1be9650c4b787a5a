"""How a module of `features` offers its handlers."""

import importlib
import pkgutil
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, get_type_hints

from rome_server.request import Request

Handler = Callable[[Request, Any], object]
H = TypeVar("H", bound=Handler)


@dataclass(frozen=True)
class Feature:
    handler: Handler
    options: object = None

    @cached_property
    def params(self) -> type[Any]:
        """What the handler's second parameter is annotated with."""
        shape: type[Any] = list(get_type_hints(self.handler).values())[1]
        return shape


@dataclass(frozen=True)
class Later:
    """A result to be computed once `work` is done. Cancelling the request cancels the work."""

    work: Future[Any]
    result: Callable[[], object]


FEATURES: dict[str, Feature] = {}
COMMANDS: dict[str, Feature] = {}


def feature(method: str, options: object = None) -> Callable[[H], H]:
    """Registers the handler of a request, and the `options` announced in the capabilities.

    It runs on the analysis thread, and may be interrupted and started again inside any query, so
    any effect comes after its last query. It returns the result, or a `Later`.
    """
    return _adding(FEATURES, method, options)


def command(name: str) -> Callable[[H], H]:
    """Likewise for a command of `workspace/executeCommand`, which takes one argument."""
    return _adding(COMMANDS, name, None)


def _adding(table: dict[str, Feature], name: str, options: object) -> Callable[[H], H]:
    def add(handler: H) -> H:
        if name in table:
            raise ValueError(f"{name} has two handlers")
        table[name] = Feature(handler, options)
        return handler

    return add


def load_features() -> None:
    """One that fails to import stops the start, as no one would notice that it is missing."""
    package = importlib.import_module("rome_server.features")
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
