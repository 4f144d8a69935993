"""Blocks that list points, with or without headings, whole or section by section."""

from dataclasses import dataclass

from hullgen.parsing.lengths import is_length, require_length
from hullgen.parsing.table_cells import Cell
from hullgen.readers.offsets import words
from hullgen.readers.offsets.blocks import Block, Rows
from hullgen.readers.offsets.words import Label

UNNAMED = Label("section", "Section")
_Axes = dict[int, tuple[str, str]]  # the line's name and the axis, by column


@dataclass
class Listed:
    """A point with cells of its own, each with its heading."""

    label: Label
    cells: dict[str, tuple[Cell, str]]


def read_list(block: Block, notes: list[str], *, bare: bool) -> list[Listed] | None:
    """None if the block is no list. Points may share a row, as in "z, Stern x, Stem x". `bare` allows no headings."""
    top, rows = block.rows[0], block.rows[1:]
    axes = _headed(top)
    headings = {n: top[n].text for n in axes}
    if not {"x", "z"} <= {axis for _, axis in axes.values()} | ({"x"} if block.position else set()):
        rows, headings = block.rows, {}
        if not (axes := _unheaded(block, notes) if bare else {}):
            return None
    points: list[Listed] = []
    line, position, previous = UNNAMED, block.position, top[0].row
    for row in rows:
        filled = [cell for cell in row if cell]
        if any(previous < remark < filled[0].row for remark in block.remarks):
            line = UNNAMED
        previous = filled[0].row
        if _is_title(filled):
            line = words.label_of(filled[0]) or UNNAMED
            continue
        if [cell.text for cell in row] == [cell.text for cell in top] and headings:
            continue
        names = [cell for n, cell in enumerate(row) if n not in axes and not words.is_missing(cell)]
        for group in sorted({name for name, _ in axes.values()} - {""}) or [""]:
            cells = {axis: (row[n], headings.get(n, "")) for n, (name, axis) in axes.items() if name in ("", group)}
            empty = [axis for axis, (cell, _) in cells.items() if words.is_missing(cell)]
            if len(empty) == len(cells) or (group and empty):
                continue
            if position and ("x" not in cells or (empty == ["x"] and not cells["x"][0])):
                if "x" in cells:
                    notes.append("An empty x is read as that of the row above.")
                cells["x"] = position, cells.get("x", (position, "x"))[1]
            elif empty:
                raise cells[empty[0]][0].error("the point lacks this coordinate")
            if missing := {"x", "z"} - cells.keys():
                raise top[min(axes)].error(f"the headings give no {min(missing)} for {group or 'the points'}")
            position = cells["x"][0]
            unknown = Label("section", group.capitalize()) if group else line
            points.append(Listed(_label([Cell(group.capitalize(), ""), *names], unknown, notes), cells))
    return points


def _is_title(filled: list[Cell]) -> bool:
    return 0 < len(filled) <= 2 and not is_length(filled[0]) and (len(filled) == 1 or words.is_prefix(filled[0].text))


def _label(names: list[Cell], default: Label, notes: list[str]) -> Label:
    if label := next(filter(None, map(words.label_of, filter(None, names))), None):
        return label
    for cell in names:
        if words.says(r"^[a-z ]{4,}$", cell.text) and not words.is_station(cell):
            notes.append(words.unknown_line(cell.text))
    return default


def _headed(top: list[Cell]) -> _Axes:
    if any(map(is_length, top)):
        return {}
    axes = {n: axis for n, cell in enumerate(top) if (axis := words.axis_of(cell.text))}
    if not any(axis == "z" for _, axis in axes.values()):
        return {}
    if not any(axis == "x" for _, axis in axes.values()):
        for test in (words.is_position_heading, words.is_station_heading):
            if found := [n for n, cell in enumerate(top) if test(cell.text)]:
                axes[found[0]] = "", "x"
                break
    if any(words.label_of(cell) and not words.is_prefix(cell.text) for n, cell in enumerate(top) if n not in axes):
        return {}  # a grid, some of whose columns are named like "Sheer z"
    for n, axis in axes.items():
        if any(axes[m] == axis for m in axes if m < n):
            raise top[n].error(f"the heading {top[n].text!r} is there twice: name each line, as in Sheer z, Chine z")
    return axes


def _unheaded(block: Block, notes: list[str]) -> _Axes:
    rows = [row for row in block.rows if not _is_title([cell for cell in row if cell])]
    used = [n for n in range(len(block.rows[0])) if any(row[n] for row in rows)]
    numeric = [n for n in used if is_length(rows[0][n])]
    if block.position and len(used) == len(numeric) == 2:
        notes.append("The two columns of each section have no headings, and are read as half-breadth and height.")
        return {numeric[0]: ("", "y"), numeric[1]: ("", "z")}
    if len(numeric) != 3 or any(is_length(row[n]) for row in rows for n in used if n not in numeric):
        return {}
    order = _order(rows, numeric)
    names = {"x": "x", "y": "half-breadth", "z": "height"}
    first, second, third = (names[order[n]] for n in numeric)
    notes.append(
        f"The three columns have no headings, and are read as {first}, {second} and {third}: "
        "head them x, y and z to say otherwise."
    )
    return {n: ("", axis) for n, axis in order.items()}


def _order(rows: Rows, columns: list[int]) -> dict[int, str]:
    """A hull is longer than it is wide or deep, and narrows to an end more than its sheer drops."""
    whole = [row for row in rows if not any(words.is_missing(row[n]) for n in columns)]
    values = {n: [require_length(row[n]).number for row in whole] for n in columns}
    x, y, z = columns
    if len(set(values[x])) > min(len(set(values[y])), len(set(values[z]))):
        x = max(columns, key=lambda n: max(values[n]) - min(values[n]))
        y, z = (n for n in columns if n != x)
    if seem_exchanged(values[x], values[y], values[z]):
        y, z = z, y
    return {x: "x", y: "y", z: "z"}


def seem_exchanged(xs: list[float], ys: list[float], zs: list[float]) -> bool:
    """Whether z falls away at an end of the hull as a half-breadth does, and y stays up like a sheer."""

    def taper(values: list[float]) -> float:
        ends = (max(v for x, v in zip(xs, values, strict=True) if x == end) for end in (min(xs), max(xs)))
        return (max(values) - min(ends)) / (max(values) - min(values) or 1)

    return taper(ys) < 0.4 and taper(zs) > taper(ys) + 0.4
