from tests.cli.conftest import rome, write

__all__ = ["rome", "write"]
