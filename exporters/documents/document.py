"""A report described once, as a run of blocks. The functions of `writers` render it. All text is plain text."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from exporters.wording.quantities import Row

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Tone: TypeAlias = Literal["good", "caution", "bad"]
# The colour of the rule or the text, and that of the ground.
TONES: dict[Tone, tuple[str, str]] = {
    "good": ("#2e7d5b", "#ebf5f0"),
    "caution": ("#8a5f08", "#fcf5e3"),
    "bad": ("#b5402f", "#fbefec"),
}


@dataclass(frozen=True)
class Heading:
    """It stays on the page of what follows it. Those of level 1 are the PDF's bookmarks and the table of contents."""

    text: str
    level: Literal[1, 2] = 1
    new_page: bool = False


@dataclass(frozen=True)
class Contents:
    """The headings of level 1, as links, and in the PDF with their page numbers."""


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Alert:
    text: str
    tone: Tone = "bad"


@dataclass(frozen=True)
class Bullets:
    sentences: Sequence[str]


@dataclass(frozen=True)
class Figures:
    """Up to three lists of labelled figures, side by side, each under its heading."""

    groups: Mapping[str, Sequence[Row]]


@dataclass(frozen=True)
class Table:
    """Lines of cells. The first `headings` lines are names and units, which repeat on each page.

    `align` has a character for each column: "<" for words, which wrap, and ">" for figures, which never do. Columns
    past its end hold figures. `marked` and `tones` number the rows under the headings from 0.
    """

    cells: Sequence[Sequence[str]]
    headings: int = 2
    align: str = ""
    marked: Collection[int] = ()
    tones: Mapping[int, Tone] | None = None


@dataclass(frozen=True)
class Plot:
    """A figure, scaled to the width of the text. Make it about 8 inches wide, with no images or mathematical text."""

    figure: "Figure"
    description: str


Block: TypeAlias = Heading | Contents | Paragraph | Alert | Bullets | Figures | Table | Plot


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]
    footer: str = ""  # on every page of the PDF, beside the page number
