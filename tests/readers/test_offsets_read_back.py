"""Our own workbook and offsets book, read back and set against the hull's closed form."""

from functools import cache, partial

import pytest

from exporters.data.xlsx import export_offsets_xlsx
from exporters.reports.offsets_book import export_book_csv, export_book_xlsx
from hullgen.lofting.book import offsets_book
from hullgen.lofting.frames import cut_frames
from hullgen.readers.offsets.table import read_offsets
from hullgen.vessel.backbone.profile import make_backbone
from tests.lofting.shapes import double_ender, double_ender_half_breadth

PLANK = 0.05
WRITERS = {
    "book.csv": export_book_csv,
    "turkish.csv": partial(export_book_csv, decimal_comma=True),
    "book.xlsx": export_book_xlsx,
}


@pytest.fixture(scope="module")
def book():
    hull = double_ender()
    backbone = make_backbone(hull)
    frames = cut_frames(hull, spacing=4, plank=PLANK, backbone=backbone)
    return cache(partial(offsets_book, hull, frames, backbone=backbone, plank=PLANK))


def depth_inside(point):
    """The distance in from the surface, to first order."""
    y = double_ender_half_breadth(point.x, point.z)
    slopes = [(double_ender_half_breadth(point.x + a, point.z + b) - y) / 1e-6 for a, b in ((1e-6, 0), (0, 1e-6))]
    return (y - point.y) / (1 + slopes[0] ** 2 + slopes[1] ** 2) ** 0.5


def test_the_workbook_gives_points_on_its_hull(tmp_path):
    export_offsets_xlsx(double_ender(), tmp_path / "offsets.xlsx")
    table = read_offsets(tmp_path / "offsets.xlsx")
    assert (table.draft, table.inside_plank) == (2, False)
    assert {line.kind for line in table.lines} == {"waterline", "buttock", "diagonal", "sheer", "profile"}
    assert max(abs(depth_inside(point)) for point in table.points) < 0.001


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize(("units", "step"), [("mm", 0.001), ("ft-in-8", 0.0032)])
@pytest.mark.parametrize("to", ["inside", "outside"])
def test_the_book_gives_points_on_its_side_of_the_plank(book, tmp_path, name, units, step, to):
    WRITERS[name](book(to=to, units=units), tmp_path / name)
    table, inside = read_offsets(tmp_path / name), to == "inside"
    assert table.draft == pytest.approx(2, abs=step)
    assert [depth_inside(point) for point in table.points] == pytest.approx(
        [PLANK * inside] * len(table.points), abs=step + 0.001 * inside
    )
    assert {line.kind for line in table.lines} > {"waterline", "buttock", "diagonal", "sheer"}
    # The rabbet is always to the outside.
    assert bool(table.on("rabbet")) != inside
    assert (table.inside_plank, table.plank) == (inside, PLANK if inside else None)
    assert any("inside of the planking" in note for note in table.notes) == inside
