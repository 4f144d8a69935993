"""Which tests a run takes, and how it shares the cores."""

import gc
import os
import sys
from pathlib import Path

import pytest

from tests.shared_cuts import shared_cuts  # noqa: F401

MOST_WORKERS = 4  # unless -n asks for more: each loads every test, cadquery and a FreeCAD of its own

# Our matrices are too small to gain from threads, which would only take the other workers' cores.
# BLAS reads these as it loads, so nothing above may import numpy.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[name] = "1"

# Container images often switch bytecode off, and then every process that a test starts compiles hullgen anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

gc.set_threshold(50_000)  # with so many modules loaded, each full collection is slow


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the tests marked `window` and `manual` too")


def pytest_configure(config):
    if not config.option.markexpr and not config.getoption("all"):
        chosen = config.args_source is pytest.Config.ArgsSource.ARGS or config.option.keyword
        config.option.markexpr = "not manual" if chosen else "not manual and not window"


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """A worker for each core that we may use. A file goes to one worker whole, so a single file needs none."""
    if config.option.capture == "no":  # -s: what a worker prints is never shown
        return 0
    paths = {Path(argument.partition("::")[0]) for argument in config.args}
    files = len(paths) if all(path.is_file() for path in paths) else MOST_WORKERS
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(files, cores, MOST_WORKERS)
    return workers if workers > 1 else 0
