"""The messages on the wire, and the client at its other end."""
