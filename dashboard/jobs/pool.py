"""Long work in spawned processes, with progress, cancelling, a bounded queue and a time limit."""

import queue
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from dashboard.jobs.worker import Job, JobError, Worker
from engine.common.compiling import preparing
from engine.common.limits import JOB_SECONDS, QUEUED_JOBS

__all__ = ["Pool"]


class Pool:
    """A few workers behind one queue. One that is killed takes no other's job with it."""

    def __init__(
        self,
        workers: int,
        queued: int = QUEUED_JOBS,
        seconds: float = JOB_SECONDS,
        *,
        idle: float = 60,
        polite: bool = True,
    ) -> None:
        self.workers = [Worker(idle, polite) for _ in range(workers)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self.workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(workers, "job")
        self._lock, self._jobs = threading.Lock(), 0
        self._queued, self._seconds = queued, seconds

    @property
    def busy(self) -> bool:
        """Whether a further job would have to wait."""
        return self._jobs >= len(self.workers)

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Job:
        """Queue `function(*arguments, progress=...)`. Everything must be picklable."""
        with self._lock:
            if self.workers[0].closing:
                raise JobError("The server is stopping.")
            if self._jobs >= len(self.workers) + self._queued:
                raise JobError(f"The queue is full at {self._queued} jobs. Try again in a minute.")
            self._jobs += 1
            job = Job()
            job.future = self._threads.submit(self._run, job, function, arguments)
        job.future.add_done_callback(self._ended)
        return job

    def close(self) -> None:
        """Drop the queue and stop the workers."""
        with self._lock:
            for worker in self.workers:
                worker.closing = True
        self._threads.shutdown(cancel_futures=True)
        for worker in self.workers:
            worker.close()

    def _ended(self, _: object) -> None:
        with self._lock:
            self._jobs -= 1

    def _run(self, job: Job, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        worker = self._idle.get()
        try:
            # A worker that started now would compile the same kernels a second time.
            while preparing():
                if job.cancelled or worker.closing:
                    raise JobError("Cancelled.")
                job.message = "Preparing the solvers"
                time.sleep(0.1)
            return worker.run(job, function, arguments, self._seconds)
        finally:
            self._idle.put(worker)
