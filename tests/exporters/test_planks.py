from dataclasses import replace

import ezdxf
import numpy as np
import pypdf
import pytest
import shapely

from exporters.drawings.planks import export_planks_dxf, export_planks_pdf
from hullgen.lofting.frames import cut_frames
from hullgen.lofting.strakes import line_off
from tests.lofting.shapes import box, double_ender


@pytest.fixture(scope="module")
def planking():
    hull = replace(box(), name="Çağrı $x$")
    return line_off(hull, 4, plank=0.04, frames=cut_frames(hull, spacing=1.0, plank=0.04))


def outlines(planking, path):
    export_planks_dxf(planking, path)
    document = ezdxf.readfile(path)
    assert document.units == ezdxf.units.MM and not document.audit().has_errors
    lines = document.modelspace().query("LWPOLYLINE")
    return document, {line.dxf.layer: shapely.Polygon(line.get_points("xy")) for line in lines if line.closed}


def test_the_dxf_has_each_strake_closed_and_full_size_with_its_frames(planking, tmp_path):
    document, shapes = outlines(planking, tmp_path / "planks.dxf")
    assert sorted(shapes) == ["STRAKE_001", "STRAKE_002", "STRAKE_003", "STRAKE_004", "STRAKE_BOTTOM"]
    left, low, right, high = shapes["STRAKE_002"].bounds
    assert (right - left, high - low) == pytest.approx((10000, 500), abs=0.01)
    marks = document.modelspace().query('LWPOLYLINE[layer=="STRAKE_002_MARKS"]')
    ends = np.array([(*mark[0][:2], *mark[-1][:2]) for mark in marks]) - [left, low, left, low]
    assert ends == pytest.approx(np.array([(x, 0, x, 500) for x in range(1000, 10000, 1000)]), abs=0.01)
    texts = [text.dxf.text for text in document.modelspace().query('TEXT[layer=="STRAKE_002_MARKS"]')]
    assert texts == [*"123456789", "Strake 2, bow >"]


def test_curved_strakes_keep_their_shape_and_lie_clear_of_each_other(tmp_path):
    planking = line_off(double_ender(), 6)
    _, shapes = outlines(planking, tmp_path / "planks.dxf")
    drawn, true = np.array(shapes["STRAKE_003"].exterior.coords), 1000 * planking.strakes[2].outline
    assert shapely.distance(shapely.LineString(drawn - drawn[0] + true[0]), shapely.points(true)).max() < 0.11
    assert len(shapely.union_all([shape.buffer(20) for shape in shapes.values()]).geoms) == 6


def test_the_pdf_has_the_views_the_table_and_the_warnings(planking, tmp_path):
    export_planks_pdf(planking, tmp_path / "planks.pdf")
    (page,) = pypdf.PdfReader(tmp_path / "planks.pdf").pages
    assert float(page.mediabox.width) == pytest.approx(841 / 25.4 * 72, abs=0.1)
    text = "".join(page.extract_text().split())
    row = "2 10000 10000 0.000 500 500 500 0 straight straight 0.00 5.00"
    for words in ("Çağrı $x$", "Profile", "Body plan", "Strakes, developed", row, "Strakes 1-4: over 400 mm wide"):
        assert "".join(words.split()) in text
