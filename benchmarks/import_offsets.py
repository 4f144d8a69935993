"""Check that reading and fitting a table takes at most 2 s and 1 GB: `python benchmarks/import_offsets.py [FILE]`.

The table is a 24 m gulet's by default. The exit status is 1 if a target is missed.
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

import exporters
import hullgen
from hullgen.families.from_offsets.hull import import_offsets

MOST_SECONDS = 2.0
MOST_MEGABYTES = 1024


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(folder, "offsets.csv")
        if len(sys.argv) == 1:
            exporters.export_offsets_csv(hullgen.generate(lwl=24, cp=0.62), path)
        start = time.process_time()
        imported = import_offsets(path)
        seconds = time.process_time() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{len(imported.deviations)} points in {seconds:.2f} s of CPU, with a peak of {megabytes:.0f} MB")
    return int(seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
