import sys

from rome_core.cli import main

sys.exit(main())
