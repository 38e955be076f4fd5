"""A class of forty on loopback: `python -m tests.benchmarks.classroom [RELEASE]`."""

import asyncio
import random
import time

import numpy as np

from dashboard.overview.content import compose
from engine import load
from engine.design.link import decode_link
from tests.benchmarks.instances import arguments, cpu, megabytes, serve, shared_out
from tests.benchmarks.visitor import Visitor

CLASS, PAUSE = 40, (2, 6)
VIEWS = ("overview", "unit_cell", "platform", "guidelines", "settlement", "stability", "checks")
TARGETS = {
    "Arrival of forty on one link (s)": "at most 1.25",
    "First screen, edits a second": "at least 0.75",
}
"""Against the release at commit 86a1742."""


def own_inputs(number):
    """No two visitors share a design, so none is helped by another's cached results."""
    return {"name": f"Visitor {number}", "embankment.height": f"{3.5 + number / 500:.3f}"}


async def keep_editing(person, number, end, pause, complete, log):
    rng = random.Random(f"{number} {len(log)} {pause} {complete} {person.view}")
    await asyncio.sleep(rng.uniform(0, pause[1]))
    while (start := time.monotonic()) < end:
        changes = {**own_inputs(number), "columns.spacing": f"{rng.uniform(1.6, 2.2):.5f}"}
        told = await person.edit(changes, complete=complete)
        log.append((time.monotonic() - start, changes, *told))
        await asyncio.sleep(rng.uniform(*pause))


async def edits(server, people, seconds, pause=(0, 0), complete=False):
    """Each edit's latency and answer; edits a second; and the server's CPU for one, in ms."""
    log, before, start = [], cpu(server), time.monotonic()
    await asyncio.gather(
        *(keep_editing(p, n, start + seconds, pause, complete, log) for n, p in enumerate(people))
    )
    return log, len(log) / (time.monotonic() - start), 1000 * (cpu(server) - before) / len(log)


def percentile(log):
    return 1000 * np.percentile([row[0] for row in log], 95)


async def lesson(server, seconds, logs):
    figures, lone = {}, await Visitor(server.url).arrive()
    link = (await lone.edit({"columns.spacing": "2.05"}, complete=True))[0]["link"]
    alone = (await edits(server, [lone], seconds / 4, (0.05, 0.1)))[0]
    figures["Alone, 95th percentile (ms)"] = percentile(alone)
    for view in VIEWS:
        await lone.open(view)
    lone.leave()

    before, start = cpu(server), time.monotonic()
    people = await asyncio.gather(
        *(Visitor(server.url, f"?d={link}").arrive() for _ in range(CLASS))
    )
    figures["Arrival of forty on one link (s)"] = time.monotonic() - start
    figures["  CPU for each (ms)"] = 1000 * (cpu(server) - before) / CLASS

    await edits(server, people, seconds / 4)
    log, *rates = await edits(server, people, seconds)
    figures["First screen, edits a second"], figures["  CPU for an edit (ms)"] = rates
    paced = (await edits(server, people, seconds, PAUSE))[0]
    figures["An edit every 2 to 6 s, 95th percentile (ms)"] = percentile(paced)
    whole = await edits(server, people, seconds / 2, complete=True)
    figures["Waiting for every verdict, edits a second"] = whole[1]
    logs += log + paced + whole[0]

    await asyncio.gather(*(p.open(VIEWS[n % len(VIEWS)]) for n, p in enumerate(people)))
    rates = (await edits(server, people, seconds))[1:]
    figures["Spread over seven views, edits a second"], figures["  CPU for one (ms)"] = rates
    figures["Memory with workers, resident (MB)"] = megabytes(server)
    figures["  shared pages counted once (MB)"] = shared_out(server)
    for person in people:
        person.leave()
    return figures


async def many_visits(server, visits):
    levels = []
    for number in range(visits):
        person = await Visitor(server.url).arrive()
        await person.edit(own_inputs(number))
        person.leave()
        if number % 50 == 49:
            levels.append(round(megabytes(server)))
    return levels


def is_own(_, changes, form, results):
    design, slot = load().replace(changes), "guidelines-numbers"
    expected = compose(design, quick=True).slots[slot]
    return decode_link(form["link"]) == design and results["slots"][slot] == expected


async def main(given):
    columns = {}
    for name, checkout in given.checkouts.items():
        with serve(checkout) as server:
            columns[name] = await lesson(server, given.seconds, logs := [])
            levels = await many_visits(server, given.visits if name == "ours" else 0)
        columns[name]["Tracebacks in the log"] = server.log.count("Traceback")
    print(f"{'':48}", *(f"{name:>9}" for name in columns), "    ratio" * (len(columns) - 1))
    for row in columns["ours"]:
        first, *rest = values = [column[row] for column in columns.values()]
        ratio = [f"{rest[0] / first:9.2f}"] if rest and first else []
        target = [f"(target {TARGETS[row]})"] if ratio and row in TARGETS else []
        print(f"{row:48}", *(f"{value:9.1f}" for value in values), *ratio, *target)
    sample = random.Random(0).sample(logs, min(len(logs), 200))
    strange = sum(not is_own(*row) for row in sample)
    print(f"Answers that were not the visitor's own: {strange} of {len(sample)}")
    print(f"Memory after every 50 further visits: {levels} MB")


if __name__ == "__main__":
    asyncio.run(main(arguments(__doc__, seconds=16, visits=300)))
