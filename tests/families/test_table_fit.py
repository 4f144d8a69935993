from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import exporters
import hullgen
from hullgen.errors import InputError
from hullgen.families.table_fit import fit_offsets, import_offsets
from hullgen.geometry.offsets_table import OffsetCell, OffsetLine, OffsetPoint, OffsetsTable, OffsetStation
from hullgen.geometry.surface import knuckles

SHARED = Path(__file__).parents[3] / "shared" / "hulls"


def table_of(xs, section, draft):
    points = []
    for i, x in enumerate(xs):
        for j, (line, y, z) in enumerate(section(x)):
            cell = OffsetCell("y", y, f"{y:.3f}", f"{i}:{j}", f"row {i}, column {j}")
            points.append(OffsetPoint(x, y, z, line, i, (cell,)))
    return OffsetsTable("test.csv", "Test", tuple(OffsetStation(f"{x:g}", x) for x in xs), tuple(points), draft)


def wigley(draft=1.0, slip=0.0):
    def section(x):
        for z in np.arange(7) / 4:
            y = round((1 - (x / 10) ** 2) * (1 - (1 - min(z, 1)) ** 2), 3)
            yield OffsetLine("waterline", f"WL {z}", z), y + slip * (x == 2 and z == 0.5), z

    return table_of(np.linspace(-10, 10, 11), section, draft)


def volume(hull):
    return hullgen.compute_hydrostatics(hull).volume


def test_a_wigley_table_gives_four_ninths_of_its_box_and_no_slip():
    imported = fit_offsets(wigley())
    assert volume(imported.hull) == pytest.approx(4 / 9 * 20 * 2, rel=0.003)
    assert imported.origin == pytest.approx((-10, 0), abs=1e-3)
    assert not imported.slips
    assert imported.hull.mesh().is_watertight


@pytest.mark.parametrize("slip", [0.1, -0.27, 6.48])
def test_a_slip_is_named_with_its_true_value_and_leaves_no_dent(slip):
    imported = fit_offsets(wigley(slip=slip))
    assert [(s.cell.address, s.suggestion) for s in imported.slips] == [("6:2", "0.720")]
    assert imported.hull.side.distances([[12, 0.72, 0.5]])[0] < 0.003
    assert "0.720" in imported.hull.warnings[0]


def test_a_missing_draft_is_named_as_assumed():
    hull = fit_offsets(wigley(draft=None)).hull
    assert hull.draft == pytest.approx(0.75)
    assert any("is assumed. Set --draft" in note for note in hull.notes)


def test_a_chine_stays_sharp():
    lines = [OffsetLine(kind, kind) for kind in ("profile", "chine", "sheer")]
    table = table_of(np.arange(7.0), lambda x: zip(lines, (0, 1, 1), (0, 0.3, 1), strict=True), 0.5)
    hull = fit_offsets(table).hull
    assert len(knuckles(hull.side.knots_v)) == 1
    assert volume(hull) == pytest.approx(6 * (0.3 + 0.4), rel=1e-3)


def test_one_station_is_refused():
    table = wigley()
    with pytest.raises(InputError, match="at least 3 stations"):
        fit_offsets(replace(table, points=table.at_station(4)))


@pytest.mark.parametrize(("stern", "cp"), [("spoon", 0.58), ("transom", 0.68)])
def test_our_own_offsets_come_back(tmp_path, stern, cp):
    hull = hullgen.generate(24, cp, stern=stern)
    exporters.export_offsets_csv(hull, tmp_path / "offsets.csv")
    imported = import_offsets(tmp_path / "offsets.csv")
    points = hull.side.grid(np.linspace(0, 1, 40), np.linspace(0, 1, 20)).reshape(-1, 3)
    assert imported.hull.side.distances(points).max() < 0.0005 * 24
    assert volume(imported.hull) == pytest.approx(volume(hull), rel=0.003)
    assert not imported.slips


@pytest.mark.skipif(not SHARED.is_dir(), reason="other people's tables are not beside the checkout")
@pytest.mark.parametrize("name", ["chesapeake_sharpie.csv", "block_island_boat.csv"])
def test_a_boatbuilders_table_gives_a_closed_hull_close_to_it(name):
    imported = import_offsets(SHARED / name)
    assert imported.hull.mesh().is_watertight
    assert imported.rms < 0.001 * imported.hull.loa
