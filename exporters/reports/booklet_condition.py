"""A booklet's pages for one loading condition."""

from collections.abc import Iterator, Sequence

from exporters.documents.document import Alert, Block, Bullets, Figures, Heading, Paragraph, Plot, Table, Tone
from exporters.plots import stability as plots
from exporters.wording import stability as wording
from exporters.wording.quantities import Row, figure
from exporters.wording.stability import optional
from hullgen.stability.verdict import StabilityCheck
from hullgen.vessel.loading.condition import Loading

_MANY_WEIGHTS = 8  # after so many, the weather criterion would not fit on their page
VERDICT_TONES: dict[str, Tone] = {"pass": "good", "not assessed": "caution", "fail": "bad"}


def condition_blocks(number: int, check: StabilityCheck) -> Iterator[Block]:
    yield Heading(f"Condition {number}: {check.loading.name}", new_page=True)
    tone = "caution" if check.passed and check.provisional else VERDICT_TONES[check.verdict]
    yield Alert(f"{wording.condition_sentence(check)} {wording.max_kg_sentence(check)}", tone)
    yield Figures(
        {
            "Loading": wording.weight_rows(check),
            "Floating position and angles": wording.floating_rows(check),
            "Figures of the curve": wording.curve_rows(check),
        }
    )
    yield Plot(plots.condition_plot(check), "GZ curve")
    heels, levers = wording.lever_cells([check], range(0, 121, 10))
    yield Table([["Heel", *heels[1:]], ["GZ (m)", *levers[1:]]], 1, "<")
    yield Heading("Criteria", 2)
    sources = ["Source", *(rule.rule for rule in check.criteria)]
    cells = [[line[0], source, *line[1:]] for line, source in zip(wording.criteria_cells(check), sources, strict=True)]
    yield Table(cells, 1, "<<", tones=unmet_tones([rule.verdict for rule in check.criteria]))
    yield Bullets(wording.remarks(check))
    yield from _weights(check.loading)
    yield from _openings(check)
    yield from _weather(check)
    yield from _sailing(check)


def unmet_tones(verdicts: Sequence[str]) -> dict[int, Tone]:
    return {number: VERDICT_TONES[verdict] for number, verdict in enumerate(verdicts) if verdict != "pass"}


def _weights(loading: Loading) -> Iterator[Block]:
    if not (loading.weights or loading.tanks):
        return

    def line(name: str, mass: float, centre: Sequence[float], moment: float | None = None) -> list[str]:
        return [name, figure(mass, 3), *(figure(each, 3) for each in centre), optional(moment, 3)]

    lines = [line(each.name, each.mass, (each.x, each.y, each.z)) for each in loading.weights]
    lines += [line(tank.name, tank.mass, tank.centre, tank.free_surface_moment) for tank in loading.tanks]
    total = line("Total", loading.displacement, loading.cog, loading.free_surface_moment)
    head = [["Item", "Mass", "x", "y", "z", "Free-surface moment"], ["", "t", "m", "m", "m", "t m"]]
    yield Heading("Weights", 2)
    yield Table([*head, *lines, total], align="<", marked=[len(lines)])
    if loading.tanks:
        head = [["Tank", "Capacity", "Fill", "Density", "Mass", "Surface inertia"], ["", "m³", "%", "t/m³", "t", "m⁴"]]
        for tank in loading.tanks:
            liquid = (figure(value, 3) for value in (tank.density, tank.mass, tank.inertia))
            head.append([tank.name, figure(tank.capacity, 3), figure(100 * tank.fill, 1), *liquid])
        yield Heading("Tanks", 2)
        yield Table(head, align="<")


def _openings(check: StabilityCheck) -> Iterator[Block]:
    if not (openings := check.loading.openings):
        return
    lines = [[each.name, *(optional(value, 3) for value in (each.x, each.y, each.z, each.area))] for each in openings]
    first = [number for number, each in enumerate(openings) if each.name == check.downflooding_opening]
    yield Heading("Openings" + (", with the first to flood in bold" if first else ""), 2)
    yield Table([["Opening", "x", "y", "z", "Area"], ["", "m", "m", "m", "m²"], *lines], align="<", marked=first)


def _weather(check: StabilityCheck) -> Iterator[Block]:
    if (weather := check.weather) is None:
        return
    wind = [
        Row("Pressure", figure(weather.pressure, 0), "Pa"),
        Row("Side area, A", figure(weather.wind_area, 2), "m²"),
        Row("Arm, Z", figure(weather.wind_arm, 3), "m"),
        Row("Steady lever, lw1", figure(weather.steady_lever, 4), "m"),
        Row("Gust lever, lw2", figure(weather.gust_lever, 4), "m"),
        Row("Keel area", optional(check.loading.keel_area, 2), "m²"),
    ]
    roll = [Row("Period", optional(weather.roll_period, 2), "s")]
    roll += [Row(f"Factor {name}", figure(value, 3), "") for name, value in weather.factors.items()]
    angles = [
        Row("Steady heel, φ0", optional(weather.steady_angle, 1), "deg"),
        Row("Roll, φ1", figure(weather.roll_angle, 1), "deg"),
        Row("End of area b, φ2", optional(weather.end_angle, 1), "deg"),
        Row("Area a", optional(weather.area_a, 4), "m rad"),
        Row("Area b", optional(weather.area_b, 4), "m rad"),
    ]
    yield Heading("Severe wind and rolling", 2, new_page=len(check.loading.weights) >= _MANY_WEIGHTS)
    yield Plot(plots.weather_plot(check), "The weather criterion")
    yield Figures({"Wind": wind, "Roll": roll, "Angles and areas": angles})
    areas = [(each.name, each.area, each.z) for each in check.loading.windage or ()]
    if hull := check.above_water:
        areas.insert(0, ("Hull above water", hull.area, hull.z))
    lines = ([name, figure(area, 2), figure(z, 3)] for name, area, z in areas)
    yield Table([["Windage", "Area (m²)", "z (m)"], *lines], 1, "<")


def _sailing(check: StabilityCheck) -> Iterator[Block]:
    if (sailing := check.sailing) is None:
        return
    yield Heading("Heel under sail", 2)
    if sailing.upright_lever <= 0:
        yield Alert(f"She has no righting lever at {sailing.limit_angle:.1f}°, so no wind heeling lever follows.")
        return
    yield Plot(plots.sailing_plot(check), "The MCA's wind heeling levers")
    yield Paragraph(
        f"The gust lever is WLO cos^1.3(heel), with WLO = {sailing.upright_lever:.3f} m. It would heel her to "
        f"{sailing.limit_angle:.1f}°, the lesser of the flooding angle and 60°. The derived lever is half of it, and "
        "meets GZ at the greatest steady heel at which she should sail."
    )
