"""The blocks of the frames, floors and beams, and of the keelson, stringers and shelves that lie on them.

A frame is centred on its station. Its floor lies against its forward face, and its beam against its aft face.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.blocks import mirrored
from hullgen.geometry.interior import Interior
from hullgen.geometry.polylines import at_distances, distances_along
from hullgen.vessel.structure import ribs
from hullgen.vessel.structure.scantlings import FRAME_HEAD, Scantling
from hullgen.vessel.structure.shell import SLIVER, Shell

Blocks = tuple[Array, ...]

_BEAM_STEPS = 10
_ARM_STEPS = ribs.STEPS // 3  # a floor's arms lap a third of each frame
_DEEPEST_FLOOR = 2.0  # times its moulding, where the bottom is sharp
_STRINGER_BAND = (0.2, 0.85)  # of the girth; the stringers divide it evenly
_MOST_FRAMES = 500


class _FloorFace(NamedTuple):
    x: float
    line: Array  # the inside of the planking
    top: float  # z of the throat
    reach: float  # the half-breadth of the planking there


class Framing:
    """`stations` is the x of each frame that fits. The other results are by the frame's place in it."""

    def __init__(self, shell: Shell, interior: Interior, sizes: Mapping[str, Scantling]) -> None:
        self._shell, self._interior, self._sizes = shell, interior, sizes
        self._sections: dict[float, Array | None] = {}
        frame = sizes["frame"]
        self._head = frame.moulding * (1.0 if frame.flange else FRAME_HEAD)
        self._depths = np.linspace(frame.moulding, self._head, ribs.STEPS + 1)
        breadth = max(frame.siding, frame.flange[0] if frame.flange else 0.0)
        self.stations = [x for x in self._places() if all(self._has_room(x + way * breadth / 2) for way in (-1, 1))]
        if not self.stations:
            raise InputError(f"no frame of {frame.size} mm fits inside planking of {sizes['plank'].size} mm")
        self._outer = self._faces(frame.siding)
        self._inner = ribs.moved_in(self._outer, self._depths)
        self._throats = {number: throat for number in range(len(self.stations)) if (throat := self._throat(number))}

    def frames(self) -> list[Blocks]:
        frame = self._sizes["frame"]
        if frame.flange is None:
            strips = [(frame.siding, self._outer, self._inner)]
        else:
            breadth, thickness = frame.flange
            under, wide = self._depths - thickness, self._faces(breadth)
            strips = [
                (frame.siding, self._outer, ribs.moved_in(self._outer, under)),
                (breadth, ribs.moved_in(wide, under), ribs.moved_in(wide, self._depths)),
            ]
        frames = []
        for number, x in enumerate(self.stations):
            pair = slice(2 * number, 2 * number + 2)
            port = [
                _between((x - siding / 2, x + siding / 2), np.stack([outer[pair], inner[pair]], axis=2))
                for siding, outer, inner in strips
            ]
            frames.append((*port, *map(mirrored, port)))
        return frames

    def floors(self) -> dict[int, Blocks]:
        """Each is level across its throat, and its arms are as deep as the frame that they lap."""
        faces = [face for throat in self._throats.values() for face in throat]
        if not faces:
            return {}
        outer = np.array([ribs.chords(face.line) for face in faces])
        inner = ribs.moved_in(outer, self._depths)
        top, reach = np.array([(face.top, face.reach) for face in faces]).T[..., None]
        inner[..., 0] = np.where(inner[..., 1] < top, np.minimum(inner[..., 0], reach), inner[..., 0])
        inner[..., 1] = np.maximum(inner[..., 1], top)
        outlines = np.stack([outer, inner], axis=2)[:, : _ARM_STEPS + 1]
        arms = {
            number: _between([face.x for face in throat], outlines[2 * place : 2 * place + 2])
            for place, (number, throat) in enumerate(self._throats.items())
        }
        return {number: (arm, mirrored(arm)) for number, arm in arms.items()}

    def beams(self) -> dict[int, Blocks]:
        beam, beams = self._sizes["beam"], {}
        breadth, thickness = beam.flange or (0.0, 0.0)
        strips = [(beam.siding, 0.0, beam.moulding - thickness)]
        strips += [(breadth, beam.moulding - thickness, beam.moulding)] if beam.flange else []
        across = np.linspace(-1, 1, _BEAM_STEPS + 1)
        for number, x in enumerate(self.stations):
            middle, blocks = x - (self._sizes["frame"].siding + beam.siding) / 2, []
            for siding, *depths in strips:
                faces = (middle - siding / 2, middle + siding / 2)
                if not all(map(self._has_room, faces)):
                    break
                outlines = np.empty((2, len(across), 2, 2))
                for outline, face in zip(outlines, faces, strict=True):
                    line = self._section(face)
                    assert line is not None
                    reach = [ribs.half_breadth(line, line[-1, 1] - depth) for depth in depths]
                    outline[..., 0] = np.outer(across, np.minimum(reach, line[-1, 0]))
                    outline[..., 1] = self._under_deck(face, outline[..., 0]) - depths
                blocks.append(_between(faces, outlines))
            else:
                beams[number] = tuple(blocks)
        return beams

    def keelson(self) -> Blocks:
        """On the floors, as far towards each end as there is room for it."""
        size = self._sizes["keelson"]
        seats = {
            number: np.mean([(face.x, face.reach, face.top) for face in throat], axis=0)
            for number, throat in self._throats.items()
        }
        run = _longest_run([number for number, (_, reach, _) in seats.items() if reach > size.siding])
        if not run:
            return ()
        x, _, z = np.array([seats[number] for number in run]).T
        top = z + size.moulding * np.hypot(1, np.gradient(z, x)).clip(max=2)
        run = _longest_run(np.flatnonzero(top < self._interior.sheer(x) - self._deck_depth).tolist())
        rings = [[[(x[i], way * size.siding / 2, level[i]) for level in (z, top)] for way in (-1, 1)] for i in run]
        return (np.array(rings),) if rings else ()

    def shelf(self) -> Blocks:
        """The port one: inside the heads of the frames, and under the beams."""
        size, rings = self._sizes["shelf"], {}
        for number, (x, inner) in enumerate(zip(self.stations, self._inside_of_frames(), strict=True)):
            top = float(self._under_deck(x, inner[-1, 0])) - self._sizes["beam"].moulding
            ring = np.array([[(x, ribs.half_breadth(inner, z), z)] * 2 for z in (top - size.moulding, top)])
            ring[:, 1, 1] -= size.siding
            if ring[..., 1].min() > SLIVER and top - size.moulding > inner[0, 1]:
                rings[number] = ring
        return _along(rings)

    def stringers(self, count: int) -> list[Blocks]:
        """The port ones, from the lowest: inside the frames, as far as they clear the floors and the shelf."""
        size, shelf = self._sizes["stringer"], self._sizes.get("shelf")
        headroom = self._sizes["beam"].moulding + (shelf.moulding if shelf else 0.0)
        # A timber lies flat on the frames, and a steel bar stands on them.
        breadth, depth = (size.siding, size.moulding) if size.material == "steel" else (size.moulding, size.siding)
        shares = np.linspace(*_STRINGER_BAND, count + 2)[1:-1]
        rings: list[dict[int, Array]] = [{} for _ in shares]
        insides = self._inside_of_frames()
        girths = np.array([distances_along(inner)[-1] for inner in insides])
        # Measured down from the sheer on a faired girth, they run past the forefoot without a kink.
        faired = np.polynomial.Polynomial.fit(self.stations, girths, min(2, len(girths) - 1))(np.array(self.stations))
        for number, (x, inner) in enumerate(zip(self.stations, insides, strict=True)):
            if count > 1 and faired[number] * (shares[1] - shares[0]) < breadth:
                continue
            middles = girths[number] - (1 - shares) * faired[number]
            edges = at_distances(inner, (middles[:, None] + [-breadth / 2, breadth / 2]).ravel())
            floor = max((face.top for face in self._throats.get(number, ())), default=inner[0, 1])
            for found, middle, seat in zip(rings, middles, edges.reshape(-1, 2, 2), strict=True):
                run, rise = (seat[1] - seat[0]) / max(np.hypot(*(seat[1] - seat[0])), 1e-9)
                ring = np.stack([seat, seat + depth * np.array([-rise, run])], axis=1)
                y, z = ring.reshape(-1, 2).T
                in_floor = z.min() < floor and middle < girths[number] * _ARM_STEPS / ribs.STEPS + breadth
                if y.min() > self._sizes["keelson"].siding and z.max() < inner[-1, 1] - headroom and not in_floor:
                    found[number] = np.insert(ring, 0, x, axis=2)
        return [_along(found) for found in rings]

    @property
    def _deck_depth(self) -> float:
        return self._sizes["deck"].siding + self._sizes["beam"].moulding

    def _places(self) -> list[float]:
        """Each whole multiple of the spacing between the hull's ends, as on the loft floor."""
        spacing, frame = self._sizes["spacing"].siding, self._sizes["frame"]
        aft, forward = self._interior.aft, self._interior.forward
        if not (forward - aft) / _MOST_FRAMES <= spacing <= (forward - aft) / 3:
            least, most = (forward - aft) / _MOST_FRAMES, (forward - aft) / 3
            raise InputError(
                f"the frame spacing must be from {least:.3f} to {most:.3f} m on this hull, not {spacing:g}"
            )
        for key in ("floor", "beam"):
            if frame.siding + self._sizes[key].siding > spacing:
                raise InputError(
                    f"a frame of {frame.size} mm and a {key} of {self._sizes[key].size} mm do not fit side by side in "
                    f"a spacing of {1000 * spacing:g} mm: give other sizes, or build her in steel"
                )
        return [round(step * spacing, 9) for step in range(int(np.ceil(aft / spacing)), int(forward // spacing) + 1)]

    def _throat(self, number: int) -> tuple[_FloorFace, ...]:
        """The aft and the forward face of a frame's floor; none if there is no room for one."""
        floor, frame, faces = self._sizes["floor"], self._sizes["frame"], []
        aft = self.stations[number] + frame.siding / 2
        for x in (aft, aft + floor.siding):
            if (line := self._section(x)) is None:
                return ()
            # It rises with the heels of the frames, so that the keelson clears them.
            clear = ribs.height_at(line, frame.moulding + self._sizes["keelson"].siding / 2) - line[0, 1]
            top = line[0, 1] + min(max(floor.moulding, clear), _DEEPEST_FLOOR * floor.moulding)
            if top > line[-1, 1] - self._sizes["beam"].moulding:
                return ()
            faces.append(_FloorFace(x, line, top, ribs.half_breadth(line, top)))
        return tuple(faces)

    def _section(self, x: float) -> Array | None:
        x = round(x, 9)
        if x not in self._sections:
            self._sections[x] = self._shell.section(x)
        return self._sections[x]

    def _has_room(self, x: float) -> bool:
        line = self._section(x)
        depth = max(self._head, self._sizes["beam"].moulding)
        return line is not None and line[-1, 0] > self._head and line[-1, 1] - line[0, 1] > 1.2 * depth

    def _faces(self, siding: float) -> Array:
        """The outer edges (2 frames, n, 2) of frames of this siding: each one's aft face, and then its forward one."""
        lines = (self._section(x + way * siding / 2) for x in self.stations for way in (-1, 1))
        return np.array([ribs.chords(line) for line in lines if line is not None])

    def _inside_of_frames(self) -> Array:
        return np.asarray((self._inner[::2] + self._inner[1::2]) / 2)

    def _under_deck(self, x: float, y: Array) -> Array:
        return np.asarray(self._interior.deck(x, y) - self._sizes["deck"].siding)


def _between(faces: Sequence[float], outlines: Array) -> Array:
    """The block (n, 2, 2, 3) between two outlines (2, n, 2, 2) in y and z, at the x of two `faces`."""
    block = np.empty((outlines.shape[1], 2, 2, 3))
    block[..., 0], block[..., 1:] = np.array(faces)[:, None], outlines.swapaxes(0, 1)
    return block


def _along(rings: Mapping[int, Array]) -> Blocks:
    """The block through the cross-sections (2, 2, 3) of a member, on the longest run of frames that have one."""
    run = _longest_run(list(rings))
    return (np.array([rings[number] for number in run]),) if run else ()


def _longest_run(numbers: list[int]) -> list[int]:
    """The longest run of consecutive numbers; none if it is shorter than two."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0]))
    longest = max(runs, key=len, default=[])
    return longest if len(longest) > 1 else []
