import csv
import inspect
import json
from pathlib import Path

import pytest

from hullgen.cli.import_ import import_
from hullgen.readers.offsets.table import read_offsets

IMPORT = "import wigley.csv -o boat --units m --draft 1 --formats json"


@pytest.fixture
def table(command):
    """A Wigley hull, 20 by 2 m, with 0.270 typed for 0.720 in D8."""
    levels = [k / 4 for k in range(7)]
    rows = [["x", *(f"WL {z:g}" for z in levels)]]
    for x in range(0, 21, 2):
        rows.append([str(x), *(f"{(1 - (x / 10 - 1) ** 2) * (1 - (1 - min(z, 1)) ** 2):.3f}" for z in levels)])
    rows[7][3] = "0.270"
    Path("wigley.csv").write_text("\n".join(map(",".join, rows)))


def test_import_writes_a_design_and_names_the_slip(command, table):
    printed = command(f"{IMPORT} --json")
    assert json.loads(printed.out)["hydrostatics"]["volume"] == pytest.approx(4 / 9 * 40, rel=0.003)
    assert "0.270 looks like a slip; fairness suggests 0.720" in printed.err
    with Path("boat/deviations.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 77
    assert [(row["Cells"], row["Suggested"]) for row in rows if row["Use"] == "slip"] == [("D8", "0.720")]
    command("hydrostatics boat/hull.json")


def test_nothing_is_written_if_the_deviations_cannot_be(command, table):
    Path("boat/deviations.csv").mkdir(parents=True)
    assert "deviations.csv" in command(IMPORT, status=2).err
    assert [path.name for path in Path("boat").iterdir()] == ["deviations.csv"]


def test_each_option_of_the_reader_is_on_the_command():
    assert set(inspect.signature(read_offsets).parameters) - {"path"} <= set(inspect.signature(import_).parameters)
