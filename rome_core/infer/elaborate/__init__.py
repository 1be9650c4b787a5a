"""From surface terms to explicit ones. `terms.check` is the way in; the rest are its cases.

The cases call it in turn, so these modules import each other by module, never by name.
"""
