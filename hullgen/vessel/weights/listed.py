"""What becomes of the weights that a user lists beside an estimate: each replaces its namesake, or is added."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher

from hullgen.errors import InputError
from hullgen.parsing.table_cells import fold
from hullgen.vessel.loading.condition import Weight
from hullgen.vessel.weights.items import Item

LIGHTSHIP = "Lightship"  # a weight of this name replaces the whole estimate, as after an inclining test
_ALIKE = 0.8  # of their letters: two names that share this much may be one, misspelt


def with_listed(estimate: Sequence[Item], listed: Sequence[Weight]) -> tuple[list[Item], list[str]]:
    """The items once the listed weights are in, and a note on each replacement."""
    items, added, notes = list(estimate), [], []
    for weight in listed:
        replaced = namesakes(weight.name, estimate)
        if not replaced:
            added.append(Item.weighed(weight))
            continue
        if weight.mass < 0:
            raise InputError(
                f"the weight {weight.name!r} replaces the estimate of that name, so it cannot be {weight.mass:g} t: "
                "give its whole mass, or another name to take weight off"
            )
        whole = fold(weight.name) == fold(LIGHTSHIP)
        group, mass = LIGHTSHIP if whole else replaced[0].group, sum(item.mass for item in replaced)
        what = f"the estimate of {mass:.2f} t" + (f" for {len(replaced)} items" if len(replaced) > 1 else "")
        place = next((number for number, item in enumerate(items) if item in replaced), len(items))
        items.insert(place, Item.weighed(weight, group, f"as listed, in place of {what}"))
        items = [item for item in items if item not in replaced]
        notes.append(f"The listed weight {weight.name!r}, {weight.mass:g} t, replaces {what}.")
    return items + added, notes


def namesakes(name: str, estimate: Sequence[Item]) -> list[Item]:
    """The items that a weight of this name replaces: one item, or else a group, or all."""
    if fold(name) == fold(LIGHTSHIP):
        return list(estimate)
    own = [item for item in estimate if fold(item.name) == fold(name)]
    return own or [item for item in estimate if fold(item.group) == fold(name)]


def counted_twice(
    listed: Sequence[Weight], estimate: Sequence[Item], other_names: Mapping[str, Iterable[str]]
) -> list[str]:
    """A warning for each listed weight that may be in the sum a second time.

    `other_names` has, by the name of an item, those of the things that it includes.
    """
    replaced = [namesakes(weight.name, estimate) for weight in listed]
    warnings = []
    for weight, own in zip(listed, replaced, strict=True):
        if own:
            wider = [other for other, theirs in zip(listed, replaced, strict=True) if set(own) < set(theirs)]
            warnings += [
                f"The listed weights {other.name!r} and {weight.name!r} both count, though the one may hold the other."
                for other in wider
            ]
        elif near := nearest(weight.name, estimate, other_names):
            warnings.append(
                f"The listed weight {weight.name!r} is added, and {near!r} counts too. If they are one thing, name it "
                f"{near!r} and give the whole of it: it then replaces the estimate."
            )
    return list(dict.fromkeys(warnings))


def nearest(name: str, estimate: Sequence[Item], other_names: Mapping[str, Iterable[str]]) -> str | None:
    """The name of the item or the group that a name is near to, if there is one."""
    known = [(other, item.name) for item in estimate for other in (item.name, *other_names.get(item.name, ()))]
    known += [(group, group) for group in dict.fromkeys(item.group for item in estimate)]
    known += [(other, LIGHTSHIP) for other in (LIGHTSHIP, "lightweight", "light displacement", "empty boat")]
    known += [("hull", "Structure")]
    words = _words(name)

    def likeness(other: str) -> float:
        letters, others = SequenceMatcher(None, fold(name), fold(other)).ratio(), _words(other)
        within = bool(words and others) and (words <= others or others <= words)
        return letters + within if within or letters >= _ALIKE else 0.0

    best, owner = max(known, key=lambda pair: likeness(pair[0]))
    return owner if likeness(best) else None


def _words(name: str) -> set[str]:
    return {fold(word).removesuffix("s") for word in re.findall(r"[^\W\d_]+", name)} - {"and", "the", "of"}
