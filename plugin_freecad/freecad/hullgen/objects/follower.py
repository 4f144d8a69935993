"""The base of objects that are worked out from a body, and the watch that keeps them from going stale unseen.

FreeCAD's own dependencies miss two things: a container that moves what it holds, and a recompute that stops short of
an object because something before it failed.
"""

from typing import Any, ClassVar

import FreeCAD
from freecad.hullgen.objects.base import Proxy, add_property
from freecad.hullgen.placements import container_placement, locate

_CONTENT = ("Design", "Shape", "Mesh")
_POSITION = ("Placement", "Group")


class Follower(Proxy):
    """A subclass gives `follow`, and `show_status` if its results can be read where its mark in the tree is unseen.

    `source` names the property that links to the body. Status is empty while the results are current.
    """

    source: ClassVar[str] = "Hull"

    def add_properties(self, obj: Any) -> None:
        add_property(obj, "LinkGlobal", self.source, "Base", "What this is worked out from")
        add_property(obj, "String", "Status", "Base", "Why this is out of date; empty while it is current", output=True)
        add_property(obj, "FloatList", "Position", "Base", "Where the body last stood", output=True, hidden=True)

    def follow(self, obj: Any) -> str:
        """Bring the results up to date and return "", or return why they are left as they were."""
        raise NotImplementedError

    def show_status(self, obj: Any) -> None:
        """Show Status on the results, or take it off them."""

    def after_undo(self, obj: Any) -> None:
        """Refresh what FreeCAD does not repaint after an undo or a redo."""

    def update(self, obj: Any) -> None:
        from hullgen.errors import InputError

        obj.Position = self.position(obj)
        try:
            reason = self.follow(obj)
        except InputError as error:
            self.set_status(obj, str(error))
            raise
        self.set_status(obj, reason)

    def set_status(self, obj: Any, reason: str) -> None:
        status = f"OUT OF DATE: {reason}" if reason else ""
        if obj.Status != status:
            obj.Status = status
        self.show_status(obj)

    def position(self, obj: Any) -> list[float]:
        """Figures that change whenever a move calls for a recompute."""
        body = getattr(obj, self.source)
        if body is None:
            return []
        return [*locate(body, getattr(obj, "Path", ""))[1].A, *container_placement(obj).toMatrix().A]

    def has_moved(self, obj: Any) -> bool:
        now, then = self.position(obj), obj.Position
        return len(now) != len(then) or any(abs(a - b) > 1e-9 for a, b in zip(now, then, strict=True))


def followers(document: Any, kind: type[Follower] = Follower) -> list[Any]:
    return [obj for obj in document.Objects if isinstance(getattr(obj, "Proxy", None), kind)]


class _Watch:
    def slotChangedObject(self, changed: Any, name: str) -> None:
        if name not in _CONTENT + _POSITION:
            return
        document = changed.Document
        if document is None or document.Restoring or document.Transacting:
            return
        if name in _CONTENT:
            # A body that is recomputed alone, as in a preview, tells nothing that depends on it.
            for obj in changed.InList:
                if isinstance(getattr(obj, "Proxy", None), Follower):
                    obj.touch()
        elif changed.hasExtension("App::GeoFeatureGroupExtension"):
            for obj in followers(document):
                if obj.Proxy.has_moved(obj):
                    obj.touch()

    def slotUndoDocument(self, document: Any) -> None:
        for obj in followers(document):
            obj.Proxy.after_undo(obj)

    slotRedoDocument = slotUndoDocument

    def slotRecomputedDocument(self, document: Any) -> None:
        for obj in followers(document):
            if obj.Proxy.has_moved(obj):
                obj.touch()
            if failed := [used.Label for used in obj.OutListRecursive if "Invalid" in used.State]:
                obj.Proxy.set_status(obj, f"{failed[0]} is in error")
            elif "Invalid" in obj.State:
                obj.Proxy.set_status(obj, obj.getStatusString().strip())
            elif "Touched" in obj.State:
                obj.Proxy.set_status(obj, "recompute the document")


# Opening a file that holds a follower imports this module, so the watch needs no visit to the workbench.
FreeCAD.addDocumentObserver(_Watch())
