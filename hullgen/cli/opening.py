"""The one way from a command's HULL and options to a Vessel, with a record of where each input came from."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exporters.wording.vessel import sources_sentence, upright_sentence
from hullgen.cli.options.backbone import BackboneShape
from hullgen.cli.options.common import drop_none
from hullgen.cli.options.rig import RigOptions
from hullgen.cli.options.vessel import ReadingOptions
from hullgen.cli.terminal import print_json, say, say_wrapped, warn
from hullgen.errors import InputError
from hullgen.notes import Code, Note
from hullgen.parsing.table_cells import Cell

if TYPE_CHECKING:
    from hullgen.hydrostatics.upright import Upright
    from hullgen.summary.figures import Summary
    from hullgen.vessel.vessel import Vessel

COMMAND_LINE, ASSUMED = "the command line", "assumed"


@dataclass(frozen=True)
class Opened:
    """A vessel as a command takes her. `sources` has the place of each input, and is empty for a bare hull."""

    vessel: "Vessel"
    name: str  # the heading of the output
    sources: dict[str, str]
    waterline: dict[str, Any] = field(default_factory=dict)  # a draft or displacement that the analysis must be given
    floated: bool = True  # whether the output says how she floats
    left_out: tuple[str, ...] = ()  # the names of her conditions that --condition did not pick

    def for_a_verdict(self) -> "Vessel":
        """Her, with a note that makes a pass provisional if a condition is left out."""
        if not self.left_out:
            return self.vessel
        note = Note(Code.CONDITIONS_LEFT_OUT, f"Not checked: {'; '.join(self.left_out)}. Check every condition.")
        return self.vessel.changed(notes=(*self.vessel.notes, note))

    def without(self, part: str) -> "Opened":
        """Her with a part taken off, for an option that puts another in its place."""
        sources = {key: place for key, place in self.sources.items() if key != part}
        return replace(self, vessel=self.vessel.changed(**{part: None}), sources=sources)

    def assuming(self, part: str) -> "Opened":
        """Her for a command that makes up a part if she lacks it."""
        lacking = self.sources and getattr(self.vessel, part) is None
        return replace(self, sources={**self.sources, part: ASSUMED}) if lacking else self

    def unloaded(self) -> "Opened":
        """Her for a command that uses her shape alone."""
        sources = {key: place for key, place in self.sources.items() if key in ("hull", "backbone", "structure")}
        return replace(self, sources=sources, floated=False)

    def summarise(self) -> "Summary":
        """The figures of her design. Those of a bare hull stay moulded, whatever backbone is drawn on it."""
        from hullgen.summary.figures import summarise

        vessel = self.vessel
        if self.sources:
            return summarise(vessel)
        return summarise(vessel.hull, kg=vessel.kg, lcg=vessel.lcg, density=vessel.density)

    def print_heading(self, subject: str = "") -> None:
        """Her name and, unless she is a bare hull, where her inputs came from and how she floats."""
        say(f"{self.name}: {subject}" if subject else self.name)
        if self.sources:
            say_wrapped(sources_sentence(self.sources))
            if upright := self._upright():
                say_wrapped(upright_sentence(upright))

    def print_json(self, record: dict[str, Any]) -> None:
        """A result, with the same under "vessel"."""
        print_json({**record, "vessel": self.as_dict()} if self.sources else record)

    def as_dict(self) -> dict[str, Any]:
        file, upright = self.vessel.origin and self.vessel.origin.file, self._upright()
        return {"file": file and str(file), "sources": self.sources, **(upright.as_dict() if upright else {})}

    def _upright(self) -> "Upright | None":
        try:
            return self.vessel.upright() if self.floated else None
        except InputError:  # a table over drafts needs no waterline, and any other analysis has said what is wrong
            return None


def open_vessel(
    path: Path,
    options: ReadingOptions,
    backbone: BackboneShape | None = None,
    rig: RigOptions | None = None,
    *,
    propeller: bool = False,
    quiet: bool = False,
    design_for: str | None = None,
    draft: float | None = None,
    **figures: float | None,
) -> Opened:
    """Read HULL, let the options override what its vessel file says, and print her hull's warnings.

    Args:
        path: a vessel file, its folder, or a bare hull.
        options: how to read her, and her loading and water.
        backbone: the options of the backbone, if the command has them; likewise `rig`.
        propeller: whether any option describes the propeller, which the command hands on itself.
        quiet: leaves the hull's warnings to the command.
        design_for: the job, if it is one that a mesh cannot serve.
        draft: in metres. A vessel from a file is given the weight that floats her level there.
        figures: displacement, kg, lcg and tcg.
    """
    from hullgen.vessel.file import read_vessel, with_loading_file
    from hullgen.vessel.sources import assumed_inputs, held_inputs, level_at
    from hullgen.vessel.vessel import design_of

    stated = drop_none(**figures)
    if draft is not None and "displacement" in stated:
        raise InputError("give a draft or a displacement, not both: each fixes the other")
    if options.loading and (flags := drop_none(draft=draft, **stated)):
        raise InputError(
            f"give --loading or --{next(iter(flags))}, not both: its weights fix the displacement and G, so leave out "
            f"--{', --'.join(flags)}"
        )
    vessel = read_vessel(path, units=options.units, axes=options.axes)
    if design_for:
        design_of(vessel, design_for)
    file = vessel.origin and vessel.origin.file
    sources = dict.fromkeys(held_inputs(vessel), file.name if file else "")
    if options.loading:
        vessel, replaced = with_loading_file(vessel, options.loading)
        sources = {key: place for key, place in sources.items() if key in held_inputs(vessel)}
        sources |= {key: options.loading.name for key in held_inputs(vessel) if key in replaced}
    conditions = vessel.conditions
    if options.conditions:
        if not (file or options.loading):
            raise InputError("--condition picks one from a vessel.toml or a loading file: give --loading too")
        with Cell("", str(options.loading or file)).blamed():
            vessel = vessel.in_condition(*options.conditions)
    left_out = tuple(each.name for each in conditions if each not in vessel.conditions)

    changes = {**stated, **drop_none(density=options.density)}
    if backbone is not None and (spec := backbone.over(vessel.backbone)) != vessel.backbone:
        changes["backbone"] = spec
    if rig is not None and rig.changes:
        changes["rig"] = rig.over(vessel.rig, vessel.hull)
    vessel = vessel.changed(**changes)
    for key in [*changes, *["propeller"] * propeller]:
        in_part = key in ("backbone", "rig", "propeller") and key in sources
        sources[key] = f"{sources[key]} and {COMMAND_LINE}" if in_part else COMMAND_LINE
    if "backbone" in changes and backbone is not None and not backbone.is_asked_for:
        sources["backbone"] = ASSUMED
    warn([*(() if quiet else vessel.warnings), *_misnamed(path)])
    if not (file or options.loading):
        return Opened(
            vessel,
            vessel.design.name if vessel.design else str(path),
            {},
            drop_none(draft=draft, displacement=stated.get("displacement")),
        )

    if draft is not None:
        vessel, sources["draft"] = level_at(vessel, draft, stated), COMMAND_LINE
    sources["hull"] = file.name if file else path.name or str(path)
    sources |= dict.fromkeys(assumed_inputs(vessel), ASSUMED)
    vessel = vessel.changed(notes=(Note(Code.SOURCES, sources_sentence(sources)), *vessel.notes))
    return Opened(vessel, vessel.title, sources, left_out=left_out)


def open_design(
    path: Path, job: str, backbone: BackboneShape | None = None, density: float | None = None, **figures: Any
) -> Opened:
    """`open_vessel` for a `job` that needs a design, and that prints the hull's warnings itself."""
    from hullgen.readers.design import read_design
    from hullgen.vessel.file import vessel_file
    from hullgen.vessel.vessel import Vessel

    if vessel_file(path) is None:
        hull = read_design(path)
        warn(_misnamed(path))
        return Opened(
            Vessel(hull, backbone=backbone and backbone.over(None), density=density, **figures), hull.name, {}
        )
    return open_vessel(path, ReadingOptions(density=density), backbone, quiet=True, design_for=job, **figures)


def _misnamed(path: Path) -> list[str]:
    """A warning for a file that was meant as the folder's vessel.toml, such as Notepad's vessel.toml.txt."""
    from hullgen.vessel.file import FILE_NAME, vessel_file

    if not path.is_dir() or vessel_file(path):
        return []
    near = [each.name for each in path.iterdir() if each.name.lower() in (FILE_NAME, f"{FILE_NAME}.txt", "vessel.txt")]
    return [f"{name} is not read, so this is the bare hull: rename it {FILE_NAME}." for name in near]
