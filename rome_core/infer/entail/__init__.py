"""Entailment: proofs of predicates, and what open predicates say about unknown rows."""
