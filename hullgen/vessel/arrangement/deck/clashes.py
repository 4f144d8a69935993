"""Checks that the parts on deck fit it, and keep clear of each other."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from hullgen.errors import InputError
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.deck.fittings import Fitting
from hullgen.vessel.arrangement.deck.houses import WALL, headroom, house_patch
from hullgen.vessel.arrangement.deck.places import Patch, around
from hullgen.vessel.deckhouse import Deckhouse
from hullgen.vessel.rig.spars import Mast, Spars

SIDE_DECK, HEADROOM = 0.5, 1.9  # m: less gets a warning. Both are this project's choice.
_TABLE_ERROR = 0.01  # m, of the deck's look-up


def require_on_deck(patch: Patch, interior: Interior, margin: float) -> None:
    """`margin` is what the bulwark takes of the deck, in metres."""
    stern, stem = interior.deck_ends
    if patch.x[0] < stern + margin - _TABLE_ERROR or patch.x[1] > stem - margin + _TABLE_ERROR:
        raise InputError(f"{patch} is off the deck: keep it between x = {stern + margin:.2f} and {stem - margin:.2f} m")
    if (gap := side_deck(patch, interior, margin)) < -_TABLE_ERROR:
        edge = "into the bulwark" if gap + margin > 0 else "over the side"
        raise InputError(f"{patch} reaches {edge}: narrow it or move it, so that it lies {-gap:.2f} m further inboard")


def side_deck(patch: Patch, interior: Interior, margin: float) -> float:
    """The least width of deck between a part and the bulwark or the side."""
    x = np.linspace(*patch.x, 21).clip(*interior.deck_ends)
    return float(interior.deck_half_breadth(x).min() - margin - np.abs(patch.y).max())


def require_fittings_clear(
    fittings: list[Fitting], houses: tuple[Deckhouse, ...], interior: Interior, margin: float
) -> None:
    """Each hatch and vent must stand wholly on the deck or on its roof, and no two fittings on one spot.

    Args:
        fittings: doors, hatches and vents.
        houses: all of hers.
        interior: her deck.
        margin: the metres of it that the bulwark takes.
    """
    for each in fittings:
        if each.kind == "door":
            continue
        if each.house is not None:
            if not (roof := house_patch(each.house)).holds(each.patch):
                raise InputError(f"{each.patch} is off the roof of {roof}: move it, or leave its deckhouse out")
            continue
        require_on_deck(each.patch, interior, margin)
        for house in houses:
            if house_patch(house).overlaps(each.patch):
                raise InputError(
                    f"{each.patch} lies in {house_patch(house)}: move it clear, or stand it on the roof by giving "
                    f"{house.name!r} as its deckhouse"
                )
    for one, other in combinations(fittings, 2):
        if _roof(one) is _roof(other) and one.patch.overlaps(other.patch):
            raise InputError(f"{one.patch} and {other.patch} are in each other's way: move one of them")


def house_warnings(
    houses: tuple[Deckhouse, ...], fittings: list[Fitting], interior: Interior, margin: float
) -> Iterator[str]:
    """Narrow side decks, and low headroom in a house with a door. One without is taken for a coachroof.

    The arguments are those of `require_fittings_clear`.
    """
    for house in houses:
        if (width := side_deck(house_patch(house), interior, margin)) < SIDE_DECK:
            yield (
                f"The side decks by the deckhouse {house.name!r} narrow to {max(width, 0):.2f} m. "
                f"About {SIDE_DECK:g} m is needed to walk past."
            )
        if headroom(house) < HEADROOM and any(each.kind == "door" and each.house is house for each in fittings):
            yield (
                f"The deckhouse {house.name!r} has {headroom(house):.2f} m of headroom over the deck. To stand in it, "
                f"raise it or sink its sole by {HEADROOM - headroom(house):.2f} m."
            )


def rig_clashes(
    spars: Spars, houses: tuple[Deckhouse, ...], fittings: list[Fitting], interior: Interior
) -> Iterator[tuple[Mast, str]]:
    """Each clash of the rig as a sentence with its remedy, and the mast on whose place it depends.

    The arguments are those of `require_fittings_clear`, with the spars in their places.
    """
    main = spars.masts[0]
    if spars.jib_overreach > _TABLE_ERROR:
        yield (
            main,
            (
                f"the jib's tack lies {spars.jib_overreach:.2f} m beyond the bowsprit or the stem: lengthen the rig's "
                "bowsprit, shorten its foretriangle_base, or move its main_mast aft"
            ),
        )
    for mizzen in spars.masts[1:]:
        if (lack := float(mizzen.face(main.tack, 1)[0]) - main.boom_end + main.boom_diameter / 2) > 0:
            yield (
                mizzen,
                (
                    f"the main boom hits the mizzen mast: make the rig's main_foot {main.foot - lack - 0.01:.2f} m or "
                    "less, or move the masts apart"
                ),
            )
    for mast in spars.masts:
        for sentence in (
            *_mast_clashes(mast, houses, fittings, interior),
            *_boom_clashes(mast, houses, fittings, interior),
        ):
            yield mast, sentence
    if spars.bowsprit is not None:
        housing = Patch(
            "the bowsprit", (spars.bowsprit[0, 0], interior.deck_ends[1]), around(0, spars.bowsprit_diameter)
        )
        for patch in (*map(house_patch, houses), *(each.patch for each in fittings if _roof(each) is None)):
            if patch.overlaps(housing):
                yield main, f"{patch} is in the way of the bowsprit: keep it aft of x = {housing.x[0]:.2f} m"


def _roof(fitting: Fitting) -> Deckhouse | None:
    """The house on whose roof it stands."""
    return None if fitting.kind == "door" else fitting.house


def _mast_patch(mast: Mast, low: float, high: float) -> Patch:
    """What a mast takes up between two heights."""
    along = float(mast.face(high, -1)[0]), float(mast.face(low, 1)[0])
    return Patch(f"the {mast.name.lower()} mast", along, around(0, float(mast.diameter(low))))


def _mast_clashes(
    mast: Mast, houses: tuple[Deckhouse, ...], fittings: list[Fitting], interior: Interior
) -> Iterator[str]:
    deck = float(interior.deck(mast.x))
    for house in houses:  # it may pass through a roof, but not through a wall
        outside, patch = house_patch(house), _mast_patch(mast, deck, deck + house.height)
        inside = Patch("", (house.x[0] + WALL, house.x[1] - WALL), outside.y)
        if outside.overlaps(patch) and not inside.holds(patch):
            yield f"{patch} stands in a wall of {outside}: move it clear of the house, or wholly into it"
    for each in fittings:
        roof = _roof(each)
        if (patch := _mast_patch(mast, deck + (roof.height if roof else 0), each.top)).overlaps(each.patch):
            yield f"{each.patch} and {patch} are in each other's way: move one of them"


def _boom_clashes(
    mast: Mast, houses: tuple[Deckhouse, ...], fittings: list[Fitting], interior: Interior
) -> Iterator[str]:
    """The highest thing that the boom would strike as it swings."""
    pivot = float(mast.axis(mast.tack)[0])
    reach = pivot - mast.boom_end
    tops = {"the deck": float(interior.deck(np.linspace(mast.boom_end, pivot, 11)).max())}
    for house in houses:
        aft, forward = max(house.x[0], mast.boom_end), min(house.x[1], pivot)
        if aft < forward:
            roof = float(interior.deck(np.linspace(aft, forward, 11)).max()) + house.height
            tops[f"the roof of the deckhouse {house.name!r}"] = roof
    for each in fittings:
        nearest = np.clip(pivot, *each.patch.x) - pivot, np.clip(0, *each.patch.y)
        if each.kind != "door" and each.patch.x[0] < pivot and np.hypot(*nearest) < reach:
            tops[each.patch.what] = each.top
    what = max(tops, key=tops.__getitem__)
    if (lack := tops[what] - mast.tack + mast.boom_diameter) > 0:
        needed = mast.tack - mast.base + lack + 0.01
        yield f"the {mast.name.lower()} boom hits {what}: make the rig's boom_height {needed:.2f} m or more"
