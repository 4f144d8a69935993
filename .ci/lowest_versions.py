"""Do the main job, and the tests that lean most on libraries, with the oldest versions that pyproject.toml allows.

No one environment holds every floor, since cadquery needs numpy 2 and FreeCAD may have 1.24. So there are two, and
each floor must be met exactly in one of them. Run it with Python 3.11, for which the old versions have wheels:

    python3 .ci/lowest_versions.py
"""

import json
import os
import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
# Earlier wheels of these were built for numpy 1 but do not say so, and no resolver can know that they will not load.
FIRST_FOR_NUMPY_2 = ["contourpy>=1.2.1", "matplotlib>=3.8.4"]
TEST_TOOLS = ["hypothesis", "psutil", "pypdf", "pytest"]

TESTS = ["tests/cli/test_encodings.py", "tests/readers/test_meshes.py"]
TESTS_WITH_CADQUERY = [
    "tests/exporters/test_file_headers.py",
    "tests/exporters/test_iges_and_rhino.py::test_3dm_gulet_has_every_face_point_for_point",
    "tests/exporters/test_iges_and_rhino.py::test_3dm_timbers_are_centred_and_say_that_they_are_untrimmed",
    "tests/exporters/test_vessel_step.py",
    "tests/readers/test_cad.py",
    # The test itself gives Volume() a tolerance, which the oldest cadquery does not take.
    "--deselect=tests/readers/test_cad.py::test_our_own_step_comes_back_within_a_thousandth",
]
TESTS_AS_IN_FREECAD = [
    "tests/cli/test_user_settings.py",
    "tests/exporters/test_document.py",
    "tests/exporters/test_glb.py",
    "tests/exporters/test_offsets_files.py",
    "tests/hydrostatics/test_particulars.py",
]


class Failure(Exception):
    """A step failed. The message holds all that it printed."""


def run(*command: str | Path, folder: Path = ROOT) -> str:
    environment = os.environ | {"PYTHONPATH": str(ROOT), "OMP_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise Failure(f"{done.stdout}{done.stderr}\nfailed: {' '.join(map(str, command))}")
    return done.stdout


def declared() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return project["dependencies"] + project["optional-dependencies"]["rhino"]


def install(uv: Path, folder: Path, requirements: list[str]) -> list[str]:
    """Make an environment with the oldest of `requirements` that go together. Returns its `name==version` lines."""
    run(uv, "venv", "--python", sys.executable, folder)
    command = (uv, "pip", "install", "--python", folder, "--only-binary", ":all:")
    run(*command, "--resolution", "lowest-direct", *requirements)
    pins = run(uv, "pip", "freeze", "--python", folder).split()
    run(*command, *pins, *TEST_TOOLS)
    return pins


def do_main_job(folder: Path, formats: str) -> None:
    def hullgen(line: str) -> str:
        return run(folder / "bin/python", "-m", "hullgen", *line.split(), folder=folder)

    hullgen(f"build --lwl 24 --cp 0.62 --formats {formats} -o gulet")
    afloat = json.loads(hullgen("hydrostatics gulet/hull.json --json"))
    if abs(afloat["cp"] - 0.62) > 0.001 or abs(afloat["lwl"] - 24) > 0.024:
        raise Failure(f"the hull is not the one asked for: {afloat}")
    hullgen("sweep --lwl 22:24:2 --cp 0.62 -o sweep.parquet")
    (folder / "brief.toml").write_text("max_loa = 24\n")
    hullgen("optimize brief.toml --effort 20 --count 1 --formats json -o best")


def check(uv: Path, folder: Path, requirements: list[str], formats: str, tests: list[str]) -> list[str]:
    """Install, do the main job and test in one environment. Returns its `name==version` lines."""
    pins = install(uv, folder, requirements)
    ours = {name_of(line) for line in requirements}
    print(f"{folder.name}:", *(pin for pin in pins if name_of(pin) in ours), flush=True)
    do_main_job(folder, formats)
    options = ("-q", "-p", "no:cacheprovider", "--disable-warnings", "--tb=short", "--basetemp", folder / "tests")
    print(f"{folder.name}:", run(folder / "bin/python", "-m", "pytest", *options, *tests).splitlines()[-1], flush=True)
    return pins


def name_of(requirement: str) -> str:
    return re.split("[<>=]", requirement)[0]


def untested_floors(requirements: list[str], pins: list[str]) -> list[str]:
    def plain(pin: str) -> str:
        return re.sub(r"(\.0)+$", "", pin)

    tested = set(map(plain, pins))
    return [line for line in requirements if plain(line.split(",")[0].replace(">=", "==")) not in tested]


def main() -> int:
    everything = declared()
    no_cadquery = [line for line in everything if not line.startswith("cadquery")]
    formats = "stl,dxf,pdf,csv,xlsx,html,glb"
    environments = {
        "with-cadquery": (everything + FIRST_FOR_NUMPY_2, f"{formats},step", TESTS + TESTS_WITH_CADQUERY),
        "as-in-freecad": (no_cadquery, formats, TESTS + TESTS_AS_IN_FREECAD),
    }
    with TemporaryDirectory(prefix="hullgen-lowest-") as scratch, ThreadPoolExecutor() as pool:
        # uv can resolve to the lowest versions, which pip cannot.
        run(sys.executable, "-m", "pip", "install", "--target", Path(scratch, "uv"), "uv")
        uv = Path(scratch, "uv/bin/uv")
        jobs = [pool.submit(check, uv, Path(scratch, name), *plan) for name, plan in environments.items()]
        faults = [str(error) for job in jobs if (error := job.exception())]
    if not faults:
        untested = untested_floors(everything, [pin for job in jobs for pin in job.result()])
        faults = [f"{line}: this floor is never installed; raise it to the version above" for line in untested]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
