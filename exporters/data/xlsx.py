"""Tables as Excel workbooks."""

import re
from collections.abc import Iterable
from copy import copy
from os import PathLike
from typing import Any

from exporters.text import one_line
from hullgen.geometry.hull import Hull
from hullgen.lofting.offsets import Block, Row, standard_offsets

_CHARACTER_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as A


def export_offsets_xlsx(hull: Hull, path: str | PathLike[str]) -> None:
    """Write the table of offsets in whole millimetres, cell for cell as in the CSV file, set up to print on A3."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.pagebreak import Break

    table = standard_offsets(hull)
    book = Workbook()
    book.properties.creator = "hullgen"
    sheet = book.active
    sheet.title = "Offsets"
    for number, row in enumerate(table.preamble, start=1):
        key, value = write_row(sheet, number, row)
        key.font, value.alignment = Font(name="Calibri", size=11, bold=True), Alignment(horizontal="left")
    page_top = 0
    for block in table.blocks:
        if sheet.max_row + 2 + len(block.headings) + len(block.rows) - page_top > 56:  # keep a block on one page
            page_top = sheet.max_row
            sheet.row_breaks.append(Break(id=page_top))
        _write_block(sheet, block)

    sheet.column_dimensions["A"].width = 26
    for column in range(2, sheet.max_column + 1):
        sheet.column_dimensions[get_column_letter(column)].width = 10 if column == 2 else 8.5
    sheet.freeze_panes = "B1"
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A3
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    book.save(path)


def write_sheets(
    preamble: Iterable[Row], blocks: Iterable[Block], banner: str, path: str | PathLike[str], *, decimals: int = 1
) -> None:
    """Write the preamble and each block on a sheet of its own. `banner` heads each block and each printed page."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.properties.creator = "hullgen"
    book.active.title = "Notes"
    for number, row in enumerate(preamble, start=1):
        write_row(book.active, number, row)[1].alignment = Alignment(horizontal="left")
    for block in blocks:
        sheet = book.create_sheet(block.name)
        write_row(sheet, 1, (banner,))
        _write_block(sheet, block)
        for cell in (cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, float)):
            cell.number_format = "0." + "0" * decimals  # a bevel of 12.0 stands under one of 11.8
        width = max(len(str(cell)) for row in (block.headings[-1][2:], *block.rows) for cell in row[1:]) + 3
        for column in range(2, sheet.max_column + 1):
            sheet.column_dimensions[get_column_letter(column)].width = 15 if column == 2 else max(width, 8.5)
        sheet.freeze_panes, sheet.print_title_cols = f"C{4 + len(block.headings)}", "A:B"
    for sheet in book:
        sheet.column_dimensions["A"].width = 26
        sheet.oddFooter.center.text = "&A, page &P of &N"
        sheet.oddHeader.center.text = banner
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A3
    book.save(path)


def _write_block(sheet: Any, block: Block) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    bold, shade = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E4EAF2")
    rule, right = Side(style="thin", color="A0A0A0"), Alignment(horizontal="right", wrap_text=True)
    box = Border(left=rule, right=rule, top=rule, bottom=rule)
    top = sheet.max_row + 2
    write_row(sheet, top, (block.title,))[0].font = bold
    # openpyxl is slow to look up a style, so each kind of cell is styled once and the rest are copied from that one.
    styled: dict[tuple[bool, ...], Any] = {}
    for index, row in enumerate((*block.headings, *block.rows)):
        for column, cell in enumerate(write_row(sheet, top + 1 + index, row)):
            heading, words = index < len(block.headings), isinstance(cell.value, str)
            kind = heading, words, column > 0, cell.quotePrefix
            if kind in styled:
                cell._style = copy(styled[kind]._style)
                continue
            styled[kind], cell.border = cell, box
            if column and words:  # feet and inches line up as figures do
                cell.alignment = Alignment(horizontal="right")
            if heading:
                cell.font, cell.fill = bold, shade
                if column:
                    cell.alignment = right


def write_row(sheet: Any, number: int, row: Row) -> list[Any]:
    cells = [sheet.cell(number, column) for column in range(1, len(row) + 1)]
    for cell, value in zip(cells, row, strict=True):
        if isinstance(value, str):
            cell.value = _CHARACTER_CODE.sub("_x005F_", one_line(value))
            cell.data_type = "s"  # never a formula or an error value
            if cell.value.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # nor once it is edited
        else:
            cell.value = value
    return cells
