"""What test_install.py runs inside FreeCAD, which cannot import that module: it has no typer."""


def use_the_workbench():
    import sys

    import FreeCAD
    import numpy
    import trimesh
    from freecad.hullgen.requirements import missing_packages
    from freecad.hullgen.shapes import solid_of

    import hullgen

    assert "HullgenWorkbench" in FreeCAD.Gui.listWorkbenches()
    assert missing_packages() == []
    assert solid_of(hullgen.generate(lwl=24, cp=0.62)).isValid()
    return "py{}{}".format(*sys.version_info), hullgen.__file__, trimesh.__file__, numpy.__file__
