"""vessel.glb: a vessel's painted meshes as binary glTF 2.0, in metres.

trimesh's writer is not used, since it gives a node only one material and no two nodes the same name.
"""

import json
import struct
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exporters.plots.colours import COLOURS
from exporters.plots.scene import Mesh, vessel_meshes
from exporters.text import one_line
from hullgen import __version__
from hullgen.constants import Array
from hullgen.vessel.vessel import Vessel

_COMPONENT_TYPES = {"<u2": 5123, "<u4": 5125, "<f4": 5126}
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963
_GLOSSY = ("topsides", "boot top", "varnish", "glass", "stainless", "bronze")


def export_glb(vessel: Vessel, path: str | PathLike[str]) -> None:
    """Write a vessel with a named node for each group and item. X is forward, Y up and Z to starboard."""
    meshes, data = vessel_meshes(vessel), _Data()
    paints = list(dict.fromkeys(mesh.paint for mesh in meshes))
    items: dict[str, dict[str, list[dict[str, Any]]]] = {}
    for mesh in meshes:
        primitive = data.primitive(mesh) | {"material": paints.index(mesh.paint)}
        items.setdefault(mesh.group, {}).setdefault(mesh.item, []).append(primitive)

    nodes: list[dict[str, Any]] = [{"name": one_line(vessel.title), "children": []}]
    shapes: list[dict[str, Any]] = []
    for group, members in items.items():
        nodes[0]["children"].append(len(nodes))
        nodes.append({"name": group, "children": [len(nodes) + 1 + number for number in range(len(members))]})
        for item, primitives in members.items():
            nodes.append({"name": one_line(item), "mesh": len(shapes)})
            shapes.append({"name": one_line(item), "primitives": primitives})
    document = {
        "asset": {"version": "2.0", "generator": f"hullgen {__version__}"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": nodes,
        "meshes": shapes,
        "materials": [_material(paint) for paint in paints],
        "accessors": data.accessors,
        "bufferViews": data.views,
        "buffers": [{"byteLength": len(data.content)}],
    }
    text = json.dumps(document, separators=(",", ":")).encode()
    chunks = _chunk(b"JSON", text + b" " * (-len(text) % 4)) + _chunk(b"BIN\0", bytes(data.content))
    Path(path).write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


class _Data:
    """The binary chunk, with the views and accessors that describe it."""

    def __init__(self) -> None:
        self.content = bytearray()
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def primitive(self, mesh: Mesh) -> dict[str, Any]:
        indices = mesh.faces.ravel().astype("<u2" if len(mesh.points) < 0xFFFF else "<u4")
        attributes = {"POSITION": self._add(_y_up(mesh.points)), "NORMAL": self._add(_y_up(mesh.normals))}
        return {"attributes": attributes, "indices": self._add(indices)}

    def _add(self, values: NDArray[Any]) -> int:
        """Store vectors (n, 3) or indices (n,), and give the number of their accessor."""
        accessor = {
            "bufferView": len(self.views),
            "componentType": _COMPONENT_TYPES[values.dtype.str],
            "count": len(values),
            "type": "SCALAR",
        }
        if values.ndim == 2:
            accessor |= {"type": "VEC3", "min": values.min(axis=0).tolist(), "max": values.max(axis=0).tolist()}
        target = _VERTEX_BUFFER if values.ndim == 2 else _INDEX_BUFFER
        self.views.append({"buffer": 0, "byteOffset": len(self.content), "byteLength": values.nbytes, "target": target})
        self.accessors.append(accessor)
        self.content += values.tobytes() + bytes(-values.nbytes % 4)
        return len(self.accessors) - 1


def _y_up(vectors: Array) -> NDArray[Any]:
    return np.asarray(vectors[:, [0, 2, 1]] * [1, 1, -1], dtype="<f4")


def _material(paint: str) -> dict[str, Any]:
    # glTF's colours are linear, and ours are sRGB.
    linear = [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in COLOURS[paint]]
    surface = {
        "baseColorFactor": [*(round(value, 4) for value in linear), 1],
        "metallicFactor": 0,
        "roughnessFactor": 0.35 if paint in _GLOSSY else 0.8,
    }
    return {"name": paint, "pbrMetallicRoughness": surface, "doubleSided": True}


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack("<I4s", len(content), kind) + content
