"""The Backbone object, and the document that stores one beside a Stability."""

import shutil
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import in_console

SAMPLE = Path(__file__).parents[1] / "samples" / "document_backbone_v1.FCStd"


@in_console
def test_a_stored_backbone_and_stability_open_whole_and_follow_their_hull(tmp_path):
    """It was made in FreeCAD 0.20's console: a gulet of 20 m, a siding of 0.25 m, and one weight."""
    import FreeCAD
    from freecad.hullgen.objects.base import Proxy

    document = FreeCAD.openDocument(shutil.copy(SAMPLE, str(tmp_path)))
    ours = {type(obj.Proxy).__name__: obj for obj in document.Objects if hasattr(obj, "Proxy")}
    assert set(ours) == {"Gulet", "Backbone", "Stability"}
    assert all(isinstance(obj.Proxy, Proxy) and obj.Version == 1 for obj in ours.values())
    backbone = ours["Backbone"]
    length = backbone.Shape.BoundBox.XLength
    ours["Gulet"].LWL = "21 m"
    document.recompute()
    assert not [obj.Name for obj in document.Objects if "Invalid" in obj.State]
    assert backbone.Status == ours["Stability"].Status == "" and ours["Stability"].Sheet is not None
    solids = dict(zip(backbone.Names, backbone.Shape.Solids, strict=True))
    assert {"keel", "stem", "rudder"} <= set(solids) and all(solid.isValid() for solid in solids.values())
    # A bounding box would take in the whole hull surface that the keel's top is trimmed from.
    assert max(abs(vertex.Y) for vertex in solids["keel"].Vertexes) == pytest.approx(125, abs=0.5)
    assert backbone.Shape.BoundBox.XLength / length == pytest.approx(21 / 20, abs=0.02)
