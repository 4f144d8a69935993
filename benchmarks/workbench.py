"""Check the workbench's speed target in real FreeCAD: `python -m benchmarks.workbench`. It exits with 1 on a miss.

It starts FreeCAD as the tests do, so it needs their packages, and Xvfb for the window. Run it on a quiet machine.
"""

import itertools
import sys
from importlib import import_module


def recompute_times(stern: str) -> tuple[str, list[float]]:
    """Runs inside FreeCAD: its version, and the seconds from a new Cp to the new hull, drawn if there is a window."""
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    from benchmarks.speed import seconds

    obj = make_gulet(FreeCAD.newDocument())
    obj.Stern = stern
    obj.Document.recompute()
    if FreeCAD.GuiUp:
        FreeCAD.Gui.ActiveDocument.activeView().fitAll()
    prismatics = (0.56 + 0.13 * (number * 0.618034 % 1) for number in itertools.count())

    def job() -> None:
        obj.Cp = next(prismatics)
        obj.Document.recompute()
        if FreeCAD.GuiUp:
            FreeCAD.Gui.updateGui()
        assert abs(obj.ActualCp - obj.Cp) < 1e-3

    return ".".join(FreeCAD.Version()[:3]), seconds(job, 15)


def main() -> int:
    from benchmarks.speed import report

    harness = import_module("tests.plugin_freecad.harness_session")
    programs = [program for program in harness.find_programs().values() if program]
    if not programs:
        print("FreeCAD is not installed: no freecadcmd on PATH", file=sys.stderr)
        return 2
    met = []
    for program, window in itertools.product(programs, (False, True)):
        with harness.Session(program, window) as session:
            for stern in ("spoon", "transom"):
                version, times = session.call(recompute_times, stern=stern)
                met.append(report(f"FreeCAD {version} {'window' if window else 'console'}, {stern}", times, 0.5, "s"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
