"""hullgen build"""

from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import hullgen
from exporters.folders.hull import WrittenFiles
from exporters.folders.vessel import check_vessel_formats, usual_booklet, write_booklet, write_vessel_set
from exporters.wording.quantities import dimension_rows, row, rows
from exporters.wording.vessel import condition_cells, sources_sentence
from hullgen.cli.background import head_start, shared_writers
from hullgen.cli.building import Building, Construction, built_round, rebuilt
from hullgen.cli.options.backbone import SailingBackbone
from hullgen.cli.options.common import Density, Json, Kg, Lcg, Name, drop_none, folder, word
from hullgen.cli.options.shape import CP, LWL, ShapeOptions
from hullgen.cli.progress import show_progress
from hullgen.cli.terminal import (
    print_figures,
    print_json,
    print_notes,
    print_provisional,
    print_table,
    say,
    say_wrapped,
    warn,
)
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.stability.assessment import Assessment
    from hullgen.summary.figures import Summary
    from hullgen.vessel.vessel import Vessel

_HULL = "A design to build round, or a folder whose vessel.toml is built again. Without it, give --lwl and --cp."
_FORMATS = "Any of step,stl,dxf,pdf,csv,xlsx,html,glb (the default) and iges,3dm. TOML and JSON are always written."


def build(
    path: Annotated[Path | None, typer.Argument(metavar="[HULL]", help=_HULL)] = None,
    *,
    lwl: Annotated[float | None, LWL] = None,
    cp: Annotated[float | None, CP] = None,
    output: Annotated[Path | None, folder("The folder to write to; a vessel's own by default.")] = None,
    guests: Annotated[
        int | None, word("--guests", "N", "How many she sleeps; as is usual for her size by default.")
    ] = None,
    construction: Annotated[
        Construction | None,
        typer.Option(case_sensitive=False, help="Of hull and deck; carvel wood by default, or steel over 60 m."),
    ] = None,
    shape: ShapeOptions,
    name: Name = None,
    kg: Kg = None,
    lcg: Lcg = None,
    density: Density = None,
    formats: Annotated[str | None, word("--formats", "LIST", _FORMATS)] = None,
    keel: SailingBackbone,
    json: Json = False,
) -> None:
    """Make a whole boat, with her structure, arrangement, tanks and weights, and write her files.

    \b
      hullgen build --lwl 24 --cp 0.62 -o gulet     a new gulet
      hullgen build lines/hull.json -o gulet        the same round an existing hull
      hullgen build gulet                           her files again, after an edit to vessel.toml

    Your edits to vessel.toml are kept, even when a new hull is built in its folder.
    """
    from hullgen.stability.assessment import assess
    from hullgen.stability.criteria import usual_criteria
    from hullgen.vessel.file import vessel_file

    chosen, dimensions = check_vessel_formats(formats), {**drop_none(lwl=lwl, cp=cp), **shape.given}
    if path is not None and dimensions:
        flag = next(iter(dimensions)).replace("_", "-")
        raise InputError(f"give HULL or --{flag}, not both: {path} has its shape already")
    if path is None and (lwl is None or cp is None):
        raise InputError("give --lwl and --cp for a new hull, or a HULL to build round")
    output = output or (path and _own_folder(path))
    if output is None:
        raise InputError("give the folder to write to, with -o")

    request = Building(output, guests, construction, keel, density, name if path else None)
    with head_start(chosen), show_progress("files") as progress:
        if path is None:
            usual: dict[str, Any] = {"proportions": "fleet"} if dimensions.get("family", "gulet") == "gulet" else {}
            built = built_round(hullgen.generate(name=name, **usual | dimensions | drop_none(density=density)), request)
        else:
            built = rebuilt(path, request) if vessel_file(path) else built_round(hullgen.read_hull(path), request)
        vessel = built.vessel.changed(**drop_none(kg=kg, lcg=lcg))
        summary = hullgen.summarise(vessel)
        with shared_writers(chosen, summary, vessel.timbers, vessels_files=True) as shared:
            booklet = cache(partial(usual_booklet, vessel, shared.get_floodings))
            writers = {**shared, "booklet.pdf": lambda _, file: write_booklet(booklet(), file)}
            # With no booklet to take it from, it is found first, so that no file is written of a boat that sinks.
            quick = None if "pdf" in chosen else assess(vessel, criteria=usual_criteria(vessel.loadings))
            with shared.counting(progress) as count:
                written = write_vessel_set(summary, output, chosen, built.files, elsewhere=writers, progress=count)

    verdict = quick or booklet().assessment
    warnings = [*built.warnings, *summary.warnings, *vessel.built_warnings, *verdict.warnings]
    if kg is not None or lcg is not None:
        warnings.append("--kg and --lcg hold for these files alone. To keep a weighed figure, list it in vessel.toml.")
    if written.stale:
        names = ", ".join(file.name for file in written.stale)
        warnings.append(f"Left from an earlier run in {output}, and so perhaps of another boat: {names}.")
    if json:
        print_json(_record(summary, vessel, verdict, written, built.sources))
    else:
        _print(summary, vessel, verdict, built.sources)
        say(f"Wrote to {output}: {' '.join(sorted(file.name for file in written.paths))}")
    warn(dict.fromkeys(warnings))


def _own_folder(path: Path) -> Path | None:
    from hullgen.vessel.file import vessel_file

    return path if path.is_dir() else path.parent if vessel_file(path) else None


def _record(
    summary: "Summary", vessel: "Vessel", verdict: "Assessment", written: WrittenFiles, sources: dict[str, str]
) -> dict[str, Any]:
    judged = verdict.as_dict()
    return {
        **summary.as_dict(),
        "vessel": {"sources": sources, **vessel.upright().as_dict()},
        "weights": hullgen.estimate_weights(vessel).as_dict() if vessel.has_weights else None,
        "rooms": [
            {key: getattr(room, key) for key in ("name", "kind", "berths", "area", "headroom")}
            for room in vessel.below.rooms
        ],
        "stability": {
            key: judged[key]
            for key in ("passed", "verdict", "provisional", "condition", "max_kg", "governing", "warnings")
        },
        "files": sorted(file.name for file in written.paths),
    }


def _print(summary: "Summary", vessel: "Vessel", verdict: "Assessment", sources: dict[str, str]) -> None:
    from exporters.wording.rooms import room_cells
    from exporters.wording.stability import unmet_sentence, verdict_sentence
    from exporters.wording.weights import lightship_sentence, marks_sentences

    say(vessel.title)
    say_wrapped(sources_sentence(sources))
    design = [*rows(summary.hydrostatics, "displacement cp cb"), row("lcb_percent", summary.lcb_percent)]
    say()
    say("Her moulded hull, at its design waterline")
    print_figures(dimension_rows(summary), design)
    if vessel.below.rooms:
        print_table(room_cells(vessel.below), "Below deck")
    print_table(
        condition_cells([vessel.upright(each.name) for each in vessel.loadings]), "Afloat, at her summed weight"
    )
    say()
    for sentence in (lightship_sentence(vessel), *marks_sentences(vessel)) if vessel.has_weights else ():
        say_wrapped(sentence)
    say()
    say_wrapped(f"Intact stability, by {'; '.join(verdict.worst.sets)}.")
    say_wrapped(verdict_sentence(verdict))
    print_notes(
        f"{check.loading.name}: {unmet_sentence(rule)}"
        for check in verdict.conditions
        for rule in check.criteria
        if rule.passed is False
    )
    print_provisional(verdict.provisional)
    say()
    say("Assumptions")
    print_notes([*vessel.hull.notes, *vessel.notes, *vessel.built_notes])
    say()
