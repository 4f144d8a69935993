import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from exporters.data import sweep_parquet
from exporters.data.sweep import export_sweep
from hullgen import InputError
from hullgen.design.sweep.plan import plan_sweep

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "tests" / "samples" / "sweep-1.csv"
STUDY = {"lwl": [20, 24], "cp": [0.62, 0.8, 0.9]}
SWEEP = plan_sweep(**STUDY)
QUICK = plan_sweep(lwl=[20, 22, 24], cp=[0.8, 0.9])  # all infeasible, and so free
OTHER = plan_sweep(lwl=[20, 22, 24], cp=[0.8, 0.95])
FORMATS = pytest.mark.parametrize("name", ["a.csv", "a.parquet"])

# No guard on __main__, as in most users' scripts. It stalls after two rows, to be killed there.
SCRIPT = f"""
import signal, sys, time
from exporters.data.sweep import export_sweep
from hullgen.design.sweep.plan import plan_sweep

# A job that a shell starts in the background inherits an ignored SIGINT. This is what a terminal would give it.
signal.signal(signal.SIGINT, signal.default_int_handler)

def stall(done, total):
    if done == 2:
        print("stalled", flush=True)
        time.sleep(120)

try:
    export_sweep(plan_sweep(**{STUDY}), sys.argv[1], workers=2, progress=stall)
except KeyboardInterrupt:
    sys.exit(130)
"""


def write(sweep, path, **options):
    return export_sweep(sweep, path, workers=1, **options)


def cut_short(sweep, path, rows, **options):
    def stop(done, total):
        if done == rows:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(sweep, path, progress=stop, **options)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    for name in ("a.csv", "a.parquet"):
        write(SWEEP, folder / name)
        write(QUICK, folder / f"quick-{name}")
    return folder


def test_both_formats_hold_the_same_rows(unbroken):
    table = pq.read_table(unbroken / "a.parquet")
    with (unbroken / "a.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows == [{key: "" if cell is None else str(cell) for key, cell in row.items()} for row in table.to_pylist()]
    assert [(row["lwl"], row["cp"]) for row in rows[:2]] == [("20.0", "0.62"), ("20.0", "0.8")]
    assert (table["volume"].type, table["passed"].type) == (pa.float64(), pa.bool_())
    record = json.loads(table.schema.metadata[b"hullgen"])
    assert (record["format"], record["version"]) == ("hullgen sweep", 1)
    assert "KG is assumed" in record["notes"][0]


@pytest.mark.parametrize(("name", "ending"), [("a.csv", "kill"), ("a.parquet", "kill"), ("a.csv", "ctrl-c")])
def test_a_killed_script_leaves_no_worker_and_resumes_to_the_same_file(unbroken, tmp_path, name, ending):
    psutil = pytest.importorskip("psutil")
    if ending == "ctrl-c" and os.name != "posix":
        pytest.skip("Ctrl-C is sent to a process group")
    (script := tmp_path / "study.py").write_text(SCRIPT)
    path, environment = tmp_path / "out" / name, {**os.environ, "PYTHONPATH": str(ROOT)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, script, path], env=environment, start_new_session=True, **pipes) as process:
        try:
            assert process.stdout.readline().strip() == b"stalled"
            assert len(psutil.Process(process.pid).children(recursive=True)) >= 2
            with pytest.raises(InputError, match="another run is writing"):
                write(SWEEP, path, overwrite=True)
            process.kill() if ending == "kill" else os.killpg(process.pid, signal.SIGINT)
            # The workers share this standard error, so it closes only when the last of them has gone.
            assert process.communicate(timeout=60)[1] == b""
        finally:
            process.kill()
    assert write(SWEEP, path).resumed == 2
    assert path.read_bytes() == (unbroken / name).read_bytes()
    assert list(path.parent.iterdir()) == [path]


@FORMATS
@settings(derandomize=True, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck))
@given(share=st.floats(0, 1), zeros=st.sampled_from([0, 500]))
def test_a_write_torn_at_any_byte_resumes_to_the_same_file(unbroken, tmp_path, name, share, zeros):
    whole, path = (unbroken / "quick-a.csv").read_bytes(), tmp_path / name
    torn = whole[: round(share * len(whole))]
    path.unlink(missing_ok=True)
    (path if name == "a.csv" else tmp_path / f"{name}.partial").write_bytes(torn + bytes(zeros * (torn != whole)))
    assert write(QUICK, path).resumed == max(torn.count(b"\n") - 1, 0)
    assert path.read_bytes() == (unbroken / f"quick-{name}").read_bytes()


def test_a_kill_just_after_the_parquet_file_is_made_leaves_only_tidying_to_do(unbroken, tmp_path):
    (tmp_path / "a.parquet.partial").write_bytes((unbroken / "a.csv").read_bytes())
    (path := tmp_path / "a.parquet").write_bytes((unbroken / "a.parquet").read_bytes())
    tally = write(SWEEP, path)
    assert (tally.resumed, tally.feasible, list(tmp_path.iterdir())) == (6, 2, [path])


def test_parquet_is_written_in_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(sweep_parquet, "BATCH", 4)
    write(QUICK, path := tmp_path / "a.parquet")
    assert pq.ParquetFile(path).num_row_groups == 2
    assert pq.read_table(path)["hull"].to_pylist() == [1, 2, 3, 4, 5, 6]
    assert write(QUICK, path).resumed == 6


@FORMATS
@pytest.mark.parametrize("finished", [True, False])
def test_another_study_is_neither_mixed_in_nor_replaced_without_leave(unbroken, tmp_path, name, finished):
    path = tmp_path / name
    write(OTHER, path) if finished else cut_short(OTHER, path, 1)
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(InputError, match=r"holds another sweep.*--overwrite"):
        write(QUICK, path)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
    cut_short(QUICK, path, 2, overwrite=True)
    assert write(QUICK, path, overwrite=True).resumed == 2
    assert path.read_bytes() == (unbroken / f"quick-{name}").read_bytes()


@FORMATS
@pytest.mark.parametrize("content", [b"lwl,cp\n20,0.8\n", b"no line end", b"\xff\xfe\x00PAR1", b"\0\0\0\nmine"])
def test_a_file_of_somebody_else_is_left_alone(tmp_path, name, content):
    (path := tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=r"is no (sweep|Parquet)"):
        write(QUICK, path)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (content, [path])


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda lines: lines[:2] + lines[3:], "changed, at line 3"),
        (lambda lines: lines[:3] + lines[2:], "changed, at line 4"),
        (lambda lines: [*lines[:3], b"my note"], "changed, at line 4"),
        (lambda lines: [*lines, b"total\n"], "added to"),
        (lambda lines: [line.replace(b",", b";") for line in lines], "has been changed"),
        (lambda lines: [line.replace(b"hullgen sweep 1", b"hullgen sweep 2") for line in lines], "version 2"),
    ],
)
def test_an_edited_file_is_not_carried_on(unbroken, tmp_path, edit, cause):
    content = b"".join(edit((unbroken / "quick-a.csv").read_bytes().splitlines(keepends=True)))
    (path := tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        write(QUICK, path)
    assert path.read_bytes() == content


@pytest.mark.skipif(os.name != "posix", reason="Windows removes no open file")
def test_a_file_that_is_removed_in_mid_run_is_not_reported_as_written(tmp_path):
    path = tmp_path / "a.csv"
    with pytest.raises(InputError, match="moved or replaced"):
        write(QUICK, path, progress=lambda done, total: done == 2 and path.unlink())


def test_the_sample_of_version_1_is_carried_on_by_its_own_release_alone(tmp_path, monkeypatch):
    (path := tmp_path / "a.csv").write_bytes(SAMPLE.read_bytes())
    monkeypatch.setattr("hullgen._version.__version__", "9.0")
    with pytest.raises(InputError, match=r"made by hullgen 0\.1\.0"):
        write(plan_sweep(**STUDY), path)
    monkeypatch.setattr("hullgen._version.__version__", "0.1.0")
    assert write(plan_sweep(**STUDY), path).resumed == 4
    assert path.read_bytes().startswith(SAMPLE.read_bytes())


def test_a_rule_named_like_a_formula_stays_text(tmp_path):
    rules = tmp_path / "@own.toml"
    rules.write_text('format = "hullgen criteria"\nversion = 1\n[[rule]]\nname = "=1+1"\nquantity = "gm"\nat_least = 0')
    write(plan_sweep(lwl=24, cp=0.62, criteria=rules), path := tmp_path / "a.csv")
    (row,) = csv.DictReader(path.read_text("utf-8").splitlines())
    assert (row["tightest_rule"], row["criteria"]) == ("'=1+1", "'@own")
