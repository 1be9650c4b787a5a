"""`verify` takes no stated type on trust."""

from rome_core import Workspace
from rome_core.analysis.recording import RecordingScope
from rome_core.analysis.verification import unverified
from rome_core.kernel.terms import Global
from rome_core.project.hosts.memory import MemoryHost
from rome_core.project.search import LIBRARY
from rome_core.workspace.queries import query


@query
def culprits(engine, module):
    return [(each.use.name, each.culprit.name) for each in unverified(engine, module)]


def test_a_library_definition_that_does_not_have_its_signature_is_found():
    library = 'outer : Nat\nouter = inner\ninner : Nat\ninner = ""\nsound = 1\n'
    main = "import Extra\na = outer\nb = sound\n"
    host = MemoryHost({f"{LIBRARY}/Extra.rome": library, "/w/Main.rome": main})
    assert culprits(Workspace(verify=True, host=host), "/w/Main.rome") == [("outer", "inner")]


def test_a_global_at_a_forged_type_is_rejected(monkeypatch):
    honest = RecordingScope.term_named

    def forging(scope, name, module=""):
        found = honest(scope, name, module)
        return Global(found.module, name, honest(scope, "text").type) if name == "zero" else found

    monkeypatch.delenv("ROME_TRACEBACK", raising=False)
    monkeypatch.setattr(RecordingScope, "term_named", forging)
    for verify, codes in ((False, []), (True, ["internal"])):
        workspace = Workspace(verify=verify)
        workspace.open("untitled:1", 'text = ""\nwrong : String\nwrong = zero\n')
        assert [each.code for each in workspace.diagnostics("untitled:1")] == codes
