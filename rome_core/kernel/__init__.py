"""The explicit calculus of the paper and its checker, which infers nothing."""
