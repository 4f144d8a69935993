import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from hullgen.families.gulet.hull import generate
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.lofting.offsets import standard_offsets
from tests.lofting.shapes import box, chine_barge, double_ender, double_ender_half_breadth

HULL = double_ender()
ROUNDING = 0.51  # mm


def block(hull, name):
    """A block's last row of headings and its rows by name, all without their first cell."""
    (found,) = (block for block in standard_offsets(hull).blocks if block.name == name)
    assert {len(row) for row in (*found.headings, *found.rows)} == {len(found.headings[0])}
    return found.headings[-1][1:], {row[0]: row[1:] for row in found.rows}


def half_breadth(x, z):
    return 1000 * double_ender_half_breadth(x / 1000, z / 1000)


def test_half_breadths_are_the_formula_to_the_nearest_millimetre_and_empty_off_the_hull():
    (_, *stations), rows = block(HULL, "Half-breadths")
    assert {"DWL", "Sheer"} < rows.keys()
    for z, *cells in rows.values():
        expected = [half_breadth(x, z or 4000) for x in stations]
        assert cells == [pytest.approx(y, abs=ROUNDING) if y > -1e-6 else None for y in expected]


def test_heights_are_where_the_formula_reaches_each_buttock():
    (_, *stations), rows = block(HULL, "Heights")
    assert list(rows.pop("Profile")[1:]) == [max(abs(x - 10000) - 8000, 0) for x in stations]
    assert set(rows.pop("Sheer")[1:]) == {4000}
    assert rows.pop("Deck at centreline")[1 + stations.index(10000)] == 4000 + 0.02 * 6000
    assert [row[0] for row in rows.values()] == [250, 500, 1000, 1500, 2000, 2500]
    for y, *cells in rows.values():
        for x, z in zip(stations, cells, strict=True):
            if half_breadth(x, 4000) < y:
                assert z is None
            else:
                assert z == pytest.approx(brentq(lambda z, x, y: half_breadth(x, z) - y, 0, 4000, (x, y)), abs=ROUNDING)


def test_diagonals_laid_off_from_their_two_points_end_on_the_hull():
    (_, *stations), rows = block(HULL, "Diagonals")
    _, planes = block(HULL, "Diagonal planes")
    for name, (z, outer_y, outer_z) in planes.items():
        out, up = np.array([outer_y, outer_z - z]) / np.hypot(outer_y, outer_z - z)
        measured = [(x, length) for x, length in zip(stations, rows[name][1:], strict=True) if length]
        assert len(measured) > 20
        for x, length in measured:
            short, long = (half_breadth(x, z + up * at) - out * at for at in (length - ROUNDING, length + ROUNDING))
            assert short > 0 > long


def test_waterlines_end_on_the_raked_stem_and_stern():
    _, rows = block(HULL, "Waterline endings")
    assert rows["DWL"] == (2000, 0, 20000)
    assert all((stern, stem) == (2000 - z, 18000 + z) for z, stern, stem in rows.values())
    _, points = block(HULL, "End points")
    assert (points["Stern head"], points["Stem head"]) == ((-2000, 0, 4000), (22000, 0, 4000))


def test_buttocks_end_on_the_parabolic_sheer():
    _, rows = block(HULL, "Buttock endings")
    assert [row[0] for row in rows.values()] == [250, 500, 1000, 1500, 2000, 2500]
    for y, *cells in rows.values():
        reach = 12000 * np.sqrt(1 - y / 3000)
        assert cells == pytest.approx([10000 - reach, 4000, 10000 + reach, 4000], abs=ROUNDING)


def test_a_raked_transom_and_a_chine_are_fully_given():
    hull = chine_barge()
    headings, endings = block(hull, "Waterline endings")
    assert headings[:5] == ("z", "Stern x", "Stem x", "Transom edge x", "Transom edge y")
    for z, stern, stem, edge_x, edge_y, *_ in endings.values():
        assert (stern, stem, edge_x) == pytest.approx(((1000 - z) / 2, 10000, (1000 - z) / 2), abs=ROUNDING)
        assert edge_y == pytest.approx(np.interp(z, [0, 500, 2000], [0, 2000, 2300]), abs=ROUNDING)
    _, points = block(hull, "End points")
    assert (points["Transom edge foot"], points["Transom edge head"]) == ((500, 0, 0), (-500, 2300, 2000))
    assert set(block(hull, "Half-breadths")[1]["Chine 1"]) == {None, 2000}
    assert set(block(hull, "Heights")[1]["Chine 1"]) == {None, 500}


def test_a_box_has_its_full_breadth_on_its_end_stations_too():
    assert {cell for name, row in block(box(), "Half-breadths")[1].items() for cell in row[1:]} - {None} == {2000}
    assert set(block(box(), "Half-breadths")[1]["DWL"][1:]) == {2000}
    assert set(block(box(), "Heights")[1]["Profile"]) == {0}


def test_the_table_says_so_when_x_does_not_start_at_station_0():
    moved = HULL.with_poles(HULL.side.poles + np.array([0.25, 0, 0]))
    assert "250 mm aft of station 0" in dict(standard_offsets(moved).preamble)["x"]
    assert block(moved, "Waterline endings")[1]["DWL"] == (2000, 250, 20250)


@pytest.mark.parametrize("stern", ["spoon", "transom"])
def test_a_gulet_laid_down_from_its_table_alone_has_the_same_sections_and_volume(stern):
    hull = generate(lwl=24, cp=0.62, stern=stern)
    (_, *stations), breadths = block(hull, "Half-breadths")
    heights, diagonals, planes = (block(hull, name)[1] for name in ("Heights", "Diagonals", "Diagonal planes"))
    areas = {}
    for column, x in enumerate(stations, start=1):
        points = [(row[column], row[0]) for row in breadths.values()]
        points += [(row[0], row[column]) for name, row in heights.items() if name != "Deck at centreline"]
        points += [(breadths[name][column], heights[name][column]) for name in breadths.keys() & heights.keys()]
        for name, (z, outer_y, outer_z) in planes.items():
            if length := diagonals[name][column]:
                share = length / np.hypot(outer_y, outer_z - z)
                points.append((share * outer_y, z + share * (outer_z - z)))
        section = batten([point for point in points if None not in point], heights.get("Transom edge"), column)
        assert hull.side.distances(np.insert(section[::10], 0, x, axis=1) / 1000).max() < 0.0005 * 24
        y, z = section[:, 0], section[:, 1].clip(max=breadths["DWL"][0])
        areas[x] = (np.diff(z) * (y[1:] + y[:-1])).sum()
    volume = CubicSpline(*zip(*((x, area) for x, area in areas.items() if -30 < x < 24030), strict=True))
    assert volume.integrate(*volume.x[[0, -1]]) / 1e9 == pytest.approx(compute_hydrostatics(hull).volume, rel=0.003)


def batten(points, transom_edge, column):
    """A cubic spline through a section's points (y, z), leaving out those on a transom and those nearly repeated."""
    if transom_edge and transom_edge[column] is not None:
        points = [
            max(point for point in points if point[1] == transom_edge[column]),
            *(point for point in points if point[1] > transom_edge[column] + 1),
        ]
    points = np.array(sorted(points, key=sum), dtype=float)
    points = points[np.append(np.linalg.norm(np.diff(points, axis=0), axis=1) > 25, True)]
    girth = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    return CubicSpline(girth, points)(np.linspace(0, girth[-1], 400))
