"""The harness must fail what it promises to fail, or the other tests here prove nothing."""

import pytest

from tests.plugin_freecad.harness import (
    CONSOLE_AND_WINDOW,
    answer_dialog,
    expect_report,
    in_console,
    in_window,
    printed,
)
from tests.plugin_freecad.harness_session import Session, shared_session


def warn():
    import FreeCAD

    FreeCAD.Console.PrintWarning("a stray warning\n")


def report_an_error():
    import FreeCAD

    FreeCAD.Console.PrintError("a stray error\n")


def assert_wrongly():
    length = 3
    assert length == 4


def open_a_dialog():
    from PySide import QtGui

    QtGui.QMessageBox.information(None, "title", "a stray dialog")


def hang():
    import time

    time.sleep(60)


@pytest.mark.parametrize("where", CONSOLE_AND_WINDOW)
@pytest.mark.parametrize(
    ("function", "words"), [(warn, "a stray warning"), (report_an_error, "a stray error"), (assert_wrongly, "3 == 4")]
)
def test_a_fault_inside_freecad_fails_the_test(freecad_program, where, function, words):
    with pytest.raises(pytest.fail.Exception, match=words):
        shared_session(freecad_program, where == "window").call(function)


@pytest.mark.window
def test_an_unexpected_dialog_fails_the_test(freecad_program):
    with pytest.raises(pytest.fail.Exception, match="a stray dialog"):
        shared_session(freecad_program, True).call(open_a_dialog)


def test_a_test_that_hangs_is_ended(freecad_program):
    with Session(freecad_program) as session, pytest.raises(pytest.fail.Exception, match="took more than 1 s"):
        session.call(hang, seconds=1)


@in_console
def test_freecad_keeps_its_own_numpy_and_finds_the_library_in_mod():
    import ezdxf
    import numpy
    import openpyxl
    import trimesh

    import hullgen

    assert "/Mod/hullgen/" in hullgen.__file__
    assert "hullgen-freecad-" not in numpy.__file__
    assert trimesh.creation.box((1, 2, 3)).volume == pytest.approx(6)
    assert ezdxf.new().modelspace() is not None and openpyxl.Workbook().active is not None


@in_window
def test_dialogs_are_answered_in_their_order(tmp_path):
    from freecad.hullgen.messages import report_note, show_error
    from PySide import QtGui

    with expect_report("<b>bad"), answer_dialog(tmp_path / "a.txt"), answer_dialog() as dialog:
        chosen, _ = QtGui.QFileDialog.getSaveFileName(None, "Save")
        show_error("<b>bad")
    report_note("a note")
    assert chosen == str(tmp_path / "a.txt")
    assert dialog.text == "<b>bad"
    assert "Msg: hullgen: a note" in printed()
