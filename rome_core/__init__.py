"""Rome: parser, type checker, evaluator and editor queries."""
