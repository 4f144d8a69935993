"""The workbench as a whole: its toolbar and menu, and what all its commands share."""

import pytest

from tests.plugin_freecad.harness import answer_dialog, expect_report, in_console, in_window, run_command
from tests.plugin_freecad.harness_session import CHECKOUT, Session

NEED_NO_SELECTION = {f"Hullgen_{name}" for name in ("NewHull", "NewFormHull", "OpenDesign", "Loading", "ImportOffsets")}


def commands():
    from importlib import import_module

    from freecad.hullgen.init_gui import GROUPS

    return [each for group in GROUPS for each in import_module(f"freecad.hullgen.commands.{group}").COMMANDS]


@in_window
def test_every_command_has_an_icon_a_text_and_a_tip_in_the_toolbar_and_the_menu():
    import FreeCADGui
    from freecad.hullgen import icon_path
    from PySide import QtGui

    names = [command.name for command in commands()]
    assert sorted(names) == sorted(name for name in FreeCADGui.listCommands() if name.startswith("Hullgen_"))
    for command in commands():
        assert command.text and command.tip and command.tip != command.text, command.name
        assert not QtGui.QImage(icon_path(command.icon)).isNull(), command.name
    window = FreeCADGui.getMainWindow()
    (entry,) = [action for action in window.menuBar().actions() if action.text() == "H&ullgen"]
    menu = entry.menu()
    for holder in (window.findChild(QtGui.QToolBar, "Hullgen"), menu):
        assert [action.objectName() for action in holder.actions() if not action.isSeparator()] == names


@pytest.mark.parametrize("hulls", [None, 0, 2], ids=["no document", "no hull", "two hulls"])
@in_window
def test_a_command_with_nothing_selected_says_what_to_select(hulls):
    import FreeCAD
    import FreeCADGui
    from freecad.hullgen.objects.net import make_net

    import hullgen

    document = None if hulls is None else FreeCAD.newDocument()
    for _ in range(hulls or 0):
        make_net(document, hullgen.generate(lwl=24, cp=0.62))
        document.recompute()
    FreeCADGui.Selection.clearSelection()
    pressed = [each.name for each in commands() if each.name not in NEED_NO_SELECTION and each().IsActive()]
    assert pressed or not hulls
    for name in pressed:
        with expect_report("(?i)select" if hulls else "(?i)select|no hull") as lines, answer_dialog() as dialog:
            run_command(name)
        assert lines == [f"hullgen: {dialog.text}"], name
        assert not FreeCADGui.Control.activeDialog(), name
    assert not document or (len(document.Objects) == hulls and document.UndoCount == 0)


@in_window
def test_a_command_is_one_undo_step_and_a_failed_one_leaves_nothing():
    import FreeCAD
    from freecad.hullgen.command import Command

    from hullgen.errors import InputError

    class AddTwo(Command):
        text, transaction, refusal = "Add two…", True, ""

        def run(self):
            document.addObject("Part::Box")
            document.addObject("Part::Box")
            if self.refusal:
                raise InputError(self.refusal)

    document, command = FreeCAD.newDocument(), AddTwo()
    command.Activated()
    command.refusal = "two are too many"
    with expect_report("two are too many"), answer_dialog():
        command.Activated()
    assert (len(document.Objects), document.UndoNames) == (2, ["Add two"])
    document.undo()
    assert document.Objects == []


@in_console
def test_freecad_reads_the_package_file():
    import FreeCAD

    metadata = FreeCAD.Metadata(str(CHECKOUT / "package.xml"))
    (workbench,) = metadata.Content["workbench"]
    assert (CHECKOUT / metadata.Icon).samefile(CHECKOUT / workbench.Subdirectory / workbench.Icon)


def press_new_hull_without_the_packages():
    import sys

    from freecad.hullgen.requirements import missing_packages

    assert not {"numpy", "scipy", "hullgen"} & set(sys.modules), "loading the workbench must not need them"
    missing = missing_packages()
    if not missing:
        pytest.skip("this FreeCAD has every package of its own")
    with expect_report("lacks"), answer_dialog() as dialog:
        run_command("Hullgen_NewHull")
    assert all(words in dialog.text for words in [*missing, "hullgen freecad install"])


@in_console
def test_only_a_lack_of_tomlkit_lets_the_workbench_start():
    import sys
    from unittest.mock import patch

    from freecad.hullgen.requirements import missing_packages, unmet_requirement

    with patch.dict(sys.modules, tomlkit=None):
        assert missing_packages() == ["tomlkit"]
        assert unmet_requirement() is None
        with patch.dict(sys.modules, reportlab=None):
            assert "lacks reportlab, tomlkit." in unmet_requirement()


@pytest.mark.window
def test_a_clone_without_its_packages_has_the_workbench_and_says_what_to_install(freecad_program):
    with Session(freecad_program, window=True, packages=()) as session:
        session.call(press_new_hull_without_the_packages)
        said = (session.folder / "stderr").read_text().splitlines()
    ours = [line for line in said if "hullgen" in line.lower()]
    assert len(ours) == 2 and all("FreeCAD's Python lacks" in line for line in ours)  # on activation, and on the press
