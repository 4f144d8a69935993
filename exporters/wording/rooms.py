"""The table of a vessel's rooms, so that the terminal, the reports and the drawings agree."""

from typing import TYPE_CHECKING

from exporters.wording.quantities import figure

if TYPE_CHECKING:
    from hullgen.vessel.arrangement.below import BelowDeck

ROOM_KEY = "Area is that of the sole inside the frames. Headroom is the least along its middle, under the deck beams."


def room_cells(below: "BelowDeck") -> list[list[str]]:
    """A row of headings, one of units, and one for each room from aft."""
    return [
        ["Room", "Berths", "Aft", "Forward", "Sole z", "Area", "Headroom"],
        ["", "", "m", "m", "m", "m²", "m"],
        *(
            [
                room.name,
                str(room.berths or ""),
                *(figure(value, 2) for value in (*room.x, room.sole)),
                figure(room.area, 1),
                figure(room.headroom, 2),
            ]
            for room in below.rooms
        ),
    ]
