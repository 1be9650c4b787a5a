"""Files, modules and the incremental engine. No other package reads a file."""
