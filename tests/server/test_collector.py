import subprocess
import sys

from tests.server.editor import ENVIRONMENT

# The collector's settings are the whole process's.
SCRIPT = """
import gc, weakref
from rome_server.scheduling import collector

class Cycle:
    def __init__(self):
        self.itself = self

collector.start()
kept, most_unfrozen = [], 0
for _ in range(200):
    kept += [Cycle() for _ in range(1000)]
    collector.collect_if_due()
    most_unfrozen = max(most_unfrozen, len(gc.get_objects()))
assert most_unfrozen < 40_000, most_unfrozen

first = weakref.ref(kept[0])
del kept
gc.collect()
assert first() is not None
collector.thaw()
assert first() is None
"""


def test_no_collection_goes_over_a_large_heap_until_it_is_thawed():
    subprocess.run([sys.executable, "-c", SCRIPT], env=ENVIRONMENT, check=True)
