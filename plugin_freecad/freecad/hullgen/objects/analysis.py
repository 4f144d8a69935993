"""The base of an analysis: a body and some inputs, worked into a Spreadsheet at every change."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from freecad.hullgen.inputs import Field, Values, read_values
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.objects.follower import Follower
from freecad.hullgen.sheets import WIDTHS, Block, text_block, write_sheet, write_status

if TYPE_CHECKING:
    from freecad.hullgen.bodies import Body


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

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "String", "Path", "Base", "The way from Body to a body inside it, if Body is a link")
        add_property(obj, "LinkHidden", "Sheet", "Base", "The sheet of results", hidden=True)
        add_property(obj, "StringList", "Notes", "Results", "What was assumed", output=True)
        for each in self.fields:
            each.add_to(obj)

    @classmethod
    def analyse(cls, body: "Body", values: Values) -> Outcome:
        """The results, or InputError. This leaves the document alone, so that a form can try its inputs."""
        raise NotImplementedError

    @classmethod
    def make(cls, body: Any, path: str = "", **values: Any) -> Any:
        """A new analysis of a document object, with inputs by field name in the library's units."""
        obj = body.Document.addObject("App::FeaturePython", cls.__name__)
        cls(obj)
        obj.Body, obj.Path, obj.Label = body, path, cls.title
        cls.revise(obj, values)
        return obj

    @classmethod
    def revise(cls, obj: Any, values: Values) -> None:
        """Store inputs, and give the analysis a sheet if it has none."""
        fields = {each.name: each for each in cls.fields}
        for name, value in values.items():
            fields[name].write(obj, value)
        if obj.Sheet is None:
            sheet = obj.Document.addObject("Spreadsheet::Sheet", f"{obj.Name}Sheet")
            sheet.Label = f"{obj.Label} sheet"
            # This link has the sheet, and whatever reads its cells, recomputed after the analysis.
            add_property(sheet, "LinkGlobal", "Analysis", "Base", "What writes this sheet", obj, hidden=True)
            obj.Sheet = sheet

    def follow(self, obj: Any) -> str:
        from freecad.hullgen.bodies import body_of

        from exporters.text import one_line
        from hullgen.errors import InputError

        values = read_values(obj, self.fields)
        if getattr(obj, "UseBackbone", False) and obj.Backbone is None:
            raise InputError("there is no backbone to count: choose one in the Backbone property, or clear UseBackbone")
        body = body_of(obj.Body, obj.Path, values.get("Backbone"))
        outcome = self.analyse(body, values)
        warnings = (f"Warning: {warning}" for warning in body.warnings)
        about_body = body.notes if self.takes_body_as_it_is else ()
        obj.Notes = list(dict.fromkeys(map(one_line, (*warnings, *outcome.notes, *about_body))))
        for name, value in outcome.properties.items():
            setattr(obj, name, value)
        if obj.Sheet is not None:
            # The notes come last, so that no figure changes its cell when a note comes or goes.
            blocks = [outcome.figures, *outcome.tables, text_block("Notes", obj.Notes)]
            count = sum(note.startswith("Warning: ") for note in obj.Notes)
            pointer = f"{count} warning{'s' * (count > 1)} and the assumptions" if count else "the assumptions"
            title = one_line(f"{self.title} of {body.label} (see Notes below for {pointer})")
            write_sheet(obj.Sheet, title, blocks, self.widths)
        return ""

    def show_status(self, obj: Any) -> None:
        if obj.Sheet is not None:
            write_status(obj.Sheet, obj.Status)


def flotation(body: "Body", values: Values) -> tuple[dict[str, float], float, list[str]]:
    """The draft or displacement to float at, as the library's keyword; the density; and what was assumed for them."""
    from hullgen.errors import InputError

    density, notes = values["Density"], []
    if density is None:
        density = body.density
    notes.append(f"The water {'is assumed to weigh' if values['Density'] is None else 'weighs'} {density:g} t/m³.")
    given = {name.lower(): values[name] for name in ("Draft", "Displacement") if values[name] is not None}
    if len(given) > 1:
        raise InputError("give a draft or a displacement, not both: each fixes the other")
    if given:
        return given, density, notes
    if body.draft is not None:
        return {"draft": body.draft}, density, [*notes, "The hull is assumed to float at its design waterline."]
    if body.volume is None:
        raise InputError(f"{body.label} has no design waterline: give a draft or a displacement")
    notes.append("The hull is assumed to displace what it does at its design waterline.")
    return {"displacement": body.volume * density}, density, notes


def in_own_axes(body: "Body") -> tuple[Any, float]:
    """What to analyse where the body's place does not matter, and the global z of that hull's z = 0."""
    if body.own is None or body.draft is None:
        return body.floating, 0.0
    return body.own, body.draft - body.own.draft
