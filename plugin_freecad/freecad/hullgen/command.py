"""The base of the workbench's commands."""

from __future__ import annotations  # an older Python must get as far as the message

import FreeCAD
from freecad.hullgen import icon_path
from freecad.hullgen.messages import show_error
from freecad.hullgen.requirements import advice_for, unmet_requirement


class Command:
    """A toolbar button and menu entry. A subclass sets the texts and gives `run`, which may raise InputError."""

    name = ""  # such as "Hullgen_NewHull"; users' macros and shortcuts hold it
    text = ""
    tip = ""
    icon = ""  # a file in icons/, without ".svg"
    transaction = False  # True makes all that `run` does one undo step, which is taken back if it fails

    def active(self) -> bool:
        """Whether the button can be pressed. FreeCAD asks several times a second."""
        return True

    def run(self) -> None:
        raise NotImplementedError

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": icon_path(self.icon)}

    def IsActive(self) -> bool:
        try:
            return bool(self.active())
        except ImportError:
            return True  # so that pressing the button says what to install

    def Activated(self) -> None:
        if unmet := unmet_requirement():
            show_error(unmet)
            return
        from hullgen.errors import InputError

        try:
            self._run_undoably() if self.transaction else self.run()
        except (InputError, OSError) as error:
            show_error(str(error))
        except ModuleNotFoundError as error:  # one that a required package needs in turn
            show_error(advice_for([str(error.name)]))

    def _run_undoably(self) -> None:
        # The application's transaction, not a document's: `run` may make the document.
        FreeCAD.setActiveTransaction(self.text.replace("&", "").rstrip(".…"))
        try:
            self.run()
        except BaseException:
            FreeCAD.closeActiveTransaction(True)
            raise
        FreeCAD.closeActiveTransaction()
