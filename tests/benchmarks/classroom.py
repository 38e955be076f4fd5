"""A class of forty on loopback, in about ten minutes: `python -m tests.benchmarks.classroom`."""

import asyncio
import random
import sys
import time

import numpy as np
import psutil

from dashboard.overview.view import Overview
from engine import load
from engine.design.link import decode_link, encode_link
from tests.benchmarks import bare
from tests.benchmarks.visitor import Visitor
from tests.browser.harness import Server

CLASS, VISITS, PAUSE = 40, 400, (2, 6)
SECONDS = int(sys.argv[1]) if sys.argv[1:] else 120


def own_design(number):
    """No two visitors share a design, so none is helped by another's cached results."""
    return load().replace({"name": f"Visitor {number}", "embankment.height": 3 + number / 500})


def visitor(server, number):
    return Visitor(server.url, f"?d={encode_link(own_design(number))}")


def cpu(server):
    return sum(psutil.Process(server.process.pid).cpu_times()[:2])


def megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 2**20


async def arrival_cpu(server):
    """Of the page and its socket, in ms a visitor, after one has warmed the server."""
    (await visitor(server, 900).arrive()).leave()
    before = cpu(server)
    for number in range(901, 911):
        (await visitor(server, number).arrive()).leave()
    return 100 * (cpu(server) - before)


async def keep_editing(person, number, seconds, pause, log):
    rng, end = random.Random(number), time.monotonic() + seconds
    await asyncio.sleep(rng.uniform(0, pause[1]))
    while time.monotonic() < end:
        changes, start = {"columns.spacing": f"{rng.uniform(1.6, 2.8):.4f}"}, time.perf_counter()
        told = await person.edit(changes)
        log.append((time.perf_counter() - start, number, changes, *told))
        await asyncio.sleep(rng.uniform(*pause))


def is_own(_, number, changes, form, results):
    design = own_design(number).replace(changes)
    expected = Overview.compose(design, ()).slots
    shown = results["slots"].items()
    return decode_link(form["link"]) == design and all(expected[k] == html for k, html in shown)


async def lesson(server):
    alone, together = [], []
    lone = await visitor(server, 800).arrive()
    await keep_editing(lone, 800, SECONDS / 4, (0.2, 0.4), alone)
    lone.leave()
    memory, start = megabytes(server), time.perf_counter()
    people = await asyncio.gather(*(visitor(server, n).arrive() for n in range(CLASS)))
    print(f"{CLASS} arriving at once: all served in {time.perf_counter() - start:.1f} s")
    before = cpu(server)
    await asyncio.gather(
        *(keep_editing(p, n, SECONDS, PAUSE, together) for n, p in enumerate(people))
    )
    print(f"{len(together)} edits; CPU {1000 * (cpu(server) - before) / len(together):.0f} ms each")
    print(f"Memory: {(megabytes(server) - memory) / CLASS:.1f} MB a visitor (target 15)")
    for person in people:
        person.leave()
    one, many = (
        1000 * np.percentile([row[0] for row in log], (50, 95)) for log in (alone[3:], together)
    )
    print(
        f"Latency, median and 95th percentile: alone {one.round()} ms, in class {many.round()} ms"
    )
    print(f"  ratio of the 95th percentiles {many[1] / one[1]:.2f} (target 3)")
    print(f"Results that were not the visitor's own: {sum(not is_own(*row) for row in together)}")


async def many_visits(server):
    levels = []
    for number in range(VISITS * SECONDS // 120):
        person = await visitor(server, number).arrive()
        await person.edit({"columns.spacing": "2.1"})
        person.leave()
        if number % 50 == 49:
            levels.append(round(megabytes(server)))
    print(f"Memory after every 50 visits: {levels} MB")


async def main():
    with Server(bare.command("trial"), health="liveness") as trial:
        baseline = await arrival_cpu(trial)
    with Server() as server:
        ours = await arrival_cpu(server)
        print(
            f"CPU for a new visitor: {ours:.0f} ms; bare page {baseline:.0f} ms; "
            f"ratio {ours / baseline:.2f} (target 1)"
        )
        await lesson(server)
        await many_visits(server)
    print(f"Errors in the server's log: {server.log.count('Traceback')}")


if __name__ == "__main__":
    asyncio.run(main())
