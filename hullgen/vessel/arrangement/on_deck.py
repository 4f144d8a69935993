"""What stands on the deck, and the openings and windage that follow from it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.geometry.interior import Interior
from hullgen.vessel.arrangement.deck import clashes
from hullgen.vessel.arrangement.deck.bulwark import Bulwark
from hullgen.vessel.arrangement.deck.fittings import Fitting, place_fittings
from hullgen.vessel.arrangement.deck.houses import house_patch, house_pieces
from hullgen.vessel.arrangement.deck.mast_steps import Underfoot, joinery_in_the_way
from hullgen.vessel.arrangement.deck.panels import Panelling
from hullgen.vessel.arrangement.deck.windage import bulwark_windage, house_windage
from hullgen.vessel.deckhouse import Deckhouse
from hullgen.vessel.loading.condition import Opening, WindArea
from hullgen.vessel.measure import Extent
from hullgen.vessel.pieces import Piece
from hullgen.vessel.rig.shapes import rig_pieces
from hullgen.vessel.rig.spars import Mast, Spars, stand_spars
from hullgen.vessel.rig.spec import RigSpec
from hullgen.vessel.specification import Specification
from hullgen.vessel.structure.structure import Structure


@dataclass(frozen=True, eq=False)
class OnDeck:
    """Bulwark, deckhouses, doors, hatches, vents and rig, in place."""

    openings: tuple[Opening, ...] | None = None  # None if she lists no door, hatch or vent
    windage: tuple[WindArea, ...] = ()  # but for the rig's and that of enclosed houses, which are counted elsewhere
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    fittings: tuple[Fitting, ...] = ()  # her doors, hatches and vents
    steps: tuple[tuple[Mast, float], ...] = ()  # each mast, with the z of its heel
    make_pieces: Callable[[], tuple[Piece, ...]] = field(default=tuple, repr=False)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """They are made only when asked for, since a search floats thousands of vessels and draws none."""
        return self.make_pieces()

    def mast_warnings(self, below: Sequence[Piece]) -> list[str]:
        """Of masts that pass through joinery. That is only sketched in and cannot be moved, so it is no refusal."""
        return [
            f"The {mast.name.lower()} mast passes through {' and '.join(map(repr, names))}: move its place in [rig], "
            "or draw that cabin round it."
            for mast, heel in self.steps
            if (names := list(joinery_in_the_way(mast, heel, below)))
        ]


def arrange_on_deck(vessel: Specification, structure: Structure | None) -> OnDeck:
    """Raises InputError, with their names, for parts that clash or do not fit."""
    hull = vessel.design
    if hull is None:
        return OnDeck(windage=house_windage(vessel.houses))
    is_bare = not (vessel.bulwark or vessel.houses or vessel.doors or vessel.hatches or vessel.vents)
    if is_bare and vessel.rig is None:
        return OnDeck()
    if is_bare and not (vessel.bulkheads or vessel.hull_tanks or vessel.engine):
        notes = ("The places of the masts are assumed.",) if vessel.rig.main_mast is None else ()
        return OnDeck(notes=notes, make_pieces=partial(_rig_alone, hull, vessel.rig, structure))

    interior, houses = vessel.interior, vessel.houses
    bulwark = None if vessel.bulwark is None else Bulwark.of(vessel.bulwark, hull)
    assumed = [f"a bulwark {bulwark.height:.2f} m high"] if bulwark and vessel.bulwark.height is None else []
    margin = bulwark.thickness if bulwark else 0.0
    for house in houses:
        clashes.require_on_deck(house_patch(house), interior, margin)
    fittings = place_fittings(vessel, assumed)
    clashes.require_fittings_clear(fittings, houses, interior, margin)
    warnings = list(clashes.house_warnings(houses, fittings, interior, margin))
    spars, heels = None, []
    if vessel.sail_plan is not None:
        spars = stand_spars(vessel.rig, vessel.sail_plan, interior, vessel.extent)
        assumed += spars.assumed
        warnings += _check_rig(clashes.rig_clashes(spars, houses, fittings, interior))
        underfoot = Underfoot.of(vessel, structure)
        for mast in spars.masts:
            step = underfoot.step(mast, interior, structure)
            heels.append(step.heel)
            warnings += step.warnings + _check_rig((mast, each) for each in step.clashes)
    return OnDeck(
        openings=tuple(opening for each in fittings for opening in each.openings) if fittings else None,
        windage=house_windage(houses) + (bulwark_windage(bulwark, houses, interior) if bulwark else ()),
        notes=(f"Assumed on deck: {'; '.join(assumed)}.",) if assumed else (),
        warnings=tuple(warnings),
        fittings=tuple(fittings),
        steps=tuple(zip(spars.masts, heels, strict=True)) if spars else (),
        make_pieces=partial(
            _pieces, interior, structure, bulwark=bulwark, houses=houses, fittings=fittings, spars=spars, heels=heels
        ),
    )


def _check_rig(found: Iterable[tuple[Mast, str]]) -> list[str]:
    """Refuse a clash of a mast that was placed, and return a warning for each of one that was not."""
    warnings = []
    for mast, sentence in found:
        if mast.is_placed:
            raise InputError(sentence)
        warnings.append(f"With the {mast.name.lower()} mast in its assumed place, {sentence}.")
    return warnings


def _rig_alone(hull: Hull, rig: RigSpec, structure: Structure | None) -> tuple[Piece, ...]:
    interior = Interior(hull)
    spars = stand_spars(rig, rig.fit(hull), interior, Extent.of(hull))
    _check_rig(clashes.rig_clashes(spars, (), [], interior))
    heels = [Underfoot().step(mast, interior, structure).heel for mast in spars.masts]
    return tuple(rig_pieces(spars, interior, heels=heels, rail=0.0, weighed=structure is not None))


def _pieces(
    interior: Interior,
    structure: Structure | None,
    *,
    bulwark: Bulwark | None,
    houses: tuple[Deckhouse, ...],
    fittings: list[Fitting],
    spars: Spars | None,
    heels: list[float],
) -> tuple[Piece, ...]:
    panelling = Panelling(structure.construction if structure else None)
    pieces = bulwark.pieces(panelling) if bulwark else []
    for house in houses:
        doorways = [each.doorway for each in fittings if each.doorway and each.house is house]
        pieces += house_pieces(house, interior, panelling, doorways)
    pieces += [piece for each in fittings for piece in each.pieces]
    if spars is not None:
        rail = bulwark.height if bulwark else 0.0
        pieces += rig_pieces(spars, interior, heels=heels, rail=rail, weighed=structure is not None)
    return tuple(pieces)
