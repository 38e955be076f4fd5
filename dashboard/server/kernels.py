"""The slip kernels are compiled by another process, and then loaded from its cache on disk.

Compiling here would hold the interpreter for many seconds, and keep the compiler's memory.
"""

import os
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

import engine
from dashboard.jobs.worker import Job, JobError, Worker
from engine.common.compiling import preparation
from engine.common.limits import JOB_SECONDS
from engine.common.progress import Progress, quiet

__all__ = ["Kernels"]

_PARTS = 3
_COMPILED_SECONDS = 3.0
"""Loading kernels from disk takes less than this."""


class Kernels(ExitStack):
    """From `start` until they are loaded, `engine.common.compiling.preparing` is true."""

    def start(self) -> None:
        if not any(os.access(p, os.W_OK) for p in (Path(engine.__file__).parent, _home())):
            folder = self.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            os.environ.setdefault("NUMBA_CACHE_DIR", folder)
        worker, begun = Worker(idle=0, polite=False), threading.Event()
        thread = threading.Thread(target=_prepare, args=(worker, begun), name="kernels")
        thread.start()
        self.callback(thread.join)
        self.callback(setattr, worker, "closing", True)
        begun.wait()


def _home() -> str:
    return os.path.expanduser("~")  # noqa: PTH111  (Path.home raises for a user who has none.)


def _prepare(worker: Worker, begun: threading.Event) -> None:
    with preparation():
        begun.set()
        with suppress(JobError):  # If it was killed, they are compiled here after all.
            left = _PARTS
            while left and not worker.closing:
                left = worker.run(Job(), _compile, (left,), JOB_SECONDS)
        if not worker.closing:
            _parts()[-1]()


def _compile(left: int, progress: Progress = quiet) -> int:
    """Returns how many parts are left. After a long one the process ends, to free its memory."""
    for part in _parts()[-left:]:
        start, left = time.process_time(), left - 1
        part()
        if time.process_time() - start > _COMPILED_SECONDS:
            break
    return left


def _parts() -> list[Callable[[], object]]:
    """The last needs all the kernels."""
    from engine.methods.settlement.gain import ground_state
    from engine.methods.stability import warm_up

    return [lambda: ground_state(engine.Design(), 1.0), lambda: warm_up(quick=True), warm_up]
