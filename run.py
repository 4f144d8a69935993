"""Run hullgen, or its tests, from a fresh clone. The first run sets up .venv; nothing is installed outside it.

python3 run.py build --lwl 24 --cp 0.62 -o gulet
python3 run.py test
"""

import os
import platform
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# What cadquery's CAD kernel has wheels for. It has no source package, so pip would fail after a long search.
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)
OLDEST_GLIBC = (2, 31)


def why_no_install() -> str:
    """Why hullgen cannot be installed with this Python, or nothing. Old Pythons must be able to run this too."""
    version, build = sys.version_info[:2], sysconfig.get_platform()
    if not OLDEST_PYTHON <= version <= NEWEST_PYTHON:
        return "hullgen needs Python {}.{} to {}.{}, and this is {}.{}".format(*OLDEST_PYTHON, *NEWEST_PYTHON, *version)
    if platform.python_implementation() != "CPython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "hullgen needs the standard build of CPython, as its CAD kernel has no other"
    if build.startswith("win"):
        return "" if build == "win-amd64" else "on Windows hullgen needs the 64-bit Intel (x64) Python, on ARM too"
    if build.startswith("macosx"):
        lacks_nlopt = platform.machine() == "x86_64" and version > (3, 13)
        return "on an Intel Mac hullgen needs Python 3.13 or older, as cadquery's nlopt does" if lacks_nlopt else ""
    if build not in ("linux-x86_64", "linux-aarch64") or sys.maxsize < 2**32:
        return (
            f"hullgen's CAD kernel is built for 64-bit Windows, macOS and Linux on Intel or ARM, not for this {build}"
        )
    library, release = platform.libc_ver()
    if library != "glibc" or tuple(map(int, re.findall(r"\d+", release))) < OLDEST_GLIBC:
        found = f"{library} {release}" if library else "another C library"
        return "hullgen's CAD kernel needs glibc {}.{} or newer, and this Linux has {}".format(*OLDEST_GLIBC, found)
    return ""


def set_up(extra: str) -> None:
    """Install this clone with its `extra`, unless that was done for the same place and the same pyproject.toml."""
    stamp = ENVIRONMENT / f"hullgen{extra}.installed"
    wanted = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    reason = why_no_install()
    if reason:
        sys.exit(f"error: {reason}")
    print(f"Setting up {ENVIRONMENT}. The first time, this takes a few minutes and about 2 GB.", file=sys.stderr)
    # pip's chatter goes to standard error, to keep --json output clean.
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        sys.exit("error: cannot make the virtual environment; on Debian or Ubuntu, install python3-venv")
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extra}"]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("error: pip could not install hullgen's dependencies; mend what it says above, and run this again")
    stamp.write_bytes(wanted)


def main() -> int:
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
