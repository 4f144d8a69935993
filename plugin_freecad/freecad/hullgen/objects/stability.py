"""The stability verdict of a body, in the conditions of a loading sheet or at one KG."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import FreeCAD
from freecad.hullgen.inputs import CONDITION, DISPLACEMENT, DRAFT, KG, LCG, WATER, Field, Values
from freecad.hullgen.objects.analysis import Analysis, Outcome
from freecad.hullgen.objects.backbone import BACKBONE
from freecad.hullgen.objects.base import add_property
from freecad.hullgen.sheets import Block, Cell, text_block

if TYPE_CHECKING:
    from freecad.hullgen.vessels import Opened

    from hullgen.stability.booklet import Booklet
    from hullgen.stability.verdict import StabilityCheck


class _LoadingField(Field):
    """A link to a sheet, which the form knows by its label."""

    def add_to(self, obj: Any) -> None:
        add_property(obj, "LinkGlobal", self.name, "Inputs", "The Spreadsheet of loading conditions")
        add_property(obj, "Bool", "HadLoading", "Inputs", "A sheet was chosen", output=True, hidden=True)

    def read(self, obj: Any) -> Any:
        return obj.Loading

    def write(self, obj: Any, value: Any) -> None:
        obj.Loading, obj.HadLoading = value, value is not None

    def parse(self, text: str) -> Any:
        from hullgen.errors import InputError

        if not text.strip():
            return None
        found = FreeCAD.ActiveDocument.getObjectsByLabel(text) or FreeCAD.ActiveDocument.getObjectsByLabel(text.strip())
        if len(found) != 1:
            raise InputError(f"{self.label}: {len(found) or 'no'} sheets are called {text!r}")
        return found[0]

    def text(self, value: Any) -> str:
        return "" if value is None else str(value.Label)

    def choices(self) -> list[str]:
        from freecad.hullgen.loadings import is_loading

        return ["", *(obj.Label for obj in FreeCAD.ActiveDocument.Objects if is_loading(obj))]


class _CriteriaField(Field):
    def add_to(self, obj: Any) -> None:
        tip = f"Sets of criteria or TOML files, with commas between. If empty: {self.blank}"
        add_property(obj, "String", self.name, "Inputs", tip)

    def parse(self, text: str) -> Any:
        return text.strip() or None

    def choices(self) -> list[str]:
        from hullgen.stability.criteria import criteria_sets

        return [*(each.name for each in criteria_sets()), "imo, weather"]


LOADING = _LoadingField("Loading", "Loading", "", "none: use the figures below")
CRITERIA = _CriteriaField("Criteria", "Criteria", "", "imo", series=True)
TRIM = Field("Trim", "Fixed trim, bow down", "deg", "free to trim")
CONDITIONS = replace(CONDITION, blank="all")


class Stability(Analysis):
    view = "stability.StabilityView"
    title = "Stability"
    fields = (LOADING, CONDITIONS, CRITERIA, TRIM, DRAFT, DISPLACEMENT, KG, LCG, WATER, BACKBONE)
    widths = (300, 105)

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        add_property(obj, "String", "Verdict", "Results", "pass, fail, not assessed or out of date", output=True)
        add_property(obj, "String", "Curves", "Results", "The last good curves, as JSON", output=True, hidden=True)

    def follow(self, obj: Any) -> str:
        from hullgen.errors import InputError

        if obj.Loading is None and obj.HadLoading:
            raise InputError("the loading sheet is gone: run Stability again, and choose another or none")
        obj.HadLoading = obj.Loading is not None
        return super().follow(obj)

    def show_status(self, obj: Any) -> None:
        if obj.Status and obj.Verdict != "out of date":
            obj.Verdict = "out of date"
        super().show_status(obj)

    @classmethod
    def open(cls, body: Any, path: str, values: Values) -> "Opened":
        from hullgen.errors import InputError

        opened = super().open(body, path, values)
        if opened.body and values["Backbone"] is not None and not opened.body.on_centreline:
            raise InputError(
                f"{opened.label} is turned or lies off y = 0: a verdict counts the backbone only of a hull that is "
                "moved along x and z"
            )
        return opened

    @classmethod
    def analyse(cls, opened: "Opened", values: Values) -> Outcome:
        import json

        from exporters.wording import stability as wording
        from hullgen.stability.assessment import assess

        result = assess(opened.vessel, criteria=values["Criteria"] or CRITERIA.blank, trim=values["Trim"])
        checks = result.conditions
        summary: list[list[Cell]] = [["Condition", "Verdict", "Displ., t", "KG, m", "Max. KG, m", "GM, m"]]
        for check in checks:
            highest = ("" if check.complete or check.max_kg is None else "<= ") + wording.limit(check.max_kg)
            loading = check.loading
            summary.append(
                [loading.name, _shown(wording.verdict_words(check)), loading.displacement, loading.cog[2], highest]
            )
            summary[-1].append(check.figures.gm)
        curves = [
            {
                "name": f"{check.loading.name}: {wording.verdict_words(check)}",
                "heel": check.curve.heel.tolist(),
                "gz": check.curve.gz.round(5).tolist(),
                "downflooding": check.downflooding_angle,
            }
            for check in checks
        ]
        sentence, warnings = wording.verdict_sentence(result), result.warnings
        return Outcome(
            Block(sentence, summary, header=1),
            [block for check in checks for block in _blocks(check)],
            [
                sentence,
                *(f"Provisional: {gap}" for gap in result.provisional),
                *(f"Warning: {warning}" for warning in warnings),
                f"Criteria: {'; '.join(checks[0].sets)}.",
                *(note for note in result.notes if note not in warnings),
            ],
            {"Verdict": result.worst.verdict, "Curves": json.dumps(curves)},
        )


def booklet_of(obj: Any) -> "Booklet":
    """The booklet of a Stability object, worked out afresh."""
    from hullgen.errors import InputError
    from hullgen.stability.booklet import stability_booklet

    obj.Document.recompute()
    if obj.Status:
        raise InputError(f"{obj.Label} is {obj.Status}")
    opened, criteria = obj.Proxy.opened(obj), CRITERIA.read(obj) or CRITERIA.blank
    made = stability_booklet(opened.vessel, criteria=criteria, trim=TRIM.read(obj), name=opened.label)
    return replace(
        made,
        warnings=tuple(dict.fromkeys((*made.warnings, *opened.warnings))),
        notes=tuple(dict.fromkeys((*made.notes, *opened.notes, *(opened.body.notes if opened.body else ())))),
    )


def _blocks(check: "StabilityCheck") -> list[Block]:
    from exporters.wording import stability as wording

    # As text: FreeCAD would show a required 0.055 as 0.06.
    rules = wording.criteria_cells(check)
    lines = text_block("", [wording.max_kg_sentence(check), *wording.remarks(check)]).rows
    afloat = [[row.label, row.value, row.unit] for row in wording.floating_rows(check)]
    name = check.loading.name
    return [
        Block(f"{name}. {wording.condition_sentence(check)}", [*rules, *lines], header=1),
        Block(f"{name}: floating position and angles", afloat),
    ]


def _shown(verdict: str) -> str:
    return "FAIL" if verdict == "fail" else verdict
