"""A gulet's usual bulkheads, cabins, engine, tanks and ballast, as far as they fit in a hull."""

from typing import Any

from hullgen.vessel.vessel import Vessel


def default_below(vessel: Vessel, guests: int | None) -> dict[str, Any]:
    """Vessel's arguments for what lies below her deck. Its "notes" say what was assumed or left out."""
    return {}
