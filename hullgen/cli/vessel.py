"""hullgen vessel"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exporters.wording.vessel import condition_cells, sources_sentence
from hullgen.cli.opening import open_vessel
from hullgen.cli.options.backbone import BackboneOptions
from hullgen.cli.options.common import Displacement, HullFile, Json, Kg, Lcg, Name, Tcg, drop_none
from hullgen.cli.options.rig import SailingRigOptions
from hullgen.cli.options.vessel import ReadingOptions
from hullgen.cli.terminal import print_json, print_notes, print_table, say, say_wrapped
from hullgen.errors import InputError
from hullgen.notes import Code, without_code

if TYPE_CHECKING:
    from hullgen.vessel.vessel import Vessel


def vessel(
    path: HullFile,
    *,
    displacement: Displacement = None,
    kg: Kg = None,
    lcg: Lcg = None,
    tcg: Tcg = None,
    name: Name = None,
    reading: ReadingOptions,
    keel: BackboneOptions,
    rig: SailingRigOptions,
    save: Annotated[bool, typer.Option("--save", help="Store her, with these options, in vessel.toml.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="PATH", help="Store her in this folder or .toml file.")
    ] = None,
    json: Json = False,
) -> None:
    """Show how a vessel floats in each condition, and store her in vessel.toml for every command to take.

    \b
      hullgen vessel gulet --kg 2.4 --backbone --density 1.0 --save

    Without --save or -o, nothing is written. A vessel.toml that is there already keeps its comments and its order.
    """
    from exporters.data.vessel_file import export_vessel
    from hullgen.hydrostatics.upright import float_upright

    opened = open_vessel(path, reading, keel, rig, displacement=displacement, kg=kg, lcg=lcg, tcg=tcg)
    boat = opened.vessel.changed(**drop_none(name=name))
    conditions = [float_upright(boat.solid, loading) for loading in boat.loadings]
    written = None
    if save or output:
        assert boat.origin is not None
        target = output or boat.origin.file or boat.origin.hull_file.parent
        _require_no_other_vessel(target, boat)
        written = export_vessel(boat, target)
    notes = [note for loading in boat.loadings for note in loading.notes] + list(boat.solid.notes)
    notes = list(dict.fromkeys(without_code(notes, Code.SOURCES)))
    if json:
        record = {
            "name": boat.title,
            **opened.as_dict(),
            "conditions": [each.as_dict() for each in conditions],
            "notes": notes,
        }
        print_json({**record, "written": written and str(written)})
        return
    say(boat.title)
    say_wrapped(sources_sentence(opened.sources) or "A bare hull, with no vessel.toml.")
    print_table(condition_cells(conditions))
    print_notes(["She is upright, and free to trim. Drafts are at the middle and the ends of her waterline.", *notes])
    if written:
        say()
        say(f"Wrote {written}")


def _require_no_other_vessel(target: Path, boat: "Vessel") -> None:
    """Saving over another vessel's file would take out whatever her designer has listed there."""
    from hullgen.vessel.file import vessel_file

    file, own = vessel_file(target), boat.origin and boat.origin.file
    if file and file.exists() and not (own and own.samefile(file)):
        raise InputError(
            f"{file} holds a vessel already: to change her, give that file with --save; or else store this one "
            "elsewhere, with -o"
        )
