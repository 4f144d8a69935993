"""The size and material of each member: from the user, else from a rule, else assumed."""

from dataclasses import dataclass, replace
from math import ceil

from hullgen.errors import InputError
from hullgen.vessel.pieces import Mark, weakest
from hullgen.vessel.specs.structure import StructureSpec
from hullgen.vessel.structure import abs_guide, gerr, iso
from hullgen.vessel.structure.materials import Timber, find_timber, steel
from hullgen.vessel.structure.profiles import (
    FLANGE_BREADTH,
    FLANGE_THICKNESS,
    Demand,
    Tee,
    timber_section,
    timber_strength,
)

FRAME_HEAD = 0.7  # a wooden frame's moulding at its head, as a share of that at its heel
_DECK_SHARE = 0.8  # of the planking: the rules' decks are too thin to caulk and to wear
_WETTING = {"carvel": 1.13, "laminated": 1.05}  # the density in service, over the air-dry one
_FRAMING = ("frame", "floor", "keelson", "beam", "backbone")  # of oak in a carvel hull; the rest is of pine


@dataclass(frozen=True)
class Dimensions:
    """What the rules ask about a hull, in metres and tonnes. The last three are taken at half of LWL."""

    loa: float
    lwl: float
    beam: float
    bwl: float
    draft: float
    displacement: float
    depth: float
    frame_span: float  # the chord from keel to sheer
    frame_crown: float  # how far the section stands off that chord


@dataclass(frozen=True, kw_only=True)
class Scantling:
    """One row of the table of scantlings.

    size: as a yard writes it, in mm.
    siding: in metres, as in [structure]; the thickness of planking, plating or deck; or the frames' spacing.
    moulding: in metres; 0 for what has one size only.
    flange: the breadth and thickness of a steel T's flange, in metres.
    density: t/m^3 in service. `density_mark` is its own mark, and `mark` is the size's.
    second_opinion: Gerr's size, where he gives one.
    """

    member: str
    size: str
    material: str = ""
    basis: str
    mark: Mark
    siding: float
    moulding: float = 0.0
    flange: tuple[float, float] | None = None
    density: float = 0.0
    density_mark: Mark = Mark.ASSUMED
    second_opinion: str = ""


class Sizing:
    """A hull's scantlings. `rows` holds them by the word that starts their keys in [structure]. It works in mm."""

    def __init__(self, spec: StructureSpec, hull: Dimensions, *, sailing: bool) -> None:
        self.spec, self.hull = spec, hull
        self.construction = spec.construction or "carvel"
        self.is_steel = self.construction == "steel"
        self.stringers = (1 if self.is_steel else 2) if spec.stringers is None else spec.stringers
        sailing = sailing if spec.craft is None else spec.craft == "sailing"
        self.craft = iso.Craft(1000 * hull.displacement, hull.lwl, spec.category or "B", sailing)
        self.gerr_number = gerr.scantling_number((hull.loa, hull.lwl), (hull.beam, hull.bwl), hull.depth)
        self.rows: dict[str, Scantling] = {}
        self.warnings = self._range_warnings()
        self._spacing = self._size_spacing()
        plank = self._size_plank()
        deck = self._size_deck(plank)
        frame = self._size_frames(plank)
        self._size_lesser_members(plank, frame)
        self._size_stiffener("beam", "Beams", self._beam_load(), deck)
        self.rows["deck"] = self.rows.pop("deck")  # the table runs from the skin inwards, and then up
        self._add_second_opinion()

    @property
    def notes(self) -> list[str]:
        craft = self.craft
        kind = "sailing craft" if craft.sailing else "displacement motor craft"
        notes = [
            "The scantlings are sizes for a weight estimate, and no class approval: no fastening and no hull girder "
            f"is checked. They are for a {kind} of design category {craft.category} at her design displacement, "
            f"{self.hull.displacement:,.{1 if self.hull.displacement > 10 else 3}f} t.",
            f"{iso.SOURCE} is a lower bound for local strength, and an edition of 2019 has replaced it (from memory).",
        ]
        if assumed := [key for key in ("construction", "category", "craft", "spacing") if not getattr(self.spec, key)]:
            notes.append(f"Assumed for the structure: {', '.join(assumed)}.")
        if self.is_steel:
            notes.append("The steel has no margin for corrosion, and the side is plated as thickly as the bottom.")
        elif any(row.density and row.density_mark is Mark.ASSUMED for row in self.rows.values()):
            extra = 100 * (_WETTING[self.construction] - 1)
            notes.append(f"Timber whose density is not given is assumed to be {extra:.0f} % heavier than air-dry.")
        return notes

    def add_backbone(self, siding: float, keel_depth: float, *, given: bool) -> None:
        """Add the row of a backbone of these sizes in metres. That of a steel hull is a box, plated as she is."""
        basis = "from [backbone]" if given else "no rule: a gulet's proportions"
        basis += f"; the keel stands at least {1000 * keel_depth:.0f} mm below the hull"
        size = f"sided {1000 * siding:.0f}"
        if self.is_steel:
            size += f", plated {self.rows['plank'].size}"
        mark = Mark.GIVEN if given and not self.is_steel else Mark.ASSUMED
        self._add("backbone", "Backbone", (1000 * siding, 1000 * keel_depth), basis, mark)
        self.rows["backbone"] = replace(self.rows["backbone"], size=size)

    # Each member

    def _size_spacing(self) -> float:
        usual = min(50 * round((270 + 7.3 * self.hull.lwl) / 50), float(f"{100 * self.hull.loa:.1g}"))
        usual = min(usual, 800) if self.is_steel else usual  # a long wooden hull needs the room for its frames
        spacing = self._given("spacing") or usual
        basis, mark = ("from [structure]", Mark.GIVEN) if self.spec.spacing else ("from the length", Mark.ASSUMED)
        self.rows["spacing"] = Scantling(
            member="Frame spacing", size=f"{spacing:g}", basis=basis, mark=mark, siding=spacing / 1000
        )
        return spacing

    def _size_plank(self) -> float:
        if self.construction == "carvel":
            head = abs_guide.SLAMMING * abs_guide.basic_head(self._abs_length, self.hull.draft)
            rule = abs_guide.carvel_thickness(self._abs_length, self._spacing, head, self._timber("plank").rupture)
            basis = f"{abs_guide.SOURCE}, carvel, under a head of {head:.1f} m"
        else:
            pressure = self.craft.bottom_pressure(self.craft.panel_factor(self._spacing, 1000 * self.hull.frame_span))
            if self.is_steel:
                least = self.craft.least_steel_bottom(steel().yield_stress)
            else:
                least = self.craft.least_wooden_bottom(iso.veneer_strength(self._timber("plank").bending))
            rule = max(iso.plating_thickness(self._spacing, pressure, self._plating_stress("plank")), least)
            basis = f"{iso.SOURCE}, {'bottom plating' if self.is_steel else 'veneers at 45°'}, at {pressure:.0f} kN/m²"
        size = self._whole(rule)
        return self._add_skin("plank", "Plating" if self.is_steel else "Planking", (size, size), basis)

    def _size_deck(self, plank: float) -> float:
        if self.construction == "carvel":
            head, source = abs_guide.deck_head(self._abs_length), abs_guide.SOURCE
            rule = abs_guide.carvel_thickness(self._abs_length, self._spacing, head, self._timber("deck").rupture)
        else:
            pressure = self.craft.deck_pressure(self.craft.panel_factor(self._spacing, 1000 * self.hull.beam))
            rule = iso.plating_thickness(self._spacing, pressure, self._plating_stress("deck"))
            rule, source = max(rule, self.craft.least_deck(steel=self.is_steel)), iso.SOURCE
        least = self._whole(rule)
        if self.is_steel or least >= _DECK_SHARE * plank:
            return self._add_skin("deck", "Deck", (least, least), f"{source}, deck")
        basis = f"{_DECK_SHARE:g} of the planking, to allow for wear; {source} asks {least:g}"
        return self._add_skin("deck", "Deck", (round(_DECK_SHARE * plank), least), basis)

    def _size_frames(self, plank: float) -> tuple[float, float]:
        span = 1000 * self.hull.frame_span
        pressure = self.craft.bottom_pressure(self.craft.stiffener_factor(self._spacing, span))
        curvature = iso.curvature_factor(self.hull.frame_crown, self.hull.frame_span)
        return self._size_stiffener("frame", "Frames", iso.Stiffener(pressure, self._spacing, span, curvature), plank)

    def _beam_load(self) -> iso.Stiffener:
        span = 1000 * self.hull.beam
        pressure = self.craft.deck_pressure(self.craft.stiffener_factor(self._spacing, span))
        return iso.Stiffener(pressure, self._spacing, span)

    def _size_stiffener(self, key: str, member: str, load: iso.Stiffener, skin: float) -> tuple[float, float]:
        """Size the frames or the beams for their `load`, under planking, plating or a deck that is `skin` thick."""
        given = self._given(f"{key}_siding"), self._given(f"{key}_moulding")
        if self.is_steel:
            metal, mark = steel(), Mark.RULE
            demand = Demand(load.modulus(metal.stiffener_stress), load.web_area(metal.stiffener_shear, floating=False))
            tee = Tee(skin, min(metal.attached_plating * skin, self._spacing))
            size = tee.section(demand, *given)
            strength = tee.strength(*size)
        else:
            timber, solid = self._timber(key), self.construction == "carvel"
            share, mark = 0.4 if solid else 0.45, timber.mark
            demand = Demand(load.modulus(share * timber.bending), load.web_area(share * timber.shear, floating=solid))
            size = timber_section(demand, *given)
            strength = timber_strength(size[0] + 0.5, size[1] + 0.5)  # the rule's own sizes are rounded by as much
        asked = f"{demand.modulus:.0f} cm³" if demand.modulus >= 10 else f"{demand.modulus:.2g} cm³"
        basis = f"{iso.SOURCE}: {asked} at {load.pressure:.1f} kN/m², over an assumed span of {load.span / 1000:.2f} m"
        if all(given):
            basis, mark = f"from [structure]; {iso.SOURCE} asks {asked}", Mark.GIVEN
        elif any(given):
            basis = f"{'siding' if given[0] else 'moulding'} from [structure]; {basis}"
        if key == "frame" and not self.is_steel:
            basis += f"; assumed to taper to {FRAME_HEAD:g} at the head"
        self._add(key, member, size, basis, mark)
        if self.is_steel:
            flange = FLANGE_BREADTH * size[1], min(FLANGE_THICKNESS * size[0], size[1] / 2)
            text = f"T {size[1]:g} × {size[0]:g}, flange {flange[0]:.0f} × {flange[1]:g}"
            self.rows[key] = replace(self.rows[key], size=text, flange=(flange[0] / 1000, flange[1] / 1000))
        if (share := min(strength.modulus / demand.modulus, strength.area / demand.area)) < 1:
            self.warnings.append(
                f"The {member.lower()}, {self.rows[key].size} mm, are under the rule's size: they have "
                f"{int(100 * share)} % of the strength that {iso.SOURCE} asks."
            )
        return size

    def _size_lesser_members(self, plank: float, frame: tuple[float, float]) -> None:
        """The members that no rule here sizes go with the planking and the frames."""
        siding, moulding = frame
        if self.is_steel:
            members = {
                "floor": (
                    "Floors",
                    (siding, 2 * moulding),
                    "plates as thick as the frames' webs, twice as deep at the throat",
                ),
                "keelson": ("Keelson", (moulding, 2 * siding), "a flat bar on the floors, from the frames' size"),
                "stringer": ("Stringers", (siding, moulding / 2), "flat bars on the frames, from their size"),
            }
        else:
            members = {
                "floor": (
                    "Floors",
                    (siding, 2 * moulding),
                    "sided as the frames, twice as deep at the throat, lapping a third of each",
                ),
                "keelson": ("Keelson", (2 * siding, moulding), "as deep as the frames, and twice as wide"),
                "stringer": ("Stringers", (1.25 * plank, 1.25 * moulding), "from the planking and the frames"),
                "shelf": ("Shelves", (1.75 * plank, 1.5 * moulding), "from the planking and the frames"),
            }
        if not self.stringers:
            del members["stringer"]
        for key, (member, usual, reason) in members.items():
            given = self._given(f"{key}_siding"), self._given(f"{key}_moulding")
            size = given[0] or max(round(usual[0]), 1), given[1] or max(round(usual[1]), 1)
            basis = "from [structure]" if all(given) else f"no rule: {reason}"
            if any(given) and not all(given):
                basis = f"{'siding' if given[0] else 'moulding'} from [structure]; {basis}"
            name = f"{member}, {self.stringers} a side" if key == "stringer" else member
            self._add(key, name, size, basis, Mark.GIVEN if all(given) else Mark.ASSUMED)

    def _add_second_opinion(self) -> None:
        sizes, hull = gerr.gerr_sizes(self.gerr_number, self.construction), self.hull
        doubt = "" if gerr.covers(self.gerr_number, (hull.loa, hull.lwl), hull.displacement) else ", out of range"
        digits = 1 if self.is_steel else 0
        opinions = {"spacing": f"{sizes.spacing:.0f}", "plank": f"{sizes.shell:.{digits}f}"}
        if sizes.deck:
            opinions["deck"] = f"{sizes.deck:.{digits}f}" + ("" if self.is_steel else " in plywood")
        for key, opinion in opinions.items():
            self.rows[key] = replace(self.rows[key], second_opinion=opinion + doubt)

    def _range_warnings(self) -> list[str]:
        warnings = []
        if self.hull.loa > iso.LONGEST_HULL:
            warnings.append(
                f"{iso.SOURCE} covers hulls up to {iso.LONGEST_HULL:g} m long, and this one is {self.hull.loa:.2f} m: "
                "its sizes are carried beyond their range."
            )
        if self.construction == "carvel" and self.hull.loa > abs_guide.LONGEST:
            warnings.append(f"The planking's rule is for yachts up to {abs_guide.LONGEST:g} m long (from memory).")
        if self.craft.is_light:
            warnings.append(
                f"For so light a sailing craft {iso.SOURCE} may raise the bottom's pressure by a slamming factor, "
                "which is left out: the bottom may be too weak."
            )
        return warnings

    # Rows

    def _add_skin(self, key: str, member: str, sizes: tuple[float, float], basis: str) -> float:
        """Add the planking or the deck. `sizes` are the thickness that is proposed, and the least by the rule."""
        size, least = sizes
        source, mark = (
            (abs_guide.SOURCE, Mark.TRANSCRIBED) if self.construction == "carvel" else (iso.SOURCE, Mark.RULE)
        )
        mark = Mark.ASSUMED if size > least else mark if self.is_steel else weakest(mark, self._timber(key).mark)
        if given := self._given(key):
            size, basis, mark = given, f"from [structure]; {source} asks {least:g}", Mark.GIVEN
            if given < least:
                self.warnings.append(
                    f"The {member.lower()}, {given:g} mm, is under the rule's size: {source} asks {least:g} mm."
                )
        self._add(key, member, (size, 0.0), basis, mark)
        return size

    def _add(self, key: str, member: str, size: tuple[float, float], basis: str, mark: Mark) -> None:
        if self.is_steel:
            material, density, density_mark = "steel", steel().density, Mark.RULE
        else:
            timber, given = self._timber(key), getattr(self.spec, f"{key}_density")
            material, density = timber.name, given or round(_WETTING[self.construction] * timber.density, 2)
            density_mark = Mark.GIVEN if given else Mark.ASSUMED
        self.rows[key] = Scantling(
            member=member,
            size=" × ".join(f"{each:g}" for each in size if each),
            material=material,
            basis=basis,
            mark=mark,
            siding=size[0] / 1000,
            moulding=size[1] / 1000,
            density=density,
            density_mark=density_mark,
        )

    @property
    def _abs_length(self) -> float:
        return (self.hull.loa + self.hull.lwl) / 2

    def _given(self, key: str) -> float | None:
        metres = getattr(self.spec, key)
        return None if metres is None else float(round(1000 * metres, 3))

    def _whole(self, thickness: float) -> float:
        """Plate is rolled in whole mm, so it is rounded up. Timber is sawn to the nearest."""
        return ceil(thickness) if self.is_steel else max(round(thickness), 1)

    def _timber(self, key: str) -> Timber:
        usual = "mahogany" if self.construction == "laminated" else "oak" if key in _FRAMING else "pine"
        try:
            return find_timber(getattr(self.spec, f"{key}_timber") or usual)
        except InputError as error:
            raise InputError(f"[structure] {key}_timber: {error}") from None

    def _plating_stress(self, key: str) -> float:
        return steel().plating_stress if self.is_steel else 0.5 * iso.veneer_strength(self._timber(key).bending)
