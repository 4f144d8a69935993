"""Files from a second process. It loads OpenCascade and draws the lines while the command works out the report."""

import gc
import multiprocessing
import pickle
import shutil
import signal
import threading
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from exporters.folders.vessel import VESSEL_FILES, usual_floodings, vessel_writers, wanted_files
from exporters.staging import Writer
from hullgen.errors import InputError

if TYPE_CHECKING:
    from hullgen.cli.progress import Report
    from hullgen.geometry.hull import Hull
    from hullgen.stability.booklet import Floodings
    from hullgen.summary.figures import Summary
    from hullgen.vessel.backbone.profile import Backbone
    from hullgen.vessel.vessel import Vessel

HullWriters = dict[str, Callable[["Hull", Path], None]]

_NEED_KERNEL = frozenset({"step", "iges"})
_REPORTS_LINES = "html"  # under the report's name, the second process draws only its lines plan
_BOOKLETS_FLOODING = "booklet.pdf"  # and under the booklet's, it works out only the flooding
_PARTS_OF_FILES = (_REPORTS_LINES, _BOOKLETS_FLOODING)
# What the second process takes of a hull's set, in this order. The lines are then cut and drawn in one process only.
# The kernel's files come first, so that if it crashes as it loads, they are named as the cause.
_ITS_SHARE = ("iges", "step", _REPORTS_LINES, "dxf", "pdf", "csv", "xlsx")
# Of a vessel's files, it goes through these while the command comes the other way, and whoever is first makes each.
_FOR_EITHER = ("construction.pdf", "arrangement.pdf", "vessel.glb", "weights.xlsx")
_ITS_SHARE_OF_A_VESSEL = (_BOOKLETS_FLOODING, "vessel.step", *_FOR_EITHER)
_TICK = 0.25  # seconds between two counts of the files that are made


class _SecondProcess:
    """A process that loads its libraries at once, and then makes the files of one hull."""

    def __init__(self, folder: Path, *, kernel_first: bool) -> None:
        context = multiprocessing.get_context("spawn")
        self._folder = folder
        self._formats: Sequence[str] = ()
        self._made: list[str] = []
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_make, args=(folder, theirs, kernel_first), daemon=True)
        self._process.start()
        theirs.close()

    def order(
        self, formats: Sequence[str], hull: "Hull", backbone: "Backbone | None", vessel: "Vessel | None" = None
    ) -> None:
        # Large arguments would fill the pipe, and wait for as long as the process is loading.
        (self._folder / "shapes").write_bytes(pickle.dumps((hull, backbone, vessel)))
        self._formats = formats
        with suppress(ConnectionError):  # a process that has died is reported by `wait_for`
            self._connection.send(formats)

    def wait_for(self, name: str) -> Path:
        while name not in self._made:
            try:
                outcome = self._connection.recv()
            except (EOFError, ConnectionError):
                failed = self._formats[len(self._made)]
                failed = VESSEL_FILES.get(failed, failed)
                raise InputError(f"the {failed} writer crashed: leave it out of the formats") from None
            if isinstance(outcome, Exception):
                raise outcome
            self._made.append(outcome)
        return self._folder / f"hull.{name}"

    def copy(self, name: str, _: "Hull", path: Path) -> None:
        shutil.copyfile(self.wait_for(name), path)
        (self._folder / f"{name}.ready").unlink(missing_ok=True)

    def make_or_copy(self, name: str, write: Writer, hull: "Hull", path: Path) -> None:
        if _claim(self._folder, name):
            write(path)
        else:
            self.copy(name, hull, path)

    def ready(self) -> int:
        """How many files it has made that are yet to be copied."""
        return len(list(self._folder.glob("*.ready")))

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._connection.close()


def _claim(folder: Path, name: str) -> bool:
    """Whether the caller is the first of the two processes to ask for this file."""
    try:
        (folder / f"{name}.claimed").mkdir()
    except FileExistsError:
        return False
    return True


class SharedWriters(HullWriters):
    """Writers by name, some of which wait for the second process."""

    ready: Callable[[], int] = staticmethod(lambda: 0)
    get_floodings: Callable[[], "Floodings"] | None = None  # for `usual_booklet`

    @contextmanager
    def counting(self, progress: "Report") -> Iterator["Report"]:
        """Give `progress` with the second process's files counted in, even while the command is at a long one."""
        lock, over = threading.Lock(), threading.Event()
        written = shown = total = 0

        def show() -> None:
            nonlocal shown
            with lock:
                shown = max(shown, min(written + self.ready(), total))
                progress(shown, total)

        def report(done: int, count: int) -> None:
            nonlocal written, total
            written, total = done, count
            show()

        def tick() -> None:
            while not over.wait(_TICK):
                if total:
                    show()

        ticker = threading.Thread(target=tick, daemon=True)
        ticker.start()
        try:
            yield report
        finally:
            over.set()
            ticker.join()


_waiting: ContextVar[_SecondProcess | None] = ContextVar("second process", default=None)


@contextmanager
def _second_process(*, kernel_first: bool = False) -> Iterator[_SecondProcess]:
    """The process that has had a head start, or else a new one."""
    if waiting := _waiting.get():
        _waiting.set(None)
        yield waiting
        return
    with TemporaryDirectory() as folder:
        process = _SecondProcess(Path(folder), kernel_first=kernel_first)
        try:
            yield process
        finally:
            process.end()


@contextmanager
def head_start(formats: Collection[str]) -> Iterator[None]:
    """Have the second process load OpenCascade while the hull is still being made, if these formats need it."""
    if _NEED_KERNEL.isdisjoint(formats):
        yield
        return
    with _second_process(kernel_first=True) as process:
        token = _waiting.set(process)
        try:
            yield
        finally:
            _waiting.reset(token)


@contextmanager
def in_background(formats: Sequence[str], hull: "Hull", backbone: "Backbone | None") -> Iterator[HullWriters]:
    """Start at once on the hull's lines plan or CAD files in these formats, and give writers that wait for them."""
    if not formats:
        yield {}
        return
    with _second_process() as process:
        process.order(formats, hull, backbone)
        yield {name: partial(process.copy, name) for name in formats}


@contextmanager
def shared_writers(
    formats: Collection[str], summary: "Summary", backbone: "Backbone | None", *, vessels_files: bool = False
) -> Iterator[SharedWriters]:
    """Writers for `export_files` that share a hull's set between two processes, which pays only with STEP or IGES.

    Args:
        formats: those that are wanted.
        summary: of the hull or the vessel.
        backbone: to be drawn.
        vessels_files: whether a vessel's own files are wanted too. Their writers go by their files' names.
    """
    if _NEED_KERNEL.isdisjoint(formats):
        yield SharedWriters()
        return
    share = [name for name in _ITS_SHARE if name in formats]
    vessel = summary.vessel if vessels_files else None
    if vessel is not None:
        share += [name for name in _ITS_SHARE_OF_A_VESSEL if name in wanted_files(vessel, formats)]
    with _second_process() as process:

        def report(_: "Hull", path: Path) -> None:
            from exporters.reports.hull import write_report

            write_report(summary, path, backbone, lambda: process.wait_for(_REPORTS_LINES).read_bytes().decode())

        process.order(share, summary.hull, backbone, vessel)
        # The report is first, so that it is worked out while the others are made.
        writers = SharedWriters({"html": report})
        writers.update({name: partial(process.copy, name) for name in share if name not in _PARTS_OF_FILES})
        for name, write in (vessel_writers(vessel) if vessel else {}).items():
            if name in share and name in _FOR_EITHER:
                writers[name] = partial(process.make_or_copy, name, write)
        writers.ready = process.ready
        if _BOOKLETS_FLOODING in share:
            writers.get_floodings = lambda: pickle.loads(process.wait_for(_BOOKLETS_FLOODING).read_bytes())
        yield writers


def _make(folder: Path, connection: Any, kernel_first: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the command, which then ends this process
    gc.set_threshold(200_000)
    import exporters
    from exporters.folders.hull import shape_writers

    if kernel_first:
        from exporters.models.step import preload_kernel

        preload_kernel()
    try:
        formats = connection.recv()
    except EOFError:  # the command was killed
        return
    hull, backbone, vessel = pickle.loads((folder / "shapes").read_bytes())
    writers = shape_writers(hull, backbone)
    writers["csv"] = lambda path: exporters.export_offsets_csv(hull, path)
    writers["xlsx"] = lambda path: exporters.export_offsets_xlsx(hull, path)
    writers[_REPORTS_LINES] = partial(_save_lines, hull)
    if vessel:
        writers |= vessel_writers(vessel)
        writers[_BOOKLETS_FLOODING] = lambda path: path.write_bytes(pickle.dumps(usual_floodings(vessel)))
    try:
        for name in formats:
            if _claim(folder, name):
                writers[name](folder / f"hull.{name}")
                if name not in _PARTS_OF_FILES:
                    (folder / f"{name}.ready").touch()
            connection.send(name)
    except Exception as failure:
        connection.send(failure)


def _save_lines(hull: "Hull", path: Path) -> None:
    from exporters.drawings.svg import lines_svg

    path.write_bytes(lines_svg(hull).encode("utf-8", "replace"))
