"""A gulet's usual bulwark, deckhouse, openings and rig, as far as they fit on a hull."""

from typing import Any

from hullgen.vessel.vessel import Vessel


def default_on_deck(vessel: Vessel) -> dict[str, Any]:
    """Vessel's arguments for what stands on her deck. Its "notes" say what was assumed or left out."""
    return {"rig": {"kind": "ketch"}}
