"""A definition does not use an assumption of its signature.

Every caller has to prove it all the same. Without it the definition is more general.
"""

SEVERITY = "warning"
EXAMPLE = """
nameOf : forall z. {'name := String} < z, {'age := Nat} < z => Pi z -> String
nameOf person = sel person #'name
"""
FIXED = """
nameOf : forall z. {'name := String} < z => Pi z -> String
nameOf person = sel person #'name
"""
