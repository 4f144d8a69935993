"""The lines of the Loft and Import offsets forms. Each is named for the keyword that it sets."""

from dataclasses import dataclass
from typing import Any

from freecad.hullgen.inputs import Field, numbers_in

from hullgen.parsing.lengths import METRES


@dataclass(frozen=True)
class Text(Field):
    """Words that the library checks."""

    examples: tuple[str, ...] = ()

    def parse(self, text: str) -> Any:
        return text.strip() or None

    def choices(self) -> list[str]:
        return ["", *self.examples] if self.examples else []


@dataclass(frozen=True)
class Choice(Field):
    """One of a few words. `meanings` are what the library takes for them, if not the words themselves."""

    words: tuple[str, ...] = ()
    meanings: tuple[Any, ...] = ()

    def parse(self, text: str) -> Any:
        return dict(zip(self.words, self.meanings or self.words, strict=True)).get(text)

    def choices(self) -> list[str]:
        return ["", *self.words]

    @property
    def listed(self) -> bool:
        return True


class Count(Field):
    def parse(self, text: str) -> Any:
        number = super().parse(text)
        return int(number) if number is not None and number.is_integer() else number


class Positions(Field):
    """A list of numbers, or a range."""

    def parse(self, text: str) -> Any:
        return numbers_in(super().parse(text))


LOFT_FIELDS = (
    Field("plank", "Plank thickness", "m", "from the hull's length"),
    Field("frame_spacing", "Frame spacing", "m", "from the hull's length"),
    Count("strakes", "Strakes a side", "", "none: no planks are drawn"),
    Choice("paper", "Paper of the 1:1 tiles", "", "A0", words=("A1", "A2", "A3", "A4")),
    Positions("frames", "Book's frames", "", "all; or type 1:40:2", series=True),
    Positions("waterlines", "Book's waterlines", "m", "even steps; or type 0.5:3:0.25", series=True),
    Positions("buttocks", "Book's buttocks", "m", "even steps; or type 0.5 1 2", series=True),
    Choice("to", "Offsets to the plank's", "", "inside", words=("outside",)),
    Choice("units", "Units of the offsets", "", "mm", words=("ft-in-8",)),
    Choice("decimal_comma", "CSV's decimal mark", "", "point", words=("comma, for a Turkish Excel",), meanings=(True,)),
    Text("formats", "Formats", "", "dxf pdf csv xlsx step", examples=("dxf pdf csv xlsx step iges",)),
)
_STATED, _INFERRED = "as the table says", "inferred"
IMPORT_FIELDS = (
    Choice("units", "Units", "", _STATED, words=tuple(METRES)),
    Field("length", "Length", "m", _STATED),
    Field("beam", "Beam", "m", _STATED),
    Field("draft", "Draft", "m", "the table's, or half the depth"),
    Choice("station_units", "Units of the stations", "", _STATED, words=tuple(METRES)),
    Positions("stations", "Stations", "m", _STATED, series=True),
    Positions("waterlines", "Waterlines", "m", _STATED, series=True),
    Field("station_spacing", "Station spacing", "m", _STATED),
    Field("waterline_spacing", "Waterline spacing", "m", _STATED),
    Field("buttock_spacing", "Buttock spacing", "m", _STATED),
    Field("design_waterline", "Design waterline", "", "its heading in the table"),
    Field("stem_rake", "Rake of the stem", "deg", "as the table notes, or upright"),
    Field("transom_rake", "Rake of the transom", "deg", "as the table notes, or upright"),
    Choice("layout", "Stations run", "", _INFERRED, words=("across", "down")),
    Choice("bow", "Bow comes", "", _INFERRED, words=("first", "last")),
    Choice("levels", "Levels run", "", _INFERRED, words=("up", "down")),
    Text("sheet", "Sheet", "", "the one that holds offsets"),
    Choice("decimal", "Decimal mark", "", _INFERRED, words=("point", "comma"), meanings=(".", ",")),
    Field("camber", "Deck camber over breadth", "", "the table's, or a flat deck"),
)
