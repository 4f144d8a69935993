"""The options that shape a new hull, for the commands that make one."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any

import typer

from hullgen.cli.options.common import Camber, drop_none, number, tonnes

LWL = number("--lwl", "M", "Length of the design waterline.")
CP = number("--cp", "CP", "Prismatic coefficient: 0.55 to 0.70, or 0.53 to 0.88 (form).")


class Family(StrEnum):
    gulet = "gulet"
    form = "form"


class Proportions(StrEnum):
    parents = "parents"
    fleet = "fleet"


class Method(StrEnum):
    blend = "blend"
    smooth = "smooth"


class Stern(StrEnum):
    spoon = "spoon"
    transom = "transom"


def _choice(description: str) -> Any:
    return typer.Option(case_sensitive=False, help=description, show_default=False)


@dataclass(frozen=True)
class ShapeOptions:
    """Each is named as its argument of `generate`."""

    family: Annotated[Family | None, _choice("A gulet (the default), or a boat or ship from its form parameters.")] = (
        None
    )
    proportions: Annotated[
        Proportions | None,
        _choice("Gulet only: beam, draft and freeboard of the parents (generate's default) or of the fleet (build's)."),
    ] = None
    beam: Annotated[float | None, number("--beam", "M", "Greatest moulded beam.")] = None
    draft: Annotated[float | None, number("--draft", "M", "Draft of the canoe body, without a keel.")] = None
    depth: Annotated[float | None, number("--depth", "M", "Form only: height of the sheer's lowest point.")] = None
    displacement: Annotated[float | None, tonnes("--displacement", "Not with both --beam and --draft.")] = None
    cm: Annotated[float | None, number("--cm", "CM", "Form only: coefficient of the largest section.")] = None
    cwp: Annotated[float | None, number("--cwp", "CWP", "Form only: waterplane coefficient.")] = None
    lcb: Annotated[float | None, number("--lcb", "PERCENT", "Of LWL from its middle, positive forward.")] = None
    method: Annotated[
        Method | None,
        _choice(
            "Gulet only: blend two parents (the default), or one fit to them all (that with the fleet's proportions)."
        ),
    ] = None
    stern: Annotated[Stern | None, _choice("By default a gulet has a spoon, a form hull a transom.")] = None
    freeboard: Annotated[float | None, number("--freeboard", "M", "Least freeboard.")] = None
    sheer: Annotated[float | None, number("--sheer", "M", "Stem head above the sheer's lowest point.")] = None
    bow_overhang: Annotated[float | None, number("--bow-overhang", "M", "Length forward of the waterline.")] = None
    stern_overhang: Annotated[float | None, number("--stern-overhang", "M", "Length aft of the waterline.")] = None
    camber: Camber = None

    @property
    def given(self) -> dict[str, Any]:
        return {
            key: value.value if isinstance(value, StrEnum) else value for key, value in drop_none(**vars(self)).items()
        }
