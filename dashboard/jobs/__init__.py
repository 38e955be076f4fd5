"""Work that is kept off the event loop: long jobs in processes, and quick ones on either core."""

import asyncio
import os
from collections.abc import Callable
from typing import Any, TypeVar

from dashboard.jobs.pool import Pool
from dashboard.jobs.sharing import Sharing
from dashboard.jobs.worker import Job, JobError
from engine.common.compiling import preparing

__all__ = ["ANALYSES", "REPORTS", "Job", "JobError", "Pool", "close_pools", "compute", "prepared"]

R = TypeVar("R")

_WORKERS = max(1, int(os.environ.get("SPRINGLINE_WORKERS", "2")))
_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

ANALYSES = Pool(_WORKERS, idle=30)
REPORTS = Pool(1, idle=0)
"""Apart from the analyses, so that a download never waits behind a finite element run.

Each report has a new process, since Typst keeps some 60 MB of every document that it sets.
"""
_HELPER = Pool(1, idle=60, polite=False)
_SHARING = Sharing(_HELPER, helped=min(_WORKERS, _CORES) > 1)


async def compute(function: Callable[..., R], *arguments: Any, later: bool = False) -> R:
    """The result of a quick, pure and picklable call. `later` work gives way to the rest."""
    result: R = await asyncio.wrap_future(_SHARING.submit(function, arguments, later=later))
    return result


def close_pools() -> None:
    """Stop every worker, for good."""
    for pool in (ANALYSES, REPORTS, _HELPER):
        pool.close()


async def prepared() -> None:
    """Wait until the slip kernels can be called, which is at once but for a cold start."""
    while preparing():
        await asyncio.sleep(0.1)
