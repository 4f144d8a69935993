"""Check the loft package's time and memory: `python benchmarks/loft.py`. The exit status is 1 if one is missed."""

import subprocess
import sys
import tempfile

from speed import COMMAND, peak_memory, report, seconds


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        generate = ["generate", "--lwl", "24", "--cp", "0.62", "--stern", "transom", "--formats", "json", "-o", folder]
        subprocess.run([*COMMAND, *generate], check=True, capture_output=True)
        loft = ["loft", f"{folder}/hull.json", "--plank", "0.045", "--frame-spacing", "0.4", "--strakes", "24"]
        loft += ["-o", f"{folder}/loft"]
        times = seconds(lambda: subprocess.run([*COMMAND, *loft], check=True, capture_output=True), 3)
        met = [
            report("loft package, 24 m at 0.4 m", times, 10, "s"),
            report("its memory", [peak_memory(*loft)], 1, "GB"),
        ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
