"""Reads what it can of a message.

A client may be newer than the protocol that we know, and list a kind of symbol or of markup that
we have no name for. The specification has a server pass over such values, not refuse the client.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, get_args, get_origin

import attrs
from cattrs import Converter


def read_leniently(converter: Converter, value: Any, shape: Any) -> Any:
    """`value` as a `shape`, without the optional fields and the items of lists that do not fit."""
    try:
        return converter.structure(value, shape)
    except Exception:
        if type(None) in get_args(shape):
            shape = get_args(shape)[0]
        if isinstance(value, list) and get_origin(shape) is Sequence:
            parts = {index: (item, get_args(shape)[0]) for index, item in enumerate(value)}
            return tuple(_those_that_fit(converter, parts).values())
        if isinstance(value, dict) and attrs.has(shape):
            fields = {
                field.name: (value[key], field.type)
                for field in attrs.fields(shape)
                if (key := re.sub("_(.)", lambda after: after[1].upper(), field.name)) in value
            }
            with suppress(TypeError, ValueError):
                return shape(**_those_that_fit(converter, fields))
        raise


def _those_that_fit(converter: Converter, parts: dict[Any, tuple[Any, Any]]) -> dict[Any, Any]:
    kept = {}
    for key, (value, shape) in parts.items():
        with suppress(Exception):
            kept[key] = read_leniently(converter, value, shape)
    return kept
