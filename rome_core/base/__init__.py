"""Spans, text, edits, budgets and cancellation: nothing of the language."""
