"""hullgen stability"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import hullgen
from exporters.wording import stability as wording
from hullgen.cli.options import rig as rig_options
from hullgen.cli.options.backbone import BackboneFlag, Drag, KeelDepth, NoRudder, Siding, counting, requested_backbone
from hullgen.cli.options.common import (
    Density,
    Displacement,
    HeldTrim,
    Json,
    Kg,
    Lcg,
    LoadingFile,
    Numbers,
    drop_none,
    folder,
    number,
    numbers,
)
from hullgen.cli.options.hull import Axes, HullFile, Units, hull_name, open_hull
from hullgen.cli.terminal import print_figures, print_json, print_notes, print_table, say, warn
from hullgen.errors import InputError
from hullgen.notes import Code, without_code

if TYPE_CHECKING:
    from hullgen.stability.assessment import Assessment
    from hullgen.vessel.loading.condition import Loading

NOT_PASSED = 1


def stability(
    path: HullFile,
    criteria: Annotated[
        str,
        typer.Option("--criteria", metavar="LIST", help="Sets of rules, as imo,weather; see 'hullgen criteria'."),
    ] = "imo",
    loading: LoadingFile = None,
    condition: Annotated[
        list[str] | None,
        typer.Option("--condition", metavar="NAME", help="Check only this one of them; may be repeated."),
    ] = None,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    tcg: Annotated[float | None, number("--tcg", "M", "y of the centre of gravity, positive to port.")] = None,
    trim: HeldTrim = None,
    kgs: Annotated[Numbers | None, numbers("--kgs", "Add GZ and the verdict for each of these values of KG.")] = None,
    density: Density = None,
    units: Units = None,
    axes: Axes = None,
    output: Annotated[Path | None, folder("Write booklet.html, booklet.pdf and stability.json.")] = None,
    backbone: BackboneFlag = False,
    siding: Siding = None,
    keel_depth: KeelDepth = None,
    drag: Drag = None,
    no_rudder: NoRudder = False,
    rig: rig_options.RigKind = None,
    main_hoist: rig_options.MainHoist = None,
    main_foot: rig_options.MainFoot = None,
    foretriangle_height: rig_options.ForetriangleHeight = None,
    foretriangle_base: rig_options.ForetriangleBase = None,
    mizzen_hoist: rig_options.MizzenHoist = None,
    mizzen_foot: rig_options.MizzenFoot = None,
    jib_perpendicular: rig_options.JibPerpendicular = None,
    boom_height: rig_options.BoomHeight = None,
    mast_height: rig_options.MastHeight = None,
    mast_diameter: rig_options.MastDiameter = None,
    json: Json = False,
) -> int:
    """A verdict on intact stability, the highest allowed KG, and a booklet.

    The exit status is 0 only if every rule was assessed and passed.
    """
    from hullgen.hydrostatics.inputs import mesh_warnings
    from hullgen.stability.assessment import assess
    from hullgen.vessel.loading.condition import simple_loading

    weight, water = drop_none(displacement=displacement, kg=kg, lcg=lcg, tcg=tcg), drop_none(density=density)
    if loading and weight:
        raise InputError(f"the weights in --loading fix the displacement and G: leave out --{', --'.join(weight)}")
    if condition and not loading:
        raise InputError("--condition picks from a file of conditions: give it with --loading")
    loadings = _read(loading, condition, water) if loading else None
    hull = open_hull(path, units, axes)
    hull = counting(hull, requested_backbone(hull, backbone, siding, keel_depth, drag, no_rudder))
    loadings = loadings or [simple_loading(hull, **weight, **water)]
    dimensions = drop_none(
        main_hoist=main_hoist,
        main_foot=main_foot,
        foretriangle_height=foretriangle_height,
        foretriangle_base=foretriangle_base,
        mizzen_hoist=mizzen_hoist,
        mizzen_foot=mizzen_foot,
        jib_perpendicular=jib_perpendicular,
        boom_height=boom_height,
        mast_height=mast_height,
        mast_diameter=mast_diameter,
    )
    if rig is not None or dimensions:
        from hullgen.vessel.rig.windage import with_rig

        sail_plan = rig_options.open_rig(hull, rig, **dimensions)
        loadings = [with_rig(each, sail_plan) for each in loadings]

    result: Any
    if output:
        from exporters.reports.booklet import export_booklet
        from hullgen.stability.booklet import stability_booklet

        name = hull_name(hull, Path(path.name))
        result = stability_booklet(hull, loadings, criteria=criteria, trim=trim, kgs=kgs, name=name)
        assessment, written = result.assessment, export_booklet(result, output)
    else:
        result = assessment = assess(hull, loadings, criteria=criteria, trim=trim, kgs=kgs)
        written = []

    # open_hull has printed the hull's own.
    own = hull.warnings if isinstance(hull, hullgen.Hull) else mesh_warnings(hull)
    warnings = [warning for warning in result.warnings if warning not in own]
    if json:
        print_json(result.as_dict())
        warn(warnings)
    else:
        say(hull_name(hull, path))
        _print(assessment, warnings, family=kgs is not None)
        if not output and any(each.compartments for each in loadings):
            say("This is for the intact hull. 'hullgen flooding', or the booklet of -o, floods the compartments.")
        if written:
            say(f"Wrote {', '.join(file.name for file in written)} in {output}")
    return 0 if assessment.passed else NOT_PASSED


def _read(path: Path, names: list[str] | None, water: dict[str, float]) -> "list[Loading]":
    from hullgen.parsing.table_cells import fold
    from hullgen.vessel.loading.file import read_loading

    loadings = read_loading(path)
    for name in names or ():
        if not any(fold(name) == fold(each.name) for each in loadings):
            known = ", ".join(repr(each.name) for each in loadings)
            raise InputError(f"{path} has no condition {name!r}; it has {known}")
    chosen = [each for each in loadings if not names or fold(each.name) in map(fold, names)]
    if not water:
        return chosen
    note = f"The water weighs {water['density']:g} t/m³, as --density says."
    return [
        replace(
            each,
            density=water["density"],
            notes=(*without_code(each.notes, Code.WATER_ASSUMED), note),
        )
        for each in chosen
    ]


def _print(assessment: "Assessment", warnings: list[str], *, family: bool) -> None:
    checks = assessment.conditions
    for line in assessment.worst.sets:
        say(f"Criteria: {line}")
    for check in checks:
        say()
        say(check.loading.name)
        print_figures(wording.weight_rows(check), wording.floating_rows(check))
        print_table(_left(wording.criteria_cells(check), 0, 4, 5))
        print_notes([*wording.remarks(check), *([wording.max_kg_sentence(check)] if len(checks) > 1 else [])])
    if family:
        print_table(wording.family_cells(assessment.family), f"{assessment.worst.loading.name}, with other KG")
        print_table(wording.lever_cells(assessment.family, range(0, 91, 10)), "GZ in metres")
    say()
    say("Assumptions and methods")
    print_notes(note for note in assessment.notes if note not in assessment.warnings)
    warn(warnings)
    if len(checks) > 1:
        print_table(_left(wording.summary_cells(checks), 0, 5, 6))
    say()
    say(wording.verdict_sentence(assessment))
    if len(checks) == 1:
        say(wording.max_kg_sentence(checks[0]))


def _left(cells: list[list[str]], *columns: int) -> list[list[str]]:
    """Pad the columns that hold words, so that they line up on the left."""
    widths = {column: max(len(line[column]) for line in cells) for column in columns}
    return [[cell.ljust(widths.get(column, 0)) for column, cell in enumerate(line)] for line in cells]
