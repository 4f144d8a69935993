"""A sweep's rows as Parquet, a batch at a time."""

import itertools
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from hullgen.design.evaluation.candidate import Row
from hullgen.design.sweep.file import ForeignFileError, describe_stranger
from hullgen.design.sweep.plan import FORMAT, VERSION, Sweep

BATCH = 1000  # rows in memory, and in a row group

_TYPES = {int: pa.int64(), float: pa.float64(), bool: pa.bool_(), str: pa.string()}


def write_parquet(rows: Iterable[Row], sweep: Sweep, path: Path) -> None:
    record = {"format": FORMAT, "version": VERSION, "study": sweep.stamp, "notes": sweep.notes}
    fields = [(name, _TYPES[kind]) for name, kind in sweep.columns.items()]
    schema, rows = pa.schema(fields, metadata={"hullgen": json.dumps(record)}), iter(rows)
    with path.open("wb") as file:
        with pq.ParquetWriter(file, schema) as writer:
            while batch := list(itertools.islice(rows, BATCH)):
                writer.write_table(pa.Table.from_pylist(batch, schema))
        file.flush()
        os.fsync(file.fileno())  # the rows' only other copy is about to go


def parquet_rows(path: Path, sweep: Sweep) -> Iterator[Row]:
    """The rows of this sweep's finished file. Raises ForeignFileError for any other."""
    with path.open("rb") as file:
        try:
            table = pq.ParquetFile(file)
            record = (table.schema_arrow.metadata or {}).get(b"hullgen", b"")
            same = table.schema_arrow.names == list(sweep.columns) and table.metadata.num_rows == len(sweep)
            if not (same and sweep.stamp.encode() in record):
                raise ForeignFileError(describe_stranger(record, sweep))
            for group in range(table.num_row_groups):
                yield from table.read_row_group(group, use_threads=False).to_pylist()
        except (pa.ArrowException, OSError):
            raise ForeignFileError("is damaged, or is no Parquet file") from None
