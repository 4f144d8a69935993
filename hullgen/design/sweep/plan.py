"""A study of many hulls, one row each."""

import hashlib
import itertools
import json
from collections.abc import Generator
from dataclasses import asdict, dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from hullgen import _version
from hullgen.constants import SEA_WATER_DENSITY
from hullgen.design.evaluation.candidate import USUAL_FROUDE, Row, StudySettings
from hullgen.design.evaluation.workers import Workers
from hullgen.design.sweep.space import Space
from hullgen.errors import InputError
from hullgen.families.generate import FAMILY_PARAMETERS
from hullgen.hydrostatics.gravity import TYPICAL_KG
from hullgen.performance.resistance.curve import METHODS
from hullgen.stability.criteria import Criteria
from hullgen.stability.remarks import DESIGN_CHECK
from hullgen.stability.rules import Rule

FORMAT, VERSION = "hullgen sweep", 1


@dataclass(frozen=True, eq=False)
class Sweep:
    """The designs of a study and how they are judged. No hull is made until its row is asked for."""

    space: Space
    trial: StudySettings

    def __len__(self) -> int:
        return len(self.space)

    @cached_property
    def columns(self) -> dict[str, type]:
        """The name and type of each column."""
        return {"hull": int, **self.trial.columns(self.space.values), "study": str}

    @cached_property
    def stamp(self) -> str:
        """The `study` of every row: the format, its version, and what tells this study from any other."""
        trial = self.trial
        rules = [(each.name, [_stamped(rule) for rule in each.rules]) for each in trial.sets]
        settings = (trial.family, rules, trial.resistance_method, trial.density, trial.fairness)
        text = json.dumps([list(self.space.values.items()), self.space.sobol, self.space.seed, settings])
        digest = hashlib.sha256(text.encode()).hexdigest()[:12]
        return f"{FORMAT} {VERSION} ({len(self)} hulls by {_version.__version__}) {digest}"

    @property
    def notes(self) -> tuple[str, ...]:
        """What is assumed for every hull, and the methods."""
        given, trial, notes = self.space.values, self.trial, []
        if "kg" not in given and "kg_ratio" not in given:
            notes.append(
                f"KG is assumed at {TYPICAL_KG} of each hull's depth amidships, to the top of the deck, so the "
                "verdicts are guesses. Column kg has each value."
            )
        if "speed" not in given:
            notes.append(
                f"The speed is assumed: each hull runs at a Froude number of {USUAL_FROUDE}, so a longer one runs "
                "faster. Column speed has each value, in knots."
            )
        return (
            *notes,
            f"Each hull is bare, without keel or rudder, at its design waterline in water of {trial.density:g} t/m³. "
            f"Resistance is by {METHODS[trial.resistance_method]}.",
            f"Criteria: {'; '.join(each.title for each in trial.sets)}. G lies over the centre of buoyancy, and the "
            "hull is taken as watertight at every heel: an opening that floods early would lower the margins.",
            *(note for each in trial.sets for note in each.notes),
            *(() if trial.fairness else ("Fairness is not measured, so column fair is empty.",)),
            DESIGN_CHECK,
        )

    def rows(
        self, *, workers: int | None = None, scheduler: str | None = None, start: int = 0
    ) -> Generator[Row, None, None]:
        """Work out the rows, and give them in order as they come.

        Args:
            workers: processes on this machine; one for each core by default. With 1, none is started.
            scheduler: the address of a Dask scheduler, in place of `workers`.
            start: how many hulls to skip.
        """
        return self._rows(Workers(workers, scheduler=scheduler), start)

    def _rows(self, workers: Workers, start: int) -> Generator[Row, None, None]:
        with workers:
            designs = itertools.islice(self.space, start, None)
            for number, row in enumerate(workers.map(designs, self.trial), start + 1):
                yield {"hull": number, **row, "study": self.stamp}


def plan_sweep(
    *,
    family: str = "gulet",
    sobol: int | None = None,
    seed: int | None = None,
    criteria: Criteria = "imo",
    resistance_method: str = "holtrop",
    density: float = SEA_WATER_DENSITY,
    fairness: bool = False,
    **parameters: Any,
) -> Sweep:
    """A sweep over every combination of the parameters' values, or over a Sobol sample of them.

    Args:
        family: "gulet" or "form".
        sobol: the number of hulls in a sample. A parameter is then one value or a pair of bounds, (low, high).
        seed: of the sample; 0 by default.
        criteria: as for `check_stability`.
        resistance_method: the `method` of `resistance_curve`.
        density: of the water, in t/m^3.
        fairness: whether to measure each hull's fairness, which takes several times as long as all the rest.
        parameters: `lwl`, `cp` and any other shape that `generate` takes; `kg` in metres or `kg_ratio`, which is KG
            over the depth; and `speed` in knots. Each is one value or several.
    """
    trial = StudySettings(
        family=family, criteria=criteria, resistance_method=resistance_method, density=density, fairness=bool(fairness)
    )
    given = {name: value for name, value in parameters.items() if value is not None}
    for name in given:
        _require_parameter(name, trial)
    if "lwl" not in given or "cp" not in given:
        raise InputError("a sweep needs lwl and cp, each as one value or several")
    if "kg" in given and "kg_ratio" in given:
        raise InputError("give kg or kg_ratio, not both")
    ordered = {name: given[name] for name in trial.parameters if name in given}
    return Sweep(Space.checked(ordered, sobol, seed), trial)


def _require_parameter(name: str, trial: StudySettings) -> None:
    if name in trial.parameters:
        return
    if owners := [family for family, names in FAMILY_PARAMETERS.items() if name in names and name != "name"]:
        raise InputError(f"the {trial.family} family takes no {name}; the {owners[0]} family does")
    nearest = get_close_matches(name.lower(), trial.parameters, 1)
    hint = f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(trial.parameters)}"
    raise InputError(f"{name!r} is no parameter of a sweep; {hint}")


def _stamped(rule: Rule) -> dict[str, Any]:
    """A rule as every release has stamped it, so that a stored sweep can be carried on unless its limits differ."""
    keys = asdict(rule) | {"stop_at_downflooding": bool(rule.stop_at_downflooding)}
    return {key: value for key, value in keys.items() if key != "plus" or value}
