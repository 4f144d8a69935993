"""The rake of a stem or a transom that a table lists as an upright station."""

import math
import re
from dataclasses import replace

from hullgen.errors import InputError
from hullgen.geometry.offsets_table import LineKind, OffsetLine
from hullgen.readers.offsets import words
from hullgen.readers.offsets.points import NARROW, Reading
from hullgen.readers.offsets.scales import Scales

_NAMES = {"stem": "stem|bow|bas bodoslama(?:si)?", "transom": "transom|stern(?: ?post)?|ayna|kic bodoslama(?:si)?"}
_RAKE = r"(?:rake[sd]?|egimi)"
_STEEPEST = 45  # degrees: a larger figure in a note may well be measured from the baseline


def rake_ends(reading: Reading, scales: Scales) -> None:
    """Swing each end's points about its head. x must already run forward."""
    used = sorted({p.station for p in reading.points if p.station is not None}, key=lambda n: reading.stations[n].x)
    mentioned = False
    for end, sense, (last, inner) in (("stem", 1, used[:-3:-1]), ("transom", -1, used[:2])):
        flag, angle = f"--{end}-rake", getattr(scales.request, f"{end}_rake")
        station = reading.stations[last]
        clauses = [
            clause
            for text in scales.remarks.texts
            for clause in re.split(r"[;,.](?!\d)| and |(?<=deg) (?=stem|transom)", words.plain(text))
            if re.search(rf"\b{_RAKE}\b", clause) and re.search(rf"\b(?:{_NAMES[end]})\b", clause)
        ]
        mentioned |= bool(clauses) or angle is not None
        beyond = any(sense * (p.x - station.x) > 1e-6 for p in reading.points)
        if angle is None and clauses:
            angle = _stated(clauses[0], _NAMES[end])
            if angle is None or beyond or not words.says(rf"^(?:{_NAMES[end]})$", station.name):
                scales.notes.append(f"The table's note on the {end}'s rake is not applied: give {flag} in degrees.")
                continue
        if not angle:
            continue
        if beyond:
            raise InputError(f"{scales.source} gives points beyond its last station, so {flag} cannot be used")
        own = [p for p in reading.points if p.station == last]
        head, slope = max(p.z for p in own), math.tan(math.radians(angle))
        foot = min((p.z for p in own if p.line.kind != "keel"), default=head)
        if (head - foot) * slope >= abs(station.x - reading.stations[inner].x):
            raise InputError(f"{scales.source}: a rake of {angle:g} degrees takes the {end} past a station ({flag})")
        narrow = max(p.y for p in own) <= NARROW * scales.half_beam
        edge: LineKind = "profile" if narrow else "bow" if sense > 0 else "transom"
        for n, point in enumerate(reading.points):
            if point.station == last:
                line = point.line
                if line.kind in ("waterline", "buttock", "diagonal", "section"):
                    line = OffsetLine(edge, station.name)
                x = point.x - sense * (head - point.z) * slope
                reading.points[n] = replace(point, x=x, line=line, station=None)
        scales.notes.append(
            f"The {end} is raked {angle:g} degrees from upright, with its head at station {station.name!r} ({flag})."
        )
    if not mentioned and scales.remarks.say(rf"\b{_RAKE}\b"):
        scales.notes.append("The table's note on a rake is not applied: give --stem-rake or --transom-rake.")


def _stated(clause: str, name: str) -> float | None:
    """The angle, only where the words can mean nothing else."""
    subject = rf"(?:the )?(?:(?:{name}) {_RAKE}|rake of (?:the )?(?:{name}))(?: angle)?(?: is| of| at)?"
    angle = r"(\d+(?:[.,]\d+)?) ?(?:°|deg(?:rees?)?|derece)(?: (?:from|to) (?:the )?(?:vertical|plumb))?"
    match = re.fullmatch(rf"(?:notes?:? )?{subject}[ :=]*{angle}", clause.strip())
    degrees = float(match[1].replace(",", ".")) if match else math.inf
    return degrees if degrees <= _STEEPEST else None
