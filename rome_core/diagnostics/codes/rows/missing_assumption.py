"""A definition needs a predicate that its signature does not assume.

A row variable stands for every row that meets the signature's assumptions, so the body may rely on
those alone. Add the predicate before the `=>`, or remove the signature to have it inferred.
"""

EXAMPLE = """
nameOf : forall z. Pi z -> String
nameOf record = sel record #'name
"""
FIXED = """
nameOf : forall z. {'name := String} < z => Pi z -> String
nameOf record = sel record #'name
"""
