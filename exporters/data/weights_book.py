"""weights.xlsx: a vessel's weights as a workbook whose moments, sums, centres and gap are live formulas."""

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any

from exporters.data.formula_cells import Formula, save_with_results
from exporters.data.xlsx import write_row
from exporters.wording.weights import marks_sentences
from hullgen.summary.weights import LoadedCondition, WeightEstimate, estimate_weights
from hullgen.vessel.loading.condition import Weight
from hullgen.vessel.vessel import Vessel
from hullgen.vessel.weights.items import Item, by_group, mass_and_centre

# Columns A to H of both tables.
_HEADINGS = ("Item", "Mass (t)", "x (m)", "y (m)", "z (m)", "Mass × x (t m)", "Mass × y (t m)", "Mass × z (t m)")
# Columns I to N of the lightship.
_DOUBT_HEADINGS = ("Doubt in mass", "Doubt in z (m)", "Moment from mass (t m)", "Moment from z (t m)", "Mark", "Basis")
_NOTE_WIDTH = 100  # letters
_HOW_TO_USE = (
    "Blue figures are inputs, and black ones are formulas. A change here does not reach vessel.toml: list a weighed "
    "item there as a [[weight]] of the same name. x is forward from the aft end of the waterline, y to port, and z up "
    "from the baseline."
)
_BAND = (
    "The band of KG: within a group the moments of doubt add up, and the groups' sums are then added as a root of "
    "squares. Set both doubts of an item to 0 once it is weighed."
)


def export_weights(vessel: Vessel, path: str | PathLike[str]) -> None:
    """Write her lightship, her conditions with the gap to her marks, and the notes, each on a sheet."""
    from openpyxl import Workbook

    estimate, book = estimate_weights(vessel), Workbook()
    book.properties.creator = "hullgen"
    book.remove(book.active)
    lightship = _Sheet(book, "Lightship", estimate.name, (32, *[11] * 10, 12, 14, 125))
    conditions = _Sheet(book, "Conditions", estimate.name, (40, *[12] * 4, *[18] * 3))
    notes = _Sheet(book, "Notes", estimate.name, (_NOTE_WIDTH,))
    total_row = _write_lightship(lightship, estimate)
    for condition in estimate.conditions:
        _write_condition(conditions, condition, estimate, total_row)
    advice = marks_sentences(vessel, estimate.marks) if estimate.marks else []
    for sentence in (*estimate.warnings, _HOW_TO_USE, _BAND, *advice, *estimate.notes):
        notes.add([sentence], lines=2 + len(sentence) // _NOTE_WIDTH)
    save_with_results(book, [sheet.results for sheet in (lightship, conditions, notes)], path)


class _Sheet:
    """A sheet that is written row by row, and that keeps the result of each formula."""

    def __init__(self, book: Any, title: str, name: str, widths: Sequence[float]) -> None:
        self.sheet = book.create_sheet(title)
        self.results: dict[str, float] = {}
        self.next = 1  # the row that `add` writes
        for column, width in zip("ABCDEFGHIJKLMN", widths, strict=False):
            self.sheet.column_dimensions[column].width = width
        self.sheet.sheet_view.showGridLines = False
        self.sheet.page_setup.orientation, self.sheet.page_setup.paperSize = "landscape", self.sheet.PAPERSIZE_A4
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.add([f"{name}: {title.lower()}"], bold=True)
        self.add([])

    def add(
        self, values: Sequence[Any], *, bold: bool = False, shade: bool = False, lines: int = 1, percent: str = ""
    ) -> int:
        """Write the next row, so many `lines` high, and give its number. `percent` names the columns of shares."""
        from openpyxl.styles import Alignment, Font, PatternFill

        for cell, value in zip(write_row(self.sheet, self.next, _plain(values)), values, strict=True):
            is_number = value is not None and not isinstance(value, str)
            if isinstance(value, Formula):
                cell.value, self.results[cell.coordinate] = f"={value.text}", value.value
            is_input = is_number and not isinstance(value, Formula)
            cell.font = Font(name="Calibri", size=11, bold=bold, color="1F3FBF" if is_input else "000000")
            if is_number:
                cell.number_format = "0.0%" if cell.column_letter in percent else "0.000"
            is_words = cell.column_letter in "AMN"
            cell.alignment = Alignment(
                "left" if is_words else "right", "top", wrap_text=lines > 1, indent=int(is_words)
            )
            if shade:
                cell.fill = PatternFill("solid", fgColor="E4EAF2")
        if lines > 1:
            self.sheet.row_dimensions[self.next].height = 15 * lines
        self.next += 1
        return self.next - 1


def _plain(values: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(None if isinstance(value, Formula) else value for value in values)


def _weight_line(row: int, weight: Item | Weight) -> list[Any]:
    centre = (weight.x, weight.y, weight.z)
    moments = (Formula(f"B{row}*{axis}{row}", weight.mass * arm) for axis, arm in zip("CDE", centre, strict=True))
    return [weight.name, weight.mass, *centre, *moments]


def _sum_line(row: int, name: str, parts: Sequence[Item | Weight], cells: str) -> list[Any]:
    """The sum of `parts`. `cells` says where they stand, with "#" for the letter of the column."""
    mass, *centre = mass_and_centre(parts)
    pairs = list(zip("FGH", centre, strict=True))
    return [
        name,
        Formula(f"SUM({cells.replace('#', 'B')})", mass),
        *(Formula(f"IF(B{row}=0,0,{column}{row}/B{row})", arm) for column, arm in pairs),
        *(Formula(f"SUM({cells.replace('#', column)})", mass * arm) for column, arm in pairs),
    ]


def _write_lightship(sheet: _Sheet, estimate: WeightEstimate) -> int:
    """The items group by group, their total and the band of KG. Gives the row of the total."""
    sheet.add([*_HEADINGS, *_DOUBT_HEADINGS], bold=True, shade=True, lines=3)
    sheet.sheet.freeze_panes = f"B{sheet.next}"
    total, groups = estimate.lightship, by_group(estimate.items)
    if total is None:
        sheet.add(["Her weights are listed by condition"])
        return 0
    total_row, sum_rows = sheet.next + len(estimate.items) + 2 * len(groups), []
    for name, items in groups.items():
        first, from_mass, from_height = sheet.next, 0.0, 0.0
        for item in items:
            row = sheet.next
            moments = (
                Formula(
                    f"ABS(B{row}*I{row}*(E{row}-$E${total_row}))",
                    abs(item.mass * item.mass_doubt * (item.z - total.kg)),
                ),
                Formula(f"ABS(B{row}*J{row})", abs(item.mass * item.height_doubt)),
            )
            doubts = [item.mass_doubt, item.height_doubt, *moments]
            sheet.add([*_weight_line(row, item), *doubts, item.mark.value, item.basis], percent="I")
            from_mass, from_height = from_mass + moments[0].value, from_height + moments[1].value
        last = sheet.next - 1
        sums = Formula(f"SUM(K{first}:K{last})", from_mass), Formula(f"SUM(L{first}:L{last})", from_height)
        line = _sum_line(sheet.next, f"{name}, in all", items, f"#{first}:#{last}")
        sum_rows.append(sheet.add([*line, None, None, *sums], bold=True))
        sheet.add([])
    sheet.add(_sum_line(total_row, "Lightship", estimate.items, _each("#{}", sum_rows)), bold=True, shade=True)
    sheet.add([])
    root = f"SQRT(SUMSQ({_each('K{0}:L{0}', sum_rows)}))"
    doubt_row = sheet.add(["Doubt in KG (m)", Formula(f"{root}/B{total_row}", total.kg_high - total.kg)])
    sheet.add(["Low KG (m)", Formula(f"E{total_row}-B{doubt_row}", total.kg_low)], bold=True)
    sheet.add(["High KG (m)", Formula(f"E{total_row}+B{doubt_row}", total.kg_high)], bold=True)
    return total_row


def _each(pattern: str, rows: Iterable[int]) -> str:
    return ",".join(pattern.format(row) for row in rows)


def _write_condition(sheet: _Sheet, condition: LoadedCondition, estimate: WeightEstimate, total_row: int) -> None:
    afloat, parts = condition.afloat, list(condition.loads)
    first = sheet.add([afloat.condition, *_HEADINGS[1:]], bold=True, shade=True) + 1
    if condition.has_lightship:
        figures = mass_and_centre(estimate.items)
        parts.append(Weight("Lightship", *figures))
        line = _weight_line(sheet.next, parts[-1])
        line[1:5] = (Formula(f"Lightship!{at}{total_row}", value) for at, value in zip("BCDE", figures, strict=True))
        sheet.add(line)
    for load in condition.loads:
        sheet.add(_weight_line(sheet.next, load))
    row = sheet.add(_sum_line(sheet.next, "Displacement", parts, f"#{first}:#{sheet.next - 1}"), bold=True)

    rise = condition.free_surface_moment / afloat.displacement
    moment_row = sheet.add(["Free-surface moment (t m)", condition.free_surface_moment])
    km_row = sheet.add(["KM, held at the draft as written (m)", afloat.gm + rise + afloat.kg])
    sheet.add(["GM with free surfaces (m)", Formula(f"B{km_row}-E{row}-B{moment_row}/B{row}", afloat.gm)], bold=True)
    if (marks := estimate.marks) and marks.condition == afloat.condition:
        design_row = sheet.add(["Design displacement (t)", marks.design_displacement])
        gap_row = sheet.add(["Gap: short of her marks (t)", Formula(f"B{design_row}-B{row}", marks.gap)], bold=True)
        share = Formula(f"B{gap_row}/B{design_row}", marks.gap_percent / 100)
        sheet.add(["Gap, of the design displacement", share], percent="B")
    sheet.add([])
