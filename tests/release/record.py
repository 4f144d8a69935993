"""Pins a release: `python -m tests.release.record` writes the interface of the hullgen that Python imports.

Run it once, on the commit that is released, with FreeCAD installed. First give any new command a line in
command_runs.py, and any new function a call in library_calls.py. What it writes is frozen: when a pin fails, mend the
code.
"""

import sys
import tempfile
from pathlib import Path

import hullgen
from tests.release.command_runs import LINES, outcome
from tests.release.library_calls import ARGUMENTS, defaults_of, result_classes, written_files
from tests.release.pins import HERE, write_pins
from tests.release.signatures import command_signatures, public_signatures
from tests.release.workbench import workbench_interface

KEYS = """key:kind gives the kind of a key's value, with [] for a list and nothing for null. key=value gives a setting
that the output repeats. "as [table] key" stands for the list that is written there."""
LEGENDS = {
    "commands": """Each command's arguments, by their place, and its options. | joins the spellings of one option, =
        marks one that takes a value, ... one that may be repeated, and ! one that is required.""",
    "signatures": "The public functions and classes, with their parameters. = marks an optional one.",
    "outputs": f"""Command lines, each with its exit status, its files, their columns, and the keys of every JSON object
        by its place. {KEYS}""",
    "results": f"""The classes of results: the routes that lead to each from a call in library_calls.py, its attributes,
        its methods' parameters, and the keys of as_dict(). A class's own name is not pinned. {KEYS}""",
    "defaults": "Leaving these arguments out gives the same figures as passing them.",
    "folders": "The files that the exporters put in a folder.",
    "workbench": """The classes that FreeCAD documents store, the parameters of the functions that the manual shows, and
        the properties of the objects that those make.""",
}


def outputs():
    found = {}
    for name, line in LINES.items():
        with tempfile.TemporaryDirectory() as folder:
            found[name] = {"line": [line]} | outcome(line, Path(folder))
    return found


def interface():
    commands = command_signatures()
    run = {" ".join(["hullgen", *line.split()[:count]]) for line in LINES.values() for count in (0, 1, 2)}
    if unused := (set(commands) - run) | (set(hullgen.__all__) - {*ARGUMENTS, "InputError"}):
        sys.exit(f"Nothing runs or calls {', '.join(sorted(unused))}")
    return {
        "commands": commands,
        "signatures": public_signatures(),
        "outputs": outputs(),
        "results": result_classes(),
        "defaults": {name: found for name in ARGUMENTS if name in hullgen.__all__ and (found := defaults_of(name))},
        "folders": written_files(),
        "workbench": workbench_interface(Path(hullgen.__path__[0]).parent),
    }


if __name__ == "__main__":
    folder = HERE / hullgen.__version__
    if folder.exists():
        sys.exit(f"{hullgen.__version__} is pinned already, in {folder}")
    parts = interface()
    folder.mkdir()
    for part, entries in parts.items():
        write_pins(folder / f"{part}.toml", LEGENDS[part], entries)
    print(f"Pinned {hullgen.__path__[0]} in {folder}")
