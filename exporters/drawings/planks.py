"""Developed strakes: full size in a DXF, and to scale on one sheet with the lining-off and their table."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from exporters.drawings.drafting import LABELS, LARGE, MEDIUM, SMALL, Board
from exporters.drawings.drawing import Curve, Drawing, Label, Layer
from exporters.drawings.dxf import write_dxf
from exporters.drawings.lettering import wrap
from exporters.drawings.pdf import write_pdf
from exporters.staging import write_together
from exporters.text import one_line
from hullgen.constants import Array
from hullgen.geometry import sections
from hullgen.geometry.polylines import evenly
from hullgen.lofting.strakes import Planking, Strake

_SEAMS = Layer("SEAMS", "black", 0.25)
_MARKS = Layer("MARKS", "blue", 0.13)
_GRID = Layer("GRID", "grey", 0.18)
_WARNINGS = Layer("WARNINGS", "red", 0.25)
_WIDTH, _HEIGHTS, _MARGIN = 841.0, (594.0, 1189.0), 25.0  # mm: A1 lying, or A0 standing
_SCALES = [step * 10.0**power for power in range(-1, 4) for step in (1, 1.5, 2, 2.5, 3, 4, 5, 7.5)]
_HEADINGS = (
    ("Strake", ""),
    ("Lower edge", "mm"),
    ("Upper edge", "mm"),
    ("Edge error", "%"),
    ("Width aft", "mm"),
    ("Widest", "mm"),
    ("Width fwd", "mm"),
    ("Edge set", "mm"),
    ("Edge radius", "m"),
    ("Bend radius", "m"),
    ("Strain", "%"),
    ("Area", "m²"),
)


def export_planks_dxf(planking: Planking, path: str | PathLike[str]) -> None:
    """Write each strake full size in millimetres: a closed outline on its own layer, and its marks on another."""
    drawing = _full_size(planking)
    write_together(Path(path).parent, {Path(path).name: lambda target: write_dxf(drawing, target)})


def export_planks_pdf(planking: Planking, path: str | PathLike[str]) -> None:
    """Write one sheet with the lining-off in profile and body plan, the developed strakes and their table."""
    drawing = _sheet(planking)
    write_together(Path(path).parent, {Path(path).name: lambda target: write_pdf(drawing, target)})


def _remarks(planking: Planking) -> list[tuple[Layer, str]]:
    notes = [
        "Each outline is the OUTER face of a starboard strake, bow to the right. Turn it over for port.",
        "Nothing is allowed for caulking, edge bevels, butts, scarfs or trimming.",
        f"Numbered lines are the planes of the {planking.marked}s, where they cross the outer face.",
        *planking.notes,
    ]
    return [*((LABELS, note) for note in notes), *((_WARNINGS, text) for text in planking.warnings)]


def _named_marks(planking: Planking) -> set[str]:
    """Up to twenty marks, evenly spread: more would crowd the drawing."""
    places = {mark.name: mark.x for piece in planking.pieces for mark in piece.marks}
    names = sorted(places, key=places.__getitem__)
    step = next(step for step in (1, 2, 5, 10, 25) if len(names) <= 20 * step)
    return set(names[step - 1 :: step])


def _thinned(line: Array, tolerance: float) -> Array:
    """A polyline less the points that it does not need to stay within `tolerance`."""
    plane, kept, spans = line @ [1, 1j], [0], [(0, len(line) - 1)]
    while spans:
        start, end = spans.pop()
        offsets, chord = plane[start : end + 1] - plane[start], plane[end] - plane[start]
        strays = np.abs(offsets - chord * (offsets / chord).real.clip(0, 1) if chord else offsets)
        farthest = int(strays.argmax())
        if strays[farthest] > tolerance:
            spans += [(start + farthest, end), (start, start + farthest)]
        else:
            kept.append(end)
    return line[kept]


def _stacked(pieces: Sequence[Strake], gap: float) -> list[Array]:
    """A shift for each piece that lays it `gap` above those before it, clear of x = 0 and y = 0."""
    length = max(np.ptp(piece.outline[:, 0]) for piece in pieces)
    places, skyline, shifts = np.linspace(0, length, 400), np.zeros(400), []
    for piece in pieces:
        x = piece.outline[:, 0]
        shift = (length - x.min() - x.max()) / 2
        x, y = (evenly(piece.outline, 4000) + np.array([shift, 0])).T
        cells = np.searchsorted(places, x).clip(1, 399)
        lift = float((np.maximum(skyline[cells], skyline[cells - 1]) - y).max())
        np.maximum.at(skyline, np.r_[cells, cells - 1], np.tile(y + lift + gap, 2))
        shifts.append(np.array([shift, lift]))
    return shifts


def _full_size(planking: Planking) -> Drawing:
    curves, labels, named = [], [], _named_marks(planking)
    text = max(round(0.6 * planking.hull.lwl), 2)  # mm
    for piece, shift in zip(planking.pieces, _stacked(planking.pieces, 0.004 * planking.hull.lwl), strict=True):
        layer = Layer(f"STRAKE_{piece.name.upper():0>3}", "black", 0.35)
        marks = Layer(f"{layer.name}_MARKS", "blue", 0.25)
        curves.append(Curve(layer, _thinned(1000 * (piece.outline + shift), 0.1), closed=True))
        for number, mark in enumerate(piece.marks):
            line = 1000 * (mark.line + shift)
            curves.append(Curve(marks, _thinned(line, 0.1)))
            if mark.name in named or number in (0, len(piece.marks) - 1):
                x, y = line.mean(axis=0)
                labels.append(Label(marks, mark.name, (x + text / 2, y), text))
        middle = len(piece.flat_lower) // 2
        x, y = 1000 * ((piece.flat_lower[middle] + piece.flat_upper[middle]) / 2 + shift)
        labels.append(Label(marks, f"Strake {piece.name}, bow >", (x, y - 2 * text), text, "center"))
    title, corner = f"{one_line(planking.hull.name)}: planks", np.array([10.0, 10.0]) * text
    remarks = [(LABELS, title), *_remarks(planking)]
    top = max(curve.points[:, 1].max() for curve in curves)
    for row, (layer, remark) in enumerate(remarks[::-1], start=1):
        labels.append(Label(layer, remark, (0, top + 10 * text * row), 5 * text))
    right = max(curve.points[:, 0].max() for curve in curves)
    size = (float(right + 20 * text), float(top + 10 * text * (len(remarks) + 3)))
    return Drawing(
        title,
        size,
        1,
        {"Planks": (corner[0], corner[1])},
        ((0, 0), size),
        tuple(replace(curve, points=curve.points + corner) for curve in curves),
        tuple(replace(label, position=tuple(corner + label.position)) for label in labels),
    )


def _sheet(planking: Planking) -> Drawing:
    """Drawn downwards from y = 0, and then lifted onto a sheet that holds it."""
    hull, board = planking.hull, Board()
    longest = max(np.ptp(piece.outline[:, 0]) for piece in planking.pieces)
    least = 1000 * max(hull.loa + hull.beam, longest) / (_WIDTH - 2 * _MARGIN - 25)
    scale = next((scale for scale in _SCALES if scale >= least), least)
    title = f"{one_line(hull.name)}: planking"
    board.text(wrap(title, LARGE, 600, most=1)[0], _MARGIN, -_MARGIN, height=LARGE)
    board.text(f"Scale 1:{scale:g}", _WIDTH - _MARGIN, -_MARGIN, height=LARGE, align="right")
    level = _lining_off(board, planking, 1000 / scale, -_MARGIN - 14)
    level = _developed(board, planking, 1000 / scale, level - 16)
    level = _table(board, planking, level - 14)
    height = next((height for height in _HEIGHTS if height >= 15 - level), float(np.ceil(15 - level)))
    board.rectangle(_SEAMS, 10, 10 - height, _WIDTH - 10, -10)
    return Drawing(
        title,
        (_WIDTH, height),
        scale,
        {"Sheet": (0, 0)},
        ((0, 0), (_WIDTH, height)),
        tuple(Curve(curve.layer, _thinned(curve.points, 0.02) + np.array([0, height])) for curve in board.curves),
        tuple(replace(text, position=(text.position[0], text.position[1] + height)) for text in board.labels),
    )


def _lining_off(board: Board, planking: Planking, size: float, top: float) -> float:
    hull = planking.hull
    seams = [planking.pieces[0].lower, *(piece.upper for piece in planking.pieces)]
    heights = np.concatenate(seams)[:, 2]
    base = top - 8 - size * heights.max()
    foot = base + size * heights.min()
    origin = np.array([_MARGIN + 10 - size * hull.overall_ends[0], base])
    centre = np.array([_WIDTH - _MARGIN - 5 - size * hull.beam / 2, base])
    board.text("Profile", _MARGIN, top, height=MEDIUM)
    board.text("Body plan: aft to the left, forward to the right", _WIDTH - _MARGIN, top, height=MEDIUM, align="right")
    for line in (*sections.profile(hull), *sections.knuckle_lines(hull).get("transom", ())):
        board.line(_GRID, origin + size * line[:, [0, 2]])
    board.line(_GRID, [(_MARGIN, base + size * hull.draft), (_WIDTH - _MARGIN, base + size * hull.draft)])
    board.text("DWL", _MARGIN, base + size * hull.draft + 1)
    board.line(_GRID, [(centre[0], foot - 2), (centre[0], top - 6)])

    moulds: dict[str, list[Array]] = {}
    for piece in planking.pieces:
        for mark in piece.marks:
            moulds.setdefault(mark.name, []).append(mark.section)
    drawn = {name: np.concatenate(moulds[name]) for name in sorted(_named_marks(planking))}
    amidships = sum(hull.waterline_ends) / 2
    middle = min((line[0, 0] for line in drawn.values()), key=lambda x: abs(x - amidships), default=amidships)
    ends = [np.array([seam[end] for seam in seams]) for end in (0, -1)]
    for line in (*seams, *ends):
        board.line(_SEAMS, origin + size * line[:, [0, 2]])
        for side in (-1, 1):
            if len(half := line[side * (line[:, 0] - middle) >= 0]):
                board.line(_SEAMS, centre + size * half[:, 1:] * [side, 1])
    for name, line in drawn.items():
        board.line(_MARKS, origin + size * line[:, [0, 2]])
        for side in (-1, 1):
            if side * (line[0, 0] - middle) >= 0:
                board.line(_MARKS, centre + size * line[:, 1:] * [side, 1])
        board.text(name, origin[0] + size * line[0, 0], foot - 5, align="center", layer=_MARKS)
    for piece in planking.strakes[::-1]:
        x, _, z = (piece.lower + piece.upper)[round(0.51 * len(piece.lower))] / 2
        board.text(piece.name, origin[0] + size * x, base + size * z - 0.9, height=1.8, align="center")
    return float(foot - 5)


def _developed(board: Board, planking: Planking, size: float, top: float) -> float:
    board.text("Strakes, developed", _MARGIN, top, height=MEDIUM)
    named = _named_marks(planking)
    placed = list(zip(planking.pieces, _stacked(planking.pieces, 2.5 / size), strict=True))
    foot = top - 8 - size * max(piece.outline[:, 1].max() + shift[1] for piece, shift in placed)
    for piece, shift in placed:
        origin = np.array([_MARGIN + 20, foot]) + size * shift
        board.line(_SEAMS, origin + size * piece.outline)
        x, y = origin + size * (piece.flat_lower[0] + piece.flat_upper[0]) / 2
        board.text(piece.name, origin[0] + size * piece.outline[:, 0].min() - 2, y - SMALL / 2, align="right")
        for mark in (mark for mark in piece.marks if mark.name in named):
            board.line(_MARKS, origin + size * mark.line)
            if piece is planking.pieces[-1]:
                x, y = origin + size * mark.line[-1]
                board.text(mark.name, x, y + 2, align="center", layer=_MARKS)
    return float(foot)


def _row(piece: Strake) -> list[str]:
    return [
        piece.name,
        *(f"{1000 * length:.0f}" for length in piece.lengths),
        f"{100 * piece.edge_error:.3f}",
        *(f"{1000 * length:.0f}" for length in (*piece.widths, piece.edge_set)),
        *(f"{radius:.1f}" if radius < 1000 else "straight" for radius in (piece.edge_radius, piece.bend_radius)),
        f"{100 * piece.strain:.2f}",
        f"{piece.area:.2f}",
    ]


def _table(board: Board, planking: Planking, top: float) -> float:
    rows = [*zip(*_HEADINGS, strict=True), *map(_row, planking.pieces[::-1])]
    right = _MARGIN + 30 * len(_HEADINGS) - 12
    for number, row in enumerate(rows):
        y = top - 4.6 * number
        board.labels += [
            Label(LABELS, text, (_MARGIN + 16 + 30 * column, y), SMALL, "right") for column, text in enumerate(row)
        ]
        if number % 4 == 1:
            board.line(_GRID, [(_MARGIN, y - 1.1), (right, y - 1.1)])
    key = (
        "Edge set is the greatest distance of a flat strake's middle line from the straight line between its ends. "
        "The radii are that line's tightest turns, edgewise and flatwise. Strain is the greatest stretch or shrinkage "
        "between the flat and the hull. The limits behind the warnings are rules of thumb: try a length of your timber."
    )
    level = top
    for layer, remark in (*_remarks(planking), (LABELS, key)):
        for line in wrap(remark, MEDIUM, _WIDTH - _MARGIN - right - 20, most=6):
            board.labels.append(Label(layer, line, (right + 20, level), MEDIUM))
            level -= 6.5
        level -= 2
    return min(level, top - 4.6 * len(rows))
