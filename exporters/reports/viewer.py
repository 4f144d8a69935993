"""The report's 3D view: its markup, and a vessel's meshes packed for viewer.js."""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import numpy as np

from exporters.plots.colours import COLOURS
from exporters.plots.scene import DECK, PLANKING, Mesh
from exporters.text import one_line
from hullgen.vessel.vessel import Vessel

STYLE = """
.viewer { margin: 1em 0; }
.viewer .live, .viewer.running .still { display: none; }
.viewer.running .live { display: grid; grid-template-columns: minmax(0, 1fr) 14em; gap: .5em 1em; }
.viewer .still img { max-height: 34em; object-fit: contain; }
.viewer canvas { width: 100%; height: min(36em, 75vh); border-radius: 4px; cursor: grab; touch-action: none;
                 background: linear-gradient(#b9d3ea, #eef4f9); }
.viewer .parts { max-height: min(38.7em, 75vh); overflow-y: auto; font-size: .93em; }
.viewer .parts label { display: block; overflow-wrap: anywhere; }
.viewer details label { margin-left: 2.2em; }
.viewer summary { cursor: pointer; }
.viewer .parts summary label { display: inline; margin: 0; font-weight: 600; }
.viewer .bar { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: .3em; align-items: center; }
.viewer .bar button { font: inherit; font-size: .9em; padding: .15em .7em; color: #17406d; background: #eaf0f7;
                      border: 1px solid #b9c6d6; border-radius: 4px; cursor: pointer; }
.viewer .bar span { color: #4d5866; font-size: .9em; margin-right: .2em; }
.viewer .bar button + span { margin-left: 1.2em; }
.viewer .live > p { grid-column: 1 / -1; font-size: .87em; margin: 0; }
@media (max-width: 700px) { .viewer.running .live { grid-template-columns: minmax(0, 1fr); } }
@media print { .viewer.running .live { display: none; } .viewer.running .still { display: block; } }
"""
BELOW_DECK, IN_FRAME = "Below deck", "In frame"
_STEPS = 0xFFFF  # to which a point is rounded over the boat's greatest extent: 0.5 mm in 33 m


def viewer(meshes: Sequence[Mesh], vessel: Vessel, still: str) -> str:
    """The view, with the water as she floats. The markup `still` stands in for it in print, or if it cannot run."""
    hull, afloat = vessel.hull, vessel.upright()
    model = _packed(meshes) | {
        "selections": selections(meshes, vessel),
        "water": {
            "label": f"Waterline, {one_line(afloat.condition)}",
            "x": float(np.mean(hull.waterline_ends)),
            "z": afloat.draft,
            "slope": float(np.tan(np.radians(afloat.trim))),
            "radius": 0.8 * hull.loa,
        },
        "plank": hull.beam / 40,
        "seam": COLOURS["seam"],
    }
    data = json.dumps(model, separators=(",", ":")).replace("<", "\\u003c")  # so that no name can end the element
    script = files("exporters.reports").joinpath("viewer.js").read_text(encoding="utf-8")
    return "\n".join(
        [
            f'<div class="viewer">\n<div class="still">{still}</div>\n<div class="live">',
            '<canvas tabindex="0" role="img" aria-label="The vessel in 3D"></canvas>',
            '<div class="parts"></div>\n<div class="bar"></div>',
            "<p>Drag to turn her, and scroll or pinch to zoom. Drag with Shift or two fingers to move her. "
            "The arrow keys, + and - work too.</p>\n</div>",
            f'<script type="application/json">{data}</script>\n<script>\n{script}</script>\n</div>',
        ]
    )


def _packed(meshes: Sequence[Mesh]) -> dict[str, Any]:
    """A list of the meshes, and their numbers as one deflated stream, which `unpack` in viewer.js reads.

    The stream holds the x of all points, then y, z, the three parts of the normals, and the corners of all faces.
    Each is given as its step from the one before, in 32 bits, and all the lowest bytes come first.
    """
    points, normals = (np.concatenate([getattr(mesh, name) for mesh in meshes]) for name in ("points", "normals"))
    origin, step = points.min(axis=0), np.ptp(points, axis=0).max() / _STEPS
    runs = [((points - origin) / step).T.ravel(), (127 * normals).T.ravel(), *(mesh.faces.ravel() for mesh in meshes)]
    changes = np.diff(np.concatenate(runs).round().astype(np.int64), prepend=0)
    unsigned = np.where(changes < 0, -2 * changes - 1, 2 * changes).astype("<u4")
    stream = zlib.compress(unsigned.view(np.uint8).reshape(-1, 4).T.tobytes())
    return {
        "origin": origin.tolist(),
        "step": float(step),
        "meshes": [
            {
                "group": mesh.group,
                "item": one_line(mesh.item),
                "colour": COLOURS[mesh.paint],
                "paint": mesh.paint,
                "solid": mesh.is_solid,
                "points": len(mesh.points),
                "corners": mesh.faces.size,
            }
            for mesh in meshes
        ],
        "stream": b64encode(stream).decode(),
    }


def selections(meshes: Sequence[Mesh], vessel: Vessel) -> dict[str, list[bool]]:
    """Ways to look at her, by name: whether each shows each mesh. One that she has no parts for is left out."""
    on_deck = {(piece.group, piece.item) for piece in vessel.on_deck.pieces}

    def in_hull(*but_for: str) -> list[bool]:
        return [(mesh.group, mesh.item) not in on_deck and mesh.item not in but_for for mesh in meshes]

    chosen = {"Everything": [True for _ in meshes]}
    if vessel.below.pieces:
        chosen[BELOW_DECK] = in_hull(DECK, "Beams", "Shelves")
    if vessel.framing is not None:
        bare = in_hull(DECK, *PLANKING, "Bulkheads")
        chosen[IN_FRAME] = [shown and mesh.group == "Structure" for shown, mesh in zip(bare, meshes, strict=True)]
    return chosen
