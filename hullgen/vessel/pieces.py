"""The pieces of a built vessel, from which her weights, her drawings and her models all come."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.blocks import block_triangles, volume_and_centre


class Mark(StrEnum):
    """How far a figure can be trusted, from the most to the least. One that rests on several has the last of theirs."""

    WEIGHED = "weighed"  # a weight that the user lists
    GIVEN = "given"  # a size or a mass in vessel.toml
    RULE = "rule"  # from a published rule whose text was seen
    TRANSCRIBED = "second hand"  # from someone's transcription of a rule or a formula
    MEMORY = "from memory"  # unverified
    ASSUMED = "assumed"  # this project's own choice


def weakest(*marks: Mark) -> Mark:
    return max(marks, key=list(Mark).index)


@dataclass(frozen=True, eq=False, kw_only=True)
class Piece:
    """One thing with a shape, in metres and the hull's axes.

    name: its own, such as "Frame 12".
    item: the line of the weight list and the layer of a model that it belongs to, such as "Frames".
    group: of items: "Structure", "Deck fittings", "Accommodation", "Machinery", "Rig", "Sails", "Tanks" or "Ballast".
    material: a word that gives its colour, such as "oak", "steel", "white paint", "glass" or "sailcloth".
    blocks: its shape, as in `geometry.blocks`.
    skin: closed, outward triangles (N, 3, 3) in place of blocks, for the timbers of the backbone.
    density: t/m^3, if its mass is its volume times this.
    stated_mass: tonnes, if its shape is only an envelope. With neither, it is drawn and some other item weighs for it.
    basis: how its size or its mass was found, as a phrase. `mark` says how far to trust that.
    """

    name: str
    item: str
    group: str
    material: str
    blocks: tuple[Array, ...] = ()
    skin: Array | None = None
    density: float | None = None
    stated_mass: float | None = None
    basis: str = ""
    mark: Mark = Mark.ASSUMED

    @cached_property
    def triangles(self) -> Array:
        """Its closed, outward skin (N, 3, 3)."""
        return np.concatenate([block_triangles(block) for block in self.blocks]) if self.skin is None else self.skin

    @cached_property
    def _volume_and_centre(self) -> tuple[float, Array]:
        return volume_and_centre(self.triangles)

    @property
    def volume(self) -> float:
        return self._volume_and_centre[0]

    @property
    def centre(self) -> Array:
        return self._volume_and_centre[1]

    @property
    def mass(self) -> float:
        """Tonnes."""
        return self.volume * (self.density or 0.0) if self.stated_mass is None else self.stated_mass
