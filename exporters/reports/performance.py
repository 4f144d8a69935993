"""The report's sections on power, sail and the choice of Cp: the answers first, then the figures behind each."""

from collections.abc import Iterable

import numpy as np

from exporters.documents import html_page as html
from exporters.plots.choice_of_cp import cp_plot
from exporters.plots.common import figure_svg
from exporters.plots.polar import polar_plot
from exporters.plots.power import power_plot
from exporters.plots.settings import default_settings
from exporters.wording.choice_of_cp import cp_cells
from exporters.wording.polar import rig_rows
from exporters.wording.power import power_rows, propeller_rows
from exporters.wording.quantities import figure
from hullgen.design.choice_of_cp.comparison import CpComparison
from hullgen.performance.propulsion.power import Powering
from hullgen.performance.sailing.polar import Polar
from hullgen.summary.performance import PerformanceEstimate


def performance_sections(outlook: PerformanceEstimate, *, power_only: bool = False) -> str:
    """Each warning stands beside the figures that it weakens. An assumption is given once, where it first applies.

    `power_only` leaves out the questions that are asked of a gulet alone.
    """
    power, polar, cp = outlook.power, outlook.polar, outlook.cp
    answers = {
        f"How much power for {outlook.speed:g} knots?": power if isinstance(power, str) else _power_answer(power),
        "With which propeller?": "None is chosen." if isinstance(power, str) else _propeller_answer(power),
    }
    if not power_only:
        answers["How fast under sail?"] = polar if isinstance(polar, str) else _sail_answer(polar)
        answers["Would another Cp be better?"] = cp if isinstance(cp, str) else cp.answer
    results = [each for each in (power, polar, cp) if not isinstance(each, str)]
    goods = "an engine" if isinstance(polar, str) else "an engine or sails"
    caution = f"These are first estimates on assumed inputs, and not enough to order {goods} by."
    if any(each.warnings for each in results):
        caution += " Read the warnings below: they say where a method is outside its range or in doubt."
    sections = [
        html.section(
            "Will she go?",
            html.alert(outlook.speed_reason) if outlook.speed_reason else "",
            *(html.subheading(question) + html.paragraph(answer) for question, answer in answers.items()),
            html.alert(" ".join([caution, *outlook.notes])) if results else "",
        )
    ]
    said: set[str] = set()

    def add(heading: str, result: Powering | Polar | CpComparison, parts: Iterable[str], command: str) -> None:
        warnings = (html.alert(text[:1].upper() + text[1:]) for text in dict.fromkeys(result.warnings))
        notes = [note for note in dict.fromkeys(result.notes) if note not in said]
        said.update(notes)
        sections.append(html.section(heading, *warnings, *parts, html.bullets([*notes, command])))

    if not isinstance(power, str):
        add("Engine and propeller", power, _power(power), "'hullgen power' takes your own speed, engine and propeller.")
    if not isinstance(polar, str):
        add("Under sail", polar, _sail(polar), "'hullgen sails' takes your own rig, winds and KG.")
    if not isinstance(cp, str):
        parts = html.image(figure_svg(cp_plot(cp)), "Resistance against Cp"), html.table(cp_cells(cp))
        add("Choice of Cp", cp, parts, "'hullgen choose-cp' takes another speed or method.")
    return "\n".join(sections)


def _power_answer(power: Powering) -> str:
    return (
        f"An engine of about {_rounded(power.engine_power)} kW, with a sea margin of {power.sea_margin:g} %. "
        f"In calm water she needs {_rounded(power.brake_power)} kW "
        f"to overcome a resistance of {_rounded(power.resistance)} kN."
    )


def _propeller_answer(power: Powering) -> str:
    propeller = power.propeller
    return (
        f"{'One' if power.screws == 1 else 'Each of two is a'} Wageningen {propeller.name}: {propeller.blades} blades, "
        f"{'an assumed' if power.diameter_assumed else 'a'} diameter of "
        f"{propeller.diameter:.2f} m and a pitch of {propeller.pitch:.2f} m, at {power.rpm:.0f} rpm. "
        "Its open-water efficiency is "
        f"{power.open_water_efficiency:.2f}, and it {'passes' if power.cavitation_passed else 'FAILS'} Keller's "
        "cavitation check."
    )


def _sail_answer(polar: Polar) -> str:
    rig = f"As {'an assumed' if polar.rig.assumed else 'a'} {polar.rig.kind} of {polar.rig.sail_area:.0f} m²"
    bests = [
        f"{np.nanmax(speeds):.1f} knots in {wind:g} knots of wind"
        for wind, speeds in zip(polar.winds, polar.speed, strict=True)
        if np.isfinite(speeds).any()
    ]
    if not bests:
        return f"{rig}, she has no predicted speed: see the warnings below."
    answer = f"{rig}, on her best heading in calm water: {', '.join(bests)}."
    middle = len(polar.winds) // 2
    if (made_good := np.nan_to_num(polar.vmg[middle])).max() > 0:
        answer += (
            f" In {polar.winds[middle]:g} knots she makes good {made_good.max():.1f} knots to windward, "
            f"sailing {polar.headings[made_good.argmax()]:g}° off the wind."
        )
    return answer


@default_settings()
def _power(power: Powering) -> list[str]:
    plot = power_plot(power)
    plot.set_layout_engine(None)  # which would draw it twice
    plot.subplots_adjust(left=0.07, right=0.98, bottom=0.12, top=0.93, wspace=0.14)
    return [
        html.image(figure_svg(plot), "Power against speed, and the propeller's open-water diagram"),
        html.columns(html.figures("Power", power_rows(power)), html.figures("Propeller", propeller_rows(power))),
    ]


def _sail(polar: Polar) -> list[str]:
    cells = [["True wind angle (deg)", *(f"{heading:g}" for heading in polar.headings)]]
    for wind, speeds in zip(polar.winds, polar.speed, strict=True):
        cells.append([f"Speed in {wind:g} kn of wind (kn)", *(figure(speed, 1) for speed in speeds)])
    rig = rig_rows(polar.rig)
    half = (len(rig) + 1) // 2
    return [
        html.image(figure_svg(polar_plot(polar)), "Polar diagram"),
        html.table(cells, headings=1),
        html.columns(html.figures("Rig", rig[:half]), html.figures("Rig, continued", rig[half:])),
    ]


def _rounded(value: float) -> str:
    """Two significant figures, which is all that the methods can bear."""
    return f"{float(f'{value:.2g}'):g}"
