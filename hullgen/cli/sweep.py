"""hullgen sweep"""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from hullgen.cli.options.common import Density, Json, drop_none, word
from hullgen.cli.progress import show_progress
from hullgen.cli.terminal import print_json, print_notes, say, warn
from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_large_number, parse_number, parse_numbers

Text = str | None


def _span(flag: str, description: str) -> Any:
    """A RANGE, or bounds. Which of them it must be depends on --sobol, so it is parsed later."""
    return word(flag, "RANGE", description)


def _whole(flag: str, description: str) -> Any:
    return typer.Option(flag, metavar="N", help=description, show_default=False)


def sweep(
    lwl: Annotated[str, _span("--lwl", "Length of the design waterline, m.")],
    cp: Annotated[str, _span("--cp", "Prismatic coefficient.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="A .csv or .parquet file.")],
    family: Annotated[str, word("--family", "NAME", "gulet (the default) or form.")] = "gulet",
    beam: Annotated[Text, _span("--beam", "Greatest moulded beam, m.")] = None,
    draft: Annotated[Text, _span("--draft", "Draft of the canoe body, m.")] = None,
    depth: Annotated[Text, _span("--depth", "Depth to the sheer's lowest point, m; form only.")] = None,
    displacement: Annotated[Text, _span("--displacement", "Tonnes; not with both --beam and --draft.")] = None,
    cm: Annotated[Text, _span("--cm", "Coefficient of the largest section; form only.")] = None,
    cwp: Annotated[Text, _span("--cwp", "Waterplane coefficient; form only.")] = None,
    lcb: Annotated[Text, _span("--lcb", "Percent of LWL from its middle, positive forward.")] = None,
    method: Annotated[Text, word("--method", "LIST", "Either or both of blend,smooth; gulet only.")] = None,
    proportions: Annotated[Text, word("--proportions", "LIST", "Either or both of parents,fleet; gulet only.")] = None,
    stern: Annotated[Text, word("--stern", "LIST", "Either or both of spoon,transom.")] = None,
    freeboard: Annotated[Text, _span("--freeboard", "Least freeboard, m.")] = None,
    sheer: Annotated[Text, _span("--sheer", "Stem head above the sheer's lowest point, m.")] = None,
    bow_overhang: Annotated[Text, _span("--bow-overhang", "Length forward of the waterline, m.")] = None,
    stern_overhang: Annotated[Text, _span("--stern-overhang", "Length aft of the waterline, m.")] = None,
    camber: Annotated[Text, _span("--camber", "Deck round-up over the deck's breadth.")] = None,
    kg: Annotated[Text, _span("--kg", "Height of the centre of gravity, m; a typical one is assumed.")] = None,
    kg_ratio: Annotated[Text, _span("--kg-ratio", "KG over the depth, in place of --kg.")] = None,
    speed: Annotated[Text, _span("--speed", "Knots; each hull's Fn 0.3 is assumed.")] = None,
    sobol: Annotated[int | None, _whole("--sobol", "Sample N hulls, within bounds written LOW:HIGH.")] = None,
    seed: Annotated[int | None, _whole("--seed", "Seed of the sample; 0 by default.")] = None,
    criteria: Annotated[Text, word("--criteria", "LIST", "Sets of rules; imo by default.")] = None,
    resistance_method: Annotated[
        Text, word("--resistance-method", "NAME", "As in 'hullgen resistance'; holtrop by default.")
    ] = None,
    density: Density = None,
    fairness: Annotated[bool, typer.Option("--fairness", help="Measure each hull's fairness, which is slow.")] = False,
    workers: Annotated[int | None, _whole("--workers", "Processes; one for each core by default.")] = None,
    scheduler: Annotated[Text, word("--scheduler", "ADDRESS", "Run on the Dask cluster of this scheduler.")] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace a file that is not this sweep.")] = False,
    json: Json = False,
) -> None:
    """Many hulls, a row each: hydrostatics, stability margins and resistance.

    Every combination of the values is made, or a sample with --sobol. If the run is cut short, the same command
    carries it on.
    """
    from exporters.data.sweep import export_sweep
    from hullgen.design.sweep.plan import plan_sweep

    shape = drop_none(lwl=lwl, cp=cp, beam=beam, draft=draft, depth=depth, displacement=displacement, cm=cm, cwp=cwp)
    shape |= drop_none(
        lcb=lcb, freeboard=freeboard, sheer=sheer, bow_overhang=bow_overhang, stern_overhang=stern_overhang
    )
    shape |= drop_none(camber=camber, kg=kg, kg_ratio=kg_ratio, speed=speed)
    values: dict[str, Any] = {name: _numbers(name, text, sampled=sobol is not None) for name, text in shape.items()}
    words = drop_none(method=method, proportions=proportions, stern=stern)
    values |= {name: re.findall(r"[^,;\s]+", text) for name, text in words.items()}
    settings = drop_none(
        sobol=sobol, seed=seed, criteria=criteria, resistance_method=resistance_method, density=density
    )
    study = plan_sweep(family=family.strip().lower(), fairness=fairness, **settings, **values)

    with show_progress() as report:
        tally = export_sweep(study, output, workers=workers, scheduler=scheduler, overwrite=overwrite, progress=report)
    if json:
        print_json(tally.as_dict())
    else:
        hulls = f"{tally.hulls} hull{'s' * (tally.hulls != 1)}"
        if tally.resumed == tally.hulls:
            say(f"{output} has its {hulls} already")
        else:
            say(
                f"Wrote {hulls} in {output}" + (f", {tally.resumed} of them in an earlier run" if tally.resumed else "")
            )
        say(f"Feasible: {tally.feasible}. Passing every criterion: {tally.passed}.")
        print_notes(tally.notes)
    warn(tally.warnings)


def _numbers(name: str, text: str, *, sampled: bool) -> list[float]:
    parts = text.split(":")
    try:
        if not sampled:
            if len(parts) == 2:
                raise InputError(f"a grid needs a step, as in {text}:STEP; bounds alone are for --sobol")
            return parse_numbers(text)
        if len(parts) > 2:
            raise InputError(f"with --sobol, give one value or bounds LOW:HIGH, not {text}")
        return [(parse_large_number if name == "displacement" else parse_number)(part) for part in parts]
    except InputError as error:
        raise InputError(f"--{name.replace('_', '-')}: {error}") from None
