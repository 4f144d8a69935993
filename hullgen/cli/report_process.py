"""The report's speed and power from a process of their own, worked out while the other files are drawn."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull
    from hullgen.lofting.backbone import Backbone
    from hullgen.summary import Summary


@contextmanager
def report_writer(
    summary: "Summary", backbone: "Backbone | None", formats: list[str]
) -> Iterator[dict[str, Callable[["Hull", Path], None]]]:
    """Start at once if the report is among the formats, and give a writer for it that waits for the result."""
    if "html" not in formats:
        yield {}
        return
    from exporters.report import write_report

    # A fork need not load numpy and matplotlib again, but it is safe only on Linux and with no other thread.
    context: Any = multiprocessing.get_context(
        "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    )
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_send, args=(summary, backbone, ours, theirs), daemon=True)
    process.start()
    theirs.close()

    def performance() -> str:
        try:
            return str(ours.recv())
        except (EOFError, OSError):  # whatever went wrong there then shows here
            return _sections(summary, backbone)

    try:
        yield {"html": lambda _, path: write_report(summary, path, performance)}
    finally:
        process.kill()
        process.join()
        ours.close()


def _sections(summary: "Summary", backbone: "Backbone | None") -> str:
    from exporters.report_performance import performance_sections

    return performance_sections(summary.outlook(backbone))


def _send(summary: "Summary", backbone: "Backbone | None", reader: Any, writer: Any) -> None:
    reader.close()  # or this process would wait for ever on a command that was killed
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the command, which then ends this process
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    with suppress(Exception):
        writer.send(_sections(summary, backbone))
