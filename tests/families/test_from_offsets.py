from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import exporters
import hullgen
from hullgen.errors import InputError
from hullgen.families.from_offsets.hull import fit_offsets, import_offsets
from hullgen.geometry.fairness import measure_fairness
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


def wigley(draft=1.0, slip=0.0, at=2, length=20):
    def section(x):
        for z in np.arange(7) / 4:
            y = round((1 - (x / 10) ** 2) * (1 - (1 - min(z, 1)) ** 2), 3)
            yield OffsetLine("waterline", f"WL {z}", z), y + slip * (x == at and z == 0.5), z

    return table_of(np.arange(-10, length - 9, 2.0), section, draft)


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


def test_a_slip_at_the_last_station_is_named_and_its_neighbour_is_not():
    (slip,) = fit_offsets(wigley(slip=0.2, at=6, length=16)).slips
    assert slip.cell.address == "8:2"
    assert slip.value == pytest.approx(0.64 * 0.75, abs=0.002)


def test_scatter_in_a_table_is_faired_out_but_a_dent_is_reported():
    table, random = wigley(), np.random.default_rng(0)
    rough = tuple(replace(p, y=p.y + (p.y > 0) * random.uniform(-0.002, 0.002)) for p in table.points)
    hull = fit_offsets(replace(table, points=rough)).hull
    assert measure_fairness(hull).fair
    poles = hull.side.poles.copy()
    poles[3:-3:2, 1:, 1] += 0.3
    assert not measure_fairness(hull.with_poles(poles)).fair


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


def test_a_flat_bottom_stays_flat_across():
    lines = [OffsetLine(kind, kind) for kind in ("profile", "chine", "sheer")]

    def section(x):
        breadth, rocker = 0.02 + np.sin(np.pi * (7 - x) / 9), 0.02 * (x - 3) ** 2
        return zip(lines, (0, 0.8 * breadth, breadth), (rocker, rocker, 1), strict=True)

    hull = fit_offsets(table_of(np.arange(8.0), section, 0.5)).hull
    bottom = hull.side.grid(np.linspace(0, 1, 30), np.linspace(0, knuckles(hull.side.knots_v)[0], 9))
    assert bottom[..., 2] == pytest.approx(0.02 * (bottom[..., 0] - 3) ** 2, abs=0.002)
    assert measure_fairness(hull).fair


def test_one_station_is_refused():
    table = wigley()
    with pytest.raises(InputError, match="at least 3 stations"):
        fit_offsets(replace(table, points=table.at_station(4)))


@pytest.mark.parametrize(("stern", "cp"), [("spoon", 0.62), ("transom", 0.56)])
def test_our_own_offsets_come_back(tmp_path, stern, cp):
    hull = hullgen.generate(24, cp, stern=stern)
    exporters.export_offsets_csv(hull, tmp_path / "offsets.csv")
    imported = import_offsets(tmp_path / "offsets.csv")
    points = hull.side.grid(np.linspace(0, 1, 40), np.linspace(0, 1, 20)).reshape(-1, 3)
    assert imported.hull.side.distances(points).max() < 0.0005 * 24
    assert volume(imported.hull) == pytest.approx(volume(hull), rel=0.003)
    assert imported.hull.mesh().volume == pytest.approx(hull.mesh().volume, rel=0.003)  # with the deck's camber
    assert not imported.hull.warnings


@pytest.mark.skipif(not SHARED.is_dir(), reason="other people's tables are not beside the checkout")
def test_series_60_has_its_block_coefficient():
    headings = {"stations": [0, 0.5, *range(1, 10), 9.5, 10], "waterlines": [0, 0.3, *range(1, 7)]}
    hull = import_offsets(SHARED / "s60_cb70.txt", length=140, beam=20, draft=8, design_waterline=4, **headings).hull
    assert volume(hull) / (140 * 20 * 8) == pytest.approx(0.70, abs=0.01)
    assert not hull.warnings


@pytest.mark.skipif(not SHARED.is_dir(), reason="other people's tables are not beside the checkout")
@pytest.mark.parametrize(("name", "slips"), [("chesapeake_sharpie.csv", ""), ("block_island_boat.csv", "D25 I21")])
def test_a_boatbuilders_table_gives_a_fair_closed_hull_close_to_it(name, slips):
    # D25 is 10 in at a height of 27, where the 9 in buttock is at 23. I21 leaves one station alone without flare.
    imported = import_offsets(SHARED / name)
    assert imported.hull.mesh().is_watertight
    assert imported.worst < 0.005
    assert sorted(slip.cell.address for slip in imported.slips) == slips.split()
    assert measure_fairness(imported.hull).fair


def test_the_hull_names_its_table_without_the_folder(tmp_path):
    rows = [["x", *(f"WL {k / 4:g}" for k in range(7))]]
    for x in range(0, 21, 2):
        rows.append([str(x), *(f"{(1 - (x / 10 - 1) ** 2) * (1 - (1 - min(k / 4, 1)) ** 2):.3f}" for k in range(7))])
    rows[7][3] = "0.270"
    rows.append(["# left out", "0.1", "0.2", "0.3"])
    (tmp_path / "wigley.csv").write_text("\n".join(map(",".join, rows)))
    hull = import_offsets(tmp_path / "wigley.csv", units="m").hull
    assert hull.warnings[0].startswith("wigley.csv, row 8, column D: 0.270 looks like a slip")
    assert any(note.startswith("wigley.csv, row 13") for note in hull.notes)
    assert tmp_path.name not in str((hull.notes, hull.warnings, hull.source))
