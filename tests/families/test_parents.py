import numpy as np
import pytest

from hullgen.families.gulet.errata import LEVELS, errata, printed_rows, repaired_rows
from hullgen.families.gulet.parents import parents


def test_the_23_printed_rows_are_22_boats():
    assert len(printed_rows()) == 23
    assert [f"{parent.label:.3f}" for parent in parents()] == list(printed_rows())[:-1]


def test_after_repair_every_ratio_puts_its_point_on_its_own_level():
    """The two tables are independent prints of one boat, so y / ratio checks each repair."""
    for parent, row in zip(parents(), repaired_rows().values(), strict=True):
        below_sheer = np.isfinite(row.half_breadths) & (LEVELS <= 2) & (LEVELS != 0)
        misfit = (row.ratios * LEVELS * parent.spacing - row.half_breadths)[below_sheer]
        assert np.abs(misfit).max() < 0.0007, parent.label  # the half-breadths are printed to 0.001
        assert 0.0166 <= round(parent.spacing, 4) <= 0.0234


def test_no_changed_value_passes_as_printed():
    printed = printed_rows()
    for label, row in repaired_rows().items():
        as_printed = np.isfinite(row.half_breadths) & (row.status == "printed")
        assert (row.half_breadths[as_printed] == printed[label].half_breadths[as_printed]).all()
    rebuilt = repaired_rows()["0.626"]
    assert set(rebuilt.status[np.isfinite(rebuilt.half_breadths)]) == {"rebuilt"}


def test_every_erratum_gives_its_reason_and_reaches_its_parent():
    assert all(len(erratum.reason) > 20 for erratum in errata())
    assert {erratum for parent in parents() for erratum in parent.errata} == {e for e in errata() if e.row != "0.700"}


def test_the_copied_stern_frame_is_gone():
    for parent in parents():
        assert parent.offsets[:, 0].min() == pytest.approx(1 / 19)


def test_the_offsets_integrate_to_the_printed_labels():
    assert np.mean([abs(parent.cp - parent.label) for parent in parents()]) < 0.007


def test_the_rebuilt_parent_has_the_beam_of_fleet_boat_25():
    parent = next(parent for parent in parents() if parent.label == 0.626)
    assert parent.beam * 14.484 == pytest.approx(5.24, rel=0.01)
