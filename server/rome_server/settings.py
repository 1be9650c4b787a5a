"""The settings of the section `rome`."""

from dataclasses import dataclass, field, fields
from typing import Any

SECTION = "rome"


def _named(name: str, *choices: str) -> dict[str, Any]:
    return {"name": name, "choices": choices}


@dataclass(frozen=True)
class Settings:
    include_paths: tuple[str, ...] = field(default=(), metadata=_named("includePaths"))
    diagnostics_scope: str = field(
        default="workspace", metadata=_named("diagnostics.scope", "workspace", "openFiles")
    )
    literate: bool = field(default=False, metadata=_named("literate"))
    type_hints: bool = field(default=True, metadata=_named("inlayHints.types"))
    kind_hints: bool = field(default=False, metadata=_named("inlayHints.kinds"))
    type_argument_hints: bool = field(default=False, metadata=_named("inlayHints.typeArguments"))
    signature_lenses: bool = field(default=True, metadata=_named("codeLens.signatures"))
    run_lenses: bool = field(default=True, metadata=_named("codeLens.run"))
    test_lenses: bool = field(default=True, metadata=_named("codeLens.tests"))
    normal_forms: bool = field(default=True, metadata=_named("hover.normalForms"))


def read_settings(*layers: object) -> tuple[Settings, list[str]]:
    """The settings in some JSON values, later ones winning, and a warning for each bad value."""
    values: dict[str, Any] = {}
    warnings = []
    for setting in fields(Settings):
        name = setting.metadata["name"]
        given = [value for layer in layers if (value := _look_up(layer, name)) is not None]
        if not given:
            continue
        value = given[-1]
        if isinstance(setting.default, bool):
            wanted, fits = "true or false", isinstance(value, bool)
        elif choices := setting.metadata["choices"]:
            wanted, fits = " or ".join(f'"{choice}"' for choice in choices), value in choices
        else:
            wanted, fits = "a list of paths", _is_list_of_paths(value)
        if fits:
            values[setting.name] = value if isinstance(value, bool | str) else tuple(value)
        else:
            warnings.append(f"The setting {SECTION}.{name} is ignored: it must be {wanted}.")
    return Settings(**values), warnings


def _look_up(layer: object, name: str) -> Any:
    found = layer.get(SECTION, layer) if isinstance(layer, dict) else None
    for key in name.split("."):
        found = found.get(key) if isinstance(found, dict) else None
    return found


def _is_list_of_paths(value: object) -> bool:
    # Lua has one empty table, which a client may send as an object.
    return value == {} or (
        isinstance(value, list) and all(isinstance(p, str) and "\0" not in p for p in value)
    )
