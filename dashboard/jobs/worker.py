"""One spawned process at the end of a pipe, which holds no lock for a killed process to keep."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess
from typing import Any

__all__ = ["Job", "JobError", "Worker"]

_CONTEXT = multiprocessing.get_context("spawn")
_GRACE_SECONDS = 3.0
"""How long a job that was told to stop may take before its worker is killed."""
_GONE = (EOFError, OSError)
"""What a pipe raises when its other end has ended; the kind of OSError depends on the system."""
_BELOW_NORMAL_PRIORITY = 0x4000


class JobError(RuntimeError):
    """A job that was refused, stopped or lost. The message is written for the user."""


@dataclass
class Job:
    """One piece of work, from the queue to its result."""

    future: Future[Any] = field(default_factory=Future)
    fraction: float = 0.0
    message: str = "Waiting for a free worker"
    cancelled: bool = False

    def cancel(self) -> None:
        self.cancelled = True
        self.future.cancel()


class Worker:
    """It starts when it is needed, and ends after `idle` seconds to give its memory back.

    With 0 it ends after each job. A `polite` one runs at low priority, behind the page.
    """

    def __init__(self, idle: float, polite: bool) -> None:
        self.closing = False
        self.pid: int | None = None
        self._idle, self._polite = idle, polite
        self._running: tuple[BaseProcess, Any] | None = None

    @property
    def alive(self) -> bool:
        return (running := self._running) is not None and running[0].is_alive()

    def run(
        self, job: Job, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float
    ) -> Any:
        """The result of `function(*arguments, progress=...)`, or whatever that raised."""
        job.message = "Starting"
        while True:
            pipe, old = self._pipe()
            try:
                pipe.send((function, arguments))
                return self._follow(job, pipe, seconds)
            except _Raised as raised:
                raise raised.args[0] from None
            except _GONE:
                self.close()
                # One that ended while it was idle never took the job, so a new one can.
                if not old or job.message != "Starting":
                    lost = "The worker was stopped before it finished. Run it again."
                    raise JobError(lost) from None
            finally:
                if not self._idle:
                    self.close()

    def close(self) -> None:
        if running := self._running:
            self._running = None
            process, pipe = running
            with suppress(OSError):  # Windows denies access to a process that has ended.
                process.kill()
            process.join()
            pipe.close()

    def _pipe(self) -> tuple[Any, bool]:
        """The pipe, and whether its process has run a job before."""
        if self._running:
            return self._running[1], True
        ours, theirs = _CONTEXT.Pipe()
        settings = theirs, self._idle, self._polite
        process = _CONTEXT.Process(target=_serve, args=settings, daemon=True)
        process.start()
        theirs.close()
        self._running, self.pid = (process, ours), process.pid
        return ours, False

    def _follow(self, job: Job, pipe: Any, seconds: float) -> Any:
        deadline, stopped = time.monotonic() + seconds, None
        while True:
            kind, content = pipe.recv() if pipe.poll(0.1) else ("", (0.0, ""))
            if kind == "progress":
                job.fraction, job.message = content
            elif kind and stopped is not None:
                break
            elif kind == "result":
                return content
            elif kind == "error":
                raise _Raised(content)
            if self.closing:
                self.close()
                raise JobError("The server is stopping.")
            if stopped is None and (job.cancelled or time.monotonic() > deadline):
                stopped = time.monotonic()
                pipe.send(None)
            if stopped is not None and time.monotonic() > stopped + _GRACE_SECONDS:
                self.close()
                break
        limit = f"Stopped at the time limit of {seconds:g} s. Try a smaller problem."
        raise JobError("Cancelled." if job.cancelled else limit)


class _Raised(Exception):
    """Carries a job's own exception, which may be an OSError, past those of the pipe."""


def _serve(pipe: Any, idle: float, polite: bool) -> None:
    # A console's Ctrl+C reaches every process, and the server stops its workers itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    if polite:
        _lower_priority()
    with suppress(*_GONE):
        while pipe.poll(idle or None):
            if task := pipe.recv():  # None tells a job to stop, and may come after its end.
                _answer(pipe, *task)


def _answer(pipe: Any, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    def progress(fraction: float, message: str) -> None:
        if pipe.poll():
            raise JobError("Cancelled.")
        pipe.send(("progress", (fraction, message)))

    pipe.send(("progress", (0.0, "Working")))
    try:
        pipe.send(("result", function(*arguments, progress=progress)))
    except Exception as error:
        error.add_note(f"In the worker:\n{''.join(traceback.format_tb(error.__traceback__))}")
        pipe.send(("error", error))


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _lower_priority() -> None:
    if sys.platform == "win32":
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _BELOW_NORMAL_PRIORITY)
    else:
        os.nice(10)
