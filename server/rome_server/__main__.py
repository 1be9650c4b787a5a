import os
import sys

from rome_server import main

# `python -m` puts the current folder on the path, and that is usually the user's workspace.
_HOME = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
if not sys.flags.safe_path and sys.path[0] == os.getcwd() != _HOME:
    del sys.path[0]

sys.exit(main())
