"""What the user says about a table of offsets, and what its own notes say."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace

from hullgen.errors import InputError
from hullgen.parsing.lengths import METRES, is_length
from hullgen.parsing.table_cells import Cell, split_unit
from hullgen.readers.offsets.words import plain, says, unit_of

_CHOICES = {
    "units": tuple(METRES),
    "station_units": tuple(METRES),
    "layout": ("across", "down"),
    "bow": ("first", "last"),
    "levels": ("up", "down"),
}
LENGTH = r"\d(?:[\d'\"/-]|[.,](?=\d)| (?=\d+/))*(?: ?(?:mm|cm|m|in|ft)\b)?"  # in running text
_FACTS = {
    "station_spacing": r"(?:station|frame|mou?ld) (?:spacing|interval)|stations(?: are)?(?: spaced)?"
    r"|posta(?:lar)? ara(?:ligi|si)",
    "waterline_spacing": r"(?:water ?line|wl) (?:spacing|interval)|water ?lines(?: are)?(?: spaced)?"
    r"|su hat(?:ti|lari) ara(?:ligi|si)",
    "buttock_spacing": r"buttock (?:spacing|interval)|buttocks(?: are)?(?: spaced)?|batok(?:lar)? ara(?:ligi|si)",
    "length": r"lbp|lpp|lwl|l|length(?: between perpendiculars)?|(?:su hatti |dikmeler arasi )?boyu?",
    "beam": r"beam|b|breadth|genislik|en",
    "draft": r"(?:design )?(?:draft|draught)|t|su cekimi",
    "plank": r"plank(?:ing)?(?: thickness)?|kaplama(?: kalinligi)?",
    "other": r"loa|depth|tam boy|derinlik",
}


@dataclass(frozen=True)
class Request:
    """The options of `read_offsets`."""

    units: str | None = None
    station_units: str | None = None
    length: float | None = None
    beam: float | None = None
    draft: float | None = None
    stations: Sequence[float] | None = None
    waterlines: Sequence[float] | None = None
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    buttock_spacing: float | None = None
    design_waterline: float | None = None
    stem_rake: float | None = None
    transom_rake: float | None = None
    layout: str | None = None
    bow: str | None = None
    levels: str | None = None

    def __post_init__(self) -> None:
        for name in (entry.name for entry in fields(self)):
            value, flag = getattr(self, name), "--" + name.replace("_", "-")
            if value is None:
                continue
            if name in _CHOICES:
                if value not in _CHOICES[name]:
                    raise InputError(f"{flag} must be one of {', '.join(_CHOICES[name])}, and not {value!r}")
            elif name in ("stations", "waterlines"):
                if not all(map(math.isfinite, value)) or len(set(value)) != len(value):
                    raise InputError(f"{flag} must be finite numbers that all differ")
            elif name.endswith("_rake"):
                if not abs(value) < 80:
                    raise InputError(f"{flag} must be within 80 degrees of upright, and not {value:g}")
            elif not 0 < value < math.inf:
                raise InputError(f"{flag} must be above zero, and not {value:g}")


@dataclass
class Remarks:
    """The text round the blocks, and the dimensions that it gives, each with the unit in its heading."""

    cells: list[Cell] = field(default_factory=list)  # one for each row of text
    notes: list[str] = field(default_factory=list)
    facts: dict[str, tuple[Cell, str | None]] = field(default_factory=dict)

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def take_fact(self, cells: Sequence[Cell]) -> bool:
        """Keep a row such as "Draft (mm), 1200"."""
        if not (2 <= len(cells) <= 3 and is_length(cells[1])) or (len(cells) == 3 and not unit_of(cells[2].text)):
            return False
        for name, pattern in _FACTS.items():
            if re.fullmatch(pattern, plain(split_unit(cells[0].text.strip(" :="))[0])):
                self.facts.setdefault(name, (cells[1], unit_of(cells[0].text) or unit_of(cells[-1].text)))
                return True
        return False

    def take_text(self, cells: Sequence[Cell]) -> None:
        """Keep a title or a note, and any dimension in it, as in 'Stations are 24" apart'."""
        text = " ".join(cell.text for cell in cells)
        self.cells.append(replace(cells[0], text=text, value=None))
        if match := re.search(r"([\d.]+ mm) is deducted", text):  # as our offsets book gives the plank
            self.facts.setdefault("plank", (replace(cells[0], text=match[1], value=None), None))
        if match := re.search(rf"\b[ld]\.?w\.?l\.?(?: is| ?[:=])? ({LENGTH}) above (?:the )?base", plain(text)):
            self.facts.setdefault("design_height", (replace(cells[0], text=match[1], value=None), None))
            return
        for name, pattern in _FACTS.items():
            if match := re.search(rf"\b(?:{pattern})\b( ?[:=] ?| )({LENGTH})( apart)?", plain(text)):
                cell = replace(cells[0], text=match[2], value=None)
                if is_length(cell) and (match[1] != " " or match[3] or not match[2][-1].isdigit()):
                    self.facts.setdefault(name, (cell, None))

    def say(self, pattern: str) -> bool:
        return any(says(pattern, text) for text in self.texts)

    @property
    def inside_plank(self) -> bool:
        return self.say(
            r"^(?!.*bevel|.*to (?:the )?outside).*"
            r"(?:inside (?:face )?(?:of )?(?:the )?(?:plank|skin|hull|shell|plat)|kaplama(?:nin)? ic)"
        )

    @property
    def unit(self) -> str | None:
        """The unit of the offsets, from the plainest statement of it."""
        texts = [text for text in self.texts if not says(r"\d ?(?:mm|cm|met|feet|inch)", text) or says(r"\beigh", text)]
        texts.sort(key=lambda text: not says(r"^units?\b|^birim", text))
        stated = (unit_of(re.sub(r"^(?:units?|birim\w*)\W*", "", plain(text))) for text in texts)
        return next(filter(None, stated), None)
