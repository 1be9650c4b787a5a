"""Rome's parser, checker and evaluator. What this module exports is the API of docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Each is imported when first used, so that a command loads only what it needs.
_MODULES = {
    "base.diagnostic": "Diagnostic",
    "base.errors": "Cancelled RomeError UnreadableFile",
    "base.locations": "Location Position RelatedLocation",
    "diagnostics.catalogue": "explain",
    "export.html": "export_html",
    "export.latex": "export_latex",
    "ide.actions": "Action Fix actions quick_fixes resolve_action signature_fix",
    "ide.assists.annotate": "hint_edits",
    "ide.assists.move_files": "ModuleRenaming module_at rename_files rename_module",
    "ide.features.calls": "Calls callable_at incoming_calls outgoing_calls",
    "ide.features.completion": "Completion Completions completions",
    "ide.features.completion.details": "completion_detail",
    "ide.features.context": "Context context_at",
    "ide.features.definition": "Link definition",
    "ide.features.folding": "Fold folds",
    "ide.features.hover": "Hover HoverSection hover",
    "ide.features.inlay_hints": "InlayHint inlay_hints",
    "ide.features.lenses": "Lens lenses",
    "ide.features.normal_form": "NormalForm normal_form_at",
    "ide.features.references": "Reference highlights references",
    "ide.features.rename": "RenameEdits Renaming prepare_rename rename rename_edits",
    "ide.features.rename.refusal": "RenameRefused",
    "ide.features.selection": "selections",
    "ide.features.semantic_tokens": "SemanticToken semantic_tokens",
    "ide.features.signature_help": "SignatureHelp signature_help",
    "ide.features.symbols": "NamedItem document_symbols workspace_symbols",
    "ide.features.type_definition": "type_definition",
    "ide.session": "Session",
    "project.hosts.threads": "deep_thread",
    "runtime.evaluator": "PrintedValue",
    "runtime.limits": "Limits",
    "syntax.literate": "is_document",
    "synthesis.filling": "Candidate Filling fill_file fillings",
    "types.printing": "is_abridged",
    "workspace.documents": "Listing listings",
    "workspace.formatting": "decode_source format_bytes format_edits format_file format_text",
    "workspace.listing": "DefinitionType",
    "workspace.phrases": "Answer",
    "workspace.running": "Program RunFailed Step program_named",
    "workspace.testing": "Expectation Verdict find_tests run_tests update_tests",
    "workspace.workspace": "Workspace",
}
_EXPORTS = {name: module for module, names in _MODULES.items() for name in names.split()}

if TYPE_CHECKING:
    from rome_core.base.diagnostic import Diagnostic as Diagnostic
    from rome_core.base.errors import Cancelled as Cancelled
    from rome_core.base.errors import RomeError as RomeError
    from rome_core.base.errors import UnreadableFile as UnreadableFile
    from rome_core.base.locations import Location as Location
    from rome_core.base.locations import Position as Position
    from rome_core.base.locations import RelatedLocation as RelatedLocation
    from rome_core.diagnostics.catalogue import explain as explain
    from rome_core.export.html import export_html as export_html
    from rome_core.export.latex import export_latex as export_latex
    from rome_core.ide.actions import Action as Action
    from rome_core.ide.actions import Fix as Fix
    from rome_core.ide.actions import actions as actions
    from rome_core.ide.actions import quick_fixes as quick_fixes
    from rome_core.ide.actions import resolve_action as resolve_action
    from rome_core.ide.actions import signature_fix as signature_fix
    from rome_core.ide.assists.annotate import hint_edits as hint_edits
    from rome_core.ide.assists.move_files import ModuleRenaming as ModuleRenaming
    from rome_core.ide.assists.move_files import module_at as module_at
    from rome_core.ide.assists.move_files import rename_files as rename_files
    from rome_core.ide.assists.move_files import rename_module as rename_module
    from rome_core.ide.features.calls import Calls as Calls
    from rome_core.ide.features.calls import callable_at as callable_at
    from rome_core.ide.features.calls import incoming_calls as incoming_calls
    from rome_core.ide.features.calls import outgoing_calls as outgoing_calls
    from rome_core.ide.features.completion import Completion as Completion
    from rome_core.ide.features.completion import Completions as Completions
    from rome_core.ide.features.completion import completions as completions
    from rome_core.ide.features.completion.details import completion_detail as completion_detail
    from rome_core.ide.features.context import Context as Context
    from rome_core.ide.features.context import context_at as context_at
    from rome_core.ide.features.definition import Link as Link
    from rome_core.ide.features.definition import definition as definition
    from rome_core.ide.features.folding import Fold as Fold
    from rome_core.ide.features.folding import folds as folds
    from rome_core.ide.features.hover import Hover as Hover
    from rome_core.ide.features.hover import HoverSection as HoverSection
    from rome_core.ide.features.hover import hover as hover
    from rome_core.ide.features.inlay_hints import InlayHint as InlayHint
    from rome_core.ide.features.inlay_hints import inlay_hints as inlay_hints
    from rome_core.ide.features.lenses import Lens as Lens
    from rome_core.ide.features.lenses import lenses as lenses
    from rome_core.ide.features.normal_form import NormalForm as NormalForm
    from rome_core.ide.features.normal_form import normal_form_at as normal_form_at
    from rome_core.ide.features.references import Reference as Reference
    from rome_core.ide.features.references import highlights as highlights
    from rome_core.ide.features.references import references as references
    from rome_core.ide.features.rename import RenameEdits as RenameEdits
    from rome_core.ide.features.rename import Renaming as Renaming
    from rome_core.ide.features.rename import prepare_rename as prepare_rename
    from rome_core.ide.features.rename import rename as rename
    from rome_core.ide.features.rename import rename_edits as rename_edits
    from rome_core.ide.features.rename.refusal import RenameRefused as RenameRefused
    from rome_core.ide.features.selection import selections as selections
    from rome_core.ide.features.semantic_tokens import SemanticToken as SemanticToken
    from rome_core.ide.features.semantic_tokens import semantic_tokens as semantic_tokens
    from rome_core.ide.features.signature_help import SignatureHelp as SignatureHelp
    from rome_core.ide.features.signature_help import signature_help as signature_help
    from rome_core.ide.features.symbols import NamedItem as NamedItem
    from rome_core.ide.features.symbols import document_symbols as document_symbols
    from rome_core.ide.features.symbols import workspace_symbols as workspace_symbols
    from rome_core.ide.features.type_definition import type_definition as type_definition
    from rome_core.ide.session import Session as Session
    from rome_core.project.hosts.threads import deep_thread as deep_thread
    from rome_core.runtime.evaluator import PrintedValue as PrintedValue
    from rome_core.runtime.limits import Limits as Limits
    from rome_core.syntax.literate import is_document as is_document
    from rome_core.synthesis.filling import Candidate as Candidate
    from rome_core.synthesis.filling import Filling as Filling
    from rome_core.synthesis.filling import fill_file as fill_file
    from rome_core.synthesis.filling import fillings as fillings
    from rome_core.types.printing import is_abridged as is_abridged
    from rome_core.workspace.documents import Listing as Listing
    from rome_core.workspace.documents import listings as listings
    from rome_core.workspace.formatting import decode_source as decode_source
    from rome_core.workspace.formatting import format_bytes as format_bytes
    from rome_core.workspace.formatting import format_edits as format_edits
    from rome_core.workspace.formatting import format_file as format_file
    from rome_core.workspace.formatting import format_text as format_text
    from rome_core.workspace.listing import DefinitionType as DefinitionType
    from rome_core.workspace.phrases import Answer as Answer
    from rome_core.workspace.running import Program as Program
    from rome_core.workspace.running import RunFailed as RunFailed
    from rome_core.workspace.running import Step as Step
    from rome_core.workspace.running import program_named as program_named
    from rome_core.workspace.testing import Expectation as Expectation
    from rome_core.workspace.testing import Verdict as Verdict
    from rome_core.workspace.testing import find_tests as find_tests
    from rome_core.workspace.testing import run_tests as run_tests
    from rome_core.workspace.testing import update_tests as update_tests
    from rome_core.workspace.workspace import Workspace as Workspace
else:
    __all__ = sorted(_EXPORTS)

    def __getattr__(name):
        if name not in _EXPORTS:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        found = globals()[name] = getattr(import_module(f"{__name__}.{_EXPORTS[name]}"), name)
        return found
