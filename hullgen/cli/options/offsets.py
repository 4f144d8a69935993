"""The options that say how a table of offsets is read. Each is named as its argument of `read_offsets`."""

from typing import Annotated

from hullgen.cli.options.common import Numbers, number, numbers, word

Units = Annotated[str | None, word("--units", "UNIT", "Of the offsets: m, cm, mm, in, ft or ft-in-8.")]
StationUnits = Annotated[str | None, word("--station-units", "UNIT", "Of the stations' positions, if it differs.")]
Length = Annotated[float | None, number("--length", "M", "Length between the end stations, if they are only numbered.")]
Beam = Annotated[float | None, number("--beam", "M", "Beam, for a dimensionless table.")]
Draft = Annotated[float | None, number("--draft", "M", "Design draft, above the hull's lowest point.")]
Stations = Annotated[
    Numbers | None, numbers("--stations", "The stations in the file's order: metres, or numbers with --length.")
]
Waterlines = Annotated[
    Numbers | None,
    numbers("--waterlines", "The waterlines in the file's order: metres, or numbers with --design-waterline."),
]
StationSpacing = Annotated[float | None, number("--station-spacing", "M", "From one numbered station to the next.")]
WaterlineSpacing = Annotated[float | None, number("--waterline-spacing", "M", "The same for waterlines.")]
ButtockSpacing = Annotated[float | None, number("--buttock-spacing", "M", "The same for buttocks.")]
DesignWaterline = Annotated[float | None, number("--design-waterline", "N", "The number of the waterline at --draft.")]
StemRake = Annotated[float | None, number("--stem-rake", "DEG", "Rake of an end station that is the stem.")]
TransomRake = Annotated[float | None, number("--transom-rake", "DEG", "The same for the transom.")]
Layout = Annotated[str | None, word("--layout", "across|down", "How the stations run on the page.")]
Bow = Annotated[str | None, word("--bow", "first|last", "Where the bow comes among the file's stations.")]
Levels = Annotated[str | None, word("--levels", "up|down", "The direction in which heights are measured.")]
Decimal = Annotated[str | None, word("--decimal", "MARK", "The decimal mark, . or , where 1.250 has two meanings.")]
