"""Files from a second process. Loading cadquery takes seconds, which then pass while the other files are drawn."""

import gc
import multiprocessing
import pickle
import shutil
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.vessel.backbone.profile import Backbone


@contextmanager
def in_background(
    formats: Sequence[str], hull: "Hull", backbone: "Backbone | None"
) -> Iterator[dict[str, Callable[["Hull", Path], None]]]:
    """Start at once on the hull's lines plan or CAD files in these formats, and give writers that wait for them."""
    if not formats:
        yield {}
        return
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    with TemporaryDirectory() as folder:
        # Large arguments would fill the pipe, and wait for ever on a process that died as it started.
        Path(folder, "shapes").write_bytes(pickle.dumps((hull, backbone)))
        process = context.Process(target=_make, args=(formats, Path(folder), theirs), daemon=True)
        process.start()
        theirs.close()
        made: list[str] = []

        def collect(name: str, _: "Hull", path: Path) -> None:
            while name not in made:
                try:
                    outcome = ours.recv()
                except (EOFError, ConnectionError):
                    raise InputError(f"the {formats[len(made)]} writer crashed: leave it out of the formats") from None
                if isinstance(outcome, Exception):
                    raise outcome
                made.append(outcome)
            shutil.copyfile(Path(folder, f"hull.{name}"), path)

        try:
            yield {name: partial(collect, name) for name in formats}
        finally:
            process.kill()
            process.join()
            ours.close()


def _make(formats: Sequence[str], folder: Path, connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the command, which then ends this process
    gc.set_threshold(200_000)
    from exporters.folders.hull import shape_writers

    writers = shape_writers(*pickle.loads((folder / "shapes").read_bytes()))
    try:
        for name in formats:
            writers[name](folder / f"hull.{name}")
            connection.send(name)
    except Exception as failure:
        connection.send(failure)
