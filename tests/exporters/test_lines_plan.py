"""The layout of the lines plan, judged from the glyphs that matplotlib really draws."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from exporters.drawings.drawing import CAP_HEIGHT
from exporters.drawings.lines_plan import lines_plan
from hullgen.families.gulet.hull import generate
from hullgen.lofting.lines import standard_lines
from tests.lofting.shapes import box, chine_barge, double_ender

LONG_NAME = "Bodrum'un en güzel ŞĞİ guleti " * 9 + "W" * 90
HULL_LAYERS = {"STATIONS", "WATERLINES", "DWL", "BUTTOCKS", "DIAGONALS", "SHEER", "PROFILE", "KNUCKLES", "DECK"}


HULLS = {
    "spoon": lambda: generate(lwl=24, cp=0.62),
    "short transom": lambda: generate(lwl=12, cp=0.56, stern="transom"),
    "long transom": lambda: generate(lwl=39.6, cp=0.622, stern="transom"),
    "flat floors": lambda: generate(lwl=22.9, cp=0.668),
    "wordy model": lambda: replace(double_ender(size=0.05, name=LONG_NAME), notes=(LONG_NAME,) * 30),
    "chine barge": chine_barge,
}


@cache
def hull_called(name):
    return HULLS[name]()


@cache
def lettering(name):
    """Each text, and the hull of its glyphs' outlines in mm on the sheet."""
    labels = lines_plan(hull_called(name)).labels
    shapes = []
    for label in labels:
        corners, advance = glyph_box(
            label.text, FontProperties(family="DejaVu Sans", size=label.height / CAP_HEIGHT * 72 / 25.4)
        )
        shift = -advance * {"left": 0, "center": 0.5, "right": 1}[label.align]
        place = Affine2D().translate(shift, 0).scale(25.4 / 72).rotate_deg(label.rotation)
        shapes.append(shapely.Polygon(place.translate(*label.position).transform(corners)))
    return np.array([label.text for label in labels]), np.array(shapes)


@cache
def glyph_box(text, font):
    path = TextPath((0, 0), text, prop=font)
    drawn = path.vertices[path.codes != path.CLOSEPOLY]
    (left, low), (right, high) = drawn.min(axis=0), drawn.max(axis=0)
    return [(left, low), (right, low), (right, high), (left, high)], left + right


@pytest.mark.parametrize("name", HULLS)
def test_no_text_overlaps_other_text(name):
    texts, shapes = lettering(name)
    first, second = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=0.2)
    assert [(texts[i], texts[j]) for i, j in zip(first, second, strict=True) if i < j] == []


@pytest.mark.parametrize("name", HULLS)
def test_no_line_of_the_hull_grid_or_frame_runs_through_text(name):
    texts, shapes = lettering(name)
    layers = HULL_LAYERS | {"GRID", "DATUMS", "DIMENSIONS", "TITLE", "BORDER"}
    curves = [curve for curve in lines_plan(hull_called(name)).curves if curve.layer.name in layers]
    lines, struck = shapely.STRtree(shapes).query([shapely.LineString(curve.points) for curve in curves], "intersects")
    assert [(texts[text], curves[line].layer.name) for line, text in zip(lines, struck, strict=True)] == []


@pytest.mark.parametrize("name", HULLS)
def test_everything_lies_within_the_border_and_the_views_clear_of_the_title_block(name):
    drawing = lines_plan(hull_called(name))
    width, height = drawing.size
    assert (width, height) in {(841, 594), (1189, 841)}
    assert shapely.box(20, 10, width - 10, height - 10).contains(lettering(name)[1]).all()
    views = np.vstack([curve.points for curve in drawing.curves if curve.layer.name in HULL_LAYERS])
    assert (views > (20, 10)).all() and (views < (width - 170, height - 10)).all()
    assert max(np.ptp(views, axis=0) / (width - 190, height - 20)) > 0.7


@pytest.mark.parametrize("name", HULLS)
def test_every_line_is_named_in_every_view(name):
    texts = list(lettering(name)[0])
    grid = standard_lines(hull_called(name)).grid
    assert all(texts.count(station.name) >= 3 for station in grid.stations)
    # Once where it is a curve, and at both ends or on both sides in the views where it is straight.
    assert {texts.count(plane.name) for plane in (*grid.waterlines, *grid.buttocks)} == {5}
    assert {texts.count(plane.name) for plane in grid.diagonals} == {3}


@pytest.mark.parametrize("name", ["spoon", "short transom"])
def test_a_gulets_lines_are_within_a_fifth_of_a_millimetre_of_its_faces(name):
    hull = hull_called(name)
    lines = standard_lines(hull)
    for family in (lines.stations, lines.waterlines, lines.buttocks, lines.diagonals):
        middles = np.vstack([(piece[1:] + piece[:-1])[::5] / 2 for pieces in family.values() for piece in pieces])
        faces = [hull.faces[face] for face in ("port", "transom") if face in hull.faces]
        assert np.min([face.distances(middles) for face in faces], axis=0).max() < 2e-4


def test_a_name_or_notes_too_long_for_the_sheet_are_seen_to_be_cut():
    texts = lettering("wordy model")[0]
    assert any(text.endswith("…") for text in texts)
    assert any(text.endswith("more in the design file.") for text in texts)


def test_a_warning_is_printed_on_the_sheet():
    drawing = lines_plan(replace(box(), warnings=("Shorter than any boat in the fleet.",)))
    assert "Warning: Shorter than any boat in the fleet." in [label.text for label in drawing.labels]


@pytest.mark.parametrize(("size", "sheet"), [(1.0, (841, 594)), (1.35, (1189, 841))])
def test_hull_and_scale_bar_measure_true_at_the_stated_scale_on_either_sheet(size, sheet):
    drawing = lines_plan(double_ender(size=size))
    assert drawing.size == sheet
    title = {label.text: label for label in drawing.labels if label.layer.name == "TITLE"}
    assert drawing.scale == 40
    assert "1:40" in title
    profile = np.vstack([curve.points for curve in drawing.curves if curve.layer.name == "PROFILE"])
    assert np.ptp(profile, axis=0) * 40 == pytest.approx([24000 * size, 4000 * size])
    marks = {
        float(text): label.position[0] for text, label in title.items() if label.position[0] < 500 and text.isdigit()
    }
    assert len(marks) == 6
    assert [(x - marks[0]) * 40 / 1000 for x in marks.values()] == pytest.approx(list(marks))
