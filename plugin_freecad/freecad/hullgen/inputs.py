"""The inputs of an analysis, each described once for its property and for its line in the form."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import FreeCAD
from freecad.hullgen.objects.base import DENSITY, TONNE, add_property
from freecad.hullgen.shapes import MM

Values = Mapping[str, Any]  # by field name, in the library's units; None for what is not given

# the library's unit: the property's kind, its unit if the kind has none, and FreeCAD's units in one of the library's
_UNITS = {"m": ("Distance", None, MM), "t": ("Quantity", "Mass", TONNE), "t/m³": ("Quantity", "Density", DENSITY)}


@dataclass(frozen=True)
class Field:
    """An input that may be left out. A number is stored with a switch, Use`name`; a series as the text typed.

    blank: what is taken when it is left out.
    series: a list of numbers or a range, such as 0:90:5.
    """

    name: str
    label: str
    unit: str
    blank: str
    series: bool = False

    def add_to(self, obj: Any) -> None:
        if self.series:
            add_property(obj, "String", self.name, "Inputs", f"{self.label}, in {self.unit}. If empty: {self.blank}")
            return
        kind, unit, _ = _UNITS.get(self.unit, ("Float", None, 1.0))
        add_property(obj, kind, self.name, "Inputs", f"{self.label}. It counts only while Use{self.name} is set")
        add_property(obj, "Bool", f"Use{self.name}", "Inputs", f"Use {self.name}. If not: {self.blank}")
        if unit:
            setattr(obj, self.name, getattr(FreeCAD.Units, unit))  # a file keeps the figure but not the unit

    def read(self, obj: Any) -> Any:
        stored = getattr(obj, self.name)
        if self.series:
            return stored.strip() or None
        if not getattr(obj, f"Use{self.name}"):
            return None
        return float(f"{getattr(stored, 'Value', stored) / self._factor:.15g}")

    def write(self, obj: Any, value: Any) -> None:
        if self.series:
            setattr(obj, self.name, value or "")
            return
        if value is not None:
            setattr(obj, self.name, value * self._factor)
        setattr(obj, f"Use{self.name}", value is not None)

    def parse(self, text: str) -> Any:
        """What was typed, with a decimal point or comma."""
        from hullgen.errors import InputError
        from hullgen.parsing.numbers import parse_large_number, parse_number

        if not text.strip():
            return None
        try:
            if self.series:
                text = text.strip(' "')  # the library's advice on lists is worded for a shell
                numbers_in(text)
                return text
            return (parse_large_number if self.unit == "t" else parse_number)(text)
        except InputError as error:
            raise InputError(f"{self.label}: {error}") from None

    def text(self, value: Any) -> str:
        """A value as the form shows it."""
        return "" if value is None else str(value).removesuffix(".0")

    def choices(self) -> list[str]:
        """What the form offers in a list, beside typing."""
        return []

    @property
    def listed(self) -> bool:
        """Whether the choices are all that it takes, so that nothing can be typed. The first leaves it out."""
        return False

    @property
    def _factor(self) -> float:
        return _UNITS[self.unit][2] if self.unit in _UNITS else 1.0


@dataclass(frozen=True)
class Word(Field):
    """One of a few words, stored as text. Give it `series=True`."""

    words: tuple[str, ...] = ()

    def add_to(self, obj: Any) -> None:
        words = ", ".join(self.words) or "the Vessel's"
        add_property(obj, "String", self.name, "Inputs", f"One of {words}. If empty: {self.blank}")

    def parse(self, text: str) -> Any:
        return text.strip() or None

    def choices(self) -> list[str]:
        return ["", *self.words]

    @property
    def listed(self) -> bool:
        return True


class Link(Field):
    """A link to an object, which counts while its switch, Use`name`, is set."""

    def add_to(self, obj: Any) -> None:
        add_property(obj, "LinkGlobal", self.name, "Inputs", f"{self.label}. It counts while Use{self.name} is set")
        blank = self.blank.removeprefix("none: ")
        add_property(obj, "Bool", f"Use{self.name}", "Inputs", f"Count the {self.name}. If not: {blank}")

    def read(self, obj: Any) -> Any:
        return getattr(obj, self.name) if getattr(obj, f"Use{self.name}") else None

    def write(self, obj: Any, value: Any) -> None:
        setattr(obj, self.name, value)
        setattr(obj, f"Use{self.name}", value is not None)


def numbers_in(series: str | None) -> list[float] | None:
    from hullgen.parsing.numbers import parse_numbers

    return None if series is None else parse_numbers(series)


def name_fields(message: str, fields: Iterable[Field]) -> tuple[str, list[Field]]:
    """A message of the library's with the fields' labels for its command-line options, and those fields in order."""
    by_option, named = {"--" + field.name.replace("_", "-"): field for field in fields}, []

    def label(option: re.Match[str]) -> str:
        if option[0] not in by_option:
            return option[0]
        named.append(by_option[option[0]])
        return f"“{named[-1].label}”"

    return re.sub(r"(?<![\w-])--[a-z]+(?:-[a-z]+)*", label, message), named


def read_values(obj: Any, fields: Iterable[Field]) -> Values:
    return {field.name: field.read(obj) for field in fields}


DRAFT = Field("Draft", "Draft, as global z", "m", "a hull's design waterline")
DISPLACEMENT = Field("Displacement", "Displacement", "t", "from the draft")
KG = Field("KG", "KG, as global z", "m", "assumed from the depth")
LCG = Field("LCG", "LCG, as global x", "m", "over the centre of buoyancy")
WATER = Field("Density", "Water density", "t/m³", "a hull's own, else 1.025")
DRAFTS = Field("Drafts", "Drafts of the table", "m", "even steps; or type 0.5:2:0.25", series=True)
VESSEL = Link("Vessel", "The hull's Vessel", "", "none: the bare hull")
CONDITION = Word("Condition", "Condition", "", "the heaviest", series=True)
HEELS = Field("Heels", "Heels", "deg", "0:180:2", series=True)
