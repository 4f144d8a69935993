import numpy as np
import pytest

from hullgen.families.gulet.errata import LEVELS, repaired_rows
from hullgen.families.gulet.parent_fit import fit_parent
from hullgen.families.gulet.parent_nets import STERNS, parent_nets
from hullgen.families.gulet.parents import FRAME_X, parents
from hullgen.geometry.surface import Surface


def rms(values):
    return np.sqrt(np.mean(values**2))


@pytest.mark.parametrize("stern", STERNS)
def test_every_net_is_faithful_to_its_parent(stern):
    for parent, row, net in zip(parents(), repaired_rows().values(), parent_nets(stern)[1], strict=True):
        surface = Surface.uniform(net)
        assert rms(surface.distances(parent.offsets)) < 0.0006, parent.label
        # And to the same points as the thesis rounds them: y as printed, z = y / ratio.
        frames, columns = np.nonzero(np.isfinite(row.half_breadths))
        y = row.half_breadths[frames, columns]
        z = np.where(LEVELS[columns] == 0, 0, y / row.ratios[frames, columns])
        z = np.where(y < 0.02, LEVELS[columns] * parent.spacing, z)  # one digit of y gives no height
        assert rms(surface.distances(np.column_stack([FRAME_X[frames], y, z]))) < 0.0006, parent.label


@pytest.mark.parametrize(("stern", "number"), [("spoon", 10), ("transom", 3)])
def test_the_shipped_nets_are_what_the_fit_gives(stern, number):
    fitted = fit_parent(parents()[number], transom=stern == "transom")
    t = np.linspace(0, 1, 25)
    shipped = Surface.uniform(parent_nets(stern)[1][number]).grid(t, t).reshape(-1, 3)
    assert fitted.distances(shipped).max() < 5e-5
