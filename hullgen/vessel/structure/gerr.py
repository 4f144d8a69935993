"""A second opinion from Gerr, "The Elements of Boat Strength", by a transcription. It has shells and spacings."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GerrSizes:
    """In mm. `shell` is the bottom's, where that differs from the side's."""

    shell: float
    deck: float | None
    spacing: float


def scantling_number(lengths: tuple[float, float], beams: tuple[float, float], depth: float) -> float:
    """Sn, from the length and the beam, each overall and on the waterline, and the depth amidships, in metres."""
    length = sum(lengths) / 2 if lengths[0] / lengths[1] > 1.08 else lengths[0]
    beam = sum(beams) / 2 if beams[0] / beams[1] > 1.12 else beams[0]
    return length * beam * depth / 28.32


def covers(number: float, lengths: tuple[float, float], tonnes: float) -> bool:
    """Whether a boat of this Sn, LOA and LWL, and displacement lies within the book's range."""
    displacement_length = tonnes / 1.016 / (0.01 * lengths[1] / 0.3048) ** 3
    return 3 <= lengths[0] <= 37 and 0.2 <= number <= 32 and 100 <= displacement_length <= 275


def gerr_sizes(number: float, construction: str) -> GerrSizes:
    if construction == "steel":
        extra = 0.0 if number < 3 else 1.6 if number <= 12 else 3.2
        return GerrSizes(3.05 * number**0.25 + extra, 2.79 * number**0.23, 838 * number**0.15)
    plank, spacing = 18.79 * number**0.4, 257.5 * number**0.27
    if construction == "laminated":
        return GerrSizes(13.97 * number**0.38, None, 2.5 * spacing)
    return GerrSizes(plank, 0.75 * plank, spacing)
