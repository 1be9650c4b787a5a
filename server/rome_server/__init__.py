"""The Rome language server."""
