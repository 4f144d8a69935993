"""The beam, draft and freeboard that real gulets of a given waterline length have, whatever their Cp."""

from typing import NamedTuple

# Factor and exponent of LWL in metres: straight lines through the logarithms of all 35 boats in tables/fleet.csv.
BEAM_FIT = (1.01, 0.614)
FREEBOARD_FIT = (0.206, 0.702)
# Of LWL. The boats that were measured with their keels draw 0.123 LWL, and the default keel takes 0.03 of that.
CANOE_DRAFT = 0.095
# m. The fleet runs from 12 to 24 m, and its fits are carried this far. Beyond, the nearest boat is scaled.
FITTED_LENGTHS = (10.0, 40.0)


class FleetProportions(NamedTuple):
    """Fractions of LWL. The draft is the canoe body's, and the freeboard is the least."""

    beam: float
    draft: float
    freeboard: float


def fleet_proportions(lwl: float) -> FleetProportions:
    """The fleet's proportions at a waterline length in metres."""
    length = min(max(lwl, FITTED_LENGTHS[0]), FITTED_LENGTHS[1])
    beam, freeboard = (factor * length ** (exponent - 1) for factor, exponent in (BEAM_FIT, FREEBOARD_FIT))
    return FleetProportions(beam, CANOE_DRAFT, freeboard)
