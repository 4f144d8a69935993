"""The base of an analysis: a body and some inputs, worked into a Spreadsheet at every change."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from freecad.hullgen.inputs import VESSEL, Field, Values, name_fields, read_values
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower
from freecad.hullgen.objects.vessel import vessel_object
from freecad.hullgen.placements import locate
from freecad.hullgen.sheets import WIDTHS, Block, text_block, write_sheet, write_status

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

_CONDITION_FLAG = Field("condition", "Condition", "", "")  # the library's notes name the command line's option


@dataclass(frozen=True)
class Outcome:
    """figures, tables: the blocks of the sheet. properties: values for the object's outputs."""

    figures: Block
    tables: list[Block]
    notes: list[str]
    properties: dict[str, Any] = field(default_factory=dict)


class Analysis(Follower):
    """A subclass gives `title`, `fields` and `analyse`."""

    source = "Body"
    title: ClassVar[str]
    fields: ClassVar[tuple[Field, ...]]
    widths: ClassVar[tuple[int, int]] = WIDTHS
    takes_body_as_it_is: ClassVar[bool] = True  # if not, the body's notes on axes and keel do not apply
    anywhere: ClassVar[bool] = False  # whether the body's place does not matter

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "String", "Path", "Base", "The way from Body to a body inside it, if Body is a link")
        add_property(obj, "LinkHidden", "Sheet", "Base", "The sheet of results", hidden=True)
        add_property(obj, "StringList", "Notes", "Results", "What was assumed", output=True)
        for each in (VESSEL, *self.fields):
            each.add_to(obj)

    @classmethod
    def open(cls, body: Any, path: str, values: Values) -> "Opened":
        """The vessel that these inputs make of a document object."""
        from freecad.hullgen.vessels import open_vessel

        return open_vessel(body, path, values, anywhere=cls.anywhere)

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        """The results, or InputError. This leaves the document alone, so that a form can try its inputs."""
        raise NotImplementedError

    @classmethod
    def make(cls, body: Any, path: str = "", **values: Any) -> Any:
        """A new analysis of a document object, with inputs by field name in the library's units.

        It takes the body's Vessel, if it has one, unless `Vessel` is given as None.
        """
        values = {"Vessel": default_vessel(body, path), **values}
        obj = body.Document.addObject("App::FeaturePython", cls.__name__)
        cls(obj)
        obj.Body, obj.Path, obj.Label = body, path, cls.title
        cls.revise(obj, values)
        return obj

    @classmethod
    def revise(cls, obj: Any, values: Values) -> None:
        """Store inputs, and give the analysis a sheet if it has none."""
        fields = {each.name: each for each in (VESSEL, *cls.fields)}
        for name, value in values.items():
            fields[name].write(obj, value)
        if obj.Sheet is None:
            sheet = obj.Document.addObject("Spreadsheet::Sheet", f"{obj.Name}Sheet")
            sheet.Label = f"{obj.Label} sheet"
            # This link has the sheet, and whatever reads its cells, recomputed after the analysis.
            add_property(sheet, "LinkGlobal", "Analysis", "Base", "What writes this sheet", obj, hidden=True)
            obj.Sheet = sheet

    def values(self, obj: Any) -> Values:
        """The object's inputs."""
        from hullgen.errors import InputError

        for name in ("Vessel", "Backbone"):
            if getattr(obj, f"Use{name}", False) and getattr(obj, name) is None:
                raise InputError(
                    f"there is no {name.lower()} to count: choose one in the {name} property, or clear Use{name}"
                )
        return read_values(obj, (VESSEL, *self.fields))

    def opened(self, obj: Any) -> "Opened":
        return self.open(obj.Body, obj.Path, self.values(obj))

    def follow(self, obj: Any) -> str:
        from exporters.text import one_line

        opened = self.opened(obj)
        outcome = self.analyse(opened, self.values(obj))
        warnings = (f"Warning: {warning}" for warning in opened.warnings)
        about_body = opened.body.notes if opened.body and self.takes_body_as_it_is else ()
        notes = (*warnings, *outcome.notes, *opened.notes, *about_body)
        obj.Notes = list(dict.fromkeys(one_line(name_fields(note, [_CONDITION_FLAG])[0]) for note in notes))
        for name, value in outcome.properties.items():
            setattr(obj, name, value)
        if obj.Sheet is not None:
            # The notes come last, so that no figure changes its cell when a note comes or goes.
            blocks = [outcome.figures, *outcome.tables, text_block("Notes", obj.Notes)]
            count = sum(note.startswith("Warning: ") for note in obj.Notes)
            pointer = f"{count} warning{'s' * (count > 1)} and the assumptions" if count else "the assumptions"
            title = one_line(f"{self.title} of {opened.label} (see Notes below for {pointer})")
            write_sheet(obj.Sheet, title, blocks, self.widths)
        return ""

    def show_status(self, obj: Any) -> None:
        if obj.Sheet is not None:
            write_status(obj.Sheet, obj.Status)


def default_vessel(body: Any, path: str = "") -> Any:
    """The Vessel object of the body that `path` leads to, or None."""
    shown = locate(body, path)[0]
    return None if shown is None else vessel_object(shown)


def condition_notes(opened: "Opened") -> list[str]:
    """How a whole vessel floats, in the command line's words. A bare body has no such note."""
    from exporters.wording.vessel import upright_sentence

    return [] if opened.body else [upright_sentence(opened.vessel.upright())]
