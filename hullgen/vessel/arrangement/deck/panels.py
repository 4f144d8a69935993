"""The stiffened panels of a bulwark or a deckhouse, which are weighed by their area."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.blocks import sheet_triangles
from hullgen.vessel.pieces import Piece

# In t/m^2, with stiffeners, rails and windows. Both are this project's choice; steel is 5 mm plate and 40 % more.
_WOOD, _STEEL = 0.045, 0.055


@dataclass(frozen=True)
class Panelling:
    """What the panels are made of. With no `construction` they have no mass."""

    construction: str | None

    @property
    def material(self) -> str:
        return "white paint" if self.construction == "steel" else "varnish"

    def piece(self, name: str, item: str, blocks: tuple[Array, ...], area: float, material: str = "") -> Piece:
        """A piece of the structure.

        Args:
            name: its own.
            item: its line of the weight list.
            blocks: its shape, which gives its centre.
            area: m^2, which gives its mass.
            material: its colour, if not that of the panels.
        """
        rate = _STEEL if self.construction == "steel" else _WOOD
        return Piece(
            name=name,
            item=item,
            group="Structure",
            material=material or self.material,
            blocks=blocks,
            stated_mass=None if self.construction is None else rate * area,
            basis=f"its area at {1000 * rate:.0f} kg/m²",
        )


def sheet_area(sheet: Array) -> float:
    """Of a sheet of points (i, j, 3)."""
    a, b, c = sheet_triangles(sheet).swapaxes(0, 1)
    return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)
