"""From surface declarations to kernel terms: kinds, unification, entailment and generalisation."""
