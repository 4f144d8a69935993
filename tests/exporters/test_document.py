import re
from html import unescape

import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

from exporters.documents import document as d
from exporters.documents.writers import write_html, write_pdf
from exporters.wording.quantities import Row

NAME = "Işık <b>& Güneş</b> ğüşiöçĞÜŞİÖÇ"
WORDS = " ".join(f"word{number}" for number in range(90))


def sample():
    plot = Figure(figsize=(8, 3))
    axes = plot.add_subplot()
    axes.plot([0, 1, 2], [0, 1, float("nan")], "o--")
    axes.set_xlabel("Yalpa açısı")
    long = [["Station", "Breadth"], ["", "mm"], *([f"s{number}", f"{number}.5"] for number in range(200))]
    blocks = [
        d.Alert("It fails."),
        d.Contents(),
        d.Heading("First"),
        d.Figures({"Sizes": [Row("Length", "24.000", "m")], "None": []}),
        d.Table([["Name", "Mass"], [WORDS, "1.25"], [NAME, "2.50"]], 1, "<", marked=[1], tones={0: "bad"}),
        d.Plot(plot, "A plot"),
        d.Table(long),
        d.Heading("Last", new_page=True),
        d.Table([[f"{column}.12345" for column in range(100, 120)]], 0),
        d.Bullets([NAME]),
    ]
    return d.Document(NAME, blocks, "Running footer")


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    path = tmp_path_factory.mktemp("document") / "a.pdf"
    write_pdf(sample(), path)
    return path


@pytest.fixture(scope="module")
def texts(pdf):
    return [page.extract_text() for page in PdfReader(pdf).pages]


def test_every_page_is_a4_with_its_number_and_footer_and_no_raster(pdf, texts):
    for number, (page, text) in enumerate(zip(PdfReader(pdf).pages, texts, strict=True), 1):
        assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx([210, 297], abs=0.01)
        assert f"Page {number} of {len(texts)}" in text and "Running footer" in text
        assert not page.images


def test_turkish_letters_and_markup_are_selectable_text_in_plots_too(texts):
    assert texts[0].count(NAME) == 2 and "Yalpa açısı" in texts[0]


def test_a_long_table_repeats_its_headings_and_loses_no_row(texts):
    pages = [text for text in texts if re.search(r"\bs\d+\b", text)]
    assert len(pages) > 2 and all("Station" in text for text in pages)
    assert re.findall(r"\bs(\d+)\b", " ".join(pages)) == [str(number) for number in range(200)]


def test_words_wrap_and_figures_stay_whole(texts):
    assert WORDS not in texts[0] and WORDS in " ".join(texts[0].split())
    assert all(f"{column}.12345" in texts[-1] for column in range(100, 120))


def test_contents_and_bookmarks_point_at_the_right_page(pdf, texts):
    reader = PdfReader(pdf)
    marks = {mark.title: reader.get_destination_page_number(mark) + 1 for mark in reader.outline}
    assert marks == {"First": 1, "Last": len(texts)}
    assert re.search(rf"Last\s*{len(texts)}", texts[0])


def test_the_same_document_gives_the_same_bytes(pdf, tmp_path):
    write_pdf(sample(), tmp_path / "b.pdf")
    assert (tmp_path / "b.pdf").read_bytes() == pdf.read_bytes()


def test_text_taller_than_a_page_runs_on(tmp_path):
    endless = WORDS * 30 + " end"
    blocks = [d.Alert(endless), d.Table([["Name", "Mass"], [endless, "1"], ["x" * 900, "2"]], 1, "<")]
    write_pdf(d.Document("x" * 500, blocks, endless), tmp_path / "a.pdf")
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
    assert len(re.findall(r"\bend\b", text)) == 2


def test_the_html_stands_alone_and_keeps_names_as_text(tmp_path):
    write_html(sample(), tmp_path / "a.html")
    text = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<b>" not in text and NAME in unescape(text) and WORDS in text
    assert all(link.startswith(("data:", "#")) for link in re.findall(r'(?:src|href)="([^"]*)"', text))
    assert all(f'id="{target}"' in text for target in re.findall(r'href="#([^"]*)"', text))
