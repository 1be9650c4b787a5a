"""`rome explain`"""

from argparse import ArgumentParser, Namespace

from rome_core import explain


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "code", nargs="?", metavar="CODE", help="such as missing-field; without one, list them all"
    )


def run(arguments: Namespace) -> int:
    print(explain(arguments.code))
    return 0
