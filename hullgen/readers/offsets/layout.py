"""From blocks of cells to what each cell measures: on which line, and at which station. No units are applied yet."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import LineKind
from hullgen.parsing.lengths import is_length, parse_length, require_length
from hullgen.parsing.table_cells import Cell, fold
from hullgen.readers.offsets import words
from hullgen.readers.offsets.blocks import Block, Rows
from hullgen.readers.offsets.diagonals import Plane, planes_in_block
from hullgen.readers.offsets.lists import Listed, read_list
from hullgen.readers.offsets.request import Request
from hullgen.readers.offsets.words import Label


@dataclass
class Station:
    name: Cell
    heading: str
    position: Cell | None = None
    position_heading: str = ""


@dataclass
class Series:
    """One quantity along one line, by station. `level` is a cell that gives the line's plane outright."""

    quantity: str
    label: Label
    heading: Cell
    title: str
    level: Cell | None
    cells: dict[str, Cell]
    level_heading: str = ""


@dataclass
class Layout:
    stations: dict[str, Station] = field(default_factory=dict)
    series: list[Series] = field(default_factory=list)
    listed: list[Listed] = field(default_factory=list)
    planes: dict[str, Plane] = field(default_factory=dict)  # of diagonals, by name
    design_height: Cell | None = None  # of the design waterline, where a row of heights gives it
    notes: list[str] = field(default_factory=list)


def lay_out(blocks: list[Block], request: Request) -> Layout:
    layout = Layout()
    above: dict[int, str] = {}  # the station of each column in the last block, if they ran across
    for block in blocks:
        if words.quantity_of(block.title) == "skip":
            continue
        if (planes := planes_in_block(block)) is not None:
            layout.planes |= planes
            continue
        if (listed := read_list(block, layout.notes, bare=request.waterlines is None and not above)) is not None:
            layout.listed += listed
            continue
        rows = block.rows
        if above and _continues(rows[0], min(above)):
            _read_series(rows, above, block.title, [], layout)
            continue
        if all(is_length(cell) or words.is_missing(cell) for row in rows for cell in row):
            rows = _with_headings(rows, request, layout)
        across = _runs_across(rows, request, layout)
        columns = _read_grid(rows if across else _turned(rows), block.title, layout)
        above = columns if across else {}
    return layout


def _turned(rows: Rows) -> Rows:
    return [list(column) for column in zip(*rows, strict=True) if any(column)]


def _continues(row: list[Cell], start: int) -> bool:
    labels = [cell for cell in row[:start] if cell]
    if any(words.is_station_heading(cell.text) or words.is_position_heading(cell.text) for cell in labels):
        return False
    return any(is_length(cell) or (words.label_of(cell) and not words.is_prefix(cell.text)) for cell in labels)


def _with_headings(rows: Rows, request: Request, layout: Layout) -> Rows:
    """A block of nothing but numbers, with any headings that it lacks put in from the options."""
    rows = _turned(_turned(rows))
    corner = rows[0][0]
    if request.waterlines is None and (not corner or (_steady(rows[0][1:]) and _steady([r[0] for r in rows[1:]]))):
        if not corner:
            return rows
        if request.stations is None and _number(corner) == 0:
            layout.notes.append("The first row and column are read as headings.")
            return rows
    size = f"{len(rows)} rows of {len(rows[0])} numbers"
    if request.waterlines is None:
        raise corner.error(f"the table has {size} and no headings: give --stations and --waterlines")

    def given(value: float, flag: str) -> Cell:
        return Cell(f"{value:g}", flag, value=value)

    for grid in {"down": [rows], "across": [_turned(rows)]}.get(request.layout or "", [rows, _turned(rows)]):
        if request.stations is not None and len(request.stations) == len(grid):
            if len(grid) == len(grid[0]) and not request.layout:
                raise corner.error(f"the table has {size}: say how the stations run with --layout across or down")
            grid = [[given(x, "--stations"), *row] for x, row in zip(request.stations, grid, strict=True)]
        elif request.stations is not None or not _steady([row[0] for row in grid]):
            continue
        if len(grid[0]) == len(request.waterlines) + 1:
            grid = [[Cell("Station", "--stations"), *(given(z, "--waterlines") for z in request.waterlines)], *grid]
            return _turned(grid) if request.layout == "across" else grid
    raise corner.error(f"the table has {size}, which --stations and --waterlines must match in number")


def _number(cell: Cell) -> float | None:
    length = parse_length(cell)
    return length.number if length else None


def _steady(cells: list[Cell]) -> bool:
    values = [value for value in map(_number, cells) if value is not None]
    steps = [b - a for a, b in pairwise(values)]
    return len(values) == len(cells) > 1 and (min(steps) > 0 or max(steps) < 0)


def _runs_across(rows: Rows, request: Request, layout: Layout) -> bool:
    if request.layout or rows[0][0].source == "--stations":
        return request.layout == "across"
    turned = _turned(rows)

    def evidence(grid: Rows) -> int:
        """For stations along the rows of this grid."""
        labels = [cell for row in grid[1:] for cell in row[:3] if cell and not is_length(cell)]
        lines = sum(
            bool(words.label_of(c)) and not words.end_of(c.text) and not words.is_prefix(c.text) for c in labels
        )
        return lines + sum(words.is_station(cell) and not is_length(cell) for cell in grid[0][1:])

    if len(rows) < 3 or evidence(rows) != evidence(turned):
        return len(rows) < 3 or evidence(rows) > evidence(turned)
    # Half-breadths rise and fall along the hull, but mostly only rise up a section.
    along_rows, along_columns = _hump(rows), _hump(turned)
    if max(along_rows, along_columns) <= 2 * min(along_rows, along_columns):
        raise rows[0][0].error("the stations may run either way: give --layout across or --layout down")
    across = along_rows > along_columns
    layout.notes.append(f"By the run of the offsets, the stations go {'across' if across else 'down'} (--layout).")
    return across


def _hump(rows: Rows) -> float:
    humps = []
    for row in rows[2:]:
        values = [value for value in map(_number, row[2:]) if value is not None]
        if len(values) > 2 and max(values) > 0:
            humps.append(1 - max(values[0], values[-1]) / max(values))
    return sum(humps) / max(len(humps), 1)


def _read_grid(rows: Rows, title: str, layout: Layout) -> dict[int, str]:
    """Read a block whose stations run across, and return the station of each column."""
    first = next((n for n, row in enumerate(rows[:4]) if sum(map(words.is_station, row[1:])) >= 2), None)
    if first is None:
        raise next(filter(None, rows[0])).error("no stations are found here: number them, or give their positions")
    top, *body = rows[first:]
    start = next(n for n, cell in enumerate(top) if n and words.is_station(cell))
    while start > 1 and _heads_offsets(top[start - 1], [row[start - 1] for row in body]):
        start -= 1
    heading = " ".join(cell.text for cell in top[:start] if cell)
    columns: dict[int, str] = {}
    for n, cell in enumerate(top[start:], start):
        if cell:
            number = words.station_number(cell)
            key = f"{_number(number):.9g}" if number else fold(cell.text)
            if key in columns.values():
                raise cell.error(f"station {cell.text} is there twice")
            columns[n] = key
            station = layout.stations.setdefault(key, Station(cell, heading))
            if any(words.is_position_heading(corner.text) for corner in top[:start]) and is_length(cell):
                station.position, station.position_heading = cell, heading
    corners = top[:start]
    while body and (names := [cell.text for cell in body[0][:start] if cell]):
        if not any(words.is_position_heading(name) or words.is_station_heading(name) for name in names):
            break
        row = body.pop(0)
        corners = corners + row[:start]
        if any(map(words.is_position_heading, names)) or not words.is_position_heading(heading):
            for n, key in columns.items():
                require_length(row[n])
                layout.stations[key].position, layout.stations[key].position_heading = row[n], " ".join(names)
    _read_series(body, columns, title, corners, layout)
    return columns


def _heads_offsets(name: Cell, below: list[Cell]) -> bool:
    """Whether a column before the numbered stations is a station too, whose offsets must not pass for levels."""
    if words.says(r"^[a-w]$", name.text):
        return True
    tests = words.is_station_heading, words.is_position_heading, words.names_waterline, words.quantity_of, words.unit_of
    known = any(test(name.text) for test in tests) or words.says(
        r"^(?:[yz]|level|line|name|no|kot|seviye)\b", name.text
    )
    return bool(name) and not known and 2 * sum(map(is_length, below)) > sum(map(bool, below))


def _read_series(rows: Rows, columns: dict[int, str], title: str, corners: list[Cell], layout: Layout) -> None:
    start = min(columns)
    level_heading = " ".join(cell.text for cell in corners if words.says(r"^(?:[yz]|height|level|wl)\b", cell.text))
    if not words.quantity_of(title):
        title = next((cell.text for cell in corners if words.quantity_of(cell.text) == "y"), title)
    previous: list[Cell] = []
    for row in rows:
        labels = [cell for cell in row[:start] if cell]
        name = ""
        if labels and (axis := words.axis_of(labels[-1].text)) and not axis[0] and (previous or len(labels) > 1):
            # A line is named once, over a height and a half-breadth.
            named = labels[:-1] or previous
            if all(words.label_of(cell) and not words.quantity_of(cell.text) for cell in named) and axis[1] != "x":
                title, labels = ("Heights " if axis[1] == "z" else "Half-breadths ") + labels[-1].text, list(named)
        for cell in list(labels):
            if words.quantity_of(cell.text):
                label = words.label_of(cell)
                if label and label.kind != "waterline" and len(labels) == 1 + is_length(labels[-1]):
                    name = cell.text  # such as "Sheer height", which speaks for this row alone
                else:
                    title = cell.text
                    labels.remove(cell)
        cells = _offsets(row, columns, layout)
        quantity = words.quantity_of(name or title)
        previous = labels
        if not cells or quantity == "skip":
            continue
        if not labels:
            raise next(iter(cells.values())).error("these offsets have no heading that names their line")
        level = labels[-1] if is_length(labels[-1]) else None
        label = next(filter(None, map(words.label_of, labels)), None)
        if label is None:
            planes: dict[str, LineKind] = {"z": "buttock", "diagonal": "diagonal"}
            kind = planes.get(quantity or "", "waterline") if level or len(labels[0].text) < 4 else "other"
            label = Label("diagonal" if quantity == "diagonal" else kind, labels[0].text)
            if label.kind == "other":
                layout.notes.append(words.unknown_line(label.name))
        elif label.design and quantity == "z" and len({cell.text for cell in cells.values()}) == 1:
            layout.design_height = next(iter(cells.values()))
            continue
        elif name and label.kind != "diagonal":
            kept = [word for word in label.name.split() if not words.quantity_of(word) and fold(word) != "half"]
            label = replace(label, name=" ".join(kept))
        implied = {"waterline": "y", "buttock": "z", "diagonal": "diagonal"}.get(label.kind or "")
        quantity = implied if implied and quantity != "x" else quantity
        if quantity is None and label.kind not in ("keel", "profile", None):
            raise InputError(f"{labels[0].where}: say whether {label.name!r} holds heights or half-breadths")
        layout.series.append(Series(quantity or "z", label, labels[0], name or title, level, cells, level_heading))


def _offsets(row: list[Cell], columns: dict[int, str], layout: Layout) -> dict[str, Cell]:
    cells: dict[str, Cell] = {}
    last = None
    for n, cell in enumerate(row[min(columns) :], min(columns)):
        if words.is_missing(cell):
            continue
        if n not in columns:
            raise cell.error(f"{cell.text[:40]!r} belongs to no station")
        if words.is_ditto(cell):
            if last is None:
                raise cell.error("a ditto has no offset before it on its line")
            cell = replace(cell, text=last.text, value=last.value)
            layout.notes.append("A ditto is read as the offset at the station before it, on the same line.")
        cells[columns[n]] = last = cell
    return cells
