"""Visitors' quick work, shared between this process and a worker when it starts to queue."""

import gc
import heapq
import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from dashboard.jobs.pool import Pool
from dashboard.jobs.worker import JobError
from engine.common.compiling import preparing
from engine.common.progress import Progress

__all__ = ["Sharing"]

_THREADS = 4
_BACKLOG = 3
_BATCH = 4
_RUSH_SECONDS = 2.0
_LATER_SECONDS = 2.0
"""How far back in the queue `later` work is put, so that a long rush does not starve it."""


@dataclass(order=True)
class _Call:
    due: float
    function: Callable[..., Any] = field(compare=False)
    arguments: tuple[Any, ...] = field(compare=False)
    later: bool = field(compare=False)
    future: Future[Any] = field(default_factory=Future, compare=False)


class Sharing:
    """One queue. Threads here take a call at a time, since they would share one interpreter."""

    SLOW_SECONDS = 0.15
    """A call that has run for longer no longer holds up the queue."""

    def __init__(self, pool: Pool, *, helped: bool = True) -> None:
        self._helped = helped
        self._pool, self._lock = pool, threading.RLock()
        self._threads = ThreadPoolExecutor(_THREADS, "quick")
        self._queue: list[_Call] = []
        self._running: dict[Future[Any], tuple[float, bool]] = {}
        self._timer: threading.Timer | None = None
        self._rush = self._sent = -math.inf
        """When there last was a backlog, and when the worker was given its quick call."""
        self._warm: int | None = None
        """The worker's process, once it has loaded the solvers."""

    def submit(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], *, later: bool = False
    ) -> Future[Any]:
        call = _Call(time.monotonic() + later * _LATER_SECONDS, function, arguments, later)
        with self._lock:
            heapq.heappush(self._queue, call)
            self._dispatch()
        return call.future

    def _dispatch(self) -> None:
        """Start whatever can start."""
        with self._lock:
            while self._queue:
                call = self._queue[0]
                here = self._has_room(call) and not self._is_for_the_worker()
                if not (call.future.cancelled() or here or self._worker_is_free(call)):
                    self._look_again()
                    return
                heapq.heappop(self._queue)
                if call.future.set_running_or_notify_cancel():
                    (self._run_here if here else self._run_there)(call)

    def _look_again(self) -> None:
        """A running call may turn out to be slow, with nothing else happening to show it."""

        def look() -> None:
            self._timer = None
            self._dispatch()

        if self._timer is None:
            self._timer = threading.Timer(self.SLOW_SECONDS, look)
            self._timer.daemon = True
            self._timer.start()

    def _is_for_the_worker(self) -> bool:
        """In a rush this process has the sockets to serve, and takes only what would pile up."""
        now = time.monotonic()
        if len(self._queue) > _BACKLOG:
            self._rush = now
        if now - self._rush > _RUSH_SECONDS or not self._is_warm():
            return False
        soon_free = now - self._sent < self.SLOW_SECONDS and len(self._queue) <= _BACKLOG
        return soon_free or not self._pool.busy

    def _is_warm(self) -> bool:
        worker = self._pool.workers[0]
        return self._warm == worker.pid and worker.alive

    def _has_room(self, call: _Call) -> bool:
        recent = time.monotonic() - self.SLOW_SECONDS
        return len(self._running) < _THREADS and not any(
            call.later if later else start > recent for start, later in self._running.values()
        )

    def _worker_is_free(self, call: _Call) -> bool:
        """Whether it can take a call now. If a queue is forming, it is got ready for the next."""
        worker = self._pool.workers[0]
        if self._pool.busy or not self._helped or preparing():
            return False
        if self._is_warm():
            return True
        if len(self._queue) > 1:
            with suppress(JobError):
                job = self._pool.submit(_warm_up, call.function, call.arguments)
                job.future.add_done_callback(lambda _: setattr(self, "_warm", worker.pid))
        return False

    def _run_here(self, call: _Call) -> None:
        def run() -> None:
            try:
                call.future.set_result(call.function(*call.arguments))
            except Exception as error:
                call.future.set_exception(error)
            with self._lock:
                del self._running[call.future]
                self._dispatch()

        with self._lock:
            self._running[call.future] = time.monotonic(), call.later
            with suppress(RuntimeError):  # The interpreter is exiting.
                self._threads.submit(run)

    def _run_there(self, first: _Call) -> None:
        """From a backlog several go together, since the worker idles while we read its answer."""
        calls = [first]
        while len(calls) < _BATCH and len(self._queue) > _BACKLOG:
            if first.later or self._queue[0].later:
                break
            if (call := heapq.heappop(self._queue)).future.set_running_or_notify_cancel():
                calls.append(call)

        def ended(done: Future[Any]) -> None:
            self._dispatch()
            failed = done.cancelled() or done.exception()
            for number, call in enumerate(calls):
                if failed:
                    self._run_here(call)  # It is pure, so a lost worker costs only time.
                else:
                    call.future.set_result(done.result()[number])

        self._sent = -math.inf if first.later else time.monotonic()
        work = [(call.function, call.arguments) for call in calls]
        try:
            self._pool.submit(_apply, work).future.add_done_callback(ended)
        except JobError:
            for call in calls:
                self._run_here(call)


def _warm_up(function: Callable[..., Any], arguments: tuple[Any, ...], progress: Progress) -> None:
    """Load what the function needs, and spare the garbage collector all of that."""
    function(*arguments)
    gc.freeze()
    gc.set_threshold(50_000)


def _apply(work: list[tuple[Callable[..., Any], tuple[Any, ...]]], progress: Progress) -> list[Any]:
    return [function(*arguments) for function, arguments in work]
