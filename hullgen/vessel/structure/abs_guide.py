"""Carvel planking by ABS, "Guide for Building and Classing Offshore Racing Yachts", 1994, from a transcription.

`length` is the mean of LOA and LWL. It, the draft and the heads of water are in metres.
"""

from math import sqrt

SOURCE = "ABS Offshore Racing Yachts 1994"
LONGEST = 30.5  # m; the guide's scope, from memory
SLAMMING = 1.2  # times the basic head, on the forward bottom


def basic_head(length: float, canoe_draft: float) -> float:
    draft = max(canoe_draft, 0.048 * length + 0.091) if length > 24 else canoe_draft
    return 3 * draft + 0.14 * length + 1.62


def deck_head(length: float) -> float:
    return 0.04 * length + 1.83


def carvel_thickness(length: float, spacing: float, head: float, rupture: float) -> float:
    """The thickness of a single skin of caulked planks, in the unit of `spacing`.

    Args:
        length: the mean of LOA and LWL, in metres.
        spacing: of the frames or beams.
        head: of water, in metres.
        rupture: the timber's mean modulus of rupture, in MPa.
    """
    # Far beyond its scope the guide's factor falls to nothing, so it is held at that of a plain beam.
    factor = max(1.09 * (4.2 - 1.13 * float(length**0.25)), 1.0)
    return factor * spacing * sqrt(0.001 * head / (0.4 * rupture / 9.80665))
