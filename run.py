"""Run hullgen, or its tests, from a fresh clone. The first run sets up .venv; nothing is installed outside it.

python3 run.py generate --lwl 24 --cp 0.62 -o gulet
python3 run.py test
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(extra: str) -> None:
    """Install this clone with its `extra`, unless that was done for the same place and the same pyproject.toml."""
    stamp = ENVIRONMENT / f"hullgen{extra}.installed"
    wanted = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up {ENVIRONMENT}. The first time, this takes a few minutes and about 2 GB.", file=sys.stderr)
    # pip's chatter goes to standard error, to keep --json output clean.
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        sys.exit("error: cannot make the virtual environment; on Debian or Ubuntu, install python3-venv")
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extra}"]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("error: pip could not install hullgen's dependencies; mend what it says above, and run this again")
    stamp.write_bytes(wanted)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"error: hullgen needs Python 3.11 or newer, and this is {sys.version.split()[0]}")
    if sys.argv[1:2] == ["test"]:
        set_up("[test]")
        # A file stays on one worker, so its costly fixtures are made once. A later -n0 or --pdb makes the run serial.
        parallel = ["--numprocesses=auto", "--dist=loadfile"]
        return subprocess.call([str(PYTHON), "-m", "pytest", *parallel, *sys.argv[2:]], cwd=ROOT)
    set_up("")
    command = [str(PYTHON), "-m", "hullgen", *sys.argv[1:]]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that Ctrl-C reaches hullgen alone, and it has time to clear up
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
