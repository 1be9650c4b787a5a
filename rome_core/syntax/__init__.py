"""Text to surface trees: layout, parsing, recovery and formatting."""
