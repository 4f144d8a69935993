"""All that the loft floor needs of a hull, gathered once."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.lofting.frames import Frame, check_plank, cut_frames, frame_positions
from hullgen.lofting.templates import Template, make_templates
from hullgen.vessel.backbone.profile import LONGEST_WOODEN, Backbone, make_backbone
from hullgen.vessel.structure.structure import Structure
from hullgen.vessel.vessel import Vessel, design_of

# The assumed sizes are 45 mm and 0.4 m on a waterline of 24 m, and go with its length.
_PLANK_PER_LWL = 0.045 / 24
_SPACING_PER_LWL = 0.4 / 24


@dataclass(frozen=True, eq=False)
class Loft:
    """A hull with its backbone, frames and templates. `notes` name what was assumed or left out."""

    hull: Hull
    plank: float
    frame_spacing: float
    backbone: Backbone
    frames: tuple[Frame, ...]
    templates: tuple[Template, ...]
    notes: tuple[str, ...]


def loft_hull(
    hull: Hull | Vessel,
    *,
    plank: float | None = None,
    frame_spacing: float | None = None,
    backbone: Backbone | None = None,
) -> Loft:
    """Loft a hull. `plank` and `frame_spacing` are in metres.

    What is left out is that of a vessel's structure, or else it is assumed from the hull's size.
    """
    structure = hull.framing if isinstance(hull, Vessel) else None
    hull, backbone = design_of(hull, "lofting", backbone)
    notes: list[str] = []
    if structure is not None:
        notes += _from_structure(structure, plank, frame_spacing)
        plank = structure.plank if plank is None else plank
        frame_spacing = structure.spacing if frame_spacing is None else frame_spacing
    if hull.lwl > LONGEST_WOODEN and None in (plank, frame_spacing):
        raise InputError(
            f"a wooden boat's planking and frame spacing are not assumed beyond LWL {LONGEST_WOODEN:g} m, and this "
            f"hull has {hull.lwl:.4g} m: give both. A plank of 0 gives the moulded frames of a steel ship"
        )
    if None in (plank, frame_spacing) and hull.source.get("family") != "gulet":
        notes.append("The assumed sizes are a gulet's, scaled to this length. They follow no scantling rule.")
    if plank is None:
        plank = min(max(round(_PLANK_PER_LWL * hull.lwl, 3), 0.001), 0.04 * hull.beam)
        notes.append(f"The plank is assumed to be {1000 * plank:.3g} mm thick, from the length alone.")
    if frame_spacing is None:
        frame_spacing = float(f"{_SPACING_PER_LWL * hull.lwl:.2g}")
        notes.append(f"The frame spacing is assumed to be {frame_spacing:g} m, from the length alone.")
    plank, positions = check_plank(hull, plank), frame_positions(hull, frame_spacing)
    backbone = backbone or make_backbone(hull)
    frames = cut_frames(hull, spacing=frame_spacing, plank=plank, backbone=backbone)
    if structure is not None and frame_spacing == structure.spacing:
        # Her own frames, under the numbers that they have in the construction drawing.
        numbers = {x: str(number) for number, x in enumerate(structure.frames, start=1)}
        frames = tuple(replace(frame, name=numbers[frame.x]) for frame in frames if frame.x in numbers)
    if empty := sorted(set(positions) - {frame.x for frame in frames}):
        places = ", ".join(f"{x:g}" for x in empty)
        notes.append(f"No frame fits inside the planking and the backbone at x = {places} m.")
    if necked := [frame.name for frame in frames if _necked(frame, backbone.siding / 2)]:
        notes.append(f"Frames {', '.join(necked)} pass through a bulb or a skeg; only the part above it is drawn.")
    templates = make_templates(hull, plank=plank, backbone=backbone)
    return Loft(hull, plank, float(frame_spacing), backbone, frames, templates, (*notes, *backbone.notes))


def _from_structure(structure: Structure, plank: float | None, frame_spacing: float | None) -> Iterator[str]:
    """Where each of the two sizes comes from, on a vessel that has a structure."""
    spacing, skin = structure.scantlings[:2]
    for row, given in ((skin, plank), (spacing, frame_spacing)):
        if given is None:
            yield f"The {row.member.lower()}, {row.size} mm, is her structure's ({row.mark})."
        elif given != row.siding:
            yield f"The {row.member.lower()} is lofted as given, and not as the {row.size} mm of her structure."


def _necked(frame: Frame, half_siding: float) -> bool:
    """Whether the section, once wider than the backbone, closes in to it again below the sheer."""
    wide = frame.outside[:, 0] > half_siding
    return bool(np.count_nonzero(wide[1:] & ~wide[:-1]) + wide[0] > 1)
