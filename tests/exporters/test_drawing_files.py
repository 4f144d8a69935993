"""The lines plan as DXF, PDF and SVG, each read back."""

import re
from xml.etree import ElementTree

import ezdxf
import matplotlib
import numpy as np
import pypdf
import pytest
from ezdxf.tools.text import plain_mtext
from pypdf.generic import ContentStream

from exporters.drawings.dxf import export_dxf
from exporters.drawings.pdf import export_pdf
from exporters.drawings.svg import lines_svg
from tests.exporters.names import ALL_AT_ONCE
from tests.lofting.shapes import chine_barge, double_ender, double_ender_half_breadth, waisted

GIVEN, SHOWN = ALL_AT_ONCE
HULL = double_ender(name=GIVEN)
SVG = "{http://www.w3.org/2000/svg}"


def read_dxf(hull, folder):
    export_dxf(hull, folder / "lines.dxf")
    return ezdxf.readfile(folder / "lines.dxf")


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    return read_dxf(HULL, tmp_path_factory.mktemp("dxf"))


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    path = tmp_path_factory.mktemp("pdf") / "lines.pdf"
    with matplotlib.rc_context({"text.usetex": True, "savefig.bbox": "tight", "figure.dpi": 37}):  # a user's settings
        export_pdf(HULL, path)
    (page,) = pypdf.PdfReader(path).pages
    return page


def curves(document, layer, view):
    """The polylines of one layer in one view, in metres from that view's origin."""
    origins = {ucs.dxf.name: np.array(ucs.dxf.origin)[:2] for ucs in document.ucs}
    above = {"BODY_PLAN": np.inf, "PROFILE": origins["BODY_PLAN"][1], "HALF_BREADTH_PLAN": 0}
    below = {"BODY_PLAN": origins["BODY_PLAN"][1], "PROFILE": 0, "HALF_BREADTH_PLAN": -np.inf}
    found = [np.array(line.get_points("xy")) for line in document.query(f'LWPOLYLINE[layer=="{layer}"]')]
    return [(line - origins[view]) / 1000 for line in found if below[view] <= line[0, 1] < above[view]]


def with_midpoints(line):
    return np.vstack([line, (line[1:] + line[:-1]) / 2])


def test_the_dxf_is_sound_and_declares_millimetres(document):
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    assert {entity.dxftype() for entity in document.modelspace()} <= {"LWPOLYLINE", "TEXT", "MTEXT"}
    assert {entity.dxf.layer for entity in document.modelspace()} <= {layer.dxf.name for layer in document.layers} - {
        "0"
    }


def test_the_profile_is_full_size_in_the_hulls_own_coordinates(document):
    ends = [line.get_points("xy")[0] for line in document.query('LWPOLYLINE[layer=="PROFILE"]')]
    assert np.array(ends) == pytest.approx(np.array([(-2000, 4000), (2000, 0), (18000, 0)]), abs=0.01)


def test_waterlines_in_the_dxf_are_within_a_fifth_of_a_millimetre_of_the_formula(document):
    lines = curves(document, "WATERLINES", "HALF_BREADTH_PLAN") + curves(document, "DWL", "HALF_BREADTH_PLAN")
    assert len(lines) >= 8
    for line in lines:
        x, y = with_midpoints(line).T
        assert y == pytest.approx(double_ender_half_breadth(x, line[-1, 0] - 18), abs=2e-4)  # the stem is x = 18 + z


def test_buttocks_in_the_dxf_are_within_a_fifth_of_a_millimetre_of_the_formula(document):
    lines = curves(document, "BUTTOCKS", "PROFILE")
    assert len(lines) == 6
    for line, y in zip(lines, [0.25, 0.5, 1, 1.5, 2, 2.5], strict=True):
        assert double_ender_half_breadth(*with_midpoints(line).T) == pytest.approx(y, abs=2e-4)


def test_the_body_plan_has_the_afterbody_to_the_left_and_the_forebody_to_the_right(document):
    stations = []
    for line in curves(document, "STATIONS", "BODY_PLAN"):
        head = line[-1, 0]
        stations.append(round(10 + np.sign(head) * 12 * np.sqrt(max(1 - abs(head) / 3, 0)), 2))
        y, z = with_midpoints(line).T
        assert np.abs(y) == pytest.approx(double_ender_half_breadth(stations[-1], z), abs=2e-4)
    assert stations == [
        -1.5,
        -1,
        -0.5,
        0,
        0.5,
        1,
        1.5,
        *range(2, 11),
        *range(10, 19),
        18.5,
        19,
        19.5,
        20,
        20.5,
        21,
        21.5,
    ]


def test_diagonals_lie_below_the_centreline_in_their_true_shape(document):
    traces = [line for line in curves(document, "DIAGONALS", "BODY_PLAN") if line[1, 0] > 0 and line[1, 1] < 3]
    assert len(traces) == 4
    for (start, end), line in zip(traces, curves(document, "DIAGONALS", "HALF_BREADTH_PLAN"), strict=True):
        start = start - (end - start) * start[0] / (end[0] - start[0])  # a gap for text may have cut its head off
        x, across = with_midpoints(line).T
        y, z = (start + np.outer(-across, (end - start) / np.linalg.norm(end - start))).T
        assert y == pytest.approx(double_ender_half_breadth(x, z), abs=2e-4)


def test_a_buttock_in_two_pieces_stays_two_entities(tmp_path):
    lines = curves(read_dxf(waisted(), tmp_path), "BUTTOCKS", "PROFILE")
    # Of the buttocks every 250 mm, those at 1250 and 1500 pass outside the waist.
    assert sum(line[:, 0].max() < 5 for line in lines) == sum(line[:, 0].min() > 5 for line in lines) == 2


def test_sections_keep_their_corner_at_the_chine(tmp_path):
    lines = curves(read_dxf(chine_barge(), tmp_path), "STATIONS", "BODY_PLAN")
    assert {tuple(line[-1].round(4)) for line in lines if line[-1, 0] > 0} == {(2, 0.5), (2.3, 2)}


def test_the_layout_plots_at_the_scale_in_the_title_block(document):
    viewport = document.paperspace("Sheet").query("VIEWPORT")[-1]
    stated = [text.dxf.text for text in document.query("TEXT") if text.dxf.text.startswith("1:")]
    assert stated == [f"1:{viewport.dxf.view_height / viewport.dxf.height:g}"]


def test_a_name_stays_text_in_the_dxf(document):
    texts = [
        plain_mtext(entity.text) if entity.dxftype() == "MTEXT" else entity.plain_text()
        for entity in document.query('TEXT MTEXT[layer=="TITLE"]')
    ]
    assert SHOWN in " ".join(texts)


def test_the_pdf_is_an_a1_sheet_on_which_the_hull_measures_its_length_at_the_stated_scale(page):
    assert np.array([page.mediabox.width, page.mediabox.height]) * 25.4 / 72 == pytest.approx([841, 594])
    scale = int(re.search(r"\b1:(\d+)", page.extract_text())[1])
    paths, unit = [], 1.0  # in points
    for operands, operator in ContentStream(page.get_contents(), page.pdf).operations:
        if operator == b"cm" and not paths:
            unit *= float(operands[0])
        if operator == b"m":
            paths.append([])
        if operator in (b"m", b"l"):
            paths[-1].append([float(operand) * unit * 25.4 / 72 * scale for operand in operands])
    sheer_from_above = pytest.approx([24000, 3000], abs=0.1)
    assert sum(list(np.ptp(path, axis=0)) == sheer_from_above for path in paths) == 1


def test_the_pdf_states_the_particulars_of_the_formula(page):
    text = " ".join(page.extract_text().split())
    # The volume is the integral of (2/3) (16 + 2z) 6 (z/4) (2 - z/4) from z = 0 to 2, which is 62.
    for stated in ("LOA 24000", "LWL 20000", "Beam 6000", "Draft 2000", "Depth 4000", "Waterplane area"):
        assert stated in text
    assert float(text.split("Displaced volume")[1].split("m³")[0]) == pytest.approx(62, rel=1e-3)
    assert float(text.split("Cp")[1].split("Block")[0]) == pytest.approx(62 / (5 * 20), abs=1e-3)


def test_a_name_stays_text_in_the_pdf(page):
    assert SHOWN.replace(" ", "") in "".join(page.extract_text().split())


def test_the_svg_is_one_inert_element_with_the_name_as_text():
    root = ElementTree.fromstring(lines_svg(HULL))
    assert {element.tag.removeprefix(SVG) for element in root.iter()} == {"svg", "title", "g", "path", "text"}
    assert root.find(f"{SVG}title").text == f"Lines plan: {SHOWN}"


def test_the_svg_shows_the_whole_hull_in_proportion():
    root = ElementTree.fromstring(lines_svg(HULL))
    box = np.array(root.get("viewBox").split(), dtype=float).reshape(2, 2)

    def points(path):
        return np.array(path.get("d")[1:].replace("l", " ").split(), dtype=float).reshape(-1, 2).cumsum(axis=0)

    assert all(((points(path) > box[0]) & (points(path) < box.sum(axis=0))).all() for path in root.iter(f"{SVG}path"))
    profile = np.vstack([points(path) for path in root.find(f"{SVG}g[@data-layer='PROFILE']").iter(f"{SVG}path")])
    assert np.ptp(profile[:, 0]) / np.ptp(profile[:, 1]) == pytest.approx(24 / 4, rel=1e-3)
    assert profile[0, 1] < profile[:, 1].max()  # the stern head is above the keel, and y runs down the screen
