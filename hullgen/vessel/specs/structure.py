"""The structure as it was specified."""

from dataclasses import dataclass
from typing import Literal

from hullgen.vessel.spec import Spec


@dataclass(frozen=True, kw_only=True)
class StructureSpec(Spec):
    """The table [structure]. Sizes are in metres, and those left out come from the rules."""

    construction: Literal["carvel", "laminated", "steel"] | None = None
