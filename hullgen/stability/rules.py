"""A rule as data, the quantities that it may limit, and its judging."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from hullgen.stability.condition import FloatedLoading, Heeling, WindPressure
from hullgen.stability.righting import SIDE_NAMES
from hullgen.stability.verdict import Criterion

COMPARISONS = {"at_least": ">=", "more_than": ">", "at_most": "<="}
SAME_MARGIN = 1e-4  # of the limit: the two sides of a mesh that is symmetric but for its facets differ by less
_RANGE_DIVISORS = (17, 17, 20, 25, 25, 25, 25)  # by area category; MGN 280's table was seen only at second hand


@dataclass(frozen=True)
class Rule:
    """A limit on one quantity: a number, or that number times the quantity `of`."""

    name: str
    source: str
    quantity: str
    comparison: str
    limit: float
    of: str | None = None
    start: float = 0.0
    end: float = 180.0
    stop_at_downflooding: bool | None = None  # None leaves it to the quantities
    wind_pressure: WindPressure = ((0.0, 504.0),)
    note: str = ""
    plus: str | None = None  # a quantity that is added to the limit

    @property
    def quantities(self) -> tuple["Quantity", ...]:
        return tuple(QUANTITIES[name] for name in (self.quantity, self.of, self.plus) if name)

    @property
    def ends_at_flooding(self) -> bool:
        return self.stop_at_downflooding is not False and any(each.ends_at_flooding for each in self.quantities)

    def needs(self, what: str) -> bool:
        return any(quantity.needs == what for quantity in self.quantities)


@dataclass(frozen=True)
class Quantity:
    unit: str
    measure: Callable[[Heeling, Rule], float | None]
    needs: str = ""  # "openings", "windage" or "deck"
    ranged: bool = False  # takes `from` and `to`
    absent: str = ""  # what it means when there is no value; the rule then fails
    ends_at_flooding: bool = False  # unless the rule says otherwise


def _end(heeling: Heeling, rule: Rule) -> float:
    return min(rule.end, heeling.last_dry_angle) if rule.ends_at_flooding else rule.end


def _peak_angle(heeling: Heeling, rule: Rule) -> float:
    return heeling.levers.peak(0, _end(heeling, rule))[0]


def _residual_end(heeling: Heeling, rule: Rule) -> float:
    return max(min(_end(heeling, rule), heeling.levers.vanishing), heeling.levers.start)


def _range_for_length(heeling: Heeling, _: Rule) -> float:
    """What MGN 280 adds to 90 degrees under 24 m. With no area category given it is that for unlimited waters."""
    divisor = _RANGE_DIVISORS[heeling.condition.loading.service.area_category or 0]
    return 60 * max(24 - heeling.condition.length, 0.0) / divisor


def _greatest_lever(heeling: Heeling, rule: Rule) -> float:
    end = _end(heeling, rule)
    return heeling.levers.peak(rule.start, end)[1] if end >= rule.start else 0.0


def _or_180(angle: float | None) -> float:
    return 180.0 if angle is None else angle


_GUST = "The gust capsizes her: GZ never reaches its lever."
QUANTITIES = {
    "gm": Quantity("m", lambda h, _: h.levers.gm),
    "area": Quantity(
        "m rad", lambda h, rule: h.levers.area(rule.start, _end(h, rule)), ranged=True, ends_at_flooding=True
    ),
    "max_gz": Quantity("m", _greatest_lever, ranged=True, ends_at_flooding=True),
    "angle_of_max_gz": Quantity("deg", _peak_angle, ends_at_flooding=True),
    "area_to_max_gz": Quantity("m rad", lambda h, rule: h.levers.area(0, _peak_angle(h, rule)), ends_at_flooding=True),
    "residual_range": Quantity("deg", lambda h, rule: _residual_end(h, rule) - h.levers.start, ends_at_flooding=True),
    "residual_gz": Quantity(
        "m", lambda h, rule: h.levers.peak(h.levers.start, _residual_end(h, rule))[1], ends_at_flooding=True
    ),
    "residual_area": Quantity(
        "m rad", lambda h, rule: h.levers.area(h.levers.start, _residual_end(h, rule)), ends_at_flooding=True
    ),
    "freeboard": Quantity("m", lambda h, _: h.freeboard, "deck"),
    "range_for_length": Quantity("deg", _range_for_length),
    "list": Quantity("deg", lambda h, _: None if h.levers.rest is None else h.levers.start, absent="She capsizes."),
    "vanishing_angle": Quantity("deg", lambda h, _: h.levers.vanishing),
    "range": Quantity("deg", lambda h, _: h.levers.vanishing - h.levers.start),
    "deck_edge_angle": Quantity("deg", lambda h, _: _or_180(h.deck_edge_angle), "deck"),
    "downflooding_angle": Quantity("deg", lambda h, _: h.last_dry_angle, "openings"),
    "wind_heel": Quantity(
        "deg",
        lambda h, rule: h.weather(rule.wind_pressure).steady_angle,
        "windage",
        absent="The steady wind capsizes her: GZ never reaches its lever.",
    ),
    "weather_area_a": Quantity("m rad", lambda h, rule: h.weather(rule.wind_pressure).area_a, "windage", absent=_GUST),
    "weather_area_b": Quantity("m rad", lambda h, rule: h.weather(rule.wind_pressure).area_b, "windage", absent=_GUST),
    "steady_heel": Quantity(
        "deg",
        lambda h, _: h.sailing.steady_angle,
        "openings",
        absent="She has no righting lever at the flooding angle, or at 60 degrees if that is less.",
    ),
}

# Some sets say nothing of these, since they take a boat that stands upright for granted.
_PREMISES = (
    Rule("Positive GM", "premise of every set", "gm", ">", 0.0),
    Rule("Positive range of stability", "premise of every set", "range", ">", 0.0),
    Rule("Deck edge above water at rest", "premise of every set", "freeboard", ">", 0.0),
)
_LACKING = {
    "openings": "No openings are given: list them in vessel.toml or a loading file, or say there that there are none.",
    "windage": "No windage is given: list houses and spars in vessel.toml or a loading file, or say there are none.",
    "deck": "No deck edge was found on the mesh.",
}


def judge(condition: FloatedLoading, rules: Iterable[Rule], kg: float) -> tuple[list[Criterion], list[Heeling]]:
    """Each rule's row on its worse side, and the sides with the worse one first."""
    heelings = [Heeling(condition, side, kg) for side in condition.sides]
    table = [[_row(heeling, rule) for heeling in heelings] for rule in (*rules, *_PREMISES)]
    if len(heelings) == 2 and _port_is_worse(heelings, table):
        heelings, table = heelings[::-1], [pair[::-1] for pair in table]
    rows = [pair[-1] if _worse(pair[-1], pair[0]) else pair[0] for pair in table]
    rows, premises = rows[: -len(_PREMISES)], rows[-len(_PREMISES) :]
    if not any(row.passed is False for row in rows):
        rows += [row for row in premises if row.passed is False]
    return rows, heelings


def slack(row: Criterion) -> float:
    """The margin as a share of the limit, by which rows of different units compare."""
    if row.margin is None or row.required is None:
        return float("inf" if row.passed is None else "-inf")
    return row.margin / (abs(row.required) or 1.0)


def _worse(row: Criterion, other: Criterion) -> bool:
    return (row.passed is False and other.passed is not False) or slack(row) < slack(other) - SAME_MARGIN


def _port_is_worse(heelings: list[Heeling], table: list[list[Criterion]]) -> bool:
    """The side that she lists to; if she is upright, the side on which more rules fare worse, or that floods first."""
    starboard, port = heelings
    if abs(starboard.levers(0)) > 1e-5 * starboard.condition.righting.solid.size:
        return starboard.levers(0) > 0
    votes = sum(_worse(second, first) - _worse(first, second) for first, second in table)
    return votes > 0 if votes else port.last_dry_angle < starboard.last_dry_angle - 0.01


def _lacks(condition: FloatedLoading, what: str) -> bool:
    return not len(condition.deck) if what == "deck" else getattr(condition.loading, what) is None


def _row(heeling: Heeling, rule: Rule) -> Criterion:
    lacking = [text for what, text in _LACKING.items() if rule.needs(what) and _lacks(heeling.condition, what)]
    required: float | None = None if rule.of else rule.limit
    actual = margin = passed = None
    remarks = lacking
    if not lacking:
        values = [quantity.measure(heeling, rule) for quantity in rule.quantities]
        actual = values[0]
        if rule.of and values[1] is not None:
            required = rule.limit * values[1]
        if rule.plus and required is not None:
            required = None if values[-1] is None else required + values[-1]
        if actual is None or required is None:
            passed, remarks = False, [rule.quantities[values.index(None)].absent]
        else:
            margin = required - actual if rule.comparison == "<=" else actual - required
            passed = bool(margin > 0 if rule.comparison == ">" else margin >= 0)
            remarks = _cut(heeling, rule)
    return Criterion(
        name=rule.name,
        rule=rule.source,
        comparison=rule.comparison,
        required=required,
        actual=actual,
        unit=rule.quantities[0].unit,
        margin=margin,
        passed=passed,
        reason=" ".join([*remarks, rule.note]).strip(),
        side=SIDE_NAMES[heeling.side],
    )


def _cut(heeling: Heeling, rule: Rule) -> list[str]:
    """Say whether downflooding ended the rule's range of angles."""
    if rule.quantity == "weather_area_b":
        end = heeling.weather(rule.wind_pressure).end_angle
    elif rule.ends_at_flooding:
        end = _end(heeling, rule)
    else:
        return []
    if heeling.condition.loading.openings is None:
        return ["Not cut at a downflooding angle: no openings are given."]
    angle, name = heeling.downflooding
    return [f"Cut at {angle:.1f} degrees, where {name!r} goes under."] if angle == end else []
