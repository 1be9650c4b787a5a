"""Rewrites that the user asks for, a module for each. Its `assists(cursor)` says what it offers."""
