"""STEP from a second process. Loading cadquery takes seconds, which then pass while the other files are drawn."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull


@contextmanager
def background_step() -> Iterator[Callable[["Hull", Path], None]]:
    """A function that does what `export_step` does, in a process that starts loading cadquery at once."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    process.start()
    theirs.close()

    def export_step(hull: "Hull", path: Path) -> None:
        try:
            ours.send((hull, path))
            failure = ours.recv()
        except (EOFError, ConnectionError):
            raise InputError("cadquery crashed while writing STEP: leave step out of the formats") from None
        if failure:
            raise failure

    try:
        yield export_step
    finally:
        process.kill()
        process.join()
        ours.close()


def _serve(connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the command, which then ends this process
    from exporters.step import export_step, load_cadquery

    with suppress(InputError):  # export_step will raise it again
        load_cadquery()
    with suppress(EOFError, ConnectionError):  # the command was killed
        while True:
            hull, path = connection.recv()
            try:
                export_step(hull, path)
            except Exception as failure:
                connection.send(failure)
            else:
                connection.send(None)
