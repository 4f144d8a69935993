"""A vessel's tanks and their sounding tables, as rows of text."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from exporters.wording.quantities import figure

if TYPE_CHECKING:
    from hullgen.vessel.loading.condition import Tank
    from hullgen.vessel.soundings import SoundingTable
    from hullgen.vessel.vessel import Vessel

CAPACITY_HEADINGS = (
    ("Tank", "Capacity", "Density", "Mass, full", "x", "y", "z", "Greatest FSM"),
    ("", "m³", "t/m³", "t", "m", "m", "m", "t m"),
)
SOUNDING_HEADINGS = (
    ("Sounding", "Ullage", "Volume", "Fill", "Mass", "x", "y", "z", "FSM"),
    ("m", "m", "m³", "%", "t", "m", "m", "m", "t m"),
)
FSM = "FSM is the free-surface moment."


def capacity_figures(tank: "Tank") -> tuple[float, ...]:
    """What stands under CAPACITY_HEADINGS, after its name."""
    from hullgen.vessel.soundings import greatest_moment

    return tank.capacity, tank.density, tank.capacity * tank.density, tank.x, tank.y, tank.z, greatest_moment(tank)


def sounding_figures(table: "SoundingTable") -> list[tuple[float | None, ...]]:
    """The rows under SOUNDING_HEADINGS."""
    return [
        (row.sounding, row.ullage, row.volume, 100 * row.fill, row.mass, row.x, row.y, row.z, row.free_surface_moment)
        for row in table.soundings
    ]


def capacity_cells(vessel: "Vessel") -> list[list[str]]:
    """A line of names, a line of units, and a line for each of her tanks."""
    from hullgen.vessel.soundings import tanks_of

    return tank_cells(tanks_of(vessel))


def tank_cells(tanks: Sequence["Tank"]) -> list[list[str]]:
    """`capacity_cells` for these tanks."""
    lines = ([tank.name, *(figure(value, 3) for value in capacity_figures(tank))] for tank in tanks)
    return [*map(list, CAPACITY_HEADINGS), *lines]


def sounding_cells(table: "SoundingTable") -> list[list[str]]:
    """A line of names, a line of units, and a line for each sounding."""
    decimals = [1 if unit == "%" else 3 for unit in SOUNDING_HEADINGS[1]]
    lines = (
        ["-" if value is None else figure(value, places) for value, places in zip(row, decimals, strict=True)]
        for row in sounding_figures(table)
    )
    return [*map(list, SOUNDING_HEADINGS), *lines]


def sounding_title(table: "SoundingTable") -> str:
    return f"{table.tank.name}: {sounding_place(table)}"


def sounding_place(table: "SoundingTable") -> str:
    """How she lies, and where the tank is sounded."""
    lying = [
        *([f"heeled {abs(table.heel):g}° to {'starboard' if table.heel > 0 else 'port'}"] if table.heel else []),
        *([f"trimmed {abs(table.trim):g}° by the {'bow' if table.trim > 0 else 'stern'}"] if table.trim else []),
    ]
    text = " and ".join(lying) or "upright and level"
    if table.foot is None:
        return text
    x, y, z = (figure(value, 3) for value in table.foot)
    return f"{text}, sounded from x {x}, y {y}, z {z} m"
