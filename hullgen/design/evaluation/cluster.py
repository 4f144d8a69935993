"""Rows from the workers of a Dask cluster."""

import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from hullgen import _version
from hullgen.design.evaluation.candidate import Parameters, Row, StudySettings, evaluate
from hullgen.errors import InputError

PATIENCE = 10.0  # seconds for a scheduler to answer, and for a cluster to be without workers
_POLL = 1.0


class Cluster:
    """A connection to a scheduler, all of whose workers have this version of hullgen."""

    def __init__(self, address: str) -> None:
        if not str(address).strip():
            raise InputError("the scheduler's address is empty: give one such as tcp://127.0.0.1:8786")
        try:
            import distributed
        except ImportError:
            raise InputError('a scheduler needs Dask: in the clone of hullgen, run pip install ".[dask]"') from None
        self._dask, self._address, self._task = distributed, str(address).strip(), _portable_task(_version.__version__)
        with ExitStack() as stack:
            stack.enter_context(_quiet())
            self._client = self._connect()
            stack.callback(self._client.close, timeout=PATIENCE)
            with self._watching():
                self._count_threads()
                for worker, (fault, _) in self._client.run(self._task, None).items():
                    _require_fit(worker, fault)
            self._stack = stack.pop_all()

    def submit(self, parameters: Parameters, trial: StudySettings) -> Any:
        with self._watching():
            return self._client.submit(self._task, pickle.dumps((evaluate, parameters, trial)), pure=False)

    def collect(self, job: Any) -> Row:
        with self._watching():
            while True:
                if time.monotonic() > self._counted + _POLL:
                    self._count_threads()
                with suppress(TimeoutError):
                    fault, row = job.result(timeout=_POLL)
                    break
        _require_fit("that joined later", fault)
        return row

    def close(self) -> None:
        with suppress(OSError):
            self._stack.close()

    def _connect(self) -> Any:
        """In a thread, since Dask waits without end for a port that is open but silent."""
        made: Future[Any] = Future()

        def connect() -> None:
            try:
                made.set_result(self._dask.Client(self._address, timeout=PATIENCE, set_as_default=False))
            except Exception as error:
                made.set_exception(error)

        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", category=self._dask.versions.VersionMismatchWarning)
            threading.Thread(target=connect, daemon=True).start()
            try:
                return made.result(1.5 * PATIENCE)
            except OSError:
                raise InputError(f"no Dask scheduler answers at {self._address}: check that it runs there") from None
            except Exception as error:
                raise InputError(
                    f"cannot use {self._address!r} as a Dask scheduler ({_first_line(error)}): "
                    "an address is written as tcp://127.0.0.1:8786"
                ) from None

    def _count_threads(self) -> None:
        """A cluster may grow or shrink, and the work in hand follows it."""
        deadline = time.monotonic() + PATIENCE
        while not (count := sum(self._client.nthreads().values())):
            if time.monotonic() > deadline:
                raise InputError(
                    f"the Dask scheduler at {self._address} has no workers: start some, and run this again"
                )
            time.sleep(_POLL / 10)
        self.count, self._counted = count, time.monotonic()

    @contextmanager
    def _watching(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except self._dask.KilledWorker:
            raise InputError("one Dask worker after another died on the same hull: see their logs") from None
        except Exception as error:
            if isinstance(error, OSError | CancelledError) or self._client.status != "running":
                raise InputError(
                    f"the Dask scheduler at {self._address} is lost: restart it, and run this again"
                ) from None
            raise InputError(f"the Dask cluster at {self._address} failed: {_first_line(error)}") from error


def _portable_task(version: str) -> Callable[[bytes | None], tuple[str, Any]]:
    """Dask sends a nested function whole. So a scheduler needs no hullgen, and a worker without it can say so."""

    def sweep(request: bytes | None) -> tuple[str, Any]:
        import importlib

        try:
            found = importlib.import_module("hullgen").__version__
        except (ImportError, AttributeError):
            return "has no hullgen", None
        if found != version:
            return f"has hullgen {found}", None
        try:
            importlib.import_module("hullgen.design.evaluation.candidate")
        except ImportError as error:
            return f"cannot load hullgen ({error})", None
        if request is None:
            return "", None
        function, *arguments = pickle.loads(request)
        return "", function(*arguments)

    return sweep


def _require_fit(worker: str, fault: str) -> None:
    if fault:
        raise InputError(f"the Dask worker {worker} {fault}: install hullgen {_version.__version__} on every worker")


def _first_line(error: Exception) -> str:
    return f"{type(error).__name__}: {error}".splitlines()[0][:200]


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs with a traceback what we say in a line."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado.application")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
