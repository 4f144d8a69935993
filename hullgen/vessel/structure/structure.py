"""A vessel's structure, sized and laid out in her hull."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.geometry import sections
from hullgen.geometry.blocks import mirrored
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import subdivide
from hullgen.hydrostatics.inputs import prepare, volume_below
from hullgen.vessel.backbone.profile import LONGEST_WOODEN
from hullgen.vessel.pieces import Mark, Piece
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.framing import Blocks, Framing
from hullgen.vessel.structure.scantlings import Dimensions, Scantling, Sizing
from hullgen.vessel.structure.shell import Shell

_THICKEST_PLANK = 0.05  # of the beam, as on the loft floor
_GREATEST_FALL = 0.03  # of the depth, along a section from its keel to its sheer
_DEEPEST_MEMBER = 0.4  # of the hull's depth or beam


@dataclass(frozen=True, eq=False)
class Structure:
    """Lengths are in metres."""

    construction: str
    pieces: tuple[Piece, ...]
    frames: tuple[float, ...]  # the x of each
    plank: float  # the thickness of the planking or plating
    lining: float  # from the moulded skin to the inside of the frames
    deck_depth: float  # from the top of the deck to the underside of its beams
    floor_height: float  # from the moulded bottom to the top of the floors, on the centreline
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    scantlings: tuple[Scantling, ...] = ()
    spacing: float = 0.0  # of the frames
    keelson_height: float = 0.0  # from the moulded bottom to the top of the keelson


def lay_out_structure(vessel: Specification) -> Structure:
    """Size and place the structure of a vessel that has a design hull and a [structure]."""
    sizing = size_structure(vessel)
    sizes = sizing.rows
    shell = Shell(vessel.interior, sizes["plank"].siding, sizes["deck"].siding)
    framing = Framing(shell, vessel.interior, sizes)
    pieces = [*_skin(shell, sizes), *_members(framing, sizing), *_backbone(vessel, sizes)]
    notes = sizing.notes
    if missing := [piece.name.lower() for piece in pieces if not piece.blocks and piece.skin is None]:
        notes.append(f"Left out of the structure for want of room: {', '.join(missing)}.")
    if vessel.timbers is None:
        notes.append("She has no [backbone], so no keel, stem or rudder is in her structure or its weight.")
    floor_height = sizes["plank"].siding + sizes["floor"].moulding
    return Structure(
        sizing.construction,
        tuple(piece for piece in pieces if piece.blocks or piece.skin is not None),
        tuple(framing.stations),
        plank=sizes["plank"].siding,
        lining=sizes["plank"].siding + sizes["frame"].moulding,
        deck_depth=sizes["deck"].siding + sizes["beam"].moulding,
        floor_height=floor_height,
        notes=tuple(notes),
        warnings=tuple(sizing.warnings),
        scantlings=tuple(sizes.values()),
        spacing=sizes["spacing"].siding,
        keelson_height=floor_height + sizes["keelson"].moulding,
    )


def size_structure(vessel: Specification) -> Sizing:
    """Her scantlings alone. Unless [structure] says otherwise, a gulet or a vessel with a rig is a sailing craft."""
    hull = vessel.hull
    _require_rising_sections(hull)
    sailing = vessel.rig is not None or hull.source.get("family") == "gulet"
    sizing = Sizing(vessel.structure, dimensions_of(hull), sailing=sailing)
    if (timbers := vessel.timbers) is not None:
        given = None not in (timbers.spec.siding, timbers.spec.keel_depth)
        sizing.add_backbone(timbers.siding, timbers.keel_depth, given=given)
    if hull.lwl > LONGEST_WOODEN:
        sizing.warnings.append(f"A ship of {hull.lwl:.0f} m is not built as a boat is: this structure is no ship's.")
    for key, row in sizing.rows.items():
        size, most = (row.siding, _THICKEST_PLANK * hull.beam) if key in ("plank", "deck") else (row.moulding, None)
        most = most or _DEEPEST_MEMBER * min(hull.depth, hull.beam)
        if key != "backbone" and size > most:
            raise InputError(
                f"there is no room in this hull for {row.member.lower()} of {row.size} mm: give at most "
                f"{most:.3f} m as [structure] {key if key in ('plank', 'deck') else f'{key}_moulding'}"
            )
    return sizing


def _require_rising_sections(hull: Hull) -> None:
    """Members are laid out by level, so they would stand outside a section that turns back down."""
    points = hull.side.grid(subdivide(hull.side.knots_u, 60), subdivide(hull.side.knots_v, 40))
    fall = np.maximum.accumulate(points[..., 2], axis=1) - points[..., 2]
    if fall.max() > _GREATEST_FALL * hull.depth:
        x, _, z = points.reshape(-1, 3)[fall.argmax()]
        raise InputError(
            f"no structure can be laid out in this hull, since its side turns back down by {fall.max():.2f} m near "
            f"x = {x:.2f} m, z = {z:.2f} m: each section must rise from keel to sheer, so check its offsets there"
        )


def dimensions_of(hull: Hull) -> Dimensions:
    section = np.concatenate(sections.station(hull, sum(hull.waterline_ends) / 2))[:, 1:]
    offsets = section - section[0]
    span = float(np.hypot(*offsets[-1]))
    crown = float(np.abs(offsets @ [offsets[-1, 1], -offsets[-1, 0]]).max()) / span
    displacement = SEA_WATER_DENSITY * volume_below(prepare(hull)[0], hull.draft)
    depth = float(offsets[-1, 1])
    return Dimensions(hull.loa, hull.lwl, hull.beam, hull.bwl, hull.draft, displacement, depth, span, crown)


def _piece(name: str, item: str, size: Scantling, blocks: Blocks = ()) -> Piece:
    density = f"{size.material} at {1000 * size.density:.0f} kg/m³"
    density += " (assumed)" if size.density_mark is Mark.ASSUMED else ""
    return Piece(
        name=name,
        item=item,
        group="Structure",
        material=size.material,
        blocks=blocks,
        density=size.density,
        basis=f"{size.size} mm, {density}; {size.basis}",
        mark=size.mark,
    )


def _skin(shell: Shell, sizes: dict[str, Scantling]) -> Iterator[Piece]:
    plank, sides = sizes["plank"], shell.sides()
    yield _piece(f"{plank.member} port", plank.member, plank, sides[: len(sides) // 2])
    yield _piece(f"{plank.member} starboard", plank.member, plank, sides[len(sides) // 2 :])
    for face, name in (("bottom", "Flat bottom"), ("transom", "Transom"), ("bow", "Bow transom")):
        if blocks := shell.closure(face):
            yield _piece(name, plank.member, plank, blocks)
    yield _piece("Deck", "Deck", sizes["deck"], shell.closure("deck"))


def _members(framing: Framing, sizing: Sizing) -> Iterator[Piece]:
    """Each floor and beam has its frame's number. A member for which there is no room comes with no blocks."""
    sizes, floors = sizing.rows, framing.floors()
    for key, members in (("frame", dict(enumerate(framing.frames()))), ("floor", floors), ("beam", framing.beams())):
        for number, blocks in members.items():
            yield _piece(f"{key.capitalize()} {number + 1}", sizes[key].member, sizes[key], blocks)
        if not members:
            yield _piece(sizes[key].member, sizes[key].member, sizes[key])
    yield _piece("Keelson", "Keelson", sizes["keelson"], framing.keelson())
    pairs = [("Shelf", "Shelves", sizes["shelf"], framing.shelf())] if "shelf" in sizes else []
    if sizing.stringers:
        for number, blocks in enumerate(framing.stringers(sizing.stringers), start=1):
            pairs.append((f"Stringer {number}", "Stringers", sizes["stringer"], blocks))
    for name, item, size, port in pairs:
        yield _piece(f"{name} port", item, size, port)
        yield _piece(f"{name} starboard", item, size, tuple(map(mirrored, port)))


def _backbone(vessel: Specification, sizes: dict[str, Scantling]) -> Iterator[Piece]:
    if vessel.timbers is None:
        return
    size = sizes["backbone"]
    for name, (skin, on_hull, on_timber) in vessel.keeled.skins.items():
        piece = replace(_piece(name.capitalize(), "Backbone", size), skin=skin)
        if size.material == "steel":
            a, b, c = skin[~(on_hull | on_timber)].swapaxes(0, 1)
            area = float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum()) / 2
            piece = replace(piece, density=None, stated_mass=area * sizes["plank"].siding * size.density)
        yield piece
