"""hullgen hydrostatics"""

from typing import TYPE_CHECKING, Annotated, Any

import typer

import hullgen
from exporters.wording.quantities import figure, rows, table_cells
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import (
    DisplacementForDraft,
    Draft,
    HullFile,
    Json,
    Numbers,
    drop_none,
    number,
    numbers,
)
from hullgen.cli.options.vessel import VesselOptions
from hullgen.cli.terminal import print_figures, print_notes, print_table
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.hydrostatics.particulars import Hydrostatics
    from hullgen.hydrostatics.sections import SectionalAreas


def hydrostatics(
    path: HullFile,
    *,
    draft: Draft = None,
    displacement: DisplacementForDraft = None,
    trim: Annotated[float | None, number("--trim", "DEG", "Trim, positive bow down.")] = None,
    heel: Annotated[float | None, number("--heel", "DEG", "Heel, positive to starboard.")] = None,
    table: Annotated[bool, typer.Option("--table", help="Add a table over drafts.")] = False,
    drafts: Annotated[Numbers | None, numbers("--drafts", "Add a table over these drafts.")] = None,
    sections: Annotated[bool, typer.Option("--sections", help="Add the sectional area curve.")] = False,
    reading: VesselOptions,
    keel: BackboneOptions,
    json: Json = False,
) -> None:
    """Hydrostatics at a waterline, over drafts, and by section."""
    from hullgen.hydrostatics.columns import table_columns

    table = table or drafts is not None
    if (table or sections) and (trim or heel):
        raise InputError("--table, --drafts and --sections are for the upright hull: leave out --trim and --heel")
    opened = open_vessel(path, reading, keel, draft=draft, displacement=displacement)
    vessel, waterline = opened.vessel, drop_none(draft=draft, displacement=displacement, trim=trim, heel=heel)

    # A mesh has no waterline of its own, and its table needs none.
    table_alone = table and not (vessel.design or vessel.is_weighed or waterline or sections)
    afloat = (
        None
        if table_alone
        else hullgen.compute_hydrostatics(
            vessel if opened.sources else vessel.body, density=vessel.water_density, **waterline
        )
    )
    lines = hullgen.hydrostatic_table(vessel, drafts=drafts) if table else ()
    level = None if afloat is None or afloat.trim else afloat.draft
    areas = hullgen.sectional_areas(vessel, draft=level, stations=21) if afloat and sections else None

    if json:
        record: dict[str, Any] = afloat.as_dict() if afloat else {}
        if lines:
            record["table"] = table_columns(lines)
        if areas:
            record["sectional_areas"] = areas.as_dict()
        opened.print_json(record)
    else:
        opened.print_heading()
        _print(afloat, lines, areas)


def _print(afloat: "Hydrostatics | None", table: "tuple[Hydrostatics, ...]", areas: "SectionalAreas | None") -> None:
    from hullgen.hydrostatics.columns import table_notes

    if afloat:
        print_figures(
            rows(afloat, "draft trim heel density displacement volume lwl bwl waterplane_area wetted_area tpc mtc"),
            rows(afloat, "lcb tcb lcf kb bmt kmt bml kml cb cp cm cwp"),
        )
    if table:
        print_table(table_cells(table), f"Upright, in water of {table[0].density:g} t/m³")
    if areas:
        cells = [[figure(x, 3), figure(area, 3)] for x, area in zip(areas.x, areas.area, strict=True)]
        print_table([["x", "Area"], ["m", "m²"], *cells], f"Sectional areas at a draft of {areas.draft:.3f} m")
    print_notes([*(afloat.notes if afloat else ()), *table_notes(table), *(areas.notes if areas else ())])
