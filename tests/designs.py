"""Hulls whose figures are known in closed form, for the tests of files and commands."""

from pathlib import Path

import numpy as np

from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface
from hullgen.readers.design import read_design

SAMPLES = Path(__file__).parent / "samples"
PARABOLIC = SAMPLES / "design_v1.json"


def parabolic():
    """20 by 6 by 4 m at a draft of 2 m, with parabolic waterlines and sections."""
    return read_design(PARABOLIC)


def parabolic_volume(draft):
    share = draft / 4
    return 2 / 3 * 20 * 6 * 4 * (share**2 - share**3 / 3)


def barge(camber=0.0):
    """A box of 20 by 6 by 4 m at a draft of 2 m."""
    poles = [[[x, 3, z] for z in (0, 4)] for x in (0, 20)]
    linear = np.array([0.0, 0, 1, 1])
    return Hull(Surface(np.array(poles), linear, linear), draft=2.0, camber=camber, name="Barge")
