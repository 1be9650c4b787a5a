"""An assumption follows from the others, or always holds.

`x + y ~ z` gives both `x < z` and `y < z`, and containment is transitive.
"""

SEVERITY = "warning"
EXAMPLE = """
join : forall x y z : R[*]. x + y ~ z, x < z => Pi x -> Pi y -> Pi z
join left right = left ++ right
"""
FIXED = """
join : forall x y z : R[*]. x + y ~ z => Pi x -> Pi y -> Pi z
join left right = left ++ right
"""
