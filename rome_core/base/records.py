"""Classes that only hold their fields, such as the nodes of a tree. Each is equal only to itself.

As dataclasses, they would take a tenth of the time of a short run to define.
"""

from typing import Any, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False)
def record(cls: type[_T]) -> type[_T]:
    names = tuple(dict.fromkeys((*fields(cls), *cls.__annotations__)))

    def first_initialise(self: _T, *values: object, **named: object) -> None:
        parameters = (f"{name}=cls.{name}" if hasattr(cls, name) else name for name in names)
        body = "".join(f"; self.{name} = {name}" for name in names)
        scope: dict[str, Any] = {"cls": cls}
        exec(f"def __init__(self, {', '.join(parameters)}): pass{body}", scope)
        setattr(cls, "__init__", scope["__init__"])  # noqa: B010
        scope["__init__"](self, *values, **named)

    for name, value in (("__match_args__", names), ("__init__", first_initialise)):
        setattr(cls, name, value)
    return cls


def fields(record: object) -> tuple[str, ...]:
    return getattr(record, "__match_args__", ())


def replace(record: _T, **changes: object) -> _T:
    return type(record)(**{name: getattr(record, name) for name in fields(record)} | changes)
