"""Kinds and types: evaluation, normal forms, conversion and printing."""
