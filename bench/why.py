"""`why`, on facts and methods of the application that are drawn at random."""

import random
import shutil
import statistics
from pathlib import Path

from measure import Store
from programs import Case, setting_flags
from replay import percentile
from tables import print_header, print_row

DRAWN = 200
SEED = 1


def times_ms(store: Store, relation: str) -> list[str]:
    rows = sorted(store.ptdb("export", relation).output.splitlines())
    drawn = random.Random(SEED).sample(rows, min(DRAWN, len(rows)))
    times = [1000 * store.ptdb("why", *row.split("\t")).seconds for row in drawn]
    return [f"{each:,.0f}"
            for each in (statistics.median(times), percentile(times, 0.9), max(times))]


def report(cases: list[Case], scratch: Path) -> None:
    print_header("Program", "Setting", "Of", "Median, ms", "90th percentile, ms", "Slowest, ms")
    for program, setting in cases:
        store = Store(scratch / "why")
        store.ptdb("ingest", *program.arguments(), *setting_flags(setting))
        print_row(program.name, setting, "a fact", *times_ms(store, "var-pts"))
        print_row(program.name, setting, "a method", *times_ms(store, "reachable"))
        shutil.rmtree(store.path)
