"""Ten times the program, and ten times the history, on generated code."""

import random
import shutil
import statistics
from dataclasses import replace
from pathlib import Path

import generated
from latency import median_ms
from measure import Run, Store, run
from programs import setting_flags
from tables import print_header, print_row

GROWTH = 10
RUNS = 3
SEED = 1
# A history is about the store, so its program stays small.
HISTORY_MODULES = 100


def ingest(store: Store, *words: object) -> Run:
    """A child's peak memory starts at its parent's, and Python's would hide runs this small."""
    ended = run(["time", "--format", "%M", *store.command("ingest", *words)])
    return replace(ended, peak_mib=int(ended.errors.split()[-1]) / 1024)


def print_pair(titles: list[str], small: list[float], large: list[float],
               decimals: list[int]) -> None:
    for title, figures in zip(titles, (small, large)):
        print_row(title, *(f"{each:,.{places}f}" for each, places in zip(figures, decimals)))
    print_row("Ratio", *(f"{after / before:.1f}" for before, after in zip(small, large)))


def program_figures(classes: Path, setting: str, scratch: Path) -> list[float]:
    store, ingests = Store(scratch / "program"), []
    for _ in range(RUNS):
        shutil.rmtree(store.path, ignore_errors=True)
        ingests.append(ingest(store, classes, "--main", generated.MAIN, *setting_flags(setting)))
    best, stats = min(ingests, key=lambda each: each.seconds), store.stats()
    return [best.seconds, best.peak_mib, stats["reachable_methods"], stats["facts"],
            store.size_mib()]


def report_program(modules: int, setting: str, scratch: Path) -> None:
    sizes = (modules, GROWTH * modules)
    print_header(f"Program, {setting}", "Seconds", "Peak MiB", "Methods", "Facts", "Store MiB")
    small, large = (program_figures(generated.compile_program(size, scratch / f"size-{size}"),
                                    setting, scratch) for size in sizes)
    print_pair([f"{size:,} modules" for size in sizes], small, large, [2, 0, 0, 0, 1])


def query_ms(store: Store, version: str) -> float:
    return median_ms(store, ["pts", generated.VARIABLE, "--at", version])


def history_figures(store: Store, updates: list[Run], recent: int) -> list[float]:
    return [sum(each.seconds for each in updates),
            1000 * statistics.median(each.seconds for each in updates[-recent:]),
            max(each.peak_mib for each in updates), store.stats()["facts"], store.size_mib(),
            query_ms(store, "oldest"), query_ms(store, "@")]


def report_history(versions: int, setting: str, scratch: Path) -> None:
    classes = generated.compile_program(HISTORY_MODULES, scratch / "current")
    others = generated.compile_program(HISTORY_MODULES, scratch / "edited", edited=True)
    store, chance = Store(scratch / "history"), random.Random(SEED)
    store.ptdb("ingest", classes, "--main", generated.MAIN, *setting_flags(setting),
               "--name", "oldest")
    print_header(f"History, {setting}", "All updates, s", "Median recent update, ms", "Peak MiB",
                 "Facts", "Store MiB", "`pts` at the oldest, ms", "`pts` at the newest, ms")
    print_row("1 version", "", "", "", f"{store.stats()['facts']:,}", f"{store.size_mib():.1f}",
              *(f"{query_ms(store, version):.1f}" for version in ("oldest", "@")))
    lengths, figures = (versions, GROWTH * versions), []
    updates: list[Run] = []
    for length in lengths:
        while 1 + len(updates) < length:
            number = chance.randrange(HISTORY_MODULES)
            one, other = (generated.class_file(each, number) for each in (classes, others))
            replaced = one.read_bytes()
            one.write_bytes(other.read_bytes())
            other.write_bytes(replaced)
            updates.append(ingest(store, classes))
        figures.append(history_figures(store, updates, versions))
    print_pair([f"{length:,} versions" for length in lengths], figures[0], figures[1],
               [1, 1, 0, 0, 1, 1, 1])
    store.verify()


def report(modules: int, versions: int, setting: str, scratch: Path) -> None:
    report_program(modules, setting, scratch)
    report_history(versions, setting, scratch)
