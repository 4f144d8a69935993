"""The options that say how to read HULL and how she is loaded, for every command that floats her."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from hullgen.cli.options.common import Density, word


@dataclass(frozen=True)
class ReadingOptions:
    loading: Annotated[Path | None, word("--loading", "FILE", "A loading file: TOML, CSV or XLSX.")] = None
    density: Density = None
    units: Annotated[
        str | None, word("--units", "UNIT", "HULL's unit: m, cm, mm, ft or in; what it declares, or else m.")
    ] = None
    axes: Annotated[
        str | None, word("--axes", "FORWARD,UP", "HULL's axes that point forward and up, as -z,y; x,z by default.")
    ] = None

    @property
    def conditions(self) -> list[str]:
        """The names of those that are asked for."""
        return []


@dataclass(frozen=True)
class VesselOptions(ReadingOptions):
    """For a command that works on one condition."""

    condition: Annotated[str | None, word("--condition", "NAME", "One of her conditions; the heaviest by default.")] = (
        None
    )

    @property
    def conditions(self) -> list[str]:
        return [] if self.condition is None else [self.condition]


@dataclass(frozen=True)
class AllConditionsOptions(ReadingOptions):
    """For a command that works on every condition."""

    condition: Annotated[
        list[str] | None,
        typer.Option("--condition", metavar="NAME", help="Check only this one of her conditions; may be repeated."),
    ] = None

    @property
    def conditions(self) -> list[str]:
        return self.condition or []
