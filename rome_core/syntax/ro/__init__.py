"""The `.ro` dialect."""
