"""STEP from a second process. Loading cadquery takes seconds, which then pass while the other files are drawn."""

import multiprocessing
import shutil
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.lofting.backbone import Backbone


@contextmanager
def background_step(hull: "Hull", backbone: "Backbone | None" = None) -> Iterator[Callable[["Hull", Path], None]]:
    """Start on the STEP file at once, and give a writer that waits for it."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    with TemporaryDirectory() as folder:
        scratch = Path(folder, "hull.step")
        process = context.Process(target=_make_step, args=(hull, backbone, scratch, theirs), daemon=True)
        process.start()
        theirs.close()

        def collect(_: "Hull", path: Path) -> None:
            try:
                failure = ours.recv()
            except (EOFError, ConnectionError):
                raise InputError("cadquery crashed while writing STEP: leave step out of the formats") from None
            if failure:
                raise failure
            shutil.copyfile(scratch, path)

        try:
            yield collect
        finally:
            process.kill()
            process.join()
            ours.close()


def _make_step(hull: "Hull", backbone: "Backbone | None", path: Path, connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the command, which then ends this process
    from exporters.step import export_step

    try:
        export_step(hull, path, backbone=backbone)
    except Exception as failure:
        connection.send(failure)
    else:
        connection.send(None)
