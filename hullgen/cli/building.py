"""The vessel that `hullgen build` writes, and what becomes of a vessel.toml that is in its folder already."""

import re
import zlib
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

import hullgen
from exporters.staging import Writer
from hullgen.cli.opening import ASSUMED, COMMAND_LINE
from hullgen.cli.options.backbone import BackboneShape
from hullgen.cli.options.common import drop_none
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.vessel.vessel import Vessel

# The last line of a new layout. Its checksum tells whether the user has edited the file since.
_UNEDITED = "\n# Until this file is edited, building a new hull in its folder replaces it. Checksum {:08x}\n"
_CHECKSUM = re.compile(re.escape(_UNEDITED).replace(re.escape("{:08x}"), "([0-9a-f]{8})") + r"\Z")
_LAID_OUT = "a gulet's usual layout"


class Construction(StrEnum):
    carvel = "carvel"
    laminated = "laminated"
    steel = "steel"


@dataclass(frozen=True)
class Building:
    """What the options ask for. None is left to the file, or to the usual layout."""

    folder: Path
    guests: int | None
    construction: Construction | None
    backbone: BackboneShape
    density: float | None
    name: str | None


@dataclass(frozen=True)
class Built:
    """`files` has the writer of her vessel.toml, and `sources` the place of each input."""

    vessel: "Vessel"
    files: dict[str, Writer]
    sources: dict[str, str]
    warnings: list[str] = field(default_factory=list)


def built_round(hull: Any, request: Building) -> Built:
    """A new layout in this hull; or, if the folder's vessel.toml has been edited, that vessel with this hull."""
    from exporters.data.vessel_file import new_vessel_text
    from hullgen.design.layout.build import unlike_a_gulet
    from hullgen.vessel.file import FILE_NAME
    from hullgen.vessel.sources import assumed_inputs, held_inputs

    file = request.folder / FILE_NAME
    if file.exists() and not _is_unedited(file):
        return _kept(file, hull, request)
    vessel = hullgen.build_vessel(
        hull,
        guests=request.guests,
        construction=request.construction and request.construction.value,
        backbone=request.backbone.over(None),
        density=request.density,
    ).changed(name=request.name)
    text = new_vessel_text(vessel)
    text += _UNEDITED.format(zlib.crc32(text.encode("utf-8", "replace")))
    sources = dict.fromkeys(held_inputs(vessel), _LAID_OUT) | dict.fromkeys(assumed_inputs(vessel), ASSUMED)
    sources |= dict.fromkeys(["hull", *drop_none(density=request.density)], COMMAND_LINE)
    files: dict[str, Writer] = {FILE_NAME: lambda path: path.write_bytes(text.encode("utf-8", "replace"))}
    return Built(vessel, files, sources, unlike_a_gulet(hull))


def rebuilt(path: Path, request: Building) -> Built:
    """The vessel of a file, with the options' changes, which are saved with her."""
    from hullgen.readers.hulls import DESIGN_NAME
    from hullgen.vessel.file import FILE_NAME
    from hullgen.vessel.vessel import design_of

    vessel = hullgen.read_vessel(path)
    design_of(vessel, "building")
    assert vessel.origin is not None and vessel.origin.file is not None
    file, target = vessel.origin.file, request.folder / FILE_NAME
    if target.exists() and not target.samefile(file):
        raise InputError(f"{target} is another vessel's file: build this one in a folder of her own, with -o")
    design = request.folder / DESIGN_NAME
    is_other_file = target.exists() and design.exists() and design.resolve() != vessel.origin.hull_file
    if is_other_file and hullgen.read_design(design) != vessel.hull:
        raise InputError(f"{design} is not her hull, and building would replace it: move it, or give -o")
    return _with_options(vessel, file, request, repoint=not target.exists())


def _kept(file: Path, hull: Any, request: Building) -> Built:
    from hullgen.readers.hulls import DESIGN_NAME

    advice = f"edit {file.name}, or build in another folder"
    vessel = hullgen.read_vessel(file)
    if vessel.origin and vessel.origin.hull_file != (request.folder / DESIGN_NAME).resolve():
        raise InputError(f"{file} names another hull, {vessel.origin.hull_file.name}: {advice}")
    if vessel.structure is None:
        raise InputError(f"{file} has no [structure], and a new layout would replace it: build in another folder")
    try:
        built = _with_options(vessel.changed(hull=hull), file, request, repoint=False)
        _ = built.vessel.loadings, built.vessel.pieces
    except InputError as error:
        raise InputError(f"{file} has your edits, so it is kept, but with this hull {error}; {advice}") from None
    kept = f"{file} has your edits, so it is kept and fitted to this hull. Delete it for a new layout."
    return replace(built, warnings=[kept])


def _with_options(vessel: "Vessel", file: Path, request: Building, *, repoint: bool) -> Built:
    """`repoint` makes her file name the hull.json beside it. Without that or a change, it is not written again."""
    from exporters.data.vessel_file import vessel_writer
    from hullgen.vessel.file import FILE_NAME
    from hullgen.vessel.sources import assumed_inputs, held_inputs
    from hullgen.vessel.specs.structure import StructureSpec

    if request.guests is not None and request.guests != getattr(vessel.accommodation, "guests", None):
        raise InputError(
            f"--guests lays out new cabins, and {file} has its own: edit them, or build from her hull.json"
        )
    changes = drop_none(density=request.density, name=request.name)
    if request.construction is not None:
        changes["structure"] = replace(vessel.structure or StructureSpec(), construction=request.construction.value)
    if (backbone := request.backbone.over(vessel.backbone)) != vessel.backbone:
        changes["backbone"] = backbone
    vessel = vessel.changed(**changes)
    sources = dict.fromkeys(held_inputs(vessel), file.name) | dict.fromkeys(assumed_inputs(vessel), ASSUMED)
    sources |= dict.fromkeys(changes, COMMAND_LINE)
    files = {FILE_NAME: vessel_writer(vessel, request.folder / FILE_NAME)} if changes or repoint else {}
    bare = f"{file} has no [structure], so no weight is estimated. 'hullgen build HULL -o DIR' lays out a whole boat."
    return Built(vessel, files, sources, [bare] * (vessel.structure is None))


def _is_unedited(file: Path) -> bool:
    text = file.read_bytes().decode("utf-8", "replace").replace("\r\n", "\n")
    found = _CHECKSUM.search(text)
    return found is not None and zlib.crc32(text[: found.start()].encode()) == int(found[1], 16)
