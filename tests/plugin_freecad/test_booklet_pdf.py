from tests.plugin_freecad.harness import in_console


@in_console(seconds=300)
def test_the_booklet_is_written_inside_freecad(tmp_path):
    from pypdf import PdfReader

    from exporters.reports.booklet import export_booklet
    from hullgen.stability.booklet import stability_booklet
    from hullgen.vessel.loading.condition import Loading, Opening
    from tests.shapes import box

    loading = Loading("Kalkış", 246, (10, 0, 1.8), openings=(Opening("Kapı", 10, 2, 4.5, 1.0),), windage=())
    export_booklet(stability_booklet(box(), loading, criteria="imo,weather", kgs=[2], name="Işık"), tmp_path)
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "booklet.pdf").pages[:2])
    assert "Işık" in text and "Condition 1: Kalkış" in text and "GM 0.700 m" in text
    assert (tmp_path / "booklet.html").read_text(encoding="utf-8").count("image/svg") == 7
