"""What report.html says of a whole vessel."""

from dataclasses import replace

import pytest

import hullgen
from exporters.plots.scene import vessel_meshes
from exporters.reports import viewer
from exporters.reports.hull import write_report
from exporters.reports.vessel import _afloat_sentence
from tests.designs import barge
from tests.exporters.test_report import MARKUP, Page
from tests.gulets import reference_vessel

SECTIONS = ("How she floats", "Below deck", "On deck and aloft", "Tanks", "Structure", "Weights")


def report_of(vessel, folder):
    """Her report without the lines plan and the speed and power, which are slow and have tests of their own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("hullgen.summary.figures.Summary.outlook", lambda *_: None)
        patch.setattr("exporters.reports.hull.performance_sections", lambda *_, **__: "")
        patch.setattr("exporters.plots.common.figure_svg", lambda _: "")
        write_report(hullgen.summarise(vessel), folder / "report.html", None, lambda: "")
    return Page(folder / "report.html")


@pytest.fixture(scope="module")
def gulet(tmp_path_factory):
    return report_of(reference_vessel(), tmp_path_factory.mktemp("gulet"))


def test_a_loaded_box_opens_with_her_own_figures_and_her_names_stay_text(tmp_path):
    # 20 by 6 m in fresh water: 180 t sink her 1.5 m, where KB is 0.75 m and BM is 2 m.
    weight = hullgen.Weight(MARKUP + "w", 180, 10, 0, 2)
    page = report_of(hullgen.Vessel(replace(barge(), name="Hull"), name=MARKUP, weights=[weight], density=1), tmp_path)
    assert "As loaded: 180.0 t at a moulded draft of 1.50 m, level. KG is 2.00 m, and GM is 0.75 m." in page.texts
    assert {MARKUP, f"  {MARKUP}w"} <= set(page.texts)
    assert [name for name in SECTIONS if name in page.texts] == ["How she floats", "Weights"]
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<script") == 2


def test_a_gulet_has_every_section_and_needs_no_other_file(gulet):
    assert set(SECTIONS) <= set(gulet.texts)
    assert all(link.startswith("data:") for link in gulet.links)


def test_her_keel_draws_its_design_draft_less_the_gap_to_her_marks():
    hull = reference_vessel().hull
    level = hullgen.compute_hydrostatics(hullgen.with_backbone(hull), draft=hull.draft - 0.3)
    vessel = hullgen.Vessel(hull, backbone={}, displacement=level.displacement, lcg=level.lcb, kg=2.5)
    assert f"level. With her keel she draws {vessel.timbers.total_draft - 0.3:.1f} m." in _afloat_sentence(vessel)


def test_every_note_warning_room_tank_and_basis_is_given(gulet):
    vessel = reference_vessel()
    for part in (vessel.framing, vessel.on_deck, vessel.below, vessel.weight_list):
        assert {*part.notes, *part.warnings} <= set(gulet.texts)
    names = {each.name for each in (*vessel.below.rooms, *vessel.cut_tanks, *vessel.conditions)}
    bases = {each.basis for each in (*vessel.weight_list.items, *vessel.framing.scantlings)}
    assert names | bases <= set(gulet.texts)


def test_the_views_of_her_inside_take_off_all_that_would_hide_it():
    meshes = vessel_meshes(reference_vessel())
    below, frame = (
        {
            mesh.item
            for mesh, shown in zip(meshes, viewer.selections(meshes, reference_vessel())[name], strict=True)
            if shown
        }
        for name in (viewer.BELOW_DECK, viewer.IN_FRAME)
    )
    assert below >= {"Planking", "Berths", "Engine"}
    assert frame >= {"Frames", "Beams", "Backbone"}
    assert (below | frame).isdisjoint({"Deck", "Deckhouse", "Masts", "Sails"})
    assert "Planking" not in frame
    assert "unknown" not in {mesh.paint for mesh in meshes}
