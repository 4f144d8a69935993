import base64
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest

import exporters
import hullgen
from exporters.plots import common as plots
from exporters.plots.shading import shaded_pixels
from tests.designs import barge, parabolic

MARKUP = '<script>alert("Gökçe & $x^$")</script>'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, text):
        self.texts.append(text)

    def after(self, label):
        return self.texts[self.texts.index(label) + 1]


@pytest.fixture(scope="module")
def summary():
    return hullgen.summarise(replace(parabolic(), name=MARKUP, notes=(MARKUP + "n",), warnings=(MARKUP + "w",)))


@pytest.fixture(scope="module")
def page(summary, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    exporters.export_report(summary, path)
    return Page(path)


def test_report_carries_its_own_pictures(page):
    kinds = [link.partition(",")[0] for link in page.links]
    assert kinds == ["data:image/png;base64"] * 2 + ["data:image/svg+xml;base64"] * 5
    for link in page.links[2:]:
        assert ElementTree.fromstring(base64.b64decode(link.partition(",")[2])).tag.endswith("svg")


def test_names_stay_text(page):
    assert "script" not in page.tags
    assert {MARKUP, MARKUP + "n", MARKUP + "w"} <= set(page.texts)


def test_report_gives_the_closed_form_and_every_assumption(page, summary):
    assert float(page.after("Waterplane area")) == pytest.approx(2 / 3 * 20 * 4.5, rel=1e-3)
    assert page.after("Prismatic, Cp") == "0.667"
    assert "KG, assumed" in page.texts
    assert set(summary.gz.notes) | set(summary.hydrostatics.notes) <= set(page.texts)


def test_gz_plot_of_a_box_is_wall_sided_and_tangent_to_gm():
    axes = plots.gz_plot(hullgen.gz_curve(barge(), kg=2.0, heels=range(31))).axes[0]
    curve, tangent = axes.lines[-2:]
    heel = np.radians(curve.get_xdata())
    assert curve.get_ydata() == pytest.approx(np.sin(heel) * (0.5 + 1.5 / 2 * np.tan(heel) ** 2), abs=1e-6)
    assert tangent.get_xydata()[-1] == pytest.approx([np.degrees(1), 0.5], rel=1e-5)


def test_side_view_of_a_box_shows_its_near_side_whole_and_half_painted():
    pixels = shaded_pixels(barge(), bearing=90, elevation=0, width=800).astype(int)
    covered = (pixels < 250).any(axis=2)
    antifouled = pixels[..., 0] > 2 * pixels[..., 2]
    assert covered.sum() == pytest.approx(784 * 784 * 4 / 20, rel=0.03)
    assert antifouled.sum() == pytest.approx(covered.sum() / 2, rel=0.03)
    assert not antifouled[: len(pixels) // 2 - 1].any()


def test_deck_hides_the_bottom_from_above():
    pixels = shaded_pixels(parabolic(), bearing=90, elevation=90, width=300).astype(int)
    assert not (pixels[..., 0] > 2 * pixels[..., 1]).any()
    assert (pixels < 250).any(axis=2).sum() == pytest.approx(2 / 3 * 294 * 294 * 6 / 20, rel=0.04)
