"""Arguments and options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from hullgen.errors import InputError
from hullgen.parsing.numbers import parse_large_number, parse_number, parse_numbers


def number(flag: str, metavar: str, description: str, *, parse: Callable[[str], object] = parse_number) -> Any:
    """An option that takes a number with a decimal point or comma."""

    def convert(value: object) -> object:
        try:
            return parse(value) if isinstance(value, str) else value
        except InputError as error:
            raise typer.BadParameter(str(error)) from None

    return typer.Option(flag, parser=convert, metavar=metavar, help=description, show_default=False)


def tonnes(flag: str, description: str) -> Any:
    return number(flag, "T", description, parse=parse_large_number)


def numbers(flag: str, description: str) -> Any:
    """An option that takes a list or a range. Annotate it as `Numbers`."""
    return number(flag, "RANGE", description, parse=lambda text: Numbers(parse_numbers(text)))


class Numbers(Sequence[float]):
    """The values of one option. Typer would take a plain list to mean that the option may be repeated."""

    def __init__(self, values: list[float]) -> None:
        self._values = values

    def __getitem__(self, index: Any) -> Any:
        return self._values[index]

    def __len__(self) -> int:
        return len(self._values)


def drop_none(**options: Any) -> dict[str, Any]:
    """The options that the user gave, so that the library's defaults stand for the rest."""
    return {name: value for name, value in options.items() if value is not None}


def word(flag: str, metavar: str, description: str) -> Any:
    """An option that takes a name."""
    return typer.Option(flag, metavar=metavar, help=description, show_default=False)


def resistance_method(description: str) -> Any:
    """--method, which also answers to the name that it has in the commands that make hulls."""
    return typer.Option("--method", "--resistance-method", metavar="NAME", help=description, show_default=False)


def folder(description: str) -> Any:
    return typer.Option("--output", "-o", parser=parse_folder, metavar="DIR", help=description)


def parse_folder(text: str) -> Path:
    # An unset shell variable would otherwise mean the current folder.
    if not str(text).strip():
        raise typer.BadParameter("the folder's name is empty; -o . means the current folder")
    return Path(text).expanduser()


HULL_FILES = "A vessel.toml or a design file (hull.json), their folder, or an STL, OBJ, PLY, STEP or IGES file."
HullFile = Annotated[Path, typer.Argument(metavar="HULL", help=HULL_FILES)]
DesignFile = Annotated[
    Path, typer.Argument(metavar="DESIGN", help="A vessel.toml or a design file (hull.json), or their folder.")
]
Output = Annotated[Path, folder("The folder to write to.")]
Formats = Annotated[
    str | None,
    typer.Option(
        "--formats",
        metavar="LIST",
        help="Any of step,stl,dxf,pdf,csv,xlsx,html (the default) and iges,3dm. The JSON files are always written.",
    ),
]
PlotFile = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Draw the result in this PNG, SVG or PDF file.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 if a pass is only provisional.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Density = Annotated[float | None, number("--density", "T/M3", "Density of the water; her own, or else 1.025.")]
Kg = Annotated[float | None, number("--kg", "M", "Height (z) of the centre of gravity; her own, or a typical one.")]
Lcg = Annotated[float | None, number("--lcg", "M", "x of the centre of gravity; her own, or that of buoyancy.")]
Tcg = Annotated[float | None, number("--tcg", "M", "y of the centre of gravity, positive to port.")]
Draft = Annotated[float | None, number("--draft", "M", "Height (z) of the water; her own, or her design's.")]
DisplacementForDraft = Annotated[float | None, tonnes("--displacement", "Find the draft for this displacement.")]
Displacement = Annotated[float | None, tonnes("--displacement", "Displacement; her own, or her design's.")]
HeldTrim = Annotated[float | None, number("--trim", "DEG", "Hold this trim, bow down; free by default.")]
Sheet = Annotated[str | None, word("--sheet", "NAME", "The sheet of a workbook.")]
Camber = Annotated[float | None, number("--camber", "FRACTION", "Deck round-up over the deck's breadth.")]
Name = Annotated[str | None, word("--name", "TEXT", "The name on the drawings.")]
