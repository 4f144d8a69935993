import json
import re
from html import unescape
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader

from exporters.documents.document import Heading
from exporters.reports.booklet import booklet_document, export_booklet
from exporters.wording.stability import criteria_cells, limit
from hullgen.stability.booklet import stability_booklet
from hullgen.stability.check import check_stability
from hullgen.vessel.loading.condition import Compartment, Loading, Opening, Tank, Weight, WindArea
from tests.shapes import box, loft

NAME = "Işık <script>$x$ & Güneş"
SAMPLE = Path(__file__).with_name("stability_v1.json")  # with its long lists cut short


def barge_booklet():
    """246 t with KG 1.8 m, so the box of 20 x 6 x 4 m floats at 2 m. The tank's free surface is 16 t m."""
    loading = Loading.of(
        "Kalkış",
        [Weight("Gövde", 240, 10, 0, 1.8325)],
        [Tank.box("Su", x=10, y=0, z=0.75, length=3, breadth=4, height=1, fill=0.5)],
        openings=[Opening("Kapı", 10, 2, 4.5, 1.0)],
        windage=[WindArea("Köşk", 10, 5)],
        compartments=[Compartment("Ambar", 4, 16, 1.0)],
    )
    return stability_booklet(box(), loading, criteria="imo,weather,mca", name=NAME)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("booklet")
    assert export_booklet(barge_booklet(), folder) == sorted(folder.iterdir())
    return folder


@pytest.fixture(scope="module")
def pages(folder):
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "booklet.pdf").pages]


@pytest.fixture(scope="module")
def record(folder):
    return json.loads((folder / "stability.json").read_text())


def test_the_first_page_gives_the_verdict_the_disclaimer_and_a_failed_flooding(pages):
    # Her range of stability is short of the 104 degrees that 20 m of length ask for.
    assert pages[0].startswith(f"Stability booklet: {NAME} FAIL: 1 of 12 rules not met.")
    assert "design check and no approval" in pages[0] and "fails the flooding of Ambar" in pages[0]


def test_both_files_hold_every_part_and_the_closed_form_figures(folder, pages):
    markup = (folder / "booklet.html").read_text(encoding="utf-8")
    assert "<script" not in markup
    parts = "Particulars|Condition 1: Kalkış|Weights|Tanks|Severe wind and rolling|Heel under sail|Maximum KG"
    parts += "|GZ for a family of KG|Cross curves|Bonjean curves|Hydrostatics|Flooding: Kalkış|Assumptions"
    for text in (" ".join(pages), " ".join(unescape(re.sub("<[^>]*>", " ", markup)).split())):
        assert [part for part in parts.split("|") if part not in text] == []
        assert "Total 246.000 10.000 0.000 1.800 16.000" in text
        assert f"GM, corrected {2.5 - 1.8 - 16 / 246:.3f} m" in text and "Draft, middle 2.000 m" in text


def test_the_json_holds_the_curves_of_a_box(record):
    kn, bonjean = record["cross_curves"], record["bonjean"]
    draft, heel = np.array(kn["displacement"]) / 123, np.radians(kn["heel"][1])
    expected = np.sin(heel) * (draft / 2 + 3 / draft * (1 + np.tan(heel) ** 2 / 2))
    assert np.array(kn["kn"])[:, 1] == pytest.approx(expected)
    assert bonjean["area"][5] == pytest.approx(6 * np.clip(bonjean["draft"], 0, 4))


def test_the_limit_curve_is_for_kg_corrected_for_free_surfaces(record):
    curve = record["max_kg_curve"]
    here = np.interp(246, curve["displacement"], curve["max_kg"])
    assert here == pytest.approx(record["max_kg"] + 16 / 246, abs=0.02)


def test_the_json_keeps_every_key_of_version_1(record):
    def paths(value, above=""):
        if isinstance(value, dict):
            return {above}.union(*(paths(item, f"{above}/{key}") for key, item in value.items()))
        return paths(value[0], above) if isinstance(value, list) and value else {above}

    assert (record["format"], record["version"]) == ("hullgen stability", 1)
    assert paths(json.loads(SAMPLE.read_text())) <= paths(record)


def test_rounding_hides_no_failure():
    assert limit(2.2079) == "2.207" and limit(2.207) == "2.207"
    check = check_stability(box(), displacement=246, kg=2.3502, max_kg=False)
    assert criteria_cells(check)[-1][1:] == [">= 0.1500", "0.1498", "-0.0002", "m", "FAIL"]


def test_a_fishing_boat_that_capsizes_still_gets_a_booklet_with_the_studys_estimate():
    half = 5.714 / 2
    outline = np.array([[0, 0], [half, 2.285], [half, 3.2], [-half, 3.2], [-half, 2.285]])  # Cb 0.5
    loading = Loading("High", 150, (12, 0, 6), openings=(Opening("Hatch", 12, 1, 3.5, 1.0),), windage=())
    booklet = stability_booklet(loft([0, 24], [outline, outline]), loading, criteria="fishing,weather,mca", kgs=[2])
    headings = [block.text for block in booklet_document(booklet).blocks if isinstance(block, Heading)]
    assert not booklet.passed and booklet.assessment.worst.equilibrium.capsizes
    assert booklet.fishing.cb == pytest.approx(0.5) and "The fishing-boat study's estimate" in headings
