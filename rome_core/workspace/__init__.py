"""The classes of the public API: workspaces, programs and sessions."""
