"""The English and Turkish words of a table of offsets."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from hullgen.geometry.offsets_table import LineKind
from hullgen.parsing.lengths import EIGHTHS, is_length
from hullgen.parsing.table_cells import Cell, split_unit

_WATERLINE = r"w\.? ?l\.?|water ?lines?|su ?hatt?(?:i|lari)|sh"
_BUTTOCK = r"butt?(?:ocks?|s)?\.?|btk\.?|batok(?:lar)?|b"
_STATION = r"stations?|st[an]?s?\.?|sections?|frames?|fr\.?|ord(?:inates?)?\.?|mou?lds?|posta(?:lar)?|istasyon|kesit"
_DESIGN = r"\b(?:[dlc]\.?w\.?l|(?:design|load|datum) water ?line|(?:dizayn|yuklu) su hatti)"
_BOW = r"stem|bow|f\.?p\.?|fwd|forward|bas(?: bodoslama(?:si)?| dikme| kaime)?"
_STERN = r"transom|stern(?: ?post)?|post|a\.?p\.?|aft|tr\.?|ayna|kic(?: bodoslama(?:si)?| dikme| kaime| ayna)?"
_NUMBER = r"\d+(?:[.,]\d+)?"
DECK_CENTRELINE = r"(?:deck|guverte).*(?:cent|\bc\.?l\b|orta)"
_END = r" (?:foot|head|point \d+|(?:aft|forward) end)$"
_NAMED: tuple[tuple[str, LineKind | None], ...] = (
    (rf"coaming|cabin|camber|crown|bevel|{DECK_CENTRELINE}|ballast|shaft", None),
    (r"she[ea]r|gunwale|gunnel|\bsiyer|kupeste", "sheer"),
    (r"chine|knuckle|\bcene|kirik", "chine"),
    (r"rabbet|rebate|\basoz", "rabbet"),
    (r"transom|\bayna", "transom"),
    (r"bow edge", "bow"),
    (r"keel|skeg|deadwood|omurga", "keel"),
    (r"profil|^heel|fairbody|canoe body|^stem|^stern|bodoslama|^cent(?:re|er) ?line|^c\.?l\.?$", "profile"),
    (r"bottom|^dip\b|^taban", "bottom"),
    (r"deck|guverte|wale|\brail|bulwark|parampet|yumru", "other"),
)
_QUANTITIES = (
    ("skip", r"bevel|\bpah"),
    ("diagonal", r"diagonal|diyagonal|forma kurdele"),
    ("y", r"breadth|width|half[- ]?beam|genislik|yari ?en"),
    ("z", r"height|yukseklik|depths|derinlikler"),
    ("x", r"fore.{0,5}aft|longitudinal|boyuna"),
)
_UNITS = (
    (EIGHTHS, r"\beigh?th?s|ft-in|feet.{1,5}inches|sekizde"),
    ("mm", r"\bmm\b|mill?imet"),
    ("cm", r"\bcm\b|centimet|santim"),
    ("in", r"\binch|\binc\b|[(\[]in\.?[)\]]|^in$"),
    ("ft", r"\bfeet\b|[(\[]ft\.?[)\]]|^ft$|[a-z.] ft$"),
    ("m", r"\bmet(?:re|er)|[(\[]m[)\]]|^m$|\bin m\b|[a-z.] m$"),
)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case without accents, with the spaces and punctuation kept."""
    text = re.sub("[½¼¾]", lambda m: {"½": " 1/2", "¼": " 1/4", "¾": " 3/4"}[m[0]], text[:300])
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ı", "i").replace("_", " ")
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).strip(" :#")


def says(pattern: str, text: str) -> bool:
    return re.search(pattern, plain(text)) is not None


def _is(pattern: str, text: str) -> bool:
    return re.fullmatch(pattern, plain(split_unit(text)[0])) is not None


def is_missing(cell: Cell) -> bool:
    return not cell.problem and bool(re.fullmatch(r"[-–—.*x×/]*|'-+|n/?a|nan|none|yok", plain(cell.text)))


def is_ditto(cell: Cell) -> bool:
    return _is(r"\"|''|”|〃|,,|do\.?|ditto|same|ayni", cell.text)


def is_prefix(text: str) -> bool:
    """Whether a number after this word belongs to it."""
    return _is(f"{_WATERLINE}|{_BUTTOCK}|{_STATION}|chine|diag\\.?", text)


def is_station_heading(text: str) -> bool:
    return _is(rf"(?:{_STATION})(?: ?(?:no\.?|number|name))?", text)


def is_position_heading(text: str) -> bool:
    text = re.sub(r" (?:mm|cm|m|ft)$", "", text)
    words = r"x(?: ?[/\\] ?\w+)?|[yz] ?[/\\] ?x|x from .*|(?:station )?(?:position|location)|dist(?:ance|\.)?(?: .*)?"
    return _is(rf"{words}|long\w*\.? pos\w*\.?|from .*|length|mesafe|konum|boy|.*den uzaklik|uzaklik", text)


def _number_and_end(text: str) -> tuple[str, str] | None:
    """The parts of a station's name such as "10 (FP)" or "AP 0"."""
    end, number = f"(?P<end>{_BOW}|{_STERN})", r"(?P<number>-?\d[\d.,/ ]*?)"
    forms = rf"{number}[ (/=-]*{end}\)?", rf"{end}[ (/=]+{number}\)?"
    match = next(filter(None, (re.fullmatch(form, plain(text)) for form in forms)), None)
    return (match["number"], match["end"]) if match else None


def end_of(text: str) -> str | None:
    """The end of the boat that a station's name stands for."""
    text = parts[1] if (parts := _number_and_end(text)) else text
    return "bow" if _is(_BOW, text) else "stern" if _is(_STERN, text) else None


def station_number(cell: Cell) -> Cell | None:
    """The number in a name such as "Sta. 2"."""
    if is_length(cell):
        return cell
    match = _number_and_end(cell.text) or re.findall(rf"^(?:{_STATION}|[sfp]|x ?=) ?(.+)$", plain(cell.text))
    return number if match and is_length(number := replace(cell, text=match[0])) else None


def section_position(text: str) -> str | None:
    """The position in a section's title, such as "Station 3, x = 3.6 m"."""
    match = re.fullmatch(rf"(?:(?:{_STATION}) ?\S* )?(?:at )?\(?x ?[=:] ?(-?\d[^=()]*)\)?", plain(text))
    return match[1] if match else None


def is_station(cell: Cell) -> bool:
    return bool(cell) and bool(station_number(cell) or end_of(cell.text))


def quantity_of(text: str) -> str | None:
    """What a block with this title measures."""
    found = [name for name, pattern in _QUANTITIES if says(pattern, text)]
    return found[0] if len(found) == 1 else None


def unit_of(text: str) -> str | None:
    return next((unit for unit, pattern in _UNITS if says(pattern, text)), None)


def axis_of(text: str) -> tuple[str, str] | None:
    """The name and the axis in a point list's heading, such as ("stem", "x")."""
    text = re.sub(r" (?:mm|cm|m|ft)$", "", text)
    if match := re.fullmatch(r"(?:(.+) )?([xyz])", plain(split_unit(text)[0])):
        return match[1] or "", match[2]
    for axis, words in (("y", r"half[- ]?(?:breadth|beam)|offset|yari ?genislik"), ("z", "height|yukseklik")):
        if _is(words, text):
            return "", axis
    return None


def names_waterline(text: str) -> bool:
    return says(rf"{_DESIGN}|water ?line|\bw\.?l\b|su hatt", text)


def direction_of(text: str) -> int:
    """1 for above, -1 for below, and 0 for neither or both."""
    return says(r"above|\bup(?:wards?)?\b|ust|yukari", text) - says(r"below|\bdown|depths|\balt[i]|asagi", text)


def unknown_line(name: str) -> str:
    return (
        f"{name[:40]!r} is no line that is known, and is read as points on a smooth side: "
        "rename it if it is a sheer, chine, rabbet or keel."
    )


@dataclass(frozen=True)
class Label:
    """What the name of a line says. `kind` is None for a line that is no part of the hull."""

    kind: LineKind | None
    name: str
    level: Cell | None = None
    side: int = 0  # 1 above the design waterline, -1 below it
    design: bool = False
    of_draft: bool = False  # the level is a fraction of the draft


def label_of(cell: Cell) -> Label | None:
    """The line that a heading names, if it names one."""
    text = plain(cell.text)
    for pattern, kind in _NAMED:
        if re.search(pattern, text):
            return Label(kind, re.sub(_END, "", split_unit(cell.text)[0], flags=re.IGNORECASE))
    if re.match(r"di[y]?ag|d ?\d+$", text):
        return Label("diagonal", cell.text)
    if re.fullmatch(r"base ?(?:line)?|b\.?l\.?|kaide(?: hatti)?", text):
        return Label("waterline", cell.text, replace(cell, text="0"))
    if match := re.fullmatch(r"(?:wl ?)?(?:z/t ?= ?(N)|(N) ?t|% ?(N)|(N) ?% ?(?:t|wl)?)".replace("N", _NUMBER), text):
        share = float(next(filter(None, match.groups())).replace(",", ".")) / (100 if "%" in text else 1)
        return Label("waterline", cell.text, replace(cell, text=f"{share:g}", value=share), of_draft=True)
    rest = re.sub(r"[(\[](?:mm|cm|m|in|ft)[)\]]", "", text)
    side = direction_of(text)
    rest, design = re.subn(_DESIGN + r"\.?", "", rest)
    rest, waterline = re.subn(rf"(?<![a-z])(?:{_WATERLINE}|z ?=)(?![a-z])", "", rest)
    buttock = 0
    if not (waterline or design):
        rest, buttock = re.subn(rf"^(?:(?:{_BUTTOCK}|y ?=)(?![a-z])(?=.))|\b(?:butt(?:ock)?|out|batok)\b\.?", "", rest)
    rest = re.sub(r"above|below|ustu\w*|alti\w*|[()=]", "", rest).strip()
    if waterline and (match := re.fullmatch(r"(.*[\d\"]) ?([ab])", rest)):
        rest, side = match[1], 1 if match[2] == "a" else -1
    level = number if is_length(number := replace(cell, text=rest, value=None)) else None
    if not (design or waterline or buttock or (side and level)) or (level is None and len(rest) > 4):
        return None
    if design and level and rest[0] in "+-":
        side = 1
    return Label("buttock" if buttock else "waterline", cell.text, level, side, bool(design) and not side)
