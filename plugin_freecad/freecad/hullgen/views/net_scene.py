"""The Coin nodes that draw a control net, its combs and its shading. They take metres, in the hull's own axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pivy import coin

from hullgen.constants import Array
from hullgen.geometry.combs import Comb, Patch, shading_patches
from hullgen.geometry.hull import Hull
from hullgen.geometry.sections import waterline

Colour = tuple[float, float, float]

NET, PICKED, WATERLINE = (0.1, 0.1, 0.12), (1.0, 0.55, 0.0), (0.0, 0.35, 0.9)
TEETH, ENVELOPE, PLAIN = (0.0, 0.65, 0.2), (0.0, 0.45, 0.12), (0.82, 0.82, 0.8)
SADDLE, FLAT, DOME = (0.15, 0.4, 0.9), (0.96, 0.96, 0.94), (0.9, 0.25, 0.15)
FULL_COLOUR = 20.0  # Gaussian curvature x LOA x beam. Fixed, so that a colour changes only where the surface does.
STRIPES = 20


def lines(polylines: Sequence[Array], colour: Colour, width: float) -> Any:
    node = _unlit(colour)
    if len(polylines):
        style, shape = coin.SoDrawStyle(), coin.SoLineSet()
        style.lineWidth = width
        shape.numVertices.setValues(0, len(polylines), [len(line) for line in polylines])
        group(node, style, _coordinates(np.concatenate(polylines)), shape)
    return node


def markers(points: Array, colour: Colour, marker: int) -> Any:
    shape = coin.SoMarkerSet()
    shape.markerIndex = marker
    return group(_unlit(colour), _coordinates(points), shape)


def net(poles: Array, shown: NDArray[np.bool_], column: int, row: int) -> Any:
    """Drawn over all else: half of a net lies inside its hull."""
    through = [line for line, seen in ((poles[column], shown[column]), (poles[:, row], shown[:, row])) if seen.all()]
    return group(
        coin.SoAnnotation(),
        lines([*poles, *poles.transpose(1, 0, 2)] if shown.all() else [], NET, 1),
        lines(through, PICKED, 2),
        markers(poles[shown], NET, coin.SoMarkerSet.CIRCLE_FILLED_7_7),
        markers(poles[column, row], (1, 1, 1), coin.SoMarkerSet.SQUARE_FILLED_9_9),
        markers(poles[column, row], (0.9, 0, 0), coin.SoMarkerSet.SQUARE_LINE_9_9),
        markers(poles[column, row], (0.9, 0, 0), coin.SoMarkerSet.SQUARE_FILLED_5_5),
    )


def combs(pieces: Sequence[Comb], scale: float, longest: float) -> Any:
    tips = [comb.tips(scale, longest) for comb in pieces]
    teeth = [tooth for comb, ends in zip(pieces, tips, strict=True) for tooth in np.stack([comb.roots, ends], axis=1)]
    return group(
        coin.SoSeparator(),
        lines([comb.line for comb in pieces], ENVELOPE, 2),
        lines(teeth, TEETH, 1),
        lines([ends for ends in tips if len(ends) > 1], ENVELOPE, 1.5),
    )


def skin(hull: Hull, shading: str) -> Any:
    """The hull's faces, with "Curvature" or "Zebra" on its sides, or plain."""
    hints, offset = coin.SoShapeHints(), coin.SoPolygonOffset()
    hints.vertexOrdering = coin.SoShapeHints.CLOCKWISE  # with an unknown shape type, lights both faces
    node = group(coin.SoSeparator(), hints, offset, _material(np.array(PLAIN)))
    for name, face in hull.faces.items():
        if name not in ("port", "starboard"):
            group(node, *(_mesh(patch) for patch in shading_patches(face, 40, 8)))
    side = group(coin.SoSeparator(), *(_stripes() if shading == "Zebra" else ()))
    edges = []
    for patch in shading_patches(hull.side):
        edges += [*patch.points[[0, -1]], patch.points[:, 0], patch.points[:, -1]]
        if shading == "Curvature":
            binding = coin.SoMaterialBinding()
            binding.value = coin.SoMaterialBinding.PER_VERTEX
            group(side, _material(curvature_colours(patch.gaussian * hull.loa * hull.beam)), binding)
        side.addChild(_mesh(patch))
    # Lines take no texture, and so stand apart from the side.
    marks = group(coin.SoSeparator(), lines(waterline(hull, hull.draft), WATERLINE, 2), lines(edges, NET, 1.5))
    mirror, turned = coin.SoScale(), coin.SoShapeHints()
    mirror.scaleFactor = (1, -1, 1)
    turned.vertexOrdering = coin.SoShapeHints.COUNTERCLOCKWISE
    return group(node, side, marks, mirror, turned, side, marks)


def curvature_colours(gaussian: Array) -> Array:
    """Blue for a saddle, white for a developable surface, red for a dome, from curvature without dimension."""
    share = np.arcsinh(2 * gaussian) / np.arcsinh(2 * FULL_COLOUR)
    return np.stack([np.interp(share, (-1, 0, 1), channel) for channel in zip(SADDLE, FLAT, DOME, strict=True)], -1)


def _stripes() -> tuple[Any, ...]:
    """Level bands of light, mirrored in the surface."""
    height = 1024
    wave = np.sin(2 * np.pi * STRIPES * np.arange(height) / height)
    texture = coin.SoTexture2()
    greys = np.repeat(165 + 90 * np.clip(4 * wave, -1, 1), 2 * 3).astype(np.uint8)
    texture.image.setValue(coin.SbVec2s(2, height), 3, greys.tobytes())
    return _unlit((1, 1, 1), coin.SoGroup()), texture, coin.SoTextureCoordinateEnvironment()


def _mesh(patch: Patch) -> Any:
    normals, shape = coin.SoNormal(), coin.SoQuadMesh()
    normals.vector.setValues(0, patch.gaussian.size, patch.normals.reshape(-1, 3).tolist())
    shape.verticesPerColumn, shape.verticesPerRow = patch.gaussian.shape
    binding = coin.SoNormalBinding()
    binding.value = coin.SoNormalBinding.PER_VERTEX
    return group(coin.SoSeparator(), _coordinates(patch.points), normals, binding, shape)


def _material(colours: Array) -> Any:
    node, rows = coin.SoMaterial(), (0.7 * colours).reshape(-1, 3).tolist()
    node.diffuseColor.setValues(0, len(rows), rows)
    node.emissiveColor = (0.28, 0.28, 0.28)  # so that the colours still read where the side turns from the light
    return node


def _unlit(colour: Colour, parent: Any = None) -> Any:
    model, base = coin.SoLightModel(), coin.SoBaseColor()
    model.model = coin.SoLightModel.BASE_COLOR
    base.rgb = colour
    return group(coin.SoSeparator() if parent is None else parent, model, base)


def _coordinates(points: Array) -> Any:
    node, rows = coin.SoCoordinate3(), (1000 * points).reshape(-1, 3).tolist()
    node.point.setValues(0, len(rows), rows)
    return node


def group(parent: Any, *children: Any) -> Any:
    for child in children:
        parent.addChild(child)
    return parent
