"""hullgen freecad install, and hullgen freecad uninstall"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from hullgen.cli.options.common import Json
from hullgen.cli.terminal import print_json, print_notes, say

app = typer.Typer(help="Put the workbench into FreeCAD, or take it out.", rich_markup_mode=None)

Program = Annotated[
    str | None,
    typer.Option(
        "--program",
        metavar="PATH",
        help="The FreeCAD to use: freecadcmd, FreeCADCmd.exe, FreeCAD.app or an AppImage. Default: each that is found.",
    ),
]
Folder = Annotated[
    Path | None,
    typer.Option("--folder", metavar="DIR", help="FreeCAD's user folder, which holds Mod. Default: ask FreeCAD."),
]


@app.command()
def install(program: Program = None, folder: Folder = None, json: Json = False) -> None:
    """Install or update the workbench, with the packages that FreeCAD's Python lacks."""
    from hullgen.addon import installer

    targets, notes = installer.find_targets(program, folder)
    results = []
    for target in targets:
        if not json:
            name = f"FreeCAD {target.version}" if target.version else "FreeCAD"
            say(f"Installing for {name}, which lacks {', '.join(target.lacking) or 'no package'} ...")
        results.append(installer.install(target))
        if not json:
            say(f"The workbench is in {results[-1].addon}")
            print_notes(results[-1].notes)
    if json:
        print_json({"installed": [asdict(each) | {"addon": str(each.addon)} for each in results], "notes": notes})
    else:
        print_notes(notes)
        say("Restart FreeCAD, and choose Hullgen in the list of workbenches.")


@app.command()
def uninstall(program: Program = None, folder: Folder = None, json: Json = False) -> None:
    """Remove what 'install' added. Your documents, and a clone of your own, stay."""
    from hullgen.addon import installer

    removed, notes = installer.uninstall(program, folder)
    if json:
        print_json({"removed": [str(each) for each in removed], "notes": notes})
        return
    for line in [f"Removed {each}" for each in removed] or ["Nothing was found that 'hullgen freecad install' added."]:
        say(line)
    print_notes(notes)
