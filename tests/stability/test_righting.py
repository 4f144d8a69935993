"""A guess at how she floats saves steps, and changes no result."""

import numpy as np
import pytest
from pytest import approx

import hullgen
from hullgen.hydrostatics.equilibrium import Guess, float_freely, search_trim
from hullgen.stability.check import afloat_with
from tests.gulets import reference_hull


@pytest.mark.parametrize("tcg", [0.0, 0.1])
def test_a_curve_that_starts_from_another_loading_has_the_trims_of_the_slow_search(tcg):
    hull = reference_hull()
    upright = hullgen.compute_hydrostatics(hull)
    light = hullgen.Loading("Light", displacement=0.8 * upright.displacement, cog=(upright.lcb + 0.3, tcg, 2.0))
    heavy = hullgen.Loading("Heavy", displacement=upright.displacement, cog=(upright.lcb - 0.2, tcg, 2.6))
    righting = afloat_with(hull, heavy, near=afloat_with(hull, light).righting).righting
    heel = np.radians(righting.heel[::15])
    searched = search_trim(righting.solid, righting.volume, righting.gravity, heel)
    assert righting.trim[::15] == approx(np.degrees(searched), abs=1e-7)


def test_a_guess_that_leaves_her_dry_is_dropped():
    righting, heel = afloat_with(reference_hull(), None).righting, np.radians([0.0, 40.0])
    given = righting.solid, righting.volume, righting.gravity, heel
    dry = Guess(np.zeros(2), np.full(2, -100.0), np.zeros((2, 0, 3)))
    assert float_freely(*given, guess=dry).righting_lever == approx(float_freely(*given).righting_lever, abs=1e-9)
