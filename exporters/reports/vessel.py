"""What report.html says of a whole vessel, before the figures of her hull."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

import numpy as np

from exporters.documents import html_page as html
from exporters.plots.scene import Mesh, vessel_meshes
from exporters.plots.shading import mesh_pixels, png
from exporters.reports import viewer
from exporters.wording.quantities import figure
from exporters.wording.rooms import ROOM_KEY, room_cells
from exporters.wording.scantlings import scantling_cells
from exporters.wording.tanks import FSM, capacity_cells
from exporters.wording.vessel import condition_cells
from exporters.wording.weights import lightship_sentence, marks_sentences, weight_cells
from hullgen import __version__
from hullgen.summary.figures import Summary
from hullgen.vessel.vessel import Vessel

STYLE = html.LISTING_STYLE + viewer.STYLE


def vessel_sections(summary: Summary, vessel: Vessel) -> list[str]:
    """Her opening, then a section for each part that she has."""
    meshes = vessel_meshes(vessel)
    return [
        _opening(summary, vessel, meshes),
        _afloat(vessel),
        _below_deck(vessel, meshes),
        _on_deck(vessel),
        _tanks(vessel),
        _structure(vessel, meshes),
        _weights(vessel),
    ]


def said_of_parts(vessel: Vessel) -> set[str]:
    """The notes and warnings that `vessel_sections` gives, which need not be given again."""
    return {sentence for part in _parts(vessel) for sentence in (*part.notes, *part.warnings)}


def _parts(vessel: Vessel) -> list[Any]:
    return [part for part in (vessel.framing, vessel.on_deck, vessel.below, vessel.weight_list) if part is not None]


def vessel_view(vessel: Vessel, meshes: Sequence[Mesh]) -> str:
    still = _still(meshes, "The vessel from the starboard bow", bearing=62, elevation=9)
    return viewer.viewer(meshes, vessel, still)


def _still(meshes: Iterable[Mesh], description: str, *, bearing: float, elevation: float) -> str:
    return html.image(png(mesh_pixels(list(meshes), bearing=bearing, elevation=elevation, width=1000)), description)


def _opening(summary: Summary, vessel: Vessel, meshes: list[Mesh]) -> str:
    """Her main figures as she really floats, her picture, and every warning."""
    hull = summary.hull
    size = f"LOA {hull.loa:.2f} m, LWL {hull.lwl:.2f} m, beam {hull.beam:.2f} m, Cp {summary.hydrostatics.cp:.3f}."
    sentences = (
        f"{size} Made by hullgen {__version__}.",
        _afloat_sentence(vessel),
        lightship_sentence(vessel),
    )
    warnings = (*summary.warnings, *(warning for part in _parts(vessel) for warning in part.warnings))
    alerts = map(html.alert, dict.fromkeys(warnings))
    return "\n".join([*map(html.paragraph, filter(None, sentences)), vessel_view(vessel, meshes), *alerts])


def _afloat_sentence(vessel: Vessel) -> str:
    afloat, keel = vessel.upright(), ""
    if vessel.appendage is not None:
        x, _, z = vessel.appendage.triangles.reshape(-1, 3).T
        water = afloat.draft + (x - np.mean(vessel.hull.waterline_ends)) * np.tan(np.radians(afloat.trim))
        keel = f"With her keel she draws {(water - z).max():.1f} m. "
    trim = abs(afloat.trim)
    lies = "level" if trim < 0.05 else f"trimmed {trim:.1f}° by the {'bow' if afloat.trim > 0 else 'stern'}"
    return (
        f"{afloat.condition}: {afloat.displacement:.1f} t at a moulded draft of {figure(afloat.draft, 2)} m, {lies}. "
        f"{keel}KG is {'assumed as ' * afloat.kg_assumed}{figure(afloat.kg, 2)} m, and GM is {figure(afloat.gm, 2)} m"
        f"{' with free surfaces' * bool(afloat.free_surface_correction)}."
    )


def _afloat(vessel: Vessel) -> str:
    conditions = [vessel.upright(each.name) for each in vessel.conditions] or [vessel.upright()]
    return html.section(
        "How she floats",
        html.listing(condition_cells(conditions)),
        *map(html.paragraph, marks_sentences(vessel)),
        html.paragraph(
            "x runs forward from the aft end of the design waterline, and y to port. Heights and drafts are measured "
            "from the baseline, the lowest point of the moulded hull: a keel hangs below it."
        ),
    )


def _below_deck(vessel: Vessel, meshes: list[Mesh]) -> str:
    below = vessel.below
    rooms = [html.listing(room_cells(below)), html.paragraph(ROOM_KEY)] if below.rooms else []
    if not rooms and not below.notes:
        return ""
    picture = _inside(vessel, meshes, viewer.BELOW_DECK, "The vessel with her deck off", elevation=62)
    return html.section("Below deck", picture, *rooms, _notes(below.notes, below.warnings))


def _on_deck(vessel: Vessel) -> str:
    deck = vessel.on_deck
    return html.section("On deck and aloft", _notes(deck.notes, deck.warnings)) if deck.notes else ""


def _tanks(vessel: Vessel) -> str:
    cells = capacity_cells(vessel)
    key = html.paragraph(f"{FSM} 'hullgen tanks' gives the sounding tables.")
    return html.section("Tanks", html.listing(cells), key) if cells[2:] else ""


def _structure(vessel: Vessel, meshes: list[Mesh]) -> str:
    framing = vessel.framing
    if framing is None:
        return ""
    return html.section(
        "Structure",
        _inside(vessel, meshes, viewer.IN_FRAME, "The vessel in frame", elevation=20),
        html.listing(scantling_cells(framing), headings=1),
        _notes(framing.notes, framing.warnings),
    )


def _weights(vessel: Vessel) -> str:
    weights = vessel.weight_list
    if not weights.items:
        return ""
    names, units, *lines = weight_cells(vessel, items=True)
    # Items are indented under their groups.
    bases = {item.name: item.basis for item in weights.items}
    is_item = [line[0].startswith(" ") for line in lines]
    lines = [[*line, bases[line[0][2:]] if item else ""] for line, item in zip(lines, is_item, strict=True)]
    totals = [number for number, item in enumerate(is_item) if not item]
    return html.section(
        "Weights",
        html.listing([[*names, "Basis"], [*units, ""], *lines], marked=totals),
        _notes(weights.notes, weights.warnings),
    )


def _inside(vessel: Vessel, meshes: list[Mesh], selection: str, description: str, *, elevation: float) -> str:
    shown = list(compress(meshes, viewer.selections(meshes, vessel).get(selection, ())))
    return _still(shown, description, bearing=94, elevation=elevation) if shown else ""


def _notes(notes: Iterable[str], warnings: Iterable[str]) -> str:
    """The notes, but for those that stand at the top as warnings."""
    return html.bullets(note for note in notes if note not in warnings)
