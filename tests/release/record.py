"""Pins a release: `python -m tests.release.record` writes the interface of the hullgen that Python imports.

Run it once, on the commit that is released. First give any new command a run in command_runs.py, and any new function
a call in library_calls.py. What it writes is frozen: when a pin fails, mend the code.
"""

import sys

import hullgen
from tests.release.pins import HERE, write_pins
from tests.release.signatures import command_signatures, public_signatures

COMMANDS = """Each command's arguments, by their place, and its options. | joins the spellings of one option, = marks
one that takes a value, ... one that may be repeated, and ! one that is required."""
SIGNATURES = "The public functions and classes, with their parameters. = marks an optional one."


def record(folder):
    write_pins(folder / "commands.toml", COMMANDS, command_signatures())
    write_pins(folder / "signatures.toml", SIGNATURES, public_signatures())


if __name__ == "__main__":
    folder = HERE / hullgen.__version__
    if folder.exists():
        sys.exit(f"{hullgen.__version__} is pinned already, in {folder}")
    folder.mkdir()
    record(folder)
    print(f"Pinned {hullgen.__path__[0]} in {folder}")
