"""Saving a Vessel as vessel.toml."""

import os
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from exporters.data.json_file import export_design
from exporters.staging import Writer, write_together
from hullgen.errors import InputError
from hullgen.parsing.table import read_content
from hullgen.parsing.table_text import decode
from hullgen.readers.hulls import DESIGN_NAME
from hullgen.vessel.file import FILE_NAME, top_table, vessel_contents
from hullgen.vessel.vessel import Vessel


def export_vessel(vessel: Vessel, path: str | PathLike[str], *, template: str | None = None) -> Path:
    """Save a vessel, so that `hullgen.read_vessel` and every command take her, and return the file's path.

    A file that is there already keeps its comments, its order and its spelling: only what differs is changed. A new
    one starts from the file that she was read from, if there is one. A hull that was read from a file and has not
    changed stays where it is. Any other is written beside her, as hull.json or hull.stl.

    Args:
        vessel: the boat.
        path: a file that ends in .toml, or the folder for vessel.toml.
        template: the text of a vessel file, whose comments and order are kept in place of any file's.
    """
    if not isinstance(vessel, Vessel):
        raise InputError(f"only a Vessel can be saved as one, not a {type(vessel).__name__}")
    file = Path(path) if Path(path).suffix.lower() == ".toml" else Path(path, FILE_NAME)
    origin, writers = vessel.origin, {}
    keys: dict[str, Any] = {"hull": DESIGN_NAME, "units": None, "axes": None}
    if origin is not None and origin.hull is vessel.hull and origin.hull_file.exists():
        keys = {"hull": _from_folder(origin.hull_file, file.parent), "units": origin.units, "axes": origin.axes}
    elif vessel.design is not None:
        writers[DESIGN_NAME] = partial(export_design, vessel.design)
    else:
        from exporters.models.stl import export_stl

        keys["hull"] = "hull.stl"
        writers["hull.stl"] = partial(export_stl, vessel.hull)
    write_together(file.parent, {**writers, file.name: vessel_writer(vessel, file, keys, template)})
    return file


def new_vessel_text(vessel: Vessel) -> str:
    """The text of a new vessel file, with hull.json beside it."""
    from exporters.data.vessel_text import new_file, vessel_text

    return vessel_text(vessel, {"hull": DESIGN_NAME}, new_file(vessel), FILE_NAME)


def vessel_writer(
    vessel: Vessel, file: Path, hull_keys: dict[str, Any] | None = None, template: str | None = None
) -> Writer:
    """A writer of the vessel file that is to stand at `file`, by default with hull.json beside it.

    Args:
        vessel: the boat.
        file: where it will stand.
        hull_keys: the values of hull, units and axes.
        template: as for `export_vessel`.
    """
    try:
        from exporters.data.vessel_text import new_file, vessel_text
    except ModuleNotFoundError as error:
        raise InputError(f"saving a vessel needs the Python package {error.name}: install it") from None

    if vessel.has_weights and vessel.stated:
        raise InputError(
            f"her weights fix the displacement and G, so {' and '.join(vessel.stated)} cannot be saved too"
        )
    keys = hull_keys or {"hull": DESIGN_NAME, "units": None, "axes": None}
    source = next((each for each in (file, vessel.origin and vessel.origin.file) if each and each.exists()), None)
    content = new_file(vessel).encode() if source is None else read_content(source)
    earlier = template or decode(content, str(source))[0]
    text = vessel_text(vessel, keys, earlier, str(source or file))
    vessel_contents(top_table(text, f"{file}, as it would be saved"))  # never replace a good file with a bad one
    newline = "\r\n" if b"\r" in content else "\n"
    return lambda path: path.write_bytes(text.replace("\n", newline).encode("utf-8", "replace"))


def _from_folder(file: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return file.as_posix()
