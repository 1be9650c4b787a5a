"""Making types equal: metavariables, their solutions, and the guesses that come last."""
