import sys

from rome_core.cli import run_as_process

sys.exit(run_as_process())
