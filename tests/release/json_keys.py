"""The keys of a JSON record, at every depth, with the kind of value that each holds."""

KINDS = {bool: "bool", int: "number", float: "number", str: "text", dict: "object"}
# These repeat an input, so their values show that a default still holds.
SETTINGS = {
    *("format", "version", "units", "density", "family", "method", "resistance_method", "stern", "criteria"),
    *("screws", "blades", "sea_margin", "transmission_efficiency", "permeability", "spreading", "spectrum"),
    *("plank", "frame_spacing", "seed", "effort", "count"),
}


def keys_of(record, place):
    """The keys of each object, by its place: {"stdout.rules": ["name:text", "limit:number", "density=1.025"]}."""
    found = {}

    def visit(value, place):
        if isinstance(value, list):
            for item in value:
                visit(item, place)
        elif isinstance(value, dict):
            for key, item in value.items():
                found.setdefault(place, {})[_describe(key, item)] = None
                visit(item, f"{place}.{key}")

    visit(record, place)
    return {place: list(keys) for place, keys in found.items()}


def _describe(key, value):
    if key in SETTINGS and type(value) in (int, float, str):
        return f"{key}={value}" if isinstance(value, str) else f"{key}={value:g}"
    return f"{key}:{_kind(value)}"


def _kind(value):
    """Empty for null. A list's is that of its items, and then []."""
    if isinstance(value, list):
        return max(map(_kind, value), key=len, default="") + "[]"
    return KINDS.get(type(value), "")


def missing(pins, found):
    """What is pinned and not found, as "place: item". Both are lists of strings by place."""
    return [
        f"{place}: {item}"
        for place, items in pins.items()
        for item in items
        if not any(_meets(now, item) for now in found.get(place, ()))
    ]


def _meets(now, pin):
    key, colon, kind = pin.partition(":")
    if now == pin or not colon or "=" in key:
        return now == pin
    if not kind:  # it was null, so it may be anything
        return now.startswith((f"{key}:", f"{key}="))
    # An empty list stands for any list, as when a warning no longer applies.
    return now.startswith(f"{key}:") and now.endswith("[]") and pin.endswith("[]") and f"{key}:[]" in (now, pin)
