"""Reports in the making. One outlives its request, and all who ask for the same one share it."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Any

from dashboard.jobs import ANALYSES, REPORTS, Job, JobError, Pool, prepared
from dashboard.report import finite_element_blocks, has_appendix, write_report
from dashboard.report.typeset import typeset
from engine.common.limits import QUEUED_JOBS
from engine.common.progress import quiet
from engine.design import Design
from engine.notation.customary import System

__all__ = ["Order", "QueueFull", "Request", "order_for"]

_KEPT_SECONDS = 10
"""How long a report goes on, or is kept, while nobody is asking for it."""
_COMPOSER = ThreadPoolExecutor(1, "report")
"""The results are gathered here, where the solvers are loaded and most are cached."""
_ORDERS: dict["Request", "Order"] = {}


class QueueFull(JobError):
    """There is no room for another report just now."""


@dataclass(frozen=True)
class Request:
    design: Design
    suffix: str
    page: str
    short: bool = False
    finite_elements: bool = False
    units: System = "si"
    appendix: bool = False


class Order:
    """One report, from its first request until nobody has asked for a while."""

    def __init__(self, request: Request) -> None:
        self._request, self._askers = request, 0
        self._step: str | Job = "Preparing the solvers"
        self._expiry: asyncio.TimerHandle | None = None
        self.task = asyncio.create_task(self._make())
        self.task.add_done_callback(lambda task: task.cancelled() or task.exception())

    @property
    def status(self) -> str:
        if isinstance(self._step, str):
            return self._step
        if self._step.future.running():
            return f"{self._step.message}, {self._step.fraction:.0%}"
        return "Waiting for other visitors' work"

    async def wait(self, seconds: float) -> None:
        """Until it is made, or for so long. Cancelling the last wait drops the report."""
        if self._expiry:
            self._expiry.cancel()
        self._askers, kept = self._askers + 1, 0
        try:
            await asyncio.wait([self.task], timeout=seconds)
            kept = 0 if self.task.done() else _KEPT_SECONDS
        finally:
            self._askers -= 1
            if not self._askers:
                self._expiry = asyncio.get_running_loop().call_later(kept, self._drop)

    def _drop(self) -> None:
        self.task.cancel()
        del _ORDERS[self._request]

    async def _make(self) -> bytes:
        request = self._request
        await prepared()
        run = ()
        if request.finite_elements:
            elements = partial(finite_element_blocks, short=request.short)
            run = await self._in(ANALYSES, elements, request.design)
        self._step = "Gathering the results"
        last_step = await asyncio.wrap_future(_COMPOSER.submit(_compose, request, run))
        made: bytes = await self._in(REPORTS, *last_step)
        return made

    async def _in(self, pool: Pool, function: Callable[..., Any], *arguments: Any) -> Any:
        job = self._step = pool.submit(function, *arguments)
        try:
            return await asyncio.wrap_future(job.future)
        finally:
            job.cancel()


def order_for(request: Request) -> Order:
    """The order that is under way for this report, or a new one."""
    if request not in _ORDERS:
        if sum(not order.task.done() for order in _ORDERS.values()) >= QUEUED_JOBS:
            raise QueueFull(f"Waiting for room behind {QUEUED_JOBS} other reports")
        _ORDERS[request] = Order(request)
    return _ORDERS[request]


def _compose(request: Request, run: Any) -> tuple[Any, ...]:
    """The function and arguments with which a worker finishes the report."""
    from dashboard.report.content import report_content
    from dashboard.report.pdf import pdf_data

    design, short, units = request.design, request.short, request.units
    more = has_appendix(request.suffix, short=short, asked=request.appendix)
    content = report_content(
        design, request.page, quiet, short=short, run=run, units=units, appendix=more
    )
    if request.suffix == "pdf":
        return typeset, pdf_data(content)
    return write_report, content, request.suffix
