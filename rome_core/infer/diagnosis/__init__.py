"""From a failure to the error that best tells of it. It looks at the solver, and has no words."""
