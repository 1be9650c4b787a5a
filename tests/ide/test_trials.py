import pytest

from rome_core.analysis.trials import breaks_a_user
from rome_core.workspace.workspace import query


@query
def breaks_at(engine, module, offset, signature):
    return breaks_a_user(
        engine, module.declaration_at(offset), engine.speculate(module, signature).type
    )


@pytest.mark.parametrize(
    ("signature", "breaks"), [("n : Id Nat", False), ("n : forall a. a", False), ("n : Bool", True)]
)
def test_a_new_type_is_tried_on_the_users_of_a_name(marked, signature, breaks):
    at = marked("$0n : Nat\nn = 1\nsound = succ n\nbroken = pair n nowhere\n")
    assert at.ask(breaks_at, signature) == breaks
