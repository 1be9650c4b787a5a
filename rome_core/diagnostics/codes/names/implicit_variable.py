"""In `.ro`, a capitalised name that is not in scope is taken for a type variable.

A signature binds its unknown names implicitly. One that is capitalised and longer than a letter is
more likely a type that is misspelt, not imported, or declared further down.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.names._unbound import out_of_reach, with_candidates
from rome_core.diagnostics.codes.names.unbound_type import FOREIGN
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Declaration
from rome_core.syntax.tokens import canonical

SEVERITY = "warning"
FILE = "Main.ro"
EXAMPLE = """
import Ro.Base

agree : Boll -> Bool
agree _ = True
"""
FIXED = """
import Ro.Base

agree : Bool -> Bool
agree _ = True
"""


def advised(engine: Engine, declaration: Declaration, _: Problem, problem: Problem) -> Problem:
    name = canonical(declaration.text[slice(*problem.span)])
    error = Unbound(problem.span, problem.code, "type", hir.TypeName(*problem.span, name), ())
    bare = problem._replace(notes=(), finding=error)
    if found := out_of_reach(engine, declaration, error, bare):
        return found._replace(title=f"{found.title}, so it is taken for a variable")
    found = with_candidates(engine, declaration, error, bare, lambda _: FOREIGN.get(name))
    return found._replace(notes=found.notes or problem.notes)


FIXES = ("add_import", "replacements")
