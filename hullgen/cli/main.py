"""The `hullgen` command. Only the command that is asked for is imported, which keeps the start quick."""

import gc
import os
import signal
import sys
from collections.abc import Collection, Sequence
from importlib import import_module
from typing import Annotated

import typer

from hullgen import __version__
from hullgen.cli import freecad
from hullgen.cli.options.groups import with_groups
from hullgen.cli.suggestions import nearest_option, with_nearest_value
from hullgen.cli.terminal import say, set_up_streams
from hullgen.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130

# Each command's module, in the order of a design's life. A summary fits one line of an 80-column terminal.
COMMANDS = {
    "concept": "Find first dimensions for a cargo ship or a gulet.",
    "build": "Make a whole boat, with structure, arrangement and weights.",
    "generate": "Make a bare hull, and write its files.",
    "import_": "Fit a fair hull to a table of offsets.",
    "sweep": "Try many hulls, and write a row for each.",
    "optimize": "Find the best hulls for an owner's brief.",
    "fair": "Smooth a design, or bring its Cp and LCB back.",
    "export": "Write the files of a saved design again.",
    "vessel": "Show how a whole boat floats, and store her.",
    "weights": "List a boat's weights, and the gap to her marks.",
    "tanks": "List the tanks, with their sounding tables.",
    "loft": "Draw frames, templates and planks at full size.",
    "hydrostatics": "Float a hull at one waterline, or over drafts.",
    "gz": "Find the righting levers.",
    "stability": "Judge intact stability, and find the highest allowed KG.",
    "criteria": "List the sets of stability rules.",
    "flooding": "Flood compartments, and find the floodable length.",
    "resistance": "Find resistance and effective power against speed.",
    "choose_cp": "See whether another Cp would have less resistance.",
    "power": "Choose a propeller and an engine.",
    "wake": "Work out the wake from a Pitot survey.",
    "sails": "Predict speed, heel and leeway under sail.",
    "motions": "Estimate heave, pitch, roll and acceleration in waves.",
    "ratios": "Set the design ratios beside those of 35 real gulets.",
    "parents": "List the parent gulets, and the repairs to their tables.",
}


def _print_version(wanted: bool) -> None:
    if wanted:
        say(f"hullgen {__version__}")
        raise typer.Exit


def _hullgen(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Fair hulls of gulets, workboats and ships, with their lines, CAD files, stability and performance. Start with:

    \b
      hullgen build --lwl 24 --cp 0.62 -o gulet

    Then open gulet/report.html, or give the folder to another command as its HULL. 'hullgen COMMAND --help' lists the
    options.

    Units are metres, tonnes, degrees, seconds, knots, kN and kW. A RANGE is START:END:STEP with both ends, or a list
    such as 0,10,20.
    """


def make_app(words: Collection[str] | None = None) -> typer.Typer:
    """The commands that are among `words` are loaded, or all without them. The others are only listed."""
    app = typer.Typer(
        callback=_hullgen,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
    )
    for module, summary in COMMANDS.items():
        name = module.rstrip("_").replace("_", "-")
        wanted = words is None or name in words
        command = getattr(import_module(f"hullgen.cli.{module}"), module) if wanted else lambda: None
        app.command(name, short_help=summary)(with_groups(command))
    app.add_typer(freecad.app, name="freecad")
    return app


def run(arguments: Sequence[str]) -> int:
    """Carry out one command line and return its exit status."""
    try:
        app = make_app(arguments)
        return app(list(arguments) or ["--help"], prog_name="hullgen", standalone_mode=False) or 0
    except InputError as error:
        say(f"error: {with_nearest_value(str(error), arguments)}", error=True)
    except typer.TyperException as error:
        context = getattr(error, "ctx", None)
        advice = f" See '{context.command_path} --help'." if context else ""
        if context and hasattr(error, "possibilities"):
            typed = getattr(error, "option_name", "")
            near = nearest_option(typed, [flag for option in context.command.params for flag in option.opts])
            cause = f"No such option: {typed}" + (f". Did you mean {near}?" if near else "")
        else:
            cause = with_nearest_value(error.format_message().replace("Value error, ", "").rstrip("."), arguments)
        say(f"error: {cause}{'' if cause.endswith('?') else '.'}{advice}", error=True)
    except OSError as error:
        say(f"error: {error}", error=True)
    return BAD_INPUT


def main() -> int:
    set_up_streams()
    # Being told to end then unwinds as Ctrl-C does, and half-made files are cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Our matrices are too small to gain from threads, and a command is too short to need many collections.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    # Figures use none of the user's settings, and a faulty one would stop matplotlib as it loads.
    os.environ["MATPLOTLIBRC"] = os.devnull
    os.environ.pop("MPLBACKEND", None)
    status = run(sys.argv[1:])
    if status == INTERRUPTED:
        say("interrupted", error=True)
    gc.freeze()  # spares the last collection, at exit
    return status
