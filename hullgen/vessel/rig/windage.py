"""A rig's sail area and windage, put into a loading without counting any spar twice."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from hullgen.notes import Code, Note, code_of
from hullgen.parsing.table_cells import fold
from hullgen.vessel.loading.condition import NO_HOUSES, Loading, WindArea

if TYPE_CHECKING:
    from hullgen.vessel.rig.sail_plan import Rig

_SPAR = re.compile(  # one folded word, in English or Turkish
    r"(fore|main|mizzen|top)?(mast|boom|sail)s?|spars?|rig|rigging|mizzen|dire[kg]\w*|bumba\w*|yelken\w*|arma(lar|si)?"
)
_ALOFT = 1 / 3  # of the mast's height: nothing but the rig has its centre so high


def with_rig(loading: Loading, rig: "Rig", houses: tuple[WindArea, ...] = ()) -> Loading:
    """The loading with the rig's sail area, and with its masts and furled sails as windage. Its notes say what changed.

    Spars that the loading lists itself are kept. If they give less heeling moment than the rig, the difference is
    added. The displacement and G stay as they are. `houses` are areas that are no spars, whatever their names.
    """
    own, furled = loading.windage or (), rig.wind_areas()
    spars = [part for part in own if part not in houses and _is_spar(part, rig)]
    whole = _joined("Rig, beyond the spars listed", furled)
    lacking = 1 - _moment(spars, rig.sheer) / _moment(furled, rig.sheer)
    listed = f"The loading's windage lists spars already ({'; '.join(part.name for part in spars)})"
    if not spars:
        added = furled
        note = f"The rig adds this windage: {'; '.join(map(_described, added))}."
        if any(part not in houses for part in own):
            note += " None of the loading's own is taken for a spar; if one includes the masts, say so in its name."
    elif lacking > 1e-6:
        added = (replace(whole, area=whole.area * min(lacking, 1)),)
        note = f"{listed}, with less heeling moment than the rig's. Only the rest is added: {_described(added[0])}."
    else:
        added = ()
        note = f"{listed}, with at least the heeling moment of the rig's {whole.area:.1f} m². So the rig adds none."

    working = [sail for name, sail in rig.sails.items() if name != "spinnaker"]
    sails = _joined("Full sail", [WindArea("Sail", sail.area, rig.sheer + sail.height) for sail in working])
    ratio = sails.area / (loading.displacement / loading.density) ** (2 / 3)
    notes = (
        *rig.notes,
        note,
        *([NO_HOUSES] if loading.windage is None else []),
        f"The {rig.kind} sets {sails.area:.1f} m² upwind, with its centre at z = {sails.z:.2f} m. Sails are furled in "
        "the weather criterion. The rig's weight is not added: the displacement and KG must include it.",
        f"The sail area over volume^(2/3) is {ratio:.1f}.",
    )
    coded = (Note(code_of(note) or Code.WIND_INPUT, note) for note in notes)
    return replace(loading, windage=(*own, *added), sails=sails, notes=(*loading.notes, *coded))


def _is_spar(part: WindArea, rig: "Rig") -> bool:
    named = any(_SPAR.fullmatch(fold(word)) for word in re.split(r"[\s,;/&+_()-]+", part.name))
    return named or part.z > rig.sheer + _ALOFT * rig.mast_height


def _moment(parts: Iterable[WindArea], level: float) -> float:
    return sum(part.area * (part.z - level) for part in parts)


def _joined(name: str, parts: "list[WindArea] | tuple[WindArea, ...]") -> WindArea:
    area = sum(part.area for part in parts)
    return WindArea(name, area, _moment(parts, 0) / area)


def _described(part: WindArea) -> str:
    return f"{part.name.lower()}, {part.area:.1f} m² at z = {part.z:.2f} m"
