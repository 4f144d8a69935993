"""The highest KG of a fishing boat of the ITU series, from its block coefficient.

Source: "Assessment of the intact stability characteristics of the fishing boats suitable for Turkish waters".
"""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from hullgen.errors import InputError, require_positive, require_within
from hullgen.hydrostatics.inputs import LEVEL, HullOrMesh, prepare, volume_below
from hullgen.published import read_published

LENGTHS = (20.0, 28.57)  # metres, the study's table 6
# All its boats have one beam, draft and depth. The criteria are in metres, so the result does not scale to others.
SIZE_TOLERANCE = 0.01


@dataclass(frozen=True)
class FishingCondition:
    """The study's figures for one loading: "light" at 0.75 of the draft, or "loaded"."""

    name: str
    max_kg: float  # metres above the baseline
    max_kg_over_depth: float
    # The rest answer a given KG, and are None without one or beyond the study's tables.
    kg: float | None = None
    passes: bool | None = None  # None also where the neighbouring entries of the table disagree
    range_of_stability: float | None = None  # degrees
    range_is_lower_bound: bool = False


@dataclass(frozen=True)
class FishingEstimate:
    """The highest KG that meets the Torremolinos criteria, by the study's formulas."""

    cb: float
    depth: float
    light: FishingCondition
    loaded: FishingCondition
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON."""
        return {**asdict(self), "notes": list(self.notes)}


def fishing_max_kg(
    *,
    lbp: float,
    beam: float,
    draft: float,
    depth: float,
    cb: float,
    kg_light: float | None = None,
    kg_loaded: float | None = None,
) -> FishingEstimate:
    """The study's quick estimate. Outside its range there is none, and InputError says why.

    Args:
        lbp: length between perpendiculars, 20 to 28.57 m.
        beam: within 1 % of the series' 5.714 m.
        draft: loaded; within 1 % of 2.285 m.
        depth: within 1 % of 3.2 m.
        cb: the loaded block coefficient, 0.377 to 0.539.
        kg_light: metres. With it, the study's tables give the range of stability and their verdict.
        kg_loaded: the same for the loaded boat.
    """
    series = read_published("fishing_series.csv")
    for name, value in {"beam": beam, "draft": draft, "depth": depth}.items():
        own = float(series[0][name])
        if abs(require_positive(name, value, "m") / own - 1) > SIZE_TOLERANCE:
            raise InputError(
                f"the fishing-boat study holds only for a {name} within {100 * SIZE_TOLERANCE:g} % of {own:g} m, "
                f"not {float(value):.3f} m"
            )
    require_within("for the fishing-boat study, the length", lbp, *LENGTHS, "m")
    cb = require_within("for the fishing-boat study, Cb", cb, float(series[0]["cb"]), float(series[-1]["cb"]))
    notes = [
        "The fishing-boat estimate holds for the section shapes of the ITU series, with no free surface and no "
        "openings. It is for early design, and does not replace a check of the hull itself."
    ]
    light, loaded = (
        _condition(name, cb, float(depth), kg, notes) for name, kg in (("light", kg_light), ("loaded", kg_loaded))
    )
    return FishingEstimate(cb, float(depth), light, loaded, tuple(notes))


def fishing_estimate(hull: HullOrMesh) -> FishingEstimate:
    """The estimate from a hull's own dimensions, with its waterline length for LBP. InputError outside the range.

    A mesh has no design waterline, and is measured at the draft of the series. Heights are from the lowest point.
    """
    solid, waterline = prepare(hull)
    bottom = float(solid.low[2])
    if waterline is None:
        waterline = bottom + float(read_published("fishing_series.csv")[0]["draft"])
    outline = solid.wetted(LEVEL, waterline - solid.centre[2])[1]
    moulded = solid.moulded or solid  # a deckhouse adds nothing to the depth
    section = (
        moulded.wetted(LEVEL[[1, 2, 0]], (outline[0].min() + outline[0].max()) / 2)[1] if outline.size else outline
    )
    if not section.size:
        raise InputError("the fishing-boat study holds only for a single hull with the depth of its series")
    length, beam = np.ptp(outline[:2], axis=1).tolist()
    # The depth is that at the side, under any camber.
    side = np.abs(section[0] - section[0].mean()) > 0.45 * np.ptp(section[0])
    depth = float(section[1, side].max() + solid.centre[2]) - bottom
    draft = waterline - bottom
    cb = volume_below(solid, waterline) / (length * beam * draft)
    return fishing_max_kg(lbp=round(length, 3), beam=beam, draft=draft, depth=depth, cb=round(cb, 4))


def _condition(name: str, cb: float, depth: float, kg: float | None, notes: list[str]) -> FishingCondition:
    formula = next(row for row in read_published("fishing_max_kg.csv") if row["condition"] == name)
    ratio = sum(float(formula[f"cb{power}"]) * cb**power for power in range(4))
    if kg is None:
        return FishingCondition(name, ratio * depth, ratio)
    kg = require_positive(f"the {name} KG", kg, "m")
    rows = [row for row in read_published("fishing_stability.csv") if row["condition"] == name]
    blocks, heights = (np.unique([float(row[key]) for row in rows]) for key in ("cb", "kg"))
    if not heights[0] <= kg <= heights[-1]:
        notes.append(f"The study's tables cover KG from {heights[0]:g} to {heights[-1]:g} m, not the {name} {kg:g} m.")
        return FishingCondition(name, ratio * depth, ratio, kg)

    # Bilinear interpolation: up to four entries have a share.
    shares = [
        np.interp(cb, blocks, blocks == float(row["cb"])) * np.interp(kg, heights, heights == float(row["kg"]))
        for row in rows
    ]
    near = [(float(share), row) for share, row in zip(shares, rows, strict=True) if share > 1e-9]
    verdicts = {row["passes"] == "yes" for _, row in near}
    return FishingCondition(
        name,
        ratio * depth,
        ratio,
        kg,
        passes=verdicts.pop() if len(verdicts) == 1 else None,
        range_of_stability=sum(share * float(row["range_deg"].lstrip(">")) for share, row in near),
        range_is_lower_bound=any(row["range_deg"].startswith(">") for _, row in near),
    )
