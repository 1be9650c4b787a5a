"""Rewrites that the user asks for, a module for each. See docs/refactoring.md."""
