"""Running kernel terms: the evaluator, and the paper's small steps."""
