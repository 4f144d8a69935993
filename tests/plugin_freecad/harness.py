"""Tests whose bodies run inside real FreeCAD.

    from tests.plugin_freecad.harness import answer_dialog, expect_report, in_console, in_window, run_command

    @pytest.mark.parametrize("length", [1, 2])  # pytest's marks go above ours
    @in_console                                 # or @in_console(seconds=300); the limit is 120 s
    def test_a_box_has_its_volume(tmp_path, length):
        import Part                             # FreeCAD's modules and freecad.hullgen: inside the function
        assert Part.makeBox(length, 1, 1).Volume == pytest.approx(length)

    @in_window
    def test_a_hull_is_asked_for():
        with expect_report("select a hull"), answer_dialog() as dialog:
            run_command("Hullgen_Lines")
        assert "select a hull" in dialog.text

`in_console` uses freecadcmd, and `in_window` the real window under Xvfb with the workbench active. Each is started
once, with the checkout as a clone in a temporary Mod/. Arguments are pickled, so a test takes plain values and paths.
Its module is imported inside FreeCAD too, where pytest, pypdf and the workbench's packages exist but cadquery, typer
and hypothesis do not. A test fails if FreeCAD prints an error or a warning outside `expect_report`, or opens a modal
dialog outside `answer_dialog`. Documents, task panels and dialogs are closed after each test.

Tests in the window are marked `window`, and a plain `python3 run.py test` leaves them out. `in_window` sets the mark;
a test that starts a window through a `Session` sets it itself.

Every test runs on the FreeCAD on PATH (id `installed`), and on each that HULLGEN_TEST_FREECADS names (ids `extra1`,
...): command lines that end in the console program, with semicolons between them. For FreeCAD 1.0 in a chroot, as
root:

    HULLGEN_TEST_FREECADS=".ci/in-chroot /opt/trixie freecadcmd" pytest tests/plugin_freecad -k extra1

With HULLGEN_REQUIRE_FREECAD=1, a missing FreeCAD or Xvfb fails the tests that it would skip.

The PySide shim of FreeCAD 0.20 has no QtWidgets; in every version the widgets are in `PySide.QtGui`.
"""

import functools
import inspect

import pytest

from tests.plugin_freecad.harness_inside import (
    answer_dialog,
    expect_report,
    printed,
    process_events,
    run_command,
    screenshot,
    wait_until,
)
from tests.plugin_freecad.harness_session import shared_session

__all__ = [
    "CONSOLE_AND_WINDOW",
    "answer_dialog",
    "expect_report",
    "in_console",
    "in_window",
    "printed",
    "process_events",
    "run_command",
    "screenshot",
    "wait_until",
]

CONSOLE_AND_WINDOW = ["console", pytest.param("window", marks=pytest.mark.window)]  # values for `parametrize`


def in_console(test=None, *, seconds=120):
    return _inside(test, False, seconds) if test else functools.partial(in_console, seconds=seconds)


def in_window(test=None, *, seconds=120):
    return _inside(test, True, seconds) if test else functools.partial(in_window, seconds=seconds)


def _inside(test, window, seconds):
    @functools.wraps(test)
    def outside(freecad_program, **arguments):
        __tracebackhide__ = True
        shared_session(freecad_program, window).call(test, seconds=seconds, **arguments)

    program = inspect.Parameter("freecad_program", inspect.Parameter.KEYWORD_ONLY)
    outside.__signature__ = inspect.Signature([*inspect.signature(test).parameters.values(), program])
    return pytest.mark.freecad(pytest.mark.window(outside) if window else outside)
