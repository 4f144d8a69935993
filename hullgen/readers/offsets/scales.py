"""The units of a table's offsets, stations and levels: as given, as stated, or else as the proportions allow."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import Axis, OffsetCell
from hullgen.parsing.lengths import EIGHTHS, METRES, Length, require_length
from hullgen.parsing.table_cells import Cell, column_letters
from hullgen.readers.offsets import words
from hullgen.readers.offsets.layout import Layout, Series
from hullgen.readers.offsets.request import Remarks, Request

_NAMES = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "in": "inches", "ft": "feet"}
_NAMES[EIGHTHS] = "feet, inches and eighths"
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_LENGTH_TO_HALF_BEAM = (3.0, 35.0)  # narrower than a factor of 12, so that feet and inches cannot both fit
_DEPTH_TO_HALF_BEAM = (0.3, 3.5)


@dataclass
class Scales:
    """Turns cells into metres."""

    source: str
    layout: Layout
    request: Request
    remarks: Remarks
    notes: list[str]

    def __post_init__(self) -> None:
        found = [(c, s.title) for s in self.layout.series if s.quantity == "y" for c in s.cells.values()]
        found += [point.cells["y"] for point in self.layout.listed if "y" in point.cells]
        lengths = [require_length(cell) for cell, _ in found]
        if not any(length.number for length in lengths):
            raise InputError(f"{self.source} holds no half-breadths")
        self.decimals = max(length.decimals for length in lengths)
        self.relative = 0.0  # in a dimensionless table, the number that stands for half the beam
        self.assumed = ""  # the unit's name, if nothing states it
        self.unit = self._offset_unit(lengths, next(filter(None, (words.unit_of(t) for _, t in found)), None))
        self.scale = METRES[self.unit]
        if self.relative:
            self.scale = (self.fact("beam") or 0) / 2 / self.relative
        widths = sorted(abs(self.offset(cell, "y", title).value) for cell, title in found)
        self.half_beam = widths[int(0.95 * len(widths))] or widths[-1]  # a slip must not set it

    def _offset_unit(self, lengths: list[Length], titled: str | None) -> str:
        written = [length.unit for length in lengths if length.unit]
        stated = self.request.units or titled or self.remarks.unit
        if 2 * len(written) > sum(bool(length.number) for length in lengths):
            stated = max(sorted(set(written)), key=written.count)
        numbers = sorted(abs(length.number) for length in lengths)
        most, usual, beam = numbers[-1], numbers[int(0.95 * len(numbers))], self.request.beam
        if not (self.request.units or written):
            if whole := self._whole(most, usual, stated, titled):
                self.relative, self.unit = whole, stated or "m"
                if not self.fact("beam"):
                    raise InputError(
                        f"{self.source}: the half-breadths reach {most:g}, and seem to be fractions of the half-beam: "
                        "give --length, --beam and --draft, or --units if they are lengths"
                    )
                self.notes.append(f"The half-breadths are read as fractions, with {whole:g} for half the beam.")
                return self.unit
            if beam and not stated:
                for unit in ("m", "ft", "in", "cm", "mm"):
                    if 0.85 < 2 * usual * METRES[unit] / beam < 1.15:
                        self.notes.append(f"To match --beam, the table is read in {_NAMES[unit]}.")
                        return unit
        if beam:
            self.notes.append("--beam is not used, since the half-breadths are lengths.")
        if stated:
            return stated
        sixteenths = all(16 * n == int(16 * n) for n in numbers) and len({n for n in numbers if 4 * n % 1}) > 2
        if sixteenths or any(length.fraction for length in lengths):
            unit = "in"
        elif not (unit := "m" if usual <= 35 else "mm" if usual >= 250 else ""):
            raise InputError(f"{self.source}: half-breadths up to {most:g} may be inches, cm or mm: give --units")
        self.assumed = _NAMES[unit]
        return unit

    def _whole(self, most: float, usual: float, stated: str | None, titled: str | None) -> float:
        """What stands for half the beam, or 0 if the half-breadths are lengths."""
        marked = self.remarks.say(r"dimensionless|non-?dimensional|boyutsuz|b/2|y/b|fractions? of|per ?cent|yuzde")
        beam = self.request.beam
        if titled or (beam and not marked and most != 1 and abs(2 * most / beam - 1) < 0.01):
            return 0
        for whole in (1, 100, 0.5):
            near = 0.9 * whole <= usual <= 1.02 * whole or 0.9 * whole <= most <= 1.02 * whole
            exact = most == whole
            if near and (marked or (beam and (whole == 1 or exact)) or (exact and whole != 0.5 and not stated)):
                return whole
        return 0

    def design_height(self) -> float | None:
        """z of the design waterline, where the table states it."""
        cell = self.layout.design_height
        return self.offset(cell, "z").value if cell else self.fact("design_height")

    def fact(self, name: str) -> float | None:
        """A dimension in metres, from the options or else from the table's remarks."""
        if given := getattr(self.request, name, None):
            return float(given)
        if name not in self.remarks.facts:
            return None
        cell, unit = self.remarks.facts[name]
        length = require_length(cell)
        return length.number * METRES[length.unit or unit or self.unit]

    def offset(self, cell: Cell, axis: Axis, heading: str = "") -> OffsetCell:
        """A measured offset, in the unit of its heading if that names one."""
        length = require_length(cell)
        unit = None if self.request.units else words.unit_of(heading)
        if (unit or self.unit) == EIGHTHS and not length.unit and length.number and not length.fraction:
            raise cell.error(f"{cell.text} is a bare number among feet, inches and eighths")
        if self.relative and axis != "y":
            return self.measure(cell, axis, self._draft_scale([length.number], fractions=True))
        return self.measure(cell, axis, METRES[unit] if unit else self.scale)

    def measure(self, cell: Cell, axis: Axis, scale: float) -> OffsetCell:
        length = require_length(cell)
        scale = METRES[length.unit] if length.unit else scale
        where = replace(cell, source=Path(cell.source).name).where  # it is printed on drawings, so without folders
        return OffsetCell(
            axis, length.number * scale, cell.text, f"{column_letters(cell.column)}{cell.row}", where, scale,
            decimals=max(self.decimals, length.decimals),
            decimal_mark="," if cell.decimal == "," else ".",
            eighths=length.unit == EIGHTHS or (self.unit == EIGHTHS and not length.number),
        )  # fmt: skip

    def _fitting_unit(self, span: float, limits: tuple[float, float], what: str, flag: str) -> float:
        """Metres per unit of a bare span, which is often not in the unit of the offsets."""
        own = "in" if self.unit == EIGHTHS else self.unit
        family = ("in", "ft") if own in ("in", "ft") else ("m", "mm")
        ratio = {unit: span * METRES[unit] / self.half_beam for unit in (own, *family)}
        fitting = [unit for unit in ratio if limits[0] <= ratio[unit] <= limits[1]]
        if not fitting and self.unit != EIGHTHS and limits[0] / 3 <= ratio[own] <= 2 * limits[1]:
            fitting = [own]
        if not fitting:
            raise InputError(
                f"{self.source}: {what} that span {span:g} do not suit a {2 * self.half_beam:.3g} m beam: give {flag}"
            )
        if fitting[0] != self.unit:
            self.notes.append(f"By the boat's proportions, the {what} are read in {_NAMES[fitting[0]]} ({flag}).")
        return METRES[fitting[0]]

    def position_scale(self, cells: list[Cell], heading: str) -> float:
        """Metres per unit of positions along the hull."""
        numbers = [length.number for length in map(require_length, cells) if not length.unit]
        if unit := self.request.station_units or words.unit_of(heading):
            return METRES[unit]
        if not any(numbers):
            return METRES[self.unit]
        if self.relative or (words.is_station_heading(heading) and self._numbered(numbers)):
            return self._numbered_scale(numbers)
        span = max(numbers) - min(numbers)
        return self._fitting_unit(span, _LENGTH_TO_HALF_BEAM, "stations", "--station-units")

    def _numbered(self, numbers: list[float]) -> bool:
        return bool(self.request.station_spacing or self.request.length or _counted(sorted(set(numbers)), 2))

    def _numbered_scale(self, numbers: list[float]) -> float:
        if not self.request.length and (spacing := self.fact("station_spacing")):
            self.notes.append(f"The stations are read as numbers, {spacing:.4g} m apart (--station-spacing).")
            return spacing
        if not (length := self.fact("length")):
            raise InputError(f"{self.source}: the stations have no positions: give --station-spacing or --length")
        first, last = min(numbers), max(numbers)
        if 0 in numbers and first > -0.25 * last:
            first, last = 0, next((n for n in (1, 10, 20, 100) if n in numbers and last <= 1.1 * n), last)
        self.notes.append(f"The length of {length:.5g} m is taken from station {first:g} to {last:g} (--length).")
        return length / (last - first)

    def stations(self) -> dict[str, float]:
        """x of each station, in the table's own direction."""
        stations, given = self.layout.stations, self.request.stations
        cells = {key: s.position or words.station_number(s.name) for key, s in stations.items()}
        first = next(iter(stations.values()))
        if given is not None:
            if len(given) != len(stations):
                raise InputError(f"{self.source} has {len(stations)} stations, and --stations gives {len(given)}")
            cells = {key: Cell(f"{x:g}", "--stations", value=x) for key, x in zip(stations, given, strict=True)}
        placed = {key: cell for key, cell in cells.items() if cell}
        numbers = sorted(require_length(cell).number for cell in placed.values())
        unplaced = [key for key in stations if key not in placed]
        ends = {key: words.plain(stations[key].name.text).replace(".", "") for key in unplaced}
        if len(numbers) < 2 or any(name not in ("ap", "fp") for name in ends.values()):
            name = stations[unplaced[0]].name if unplaced else first.name
            raise name.error(f"station {name.text!r} has no position: give x of every station with --stations")
        spaced = self.request.station_spacing or self.request.length or self.relative
        if given is not None:
            scale = self._numbered_scale(numbers) if spaced else METRES[self.request.station_units or "m"]
        elif self.request.station_spacing and all(s.position in (None, s.name) for s in stations.values()):
            scale = self._numbered_scale(numbers)
        elif first.position or self.request.station_units or words.unit_of(first.heading):
            scale = self.position_scale(list(placed.values()), first.position_heading or first.heading)
        elif spaced or _counted(numbers, 2) or not all(cell is stations[k].name for k, cell in placed.items()):
            scale = self._numbered_scale(numbers)
        else:
            scale = self.position_scale(list(placed.values()), "")
            self.notes.append("The stations' headings are read as their positions (--station-spacing).")
        if self.request.length and first.position and given is None and not self.relative:
            self.notes.append("--length is not used, since the table gives the stations' positions.")
        result = {key: self.measure(cell, "x", scale).value for key, cell in placed.items()}
        order = list(result.values())
        for key in unplaced:  # a perpendicular is the whole station beyond the numbered ones
            near, inner = order[:2] if key == next(iter(stations)) else order[:-3:-1]
            result[key] = scale * (
                round(near / scale, 6) // 1 + 1 if near > inner else -(-round(near / scale, 6) // 1) - 1
            )
            self.notes.append(f"{stations[key].name.text} is read as station {result[key] / scale:g} (--stations).")
        return {key: result[key] for key in stations}

    def _draft_scale(self, numbers: list[float], *, fractions: bool = False) -> float:
        if not (draft := self.fact("draft")):
            raise InputError(f"{self.source}: the heights are relative to the draft: give --draft")
        design = self.request.design_waterline or (1 if fractions or (1 in numbers and max(numbers) <= 2.5) else 0)
        design = design or (100 if 100 in numbers else draft if draft in numbers else 0)
        if not design:
            raise InputError(f"{self.source}: say which waterline lies at the draft with --design-waterline")
        self.notes.append(f"Waterline {design:g} is put at the draft of {draft:g} m (--design-waterline).")
        return draft / design

    def levels(self, series: list[Series], kind: str) -> list[float | None]:
        """The plane of each waterline or buttock. It is None for a design waterline that has only its name."""
        cells = [line.level or line.label.level for line in series]
        given = self.request.waterlines if kind == "waterline" else None
        flag = f"--{kind}-spacing"
        if given is not None:
            names = list(dict.fromkeys(line.label.name for line in series))
            if len(given) != len(names):
                raise InputError(f"{self.source} has {len(names)} waterlines, and --waterlines gives {len(given)}")
            cells = [Cell("z", "--waterlines", value=given[names.index(line.label.name)]) for line in series]
        spacing = self.fact(f"{kind}_spacing")
        if kind == "buttock" and spacing and not any(cells):  # lettered, from the centreline outwards
            self.notes.append(f"The buttocks are counted from the centreline, {spacing:.4g} m apart ({flag}).")
            return [spacing * count for count in _letter_counts(series)]
        for line, cell in zip(series, cells, strict=True):
            if cell is None and not line.label.design:
                option = "--waterlines" if kind == "waterline" else flag
                raise line.heading.error(f"{kind} {line.label.name!r} has no position: give {option}")
        numbers = sorted({length.number for length in map(require_length, filter(None, cells)) if not length.unit})
        named = given is None and not any(line.level for line in series)
        unit = next(filter(None, (words.unit_of(f"{s.level_heading} {s.heading.text}") for s in series)), None)
        if not any(numbers):
            scale = 1.0
        elif given is None and any(line.label.of_draft for line in series):
            if not (scale := self.fact("draft") or 0.0):
                raise InputError(f"{self.source}: the waterlines are fractions of the draft: give --draft")
        elif spacing and (getattr(self.request, f"{kind}_spacing") or (given is None and _counted(numbers, 1))):
            scale = spacing
            self.notes.append(f"The {kind}s are read as numbers, {spacing:.4g} m apart ({flag}).")
        elif kind == "waterline" and (self.request.design_waterline or (self.relative and not unit)):
            scale = self._draft_scale(numbers)
        elif given is not None or unit:
            scale = METRES[unit if unit and given is None else "m"]
        elif self.relative:
            scale = self.scale
        elif named and _counted(numbers, 1) and sum(n == int(n) for n in numbers) > 0.6 * len(numbers):
            raise series[0].heading.error(f"the {kind}s are numbered and have no positions: give {flag}")
        elif kind == "buttock":
            units = (self.scale, METRES["ft"]) if self.unit == EIGHTHS else (self.scale,)
            scale = max((u for u in units if u * numbers[-1] <= 1.1 * self.half_beam), default=self.scale)
        else:
            span = max(numbers[-1], 0) - min(numbers[0], 0)
            # A few lines either side of the design waterline may span little of the depth.
            limits = (0.05, _DEPTH_TO_HALF_BEAM[1]) if any(s.label.side for s in series) else _DEPTH_TO_HALF_BEAM
            scale = self._fitting_unit(span, limits, "waterlines", "--waterlines")
        return [
            None if cell is None else self.measure(cell, "z", scale).value * (-1 if _below(line, given) else 1)
            for line, cell in zip(series, cells, strict=True)
        ]


def _letter_counts(series: list[Series]) -> list[int]:
    """1 for A or I, 2 for B or II."""
    marks = [re.split(r"[ .]+", words.plain(line.label.name).strip("."))[-1] for line in series]
    if all(mark in _ROMAN for mark in marks):
        return [_ROMAN.index(mark) + 1 for mark in marks]
    for line, mark in zip(series, marks, strict=True):
        if not re.fullmatch("[a-h]", mark):
            raise line.heading.error(f"buttock {line.label.name!r} has no position: head it with its distance out")
    return [ord(mark) - ord("a") + 1 for mark in marks]


def _below(line: Series, given: object) -> bool:
    return line.label.side < 0 and given is None and line.level is None


def _counted(numbers: list[float], step: float) -> bool:
    """Whether sorted values look like a count, perhaps with halves and quarters."""
    steps = [b - a for a, b in pairwise(numbers)] or numbers
    return all(4 * n == int(4 * n) for n in numbers) and 1 <= max(steps) <= step
