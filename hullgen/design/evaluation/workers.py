"""Rows of many designs, in their order, from every core or from a Dask cluster."""

import os
import pickle
import queue
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from numbers import Integral
from typing import Any, Protocol

from hullgen.design.evaluation.candidate import Parameters, Row, StudySettings, evaluate
from hullgen.errors import InputError

AHEAD = 8  # designs in hand for each worker: none waits for a slow one, and memory stays flat
ATTEMPTS = 3  # at one design, each in a new process
MOST_WORKERS = 1024

# The path comes first, so that a worker runs the very hullgen that its parent does.
_START = "import sys; sys.path[:] = sys.argv[1:]; from hullgen.design.evaluation.workers import serve; serve()"
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class Pool(Protocol):
    count: int

    def submit(self, parameters: Parameters, trial: StudySettings) -> Any: ...

    def collect(self, job: Any) -> Row: ...

    def close(self) -> None: ...


class Workers:
    """Use it in a `with` block. Its processes start when they are first needed, and serve every `map` in the block.

    count: processes on this machine; one for each core by default. With 1 the work is done in this process.
    scheduler: the address of a Dask scheduler, whose workers then do the work.
    """

    def __init__(self, count: int | None = None, *, scheduler: str | None = None) -> None:
        if count is not None and scheduler is not None:
            raise InputError("give workers or a scheduler, not both: a Dask cluster has its own workers")
        if count is not None and not (isinstance(count, Integral) and 1 <= count <= MOST_WORKERS):
            raise InputError(f"workers must be a whole number from 1 to {MOST_WORKERS}, not {count!r}")
        self._count, self._scheduler = int(count or usable_cores()), scheduler
        self._pool: Pool | None = None

    def __enter__(self) -> "Workers":
        if self._scheduler is not None:
            from hullgen.design.evaluation.cluster import Cluster

            self._pool = Cluster(self._scheduler)
        elif self._count > 1:
            self._pool = _Processes(self._count)
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.close()
            self._pool = None

    def map(self, designs: Iterable[Parameters], trial: StudySettings) -> Generator[Row, None, None]:
        """`evaluate` of each design, in order. Designs are taken only a little ahead of the rows."""
        pool = self._pool
        if pool is None:
            yield from (evaluate(parameters, trial) for parameters in designs)
            return
        jobs: deque[Any] = deque()
        for parameters in designs:
            jobs.append(pool.submit(dict(parameters), trial))
            if len(jobs) >= AHEAD * pool.count:
                yield pool.collect(jobs.popleft())
        while jobs:
            yield pool.collect(jobs.popleft())


def usable_cores() -> int:
    """The cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Processes:
    """Fresh interpreters, each fed through its standard input by a thread.

    The pools of multiprocessing would run a user's script again in each worker, outlive a parent that is killed, and
    break when one worker dies. These end as soon as their input does.
    """

    def __init__(self, count: int) -> None:
        self.count = count
        self._threads = ThreadPoolExecutor(count)
        self._idle: queue.SimpleQueue[subprocess.Popen[bytes]] = queue.SimpleQueue()
        self._running: set[subprocess.Popen[bytes]] = set()
        self._closed = False

    def submit(self, parameters: Parameters, trial: StudySettings) -> "Future[Row]":
        return self._threads.submit(self._ask, pickle.dumps((parameters, trial)))

    def collect(self, job: "Future[Row]") -> Row:
        while True:
            with suppress(TimeoutError):  # on Windows, Ctrl-C cannot break a wait without end
                job.exception(timeout=0.5)
                break
        return job.result()

    def close(self) -> None:
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in list(self._running):
            process.kill()
        self._threads.shutdown()
        for process in list(self._running):
            self._end(process)

    def _ask(self, request: bytes) -> Row:
        try:
            process: subprocess.Popen[bytes] | None = self._idle.get_nowait()
        except queue.Empty:
            process = None
        status = None
        for _ in range(ATTEMPTS):
            if self._closed:
                break
            process = process or self._start()
            assert process.stdin and process.stdout
            try:
                process.stdin.write(request)
                process.stdin.flush()
                answer = pickle.load(process.stdout)
            except (EOFError, OSError, pickle.UnpicklingError):
                status, process = self._end(process), None
                continue
            self._idle.put(process)
            if isinstance(answer, Exception):
                raise answer
            return answer
        raise ChildProcessError(f"{ATTEMPTS} workers in turn died on one hull (status {status}): try fewer workers")

    def _start(self) -> "subprocess.Popen[bytes]":
        # In a group of its own, a worker is spared the Ctrl-C that is meant for its parent.
        process = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_ONE_THREAD},
            process_group=0 if os.name == "posix" else None,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._running.add(process)
        return process

    def _end(self, process: "subprocess.Popen[bytes]") -> int:
        process.kill()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        self._running.discard(process)
        return process.wait()


def serve() -> None:
    """A worker's life: answer each request on standard input, until the parent is gone."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    sys.stdout = sys.stderr  # a stray print must not get among the answers
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            request = pickle.load(sys.stdin.buffer)
            answer: Row | Exception
            try:
                answer = evaluate(*request)
            except Exception as error:
                answer = error
            answers.write(pickle.dumps(answer))
            answers.flush()
    os._exit(0)  # a usual exit would try the broken pipe again, and complain
