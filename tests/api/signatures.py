"""The signatures of the public API, as text. `python -m tests.api.signatures` prints them."""

import dataclasses
import inspect

import rome_core

# They come from queries, and their constructors are private.
_NOT_CONSTRUCTED = ("Program",)


def is_record(value):
    return hasattr(value, "_fields") or dataclasses.is_dataclass(value)


def signatures():
    """Each exported function, class and method, by a name such as `Workspace.open`."""
    found = {}
    for name in rome_core.__all__:
        value = getattr(rome_core, name)
        if not inspect.isclass(value) or is_record(value):
            found[name] = _plain(inspect.signature(value))
        elif not issubclass(value, BaseException):
            if name not in _NOT_CONSTRUCTED:
                found[name] = _plain(inspect.signature(value))
            for method in dir(value):
                if not method.startswith("_") and callable(function := getattr(value, method)):
                    found[f"{name}.{method}"] = _plain(inspect.signature(function))
    return found


class _Shown(str):
    __repr__ = str.__str__


def _plain(signature):
    """Without `self` and annotations. A default that is no literal is shown as `...`."""

    def shown(default):
        if default is inspect.Parameter.empty:
            return default
        if type(default) is str:
            return _Shown(f'"{default}"')
        is_literal = default is None or type(default) in (bool, int, tuple)
        return _Shown(repr(default) if is_literal else "...")

    return inspect.Signature(
        [
            each.replace(annotation=each.empty, default=shown(each.default))
            for each in signature.parameters.values()
            if each.name != "self"
        ]
    )


if __name__ == "__main__":
    for name, signature in signatures().items():
        print(f"{name}{signature}")
