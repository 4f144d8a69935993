"""The openings, windage and rig of a brief."""

from collections.abc import Sequence

from hullgen.parsing.toml_keys import TomlTable
from hullgen.stability.criteria import CriteriaSet
from hullgen.vessel.outfit import DeckArea, DeckOpening, Outfit

KEYS = ("rig", "opening", "windage", "keel_area")
MOST_ITEMS = 40

_ACROSS = ("from_side", "from_centreline")
_PLACE = {"x": "along", "y": "from_centreline", "z": "above_deck", "height": "above_deck", "inboard": "from_side"}
_ADD_OPENINGS = (
    'opening = [{ name = "Engine vent", along = 0.25, from_side = 1.2, above_deck = 0.9, area = 0.25 }], '
    "or opening = [] if she has none"
)
_ADD_WINDAGE = 'rig = "ketch" or "sloop", windage = [{ name = "Deckhouse", area = 13, above_deck = 1 }], or both'


def read_outfit(table: TomlTable, lwl: float) -> Outfit:
    """`lwl` is the longest that the brief allows, against which a figure in millimetres is told from one in metres."""

    def size(item: TomlTable, key: str, low: float, high: float, unit: str = "m") -> float | None:
        value = item.number(key)
        if value is not None and not (low <= value <= high and (value or key != "area")):
            reach = f"above 0 and up to {high:.3g}" if key == "area" else f"from {low:.3g} to {high:.3g}"
            raise item.error(f"{key} must be {reach} {unit} on a boat of this size, not {value:g}")
        return value

    def opening(item: TomlTable) -> DeckOpening:
        item.require("name", "along", "above_deck")
        if sum(key in item for key in _ACROSS) != 1:
            raise item.error("give one of from_side and from_centreline, in metres")
        along = item.number("along", percent=True) or 0.0
        if not -0.2 <= along <= 1.2:
            raise item.error(f"along is a fraction of LWL, from 0 at its aft end to 1 at the bow, not {along:g}")
        side, middle = (size(item, key, 0, 0.25 * lwl) for key in _ACROSS)
        height = size(item, "above_deck", -0.1 * lwl, 0.25 * lwl) or 0.0
        name = item.text("name") or "Opening"
        return DeckOpening(name, along, height, side, middle, size(item, "area", 0, area, "m^2"))

    def windage(item: TomlTable) -> DeckArea:
        item.require("name", "area", "above_deck")
        side, height = size(item, "area", 0, 5 * area, "m^2"), size(item, "above_deck", 0, 1.5 * lwl)
        return DeckArea(item.text("name") or "Windage", side or 0.0, height or 0.0)

    area = 0.2 * lwl**2
    openings = table.tables("opening", ("name", "along", *_ACROSS, "above_deck", "area"), meant=_PLACE)
    areas = table.tables("windage", ("name", "area", "above_deck"), meant={"z": "above_deck", "height": "above_deck"})
    if len(openings) + len(areas) > MOST_ITEMS:
        raise table.error(f"a brief holds up to {MOST_ITEMS} openings and wind areas: keep those that matter most")
    return Outfit(
        openings=tuple(map(opening, openings)) if "opening" in table else None,
        windage=tuple(map(windage, areas)) if "windage" in table else None,
        rig=table.choice("rig", ("ketch", "sloop")),
        keel_area=size(table, "keel_area", 0, area, "m^2"),
    )


def require_outfit(table: TomlTable, sets: Sequence[CriteriaSet]) -> None:
    """Refuse rules that the brief gives nothing to judge by. The weather criterion's area ends at downflooding."""
    windy = [each.name for each in sets if any(rule.needs("windage") for rule in each.rules)]
    wet = [each.name for each in sets if each.name in windy or any(rule.needs("openings") for rule in each.rules)]
    lacking = [("openings", wet, _ADD_OPENINGS)] * bool(wet and "opening" not in table)
    lacking += [("windage", windy, _ADD_WINDAGE)] * bool(windy and "windage" not in table and "rig" not in table)
    if lacking:
        needs = (f"criteria {','.join(names)!r} need {what}: add {advice}" for what, names, advice in lacking)
        raise table.error(f"the {'. The '.join(needs)}")
