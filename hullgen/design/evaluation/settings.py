"""What is common to all the hulls of a study, and the columns of their rows."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError, require_positive
from hullgen.families.generate import FAMILY_PARAMETERS
from hullgen.hydrostatics.inputs import require_density
from hullgen.performance.resistance.curve import require_method, require_speeds
from hullgen.stability.criteria import Criteria, CriteriaSet, combined_rules, find_criteria
from hullgen.vessel.outfit import Outfit

LOADING_PARAMETERS = ("kg", "kg_ratio", "speed")
TEXT_PARAMETERS = ("method", "proportions", "stern")

DIMENSIONS = ("loa", "beam", "draft", "depth", "freeboard")
PARTICULARS = (
    *("bwl", "displacement", "volume", "cb", "cm", "cwp", "kb", "bmt", "bml", "kmt"),
    *("waterplane_area", "wetted_area", "tpc", "mtc"),
)
CURVE_FIGURES = ("gm", "max_gz", "angle_of_max_gz", "range_of_stability")
WEIGHT_FIGURES = ("lightship", "loaded_mass", "loaded_draft", "gap", "kg_doubt", "guests")


@dataclass(frozen=True, kw_only=True)
class StudySettings:
    """How each hull of a study is made and judged. Bad values are refused here, before any hull is made.

    criteria: as for `check_stability`. Files are read at once, so a worker on another machine needs none.
    speed: knots, for a hull whose parameters give none. Without either, a usual Froude number is assumed.
    fairness: whether to measure `fair`, which takes five times as long as all the rest.
    outfit: the openings and windage that every hull gets.
    built: whether each hull is made a whole boat by `build_vessel`, with `guests` and `construction`, and is judged at
        her estimated weight and KG. Her openings and windage are then her own, and not the outfit's.
    """

    family: str = "gulet"
    criteria: Criteria = "imo"
    speed: float | None = None
    resistance_method: str = "holtrop"
    density: float = SEA_WATER_DENSITY
    fairness: bool = False
    outfit: Outfit = field(default_factory=Outfit)
    built: bool = False
    guests: int | None = None
    construction: str | None = None
    sets: tuple[CriteriaSet, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        def keep(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        if self.family not in FAMILY_PARAMETERS:
            raise InputError(f"family must be {' or '.join(FAMILY_PARAMETERS)}, not {self.family!r}")
        if isinstance(self.criteria, Iterable) and not isinstance(self.criteria, str):
            keep("criteria", tuple(self.criteria))
        keep("sets", find_criteria(self.criteria))
        keep("resistance_method", require_method(self.resistance_method))
        keep("density", require_density(self.density))
        keep("speed", None if self.speed is None else require_speed(self.speed))

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of all that may differ from hull to hull."""
        shape = (name for name in FAMILY_PARAMETERS[self.family] if name not in ("name", "density"))
        return tuple(dict.fromkeys(("lwl", "cp", *shape, *LOADING_PARAMETERS)))

    @cached_property
    def margin_columns(self) -> dict[str, str]:
        """The column of each rule's margin, by the rule's name: "Initial GM" has margin_initial_gm."""
        found: dict[str, str] = {}
        for rule in combined_rules(self.sets):
            letters = unicodedata.normalize("NFKD", rule.name.lower().replace("ı", "i")).encode("ascii", "ignore")
            column = stem = "_".join(["margin", *(re.findall("[a-z0-9]+", letters.decode()) or ["rule"])])
            count = 1
            while column in found.values():
                count += 1
                column = f"{stem}_{count}"
            found[rule.name] = column
        return found

    def columns(self, given: Iterable[str]) -> dict[str, type]:
        """The name and type of each column, for hulls whose parameters have the names `given`. Those come first."""
        shape = (*DIMENSIONS, *PARTICULARS, "lcb", "lcb_x", "lcf_x", "deck_area")
        return {
            **{name: str if name in TEXT_PARAMETERS else float for name in ("lwl", "cp", *given)},
            "feasible": bool,
            **dict.fromkeys(shape, float),
            "fair": bool,
            **{"kg": float, "kg_ratio": float, "kg_assumed": bool},
            **({**dict.fromkeys(WEIGHT_FIGURES, float), "condition": str} if self.built else {}),
            **dict.fromkeys(CURVE_FIGURES, float),
            **{"passed": bool, "max_kg": float, "kg_margin": float, "governing": str},
            **{"tightest_rule": str, "tightest_slack": float},
            **dict.fromkeys(self.margin_columns.values(), float),
            "not_assessed": str,
            **{"speed": float, "speed_assumed": bool, "froude": float},
            **{"resistance": float, "effective_power": float, "resistance_in_range": bool},
            **{"family": str, "criteria": str, "resistance_method": str, "density": float},
            **{"reason": str, "warnings": str},
        }


def require_speed(speed: float) -> float:
    return float(require_speeds(require_positive("speed", speed, "knots"))[0])
