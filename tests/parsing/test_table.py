"""Tables as people and spreadsheets save them."""

import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.parsing.table import SIZE_LIMIT, Words, read_table, read_tables

WORDS = Words({"name": ["isim"], "mass": ["ağırlık"], "z": []})
seeded = settings(derandomize=True, deadline=None, max_examples=80, database=None)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "table.csv"

    def read(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, **options)

    return read


def workbook(path, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(path)
    return path


@seeded
@given(
    rows=st.lists(st.tuples(st.sampled_from(["Iğne", "Baş pik", "İç"]), st.integers(-(10**6), 10**6)), min_size=2),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1254"]),
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    headings=st.sampled_from([("name", "MASS", "z"), ("İSİM", "AĞIRLIK", "Z"), ("ISIM", "agirlik(t)", "z")]),
    end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    title=st.sampled_from(["", "Weights of hull 3, as built\n\n"]),
)
def test_every_way_of_saving_gives_the_same_records(table, rows, encoding, marks, headings, end, title):
    separator = marks[0].replace(" ", "   ")
    lines = [headings, *((name, f"{n / 100:.2f}".replace(".", marks[1]), "7") for name, n in rows)]
    _, records = table((title + end.join(map(separator.join, lines))).encode(encoding)).records(WORDS)
    assert [(each["name"].text, each["mass"].number()) for each in records] == [(name, n / 100) for name, n in rows]


@seeded
@given(st.binary(max_size=60) | st.text('0123,.; \t\n"az%#-', max_size=60))
def test_any_content_gives_cells_or_one_line(table, content):
    try:
        for row in table(content).rows:
            assert [cell.column for cell in row] == list(range(1, len(row) + 1))
            for cell in filter(None, row):
                cell.number()
    except InputError as error:
        assert "table.csv" in str(error) and "\n" not in str(error)


@pytest.mark.parametrize(
    ("content", "value"),
    [
        ("1,250;0,5", 1.25),
        ("1.250;0.5", 1.25),
        ("1.250,7", 1.25),
        ("1.250,5;7", 1250.5),
        ("1,250.5;7", 1250.5),
        ("1\xa0250;7", 1250),
        ("−0,250;7", -0.25),
    ],
)
def test_a_number_is_read_where_the_table_settles_its_meaning(table, content, value):
    assert table(content + "\na,b" * (";" not in content)).rows[0][0].number() == value


@pytest.mark.parametrize("content", ["1,250;7", "1.250;7", "1.250;0,5", "1,250;0.5", "1.250;0,5;0.5", '"1,250",7'])
def test_a_number_with_two_meanings_is_refused_with_its_place(table, content):
    with pytest.raises(InputError, match=r"table.csv, row 2, column A: 1.250 has two meanings"):
        table("\n" + content).rows[1][0].number()


def test_the_caller_can_name_the_decimal_mark(table):
    assert table("1,250;7", decimal=",").rows[0][0].number() == 1.25


def test_the_raw_grid_keeps_its_blocks_and_row_numbers(table):
    blocks = table("0 1,5 2\n1 2,5 3\n\n\n4 5\n").blocks()
    assert [[[cell.number() for cell in row] for row in rows] for rows in blocks] == [
        [[0, 1.5, 2], [1, 2.5, 3]],
        [[4, 5]],
    ]
    assert blocks[1][0][1].where.endswith("row 5, column B")


def test_a_gap_in_aligned_columns_is_an_empty_cell(table):
    _, (record,) = table("name    mass    z\nMast            9.5\n").records(WORDS)
    assert {key: cell.text for key, cell in record.items()} == {"name": "Mast", "z": "9.5"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,mass,z\nMast,1,5,\n", "row 2, column D: the row has more cells"),
        ("name;mass\nMast;1;5\n", "row 2, column C: '5' stands under no heading"),
        ("name;mas;z\n", "column B: 'mas' is no known heading; did you mean 'mass'"),
        ("name;mass;Ağırlık\n", "repeats the heading"),
        ('name;mass\n"Mast;1\nBoom;2\n', "row 2: a quote is never closed"),
        ("1,5\n2,5\n", "one number or two"),
        (" \n", "is empty"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old XLS"),
        pytest.param("1" * (SIZE_LIMIT + 1), "limit of 5 MB", id="bytes"),
        pytest.param(";" * 600_000, "limit of 500000 cells", id="cells"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(table, content, message):
    with pytest.raises(InputError, match=message):
        table(content).records(WORDS)


def test_a_workbook_names_what_is_no_number(tmp_path):
    path = workbook(tmp_path / "book.xlsx", [[], [1.25, "=A2*2", datetime.date(2024, 5, 1), "#DIV/0!"]])
    number, *others = read_table(path).rows[1]
    assert number.number() == 1.25
    for cell, message in zip(others, [r"B: the formula =A2\*2 has no stored", "C: .* date", "D: .*DIV"], strict=True):
        with pytest.raises(InputError, match=f"book.xlsx, sheet 'Sheet', row 2, column {message}"):
            cell.number()


def test_a_cell_merged_downwards_stands_in_each_row(tmp_path):
    path = workbook(tmp_path / "book.xlsx", [[1, "Arrival"], [2], [3]], lambda sheet: sheet.merge_cells("B1:B2"))
    assert [[cell.text for cell in row] for row in read_table(path).rows] == [["1", "Arrival"], ["2", "Arrival"], ["3"]]


def test_a_zip_bomb_is_refused(tmp_path):
    path = workbook(tmp_path / "book.xlsx", [[1]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/more.xml", bytes(21_000_000))
    with pytest.raises(InputError, match="unpacks to more than the limit of 20 MB"):
        read_tables(path)
