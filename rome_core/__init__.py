"""Rome's parser, checker and evaluator. What this module exports is the API of docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Each is imported when first used, so that a command loads only what it needs.
_EXPORTS = {
    "Cancelled": "project.errors",
    "DefinitionType": "project.listing",
    "Diagnostic": "project.diagnostics",
    "Location": "project.diagnostics",
    "Position": "project.diagnostics",
    "RelatedLocation": "project.diagnostics",
    "RomeError": "project.errors",
    "UnreadableFile": "project.errors",
    "Workspace": "project.workspace",
    "deep_thread": "project.stack",
    "format_bytes": "project.formatting",
    "format_edits": "project.formatting",
    "format_file": "project.formatting",
    "format_text": "project.formatting",
}

if TYPE_CHECKING:
    from rome_core.project.diagnostics import Diagnostic as Diagnostic
    from rome_core.project.diagnostics import Location as Location
    from rome_core.project.diagnostics import Position as Position
    from rome_core.project.diagnostics import RelatedLocation as RelatedLocation
    from rome_core.project.errors import Cancelled as Cancelled
    from rome_core.project.errors import RomeError as RomeError
    from rome_core.project.errors import UnreadableFile as UnreadableFile
    from rome_core.project.formatting import format_bytes as format_bytes
    from rome_core.project.formatting import format_edits as format_edits
    from rome_core.project.formatting import format_file as format_file
    from rome_core.project.formatting import format_text as format_text
    from rome_core.project.listing import DefinitionType as DefinitionType
    from rome_core.project.stack import deep_thread as deep_thread
    from rome_core.project.workspace import Workspace as Workspace
else:
    __all__ = sorted(_EXPORTS)

    def __getattr__(name):
        if name not in _EXPORTS:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_EXPORTS[name]}"), name)
