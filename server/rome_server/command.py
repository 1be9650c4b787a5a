"""The `rome-lsp` command. It imports nothing until it is called."""


def main(arguments: list[str] | None = None) -> int:
    import argparse

    from rome_core import __version__

    parser = argparse.ArgumentParser(
        prog="rome-lsp",
        description="The Rome language server. An editor starts it, and speaks the Language "
        "Server Protocol on its standard input and output.",
    )
    parser.add_argument("--stdio", action="store_true", help="accepted, and the default")
    parser.add_argument(
        "--clientProcessId", type=int, metavar="PID", help="end when this process has ended"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    options = parser.parse_args(arguments)

    from rome_server.process import serve

    serve(options.clientProcessId)
