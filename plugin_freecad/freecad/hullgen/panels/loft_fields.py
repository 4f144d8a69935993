"""The lines of the Loft and Import offsets forms. Each is named for the keyword that it sets."""

from dataclasses import dataclass
from typing import Any

from freecad.hullgen.inputs import Field, numbers_in


@dataclass(frozen=True)
class Word(Field):
    """One of a few words, which the library checks."""

    words: tuple[str, ...] = ()

    def parse(self, text: str) -> Any:
        return text.strip() or None

    def choices(self) -> list[str]:
        return ["", *self.words]


class Positions(Field):
    """A list of numbers, or a range."""

    def parse(self, text: str) -> Any:
        return numbers_in(super().parse(text))


LOFT_FIELDS = (
    Field("plank", "Plank thickness", "m", "from the hull's length"),
    Field("frame_spacing", "Frame spacing", "m", "from the hull's length"),
    Word("to", "Offsets to the plank's", "", "inside", words=("inside", "outside")),
    Word("units", "Units of the offsets", "", "mm", words=("mm", "ft-in-8")),
    Word("decimals", "Decimal mark of the CSV", "", "point; comma for a Turkish Excel", words=("point", "comma")),
    Word("formats", "Formats", "", "dxf pdf csv xlsx step", words=("dxf pdf csv xlsx step iges",)),
)
IMPORT_FIELDS = (
    Word("units", "Units", "", "as the table says", words=("m", "mm", "in", "ft", "ft-in-8")),
    Field("length", "Length", "m", "as the table says"),
    Field("beam", "Beam", "m", "as the table says"),
    Field("draft", "Draft", "m", "the table's, or half the depth"),
    Word("station_units", "Units of the stations", "", "as the table says", words=("m", "mm", "in", "ft")),
    Positions("stations", "Stations", "m", "as the table says", series=True),
    Positions("waterlines", "Waterlines", "m", "as the table says", series=True),
    Field("station_spacing", "Station spacing", "m", "as the table says"),
    Field("waterline_spacing", "Waterline spacing", "m", "as the table says"),
    Field("buttock_spacing", "Buttock spacing", "m", "as the table says"),
    Field("design_waterline", "Design waterline", "m", "as the table says"),
    Word("layout", "Layout", "", "inferred"),
    Word("bow", "Bow", "", "inferred"),
    Word("levels", "Levels", "", "inferred"),
    Word("sheet", "Sheet", "", "the one that holds offsets"),
    Word("decimal", "Decimal mark", "", "inferred"),
)
