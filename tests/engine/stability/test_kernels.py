"""No visitor waits for the compiler, or for another visitor's search."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numba
from numba.core.dispatcher import Dispatcher

from dashboard.methods.stability.content import Selection, blocks
from engine.common.cache import clear_caches
from engine.design import load
from engine.methods.stability import assess, quick_stability, warm_up
from engine.methods.stability.kernels.compiler import kernel
from engine.studies.validation.slips import comparisons
from tests.designs import random_design


def kernels():
    modules = [
        m for name, m in sys.modules.items() if name.startswith("engine.methods.stability.kernels")
    ]
    return {f for module in modules for f in vars(module).values() if isinstance(f, Dispatcher)}


def test_nothing_is_left_to_compile_after_warming_up():
    warm_up()
    before = {f: len(f.signatures) for f in kernels()}
    blocks(load(), 0.3, Selection(method="spencer", centre=(12, 9)))
    blocks(load("piled-peat"), None, Selection(checked=True, polyline="base"))
    assess(load("stone-floating"), quick=True)
    list(comparisons())
    assert {f: len(f.signatures) for f in kernels()} == before
    assert all(f.targetoptions["nogil"] for f in kernels())


def test_searches_in_threads_do_not_disturb_each_other():
    designs = [random_design(seed) for seed in range(12)]
    alone = [quick_stability(design) for design in designs]
    clear_caches()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(quick_stability, designs)) == alone


def test_a_kernel_runs_where_no_cache_can_be_written(monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_LOCATOR_CLASSES", "ZipCacheLocator")

    def double(x):
        return 2 * x

    compiled = kernel(double)
    assert compiled(2.5) == 5 and compiled.stats.cache_path is None
