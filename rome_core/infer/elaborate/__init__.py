"""From lowered terms to explicit ones. `terms.check` is the way in; the rest are its cases."""
