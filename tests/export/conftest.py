from tests.cli.conftest import rome, write  # noqa: F401
