"""The Rome language server: protocol, positions and scheduling, with no language logic."""

from rome_server.command import main

__all__ = ["main"]
