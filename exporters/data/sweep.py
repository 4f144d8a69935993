"""A sweep's file. It grows a row at a time, so a run that is cut short can be carried on."""

import csv
import io
import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from exporters.data.sweep_lock import locked_file, still_at
from exporters.data.sweep_tally import SweepTally, Tallying
from exporters.staging import write_together
from exporters.text import one_line, without_formula
from hullgen.design.evaluation.candidate import Row
from hullgen.design.sweep.file import ForeignFileError, read_rows
from hullgen.design.sweep.plan import Sweep
from hullgen.errors import InputError

PARTIAL = ".partial"  # Parquet cannot grow, so its rows gather in a file of its name with this after it


def export_sweep(
    sweep: Sweep,
    path: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    overwrite: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> SweepTally:
    """Write a sweep's rows as CSV or Parquet, by the suffix. Rows that an earlier run of it left are kept.

    Args:
        workers, scheduler: as for `Sweep.rows`.
        overwrite: replace a file that holds anything but this sweep. Without it, such a file is refused.
        progress: called with the number of rows in hand and the total, at the start and after each new row.
    """
    path = Path(path).expanduser()
    if path.suffix.lower() not in (".csv", ".parquet"):
        raise InputError(f"a sweep's file must end in .csv or .parquet, not {path.name!r}")
    sweep.rows(workers=workers, scheduler=scheduler).close()  # refuses bad values before any file is touched
    run = _Run(sweep, path, partial(sweep.rows, workers=workers, scheduler=scheduler), overwrite, progress)
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is a folder or a device, not a file: choose another name")
        path.parent.mkdir(parents=True, exist_ok=True)
        return run.as_csv() if path.suffix.lower() == ".csv" else run.as_parquet()
    except ChildProcessError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


@dataclass(frozen=True)
class _Run:
    sweep: Sweep
    path: Path
    rows: Callable[..., Generator[Row, None, None]]
    overwrite: bool
    progress: Callable[[int, int], object] | None

    def as_csv(self) -> SweepTally:
        with locked_file(self.path.resolve(), self.path) as file:
            return self._fill(file, self.path, without_formula)

    def as_parquet(self) -> SweepTally:
        from exporters.data.sweep_parquet import write_parquet

        target = self.path.resolve()
        gathering = target.with_name(target.name + PARTIAL)
        with locked_file(gathering, self.path) as file:
            if finished := self._finished_parquet():
                with suppress(ForeignFileError):  # then it is not ours to clear away
                    deque(read_rows(file, self.sweep), maxlen=0)
                    file.truncate(0)
                return finished
            tally = self._fill(file, gathering, one_line)
            self._finished_parquet()  # a file may have come there meanwhile
            rows = (row for row, _ in read_rows(file, self.sweep))
            write_together(target.parent, {target.name: partial(write_parquet, rows, self.sweep)})
            file.truncate(0)
        return tally

    def _finished_parquet(self) -> SweepTally | None:
        from exporters.data.sweep_parquet import parquet_rows

        if not (self.path.exists() and self.path.stat().st_size):
            return None
        tally = Tallying()
        try:
            for row in parquet_rows(self.path, self.sweep):
                tally.add(row)
        except ForeignFileError as error:
            self._require_leave(self.path, error)
            return None
        return tally.result(self.sweep, kept=tally.hulls)

    def _fill(self, file: BinaryIO, path: Path, safe: Callable[[str], str]) -> SweepTally:
        """Add the rows that the file lacks. What it holds is not touched until the first of them is ready."""
        tally, end, total = Tallying(), 0, len(self.sweep)
        try:
            for row, end in read_rows(file, self.sweep):  # noqa: B007
                tally.add(row)
        except ForeignFileError as error:
            self._require_leave(path, error)
            tally, end = Tallying(), 0
        kept = tally.hulls
        if kept == total:
            return tally.result(self.sweep, kept=kept)
        report = self.progress or (lambda done, total: None)
        report(kept, total)
        with closing(self.rows(start=kept)) as rows:
            for row in rows:
                if tally.hulls == kept:
                    file.seek(end)
                    file.truncate()
                    file.write(b"" if end else _line(self.sweep.columns))
                file.write(_line(safe(cell) if isinstance(cell, str) else cell for cell in row.values()))
                file.flush()
                if not still_at(file, path):
                    raise InputError(f"{path} was moved or replaced while the sweep was writing it")
                tally.add(row)
                report(tally.hulls, total)
        os.fsync(file.fileno())
        return tally.result(self.sweep, kept=kept)

    def _require_leave(self, path: Path, error: ForeignFileError) -> None:
        if not self.overwrite:
            raise InputError(f"{path} {error}: choose another name, or replace it with --overwrite") from None


def _line(cells: Iterable[object]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(cells)
    return text.getvalue().encode()
