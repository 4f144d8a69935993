"""The colours of a boat, which her pictures, her 3D view, vessel.glb and vessel.step share."""

from typing import TypeAlias

Colour: TypeAlias = tuple[float, float, float]  # red, green and blue from 0 to 1, in sRGB

BOOT_TOP_HEIGHT = 0.08  # of the freeboard
UNKNOWN = "unknown"
COLOURS: dict[str, Colour] = {
    # Coats
    "antifouling": (0.68, 0.22, 0.17),
    "boot top": (0.07, 0.15, 0.30),
    "topsides": (0.95, 0.94, 0.90),
    "laid deck": (0.95, 0.77, 0.53),
    "seam": (0.80, 0.62, 0.41),
    "white paint": (0.96, 0.96, 0.94),
    "blue paint": (0.10, 0.22, 0.44),
    "black paint": (0.12, 0.12, 0.13),
    "varnish": (0.60, 0.31, 0.14),
    # Timbers
    "teak": (0.76, 0.55, 0.32),
    "oak": (0.74, 0.56, 0.33),
    "chestnut": (0.66, 0.47, 0.28),
    "mulberry": (0.70, 0.50, 0.22),
    "elm": (0.64, 0.48, 0.33),
    "ash": (0.86, 0.76, 0.58),
    "iroko": (0.64, 0.43, 0.20),
    "sipo": (0.58, 0.31, 0.18),
    "mahogany": (0.54, 0.25, 0.14),
    "sapele": (0.54, 0.27, 0.16),
    "pine": (0.89, 0.72, 0.46),
    "larch": (0.84, 0.62, 0.38),
    "fir": (0.85, 0.62, 0.36),
    "spruce": (0.90, 0.72, 0.44),
    "cedar": (0.78, 0.52, 0.34),
    "plywood": (0.90, 0.81, 0.63),
    "wood": (0.78, 0.58, 0.35),
    # Metals
    "steel": (0.52, 0.57, 0.62),
    "stainless": (0.74, 0.76, 0.79),
    "aluminium": (0.80, 0.82, 0.85),
    "iron": (0.30, 0.30, 0.32),
    "lead": (0.36, 0.38, 0.44),
    "bronze": (0.76, 0.56, 0.22),
    "wire": (0.42, 0.44, 0.48),
    # The rest
    "concrete": (0.66, 0.65, 0.61),
    "glass": (0.13, 0.22, 0.30),
    "sailcloth": (0.98, 0.96, 0.89),
    "canvas": (0.16, 0.29, 0.50),
    "cushion": (0.20, 0.36, 0.60),
    "linen": (0.93, 0.94, 0.96),
    "rope": (0.72, 0.66, 0.52),
    "engine": (0.20, 0.48, 0.36),
    "tank": (0.42, 0.60, 0.72),
    "fuel": (0.85, 0.50, 0.14),
    "water": (0.30, 0.58, 0.85),
    "black water": (0.36, 0.31, 0.27),
    UNKNOWN: (0.62, 0.62, 0.62),
}


def paint_of(material: str, item: str = "") -> str:
    """The key of COLOURS that a material's words name, as "oak" for "European oak"; failing that, its item's words."""
    for words in (material, item):
        padded = f" {words.lower().replace('-', ' ').replace(',', ' ')} "
        if named := [paint for paint in COLOURS if f" {paint} " in padded]:
            return max(named, key=len)
    return UNKNOWN
