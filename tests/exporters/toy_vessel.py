"""A barge with a few pieces whose volumes have closed forms."""

import numpy as np

import hullgen
from hullgen.geometry.blocks import box_block, mirrored, slab_block, spar_block
from hullgen.vessel.pieces import Piece
from tests.designs import barge

NAME = 'Ayşe\'s "Gökçe", (İ) </script><img src=x onerror=alert(1)> \\'


def toy_vessel():
    """She is 20 by 6 by 4 m and draws 2 m. Gives her, and the volume of each item's smooth shape in m^3."""
    turns = np.linspace(0, np.pi, 13)[:, None, None]
    across = np.array([[0, 0, 0], [0.2, 0, 0]])
    arch = [
        [10, 0, 3.5] + across + radius * (np.cos(turns) * [0, 1, 0] - np.sin(turns) * [0, 0, 1]) for radius in (2, 2.4)
    ]
    side = box_block([0, 20], [2.9, 3], [0, 4])
    knee = np.array([[4, 2, 3], [4, 2, 2], [4, 2, 1], [4, 1, 1], [4, 0, 1]])[:, None] + across
    wedge = box_block([1, 3], [-1, 1], [1, 2])
    wedge[1, :, 1] = wedge[1, :, 0]
    shapes = [
        ("Structure", "Planking", "pine", (side, mirrored(side)), 2 * 20 * 0.1 * 4),
        ("Structure", "Frames", "European oak", (slab_block(*arch),), np.pi / 2 * (2.4**2 - 2**2) * 0.2),
        ("Structure", "Knees", "steel", (slab_block(knee, knee + np.array([0, -0.1, 0.1])),), 4 * 0.1 * 0.2),
        ("Ballast", "Ballast", "lead", (wedge,), 2.0),
        ("Rig", NAME, "unobtainium", (spar_block([[12, 0, 4], [12, 0, 14]], 0.4),), np.pi * 0.2**2 * 10),
    ]
    built = tuple(
        Piece(name=f"{item} 1", item=item, group=group, material=material, blocks=blocks)
        for group, item, material, blocks, _ in shapes
    )

    class Toy(hullgen.Vessel):
        pieces = built

    vessel = Toy(barge(), name=NAME)
    return vessel, {item: volume for _, item, _, _, volume in shapes}
