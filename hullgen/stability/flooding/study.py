"""All that a report on flooding shows: the cases, Odabaşı's estimate beside each, and the floodable length."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.deck_edge import moulded_hull
from hullgen.hydrostatics.equilibrium import find_level
from hullgen.hydrostatics.inputs import LEVEL, HullOrMesh, prepare, read_only
from hullgen.notes import Code, Note
from hullgen.stability.check import gathered
from hullgen.stability.criteria import Criteria, combined_rules, find_criteria
from hullgen.stability.flooding.damage import Flooding, checked_compartments, flood_model
from hullgen.stability.flooding.length import FloodableLength, model_floodable_length
from hullgen.stability.flooding.model import MARGIN, FloodingModel
from hullgen.stability.flooding.odabasi import OdabasiEstimate, odabasi_estimate
from hullgen.stability.provisional import loading_gaps, mesh_gaps
from hullgen.vessel.loading.condition import Compartment, Loading
from hullgen.vessel.vessel import Vessel, as_vessel

MOST_COMPARTMENTS = 100
LONGEST_ESTIMATED = 0.55  # of Cwp x length, where the table of Odabaşı's example ends
_BULKHEAD = 0.005  # of the hull's size: a gap between compartments that is no longer is their bulkhead


@dataclass(frozen=True, eq=False)
class FloodingStudy:
    """The flooding of one loading, in metres, tonnes and degrees."""

    loading: Loading
    intact: Flooding
    cases: tuple[Flooding, ...]
    estimates: tuple[OdabasiEstimate | None, ...]  # for each case; None where the method does not reach
    floodable: FloodableLength
    profile: Array  # (N, 2): x and z round the moulded hull's side view
    margin_line: Array  # (N, 2): x and z
    notes: tuple[str, ...] = ()
    provisional: tuple[str, ...] = ()  # what a surveyor would want first; a pass is only provisional until it is empty
    conditions: tuple["FloodingStudy", ...] = ()  # each of a vessel's several conditions, of which this is the worst

    @property
    def passed(self) -> bool:
        """Whether she floats intact and in every case."""
        return all(case.passed for case in (self.intact, *self.cases))

    @property
    def gm_changes(self) -> tuple[float | None, ...]:
        """For each case, its GM less that of the intact hull."""
        intact = self.intact.gm
        return tuple(None if case.gm is None or intact is None else case.gm - intact for case in self.cases)

    def as_dict(self) -> dict[str, Any]:
        """The figures as strict JSON. `passed` is None where nothing was flooded and the intact hull floats."""
        cases = zip(self.cases, self.gm_changes, self.estimates, strict=True)
        return {
            "passed": None if self.passed and not self.cases else self.passed,
            "provisional": list(self.provisional),
            "loading": self.loading.as_dict(),
            "intact": self.intact.as_dict(),
            "cases": [
                {**case.as_dict(), "gm_change": change, "odabasi": estimate and estimate.as_dict()}
                for case, change, estimate in cases
            ],
            "floodable_length": self.floodable.as_dict(),
            "notes": list(self.notes),
            "conditions": [{"name": each.loading.name, **each.as_dict()} for each in self.conditions],
        }


def flooding_study(
    hull: HullOrMesh,
    loading: Loading | None = None,
    compartments: Iterable[Compartment] | None = None,
    *,
    adjacent: int | None = 1,
    permeability: float | None = None,
    margin: float = MARGIN,
    criteria: "Criteria | None" = None,
) -> FloodingStudy:
    """Flood each compartment in turn, and find the floodable length. A catamaran's hulls also flood one at a time.

    Args:
        hull: a Vessel, a Hull, or a closed mesh in metres.
        loading: the intact condition. Left out, each of a Vessel's is flooded, and the result is that of the worst.
        compartments: by default the loading's own.
        adjacent: each run of up to this many neighbours is a case. None floods all at once, as the only case.
        permeability: for the floodable length; by default the compartments' highest, or 0.95.
        margin: metres from the deck at the side down to the margin line.
        criteria: rules for the stability that is left in each case: "ly3-damage", or the path of a TOML file.
    """
    if loading is None and len((vessel := as_vessel(hull)).loadings) > 1:
        chosen = None if compartments is None else tuple(compartments)
        options: dict[str, Any] = {"adjacent": adjacent, "permeability": permeability, "margin": margin}
        studies = [flooding_study(vessel, each, chosen, criteria=criteria, **options) for each in vessel.loadings]
        return worst_study(vessel, studies)
    sets = () if criteria is None else find_criteria(criteria, damaged=True)
    model, rules = FloodingModel(hull, loading, margin), combined_rules(sets)
    loading = model.loading
    spaces = checked_compartments(model.moulded, loading.compartments if compartments is None else compartments)
    require_within("the number of compartments", len(spaces), 0, MOST_COMPARTMENTS)
    if adjacent is None:
        runs = [spaces] if spaces else []
    else:
        counts = range(1, int(require_within("the number of adjacent compartments", adjacent, 1, 5)) + 1)
        runs = [spaces[start : start + count] for count in counts for start in range(len(spaces) - count + 1)]
        runs = [run for run in runs if _adjoin(model, run)]
    if permeability is None:
        permeability = max((each.permeability for each in spaces), default=0) or Compartment.permeability
    floodable = model_floodable_length(model, permeability)
    intact = flood_model(model, (), rules=rules)
    sides = (None, "port", "starboard") if model.is_catamaran else (None,)
    cases = [flood_model(model, run, side=side, rules=rules) for side in sides for run in runs]
    estimates = tuple(_estimate(model, intact, case) for case in cases)

    notes = [*intact.notes, *floodable.notes, *(note for each in estimates if each for note in each.notes)]
    notes += [note for each in sets for note in (f"Each case is judged by: {each.title} ({each.source}).", *each.notes)]
    misses = [
        abs(estimate.gm_change - case.gm + intact.gm)
        for case, estimate in zip(cases, estimates, strict=True)
        if estimate and case.gm is not None and intact.gm is not None
    ]
    if misses:
        notes.append(
            f"On this hull his estimate misses the change of GM by up to {max(misses):.3f} m, even with the trim and "
            "the waterplane's inertia taken from the mesh. The outcomes rest on the mesh alone."
        )
    if adjacent and adjacent > 1 and not _adjoin(model, spaces):
        notes.append("Compartments with a gap between them are not flooded together.")
    centre = model.solid.centre[[0, 2]]
    profile, line = read_only(model.slices.profile() + centre), read_only(model.port_margin_line[:, [0, 2]] + centre)
    gaps = tuple(_gaps(model, spaces, has_rules=bool(rules)))
    return FloodingStudy(
        loading, intact, tuple(cases), estimates, floodable, profile, line, tuple(dict.fromkeys(notes)), gaps
    )


def worst_study(vessel: Vessel, studies: Sequence[FloodingStudy]) -> FloodingStudy:
    """Of a study for each of her conditions, the one with most failures; among equals, that of the heaviest."""
    if len(studies) == 1:
        return studies[0]
    heaviest = vessel.loading().name

    def badness(study: FloodingStudy) -> tuple[int, bool, bool]:
        failures = sum(not case.passed for case in (study.intact, *study.cases))
        return failures, bool(study.cases), study.loading.name == heaviest

    worst, names = max(studies, key=badness), ", ".join(repr(each.loading.name) for each in studies)
    note = f"Each of {names} was flooded. These figures are for {worst.loading.name!r}, and none fails more cases."
    provisional = gathered(studies, "provisional")
    return replace(worst, notes=(*worst.notes, note), provisional=provisional, conditions=tuple(studies))


def _gaps(model: FloodingModel, spaces: Sequence[Compartment], *, has_rules: bool) -> Iterator[str]:
    """What a surveyor would want before trusting that she survives. `spaces` are in order from aft."""
    yield from loading_gaps(model.loading)
    if model.is_mesh:
        yield from mesh_gaps(model.loading, model.solid, model.deck)
    aft, forward = float(model.moulded.low[0]), float(model.moulded.high[0])
    ends = [aft, *(end for each in spaces for end in (each.aft, each.forward)), forward]
    dry = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a >= _BULKHEAD * model.solid.size]
    if dry:
        stretches = " and ".join(f"from x = {a:.2f} to {b:.2f} m" for a, b in dry)
        yield f"No case floods her {stretches}: list compartments over her whole length, and flood each."
    if not has_rules:
        sentence = "No rule judges the stability that is left: use 'hullgen flooding --criteria ly3-damage'."
        yield Note(Code.NOT_ASSESSED, sentence)


def between_bulkheads(
    hull: HullOrMesh, bulkheads: Iterable[float], permeability: float = Compartment.permeability
) -> tuple[Compartment, ...]:
    """The compartments into which bulkheads at these x part the whole hull, numbered from aft."""
    solid = moulded_hull(prepare(hull)[0])
    aft, fore = float(solid.low[0]), float(solid.high[0])
    walls = sorted({aft, fore, *(require_within("the x of a bulkhead", x, aft, fore, "m") for x in bulkheads)})
    return tuple(Compartment(str(number), *ends, permeability) for number, ends in enumerate(pairwise(walls), 1))


def _adjoin(model: FloodingModel, run: Sequence[Compartment]) -> bool:
    """Whether no more than a bulkhead's thickness lies between neighbours."""
    return all(other.aft - one.forward < _BULKHEAD * model.solid.size for one, other in pairwise(run))


def _estimate(model: FloodingModel, intact: Flooding, case: Flooding) -> OdabasiEstimate | None:
    """Odabaşı's estimate from the moulded dimensions at the level waterline, for one stretch of flooding within it."""
    if case.side or not (case.waterline and intact.waterline and _adjoin(model, case.compartments)):
        return None
    if case.waterline.freeboard < 0:  # he knows no deck
        return None
    solid = model.moulded
    level = find_level(model.solid, model.volume, LEVEL[None])
    outline = solid.wetted(LEVEL, level[0])[1] + solid.centre[:, None]
    if not outline.size:  # the added bodies alone carry her
        return None
    length, beam = np.ptp(outline[:2], axis=1).tolist()
    flooded = np.array(
        [np.ptp(np.clip([c.aft, c.forward], outline[0].min(), outline[0].max())) for c in case.compartments]
    )
    immersed = solid.immerse(LEVEL[None], level)
    volume, area = float(immersed.volume[0]), float(immersed.area[0])
    if not 0 < flooded.sum() <= LONGEST_ESTIMATED * area / beam:
        return None
    # A Hull's drafts are moulded, from z = 0. A mesh's are from its bottom amidships, clear of any dome or rudder.
    x, z = model.slices.profile().T
    bottom = z[np.abs(x) <= np.abs(x).min()].min() if model.design_draft is None else -solid.centre[2]
    draft = float(level[0] - bottom)
    sunk = solid.immerse(LEVEL[None], np.array([case.waterline.draft - solid.centre[2]]))
    try:
        return odabasi_estimate(
            length=length,
            beam=beam,
            draft=draft,
            cb=round(volume / (length * beam * draft), 9),
            cwp=round(area / (length * beam), 9),
            compartment_length=flooded.sum(),
            permeability=float(np.average([each.permeability for each in case.compartments], weights=flooded)),
            design_draft=model.design_draft,
            trim=length * float(np.tan(np.radians(round(case.waterline.trim - intact.waterline.trim, 6)))),
            inertia=float(sunk.central_inertia[0, 1]),
        )
    except InputError:
        return None
