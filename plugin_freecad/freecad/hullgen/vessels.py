"""The one way from a document's objects to the library's Vessel, with a record of where each input came from."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from freecad.hullgen.appended import backbone_spec
from freecad.hullgen.bodies import Body, body_of, own_hull, placed_body
from freecad.hullgen.hulls import hull_of, is_hull
from freecad.hullgen.inputs import Values
from freecad.hullgen.loadings import with_loading_sheet
from freecad.hullgen.objects.analysis import Analysis
from freecad.hullgen.objects.base import density_of
from freecad.hullgen.objects.vessel import is_vessel, vessel_object

from exporters.wording.vessel import sources_sentence
from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.notes import Code, Note
from hullgen.vessel.file import FILE_NAME, fitted_vessel, top_table, vessel_contents
from hullgen.vessel.loading.plan import LoadCondition
from hullgen.vessel.rig.spec import changed_rig
from hullgen.vessel.sources import assumed_inputs, held_inputs, level_at
from hullgen.vessel.specification import Origin
from hullgen.vessel.vessel import Vessel

_OWN_INPUTS = "this analysis"
_FIGURES = {"Displacement": "displacement", "KG": "kg", "LCG": "lcg", "Density": "density"}

_latest: list[tuple[Any, Vessel]] = []  # her several analyses need her parts fitted only once


@dataclass(frozen=True)
class Opened:
    """A vessel as an analysis takes her, with the analysis's own inputs in place of hers.

    notes: where her inputs came from, and what was assumed.
    waterline: the draft or displacement that the analysis must be given, as the library's keyword.
    body: where she stands, if she is a bare body with no Vessel object.
    rise: the global z of the z = 0 of `vessel`.
    """

    vessel: Vessel
    label: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    waterline: dict[str, Any] = field(default_factory=dict)
    body: Body | None = None
    rise: float = 0.0


def vessel_of(obj: Any) -> Vessel:
    """The library's Vessel of an analysis, of a Vessel object, or of a hull, solid or mesh.

    A hull with no Vessel object gives a bare one in its own axes and water.
    """
    if isinstance(getattr(obj, "Proxy", None), Analysis):
        return obj.Proxy.opened(obj).vessel
    if (holder := obj if is_vessel(obj) else vessel_object(obj)) is not None:
        vessel = stored_vessel(holder)
        return _with_sources(vessel, _sources(vessel, holder))[0]
    return Vessel(hull_of(obj), density=density_of(obj)) if is_hull(obj) else Vessel(own_hull(obj))


def stored_vessel(obj: Any) -> Vessel:
    """The vessel that a Vessel object, her hull and her Backbone describe, in her hull's own axes."""
    if obj.Hull is None:
        raise InputError(f"the hull of {obj.Label} has been deleted: choose another in her Hull property")
    hull, backbone = own_hull(obj.Hull), backbone_spec(obj.Hull, obj.Backbone)
    density = density_of(obj.Hull) if is_hull(obj.Hull) else SEA_WATER_DENSITY
    origin = Origin(Path(obj.File or FILE_NAME), Path(obj.Hull.Label), None)
    inputs = (obj.Text, obj.Label, backbone, density, origin)
    if _latest and _latest[0][0] == inputs and _latest[0][1].hull is hull:
        return _latest[0][1]

    table = top_table(obj.Text, obj.Label)
    contents = {**vessel_contents(table), "backbone": backbone, "origin": origin}
    if contents["density"] is None and density != SEA_WATER_DENSITY:
        contents["density"] = density
    if not is_hull(obj.Hull):
        for key, notes in json.loads(obj.MeshNotes or "{}").items():
            hull.metadata[key] = (*notes, *hull.metadata.get(key, ()))
    _latest[:] = [(inputs, fitted_vessel(hull, contents, table))]
    return _latest[0][1]


def open_vessel(source: Any, path: str, values: Values, *, anywhere: bool = False) -> Opened:
    """The body that `path` leads to from `source`, with an analysis's inputs.

    Args:
        source: a hull, solid or mesh, or a link.
        path: the way from a link to the body inside it.
        values: by field name. "Vessel" is her Vessel object, and "Rig" the changes to the keys of [rig].
        anywhere: whether the body's place does not matter, so that a level hull is taken in its own axes.
    """
    if values.get("Draft") is not None and values.get("Displacement") is not None:
        raise InputError("give a draft or a displacement, not both: each fixes the other")
    given = [name for name in ("Draft", *_FIGURES) if values.get(name) is not None]
    if (sheet := values.get("Loading")) is not None and given:
        raise InputError(f"{sheet.Label} gives the weights and the water: leave out {', '.join(given)}, or the sheet")
    if values.get("Vessel") is not None:
        return _whole(source, path, values)
    if values.get("Condition"):
        raise InputError("only a Vessel has conditions to choose from: leave out Condition")
    body = body_of(source, path, values.get("Backbone"))
    if sheet is None:
        return _bare(body, values, anywhere)
    warning = f"{body.label} has been moved, and {sheet.Label} is read in global axes, not the hull's own."
    warnings = (*body.warnings, *[warning] * (body.volume is not None and body.moved))
    return Opened(with_loading_sheet(Vessel(body.floating), sheet)[0], body.label, (), warnings, body=body)


def _whole(source: Any, path: str, values: Values) -> Opened:
    """Her parts are given in her hull's axes, so she is analysed in them wherever she stands."""
    holder, (shown, label, _, moved) = values["Vessel"], placed_body(source, path)
    if not is_vessel(holder) or holder.Hull != shown:
        raise InputError(f"{holder.Label} is not the Vessel of {label}: choose its own, or clear UseVessel")
    vessel = stored_vessel(holder)
    sources = _sources(vessel, holder)
    if (sheet := values.get("Loading")) is not None:
        vessel, replaced = with_loading_sheet(vessel, sheet)
        sources = {key: sheet.Label if key in replaced else sources[key] for key in held_inputs(vessel)}
    if condition := values.get("Condition"):
        vessel = vessel.in_condition(condition)

    changes = {key: values[name] for name, key in _FIGURES.items() if values.get(name) is not None}
    sources |= dict.fromkeys(changes, _OWN_INPUTS)
    if (backbone := values.get("Backbone")) is not None:
        changes["backbone"], sources["backbone"] = backbone_spec(shown, backbone), backbone.Label
    if values.get("Rig"):
        changes["rig"] = changed_rig(vessel.rig, values["Rig"], vessel.hull)
        sources["rig"] = f"{sources['rig']} and {_OWN_INPUTS}" if "rig" in sources else _OWN_INPUTS
    vessel, waterline = vessel.changed(**changes), {}
    if (draft := values.get("Draft")) is not None:
        vessel, waterline, sources["draft"] = level_at(vessel, draft, changes), {"draft": draft}, _OWN_INPUTS
    vessel, note = _with_sources(vessel, sources)
    warning = (
        f"The placement of {label} is left out. With {holder.Label}, every draft and centre, given or worked out, is "
        "in her hull's own axes and not the global ones."
    )
    return Opened(vessel, vessel.name or label, (note,), (*vessel.warnings, *[warning] * moved), waterline)


def _sources(vessel: Vessel, holder: Any) -> dict[str, str]:
    sources = dict.fromkeys(held_inputs(vessel), holder.Label) | {"hull": holder.Hull.Label}
    if holder.Backbone is not None:
        sources["backbone"] = holder.Backbone.Label
    if vessel.density is not None and "density" not in top_table(holder.Text, holder.Label):
        sources["density"] = holder.Hull.Label
    return sources


def _with_sources(vessel: Vessel, sources: dict[str, str]) -> tuple[Vessel, str]:
    note = Note(Code.SOURCES, sources_sentence(sources | dict.fromkeys(assumed_inputs(vessel), "assumed")))
    return vessel.changed(notes=(note, *vessel.notes)), note


def _bare(body: Body, values: Values, anywhere: bool) -> Opened:
    """A body where it stands, at the draft or displacement given, or else at its design waterline."""
    density, kg = values.get("Density"), values.get("KG")
    verb, density = ("is assumed to weigh", body.density) if density is None else ("weighs", density)
    notes = [f"The water {verb} {density:g} t/m³."]
    draft, displacement = values.get("Draft"), values.get("Displacement")
    if draft is None and displacement is None:
        if body.volume is None:
            raise InputError(f"{body.label} has no design waterline: give a draft or a displacement")
        draft, displacement = body.draft, body.volume * density
        level = "displace what it does" if draft is None else "float"
        notes.append(f"The hull is assumed to {level} at its design waterline.")

    hull, rise = body.floating, 0.0
    if anywhere and body.own is not None and body.draft is not None:
        hull, rise = body.own, body.draft - body.own.draft
    waterline, conditions = {"displacement": displacement}, []
    if draft is not None:
        waterline, conditions = {"draft": draft - rise}, [LoadCondition(f"Draft {draft:.3f} m")]
        displacement = compute_hydrostatics(hull, draft=draft - rise, density=density).displacement
    vessel = Vessel(
        hull,
        rig=changed_rig(None, values.get("Rig") or {}, hull),
        conditions=tuple(conditions),
        density=density,
        displacement=displacement,
        kg=None if kg is None else kg - rise,
        lcg=values.get("LCG"),
    )
    return Opened(vessel, body.label, tuple(notes), body.warnings, waterline, body, rise)
