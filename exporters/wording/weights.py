"""A vessel's weights, and the gap to her marks, in words."""

from typing import TYPE_CHECKING

from exporters.wording.quantities import figure

if TYPE_CHECKING:
    from hullgen.summary.marks import BallastAdvice, Marks
    from hullgen.vessel.vessel import Vessel

_LEVEL = 0.05  # degrees of trim that count as none
_NOTED_TCG = 0.002  # m


def weight_cells(vessel: "Vessel", *, items: bool = False) -> list[list[str]]:
    """A line of names, a line of units, a line for each group of the lightship, and its total.

    With `items`, each group's items follow it, indented. They are given anyway where she has one group only.
    """
    from hullgen.vessel.weights.items import by_group, mass_and_centre

    def line(name: str, mass: float, x: float, y: float, z: float, mark: str = "") -> list[str]:
        return [name, figure(mass, 2 if total >= 10 else 4), figure(x, 2), figure(y, 2), figure(z, 2), mark]

    listed = vessel.weight_list.items
    groups, total = by_group(listed), sum(item.mass for item in listed)
    cells = [["Item", "Mass", "x", "y", "z", "Mark"], ["", "t", "m", "m", "m", ""]]
    for name, own in groups.items():
        cells.append(line(name, *mass_and_centre(own)))
        if items or len(groups) == 1:
            cells += [line(f"  {each.name}", each.mass, each.x, each.y, each.z, each.mark.value) for each in own]
    cells.append(line("Lightship", *mass_and_centre(listed)))
    return cells if items or len(groups) == 1 else [row[:-1] for row in cells]


def lightship_sentence(vessel: "Vessel") -> str:
    """Her lightship's mass and centre, with the band of an estimated KG; "" if she has none."""
    total = vessel.weight_list.total
    if total is None:
        return ""
    figures = f"Lightship: {_tonnes(total.mass)}, LCG {figure(total.lcg, 2)} m, KG {figure(total.kg, 2)} m"
    if total.kg_low == total.kg_high:
        return f"{figures}, from the weights listed."
    return (
        f"{figures} (from {figure(total.kg_low, 2)} to {figure(total.kg_high, 2)}), an estimate until she is inclined."
    )


def marks_sentences(vessel: "Vessel", marks: "Marks | None" = None) -> list[str]:
    """The gap to her design displacement, and then what would close it. Empty if she has no marks or no weights.

    `marks` spares working them out again.
    """
    from hullgen.summary.marks import to_her_marks

    marks = marks or to_her_marks(vessel)
    if marks is None:
        return []
    return [_gap_sentence(marks, with_backbone=vessel.backbone is not None), *_advice(vessel, marks)]


def _gap_sentence(marks: "Marks", *, with_backbone: bool) -> str:
    design = f"her design displacement of {_tonnes(marks.design_displacement)}{' with the backbone' * with_backbone}"
    start = f"Gap: in {marks.condition!r} she weighs {_tonnes(marks.displacement)}"
    size = f"{_tonnes(abs(marks.gap))} ({abs(marks.gap_percent):.1f} %)"
    trim = _trim(marks.trim)
    floats = f"She floats {abs(marks.draft_gap):.2f} m {'above' if marks.draft_gap > 0 else 'below'} her marks, {trim}."
    if marks.is_over:
        return f"{start}, which is {size} more than {design}: she is OVER HER MARKS. {floats}"
    if marks.ballast is None:
        return f"{start}, which is {design}. She floats at her marks, {trim}."
    return f"{start}, which is {size} short of {design}. {floats}"


def _advice(vessel: "Vessel", marks: "Marks") -> list[str]:
    ballast = marks.ballast
    if marks.is_over:
        fixed = sum(item.mass for item in vessel.weight_list.items if item.group == "Ballast")
        has = f" She has {_tonnes(fixed)} of ballast; check her stability before taking any out." if fixed else ""
        return [f"Take {_tonnes(-marks.gap)} out of her, or give her a larger hull.{has}"]
    if ballast is None:
        return []
    sentences = [_ballast_sentence(vessel, ballast)]
    if abs(ballast.upright_y * ballast.mass) > _NOTED_TCG * marks.design_displacement:
        side = "port" if ballast.upright_y > 0 else "starboard"
        sentences.append(f"To take out her list too, its centre would be {abs(ballast.upright_y):.2f} m to {side}.")
    if vessel.structure is not None and marks.gm_if_unlisted is not None:
        sentences.append(
            "The gap may instead be weight that the estimate misses. At her marks and her present KG, her GM would be "
            f"{figure(marks.gm_if_unlisted, 2)} m: weigh her before adding ballast."
        )
    return sentences


def _ballast_sentence(vessel: "Vessel", ballast: "BallastAdvice") -> str:
    what = f"{_tonnes(ballast.mass)} more ballast, centred at x {ballast.x:z.2f} m and z {ballast.z:z.2f} m,"
    then = f"with KG {ballast.kg:z.2f} m and GM {ballast.gm:z.2f} m"
    effect = f"{what} would bring her level to her marks, {then}."
    if abs(ballast.trim) >= _LEVEL:
        effect = (
            f"{what} would bring her to her marks, {then}, but {_trim(ballast.trim)}. To level her it would have to "
            f"lie at x {ballast.level_x:z.2f} m, which is too near her end or has no room."
        )
    if not ballast.fits:
        return (
            f"{effect} It would have to be a ballast keel: it does not fit there in her bilge, the whole of which has "
            f"room for {_tonnes(ballast.room)} of lead."
        )
    lots = ", ".join(f"{lot.mass:.2f} t from x {lot.x[0]:.2f} to {lot.x[1]:.2f} m" for lot in ballast.lots)
    # A weighed lightship stands for every [[ballast]] too.
    is_poured = vessel.structure is not None and all(item.group != "Lightship" for item in vessel.weight_list.items)
    return (
        f"{effect} It fits in her bilge as {ballast.material} of {ballast.lots[0].density:g} t/m³: {lots}. None of it "
        f"counts until it is listed as [[{'ballast' if is_poured else 'weight'}]]."
    )


def _trim(degrees: float) -> str:
    return "level" if abs(degrees) < _LEVEL else f"{abs(degrees):.1f}° by the {'bow' if degrees > 0 else 'stern'}"


def _tonnes(mass: float) -> str:
    return f"{mass:.1f} t" if mass >= 1 else f"{mass:.3g} t"
