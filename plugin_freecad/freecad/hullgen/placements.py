"""Where an object stands in the document, through containers and links."""

from typing import Any

import FreeCAD


def container_placement(obj: Any) -> Any:
    """The global placement of the axes in which the object's own Placement is given."""
    container = obj.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else FreeCAD.Placement()


def locate(obj: Any, path: str = "") -> tuple[Any, Any]:
    """The object that `path` leads to from `obj`, and the matrix from its own axes to the global ones.

    A link gives what it shows. The object is None if the path leads nowhere.
    """
    found = obj.getSubObject(path, retType=1)
    if found is None:
        return None, FreeCAD.Matrix()
    matrix = container_placement(obj).toMatrix().multiply(obj.getSubObject(path, retType=4))
    shown, matrix = found.getLinkedObject(True, matrix, False)
    return shown, matrix


def is_link(obj: Any) -> bool:
    return bool(obj.hasExtension("App::LinkBaseExtension"))
