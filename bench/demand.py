"""The checks under both engines, and what the cache saves after an edit."""

import json
import shutil
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import updates
from measure import MIB, Store, attempt
from programs import Case, Program, setting_flags
from tables import print_header, print_row

CLIENTS = ("casts", "nulls", "factories")
POLICIES = ["adaptive", "variable", "method", "class", "package"]
KINDS = ("statement", "method", "class")
FINDINGS = 1
BASE = "base"


@dataclass(frozen=True)
class Checked:
    process_ms: float
    report: Any

    def query_ms(self) -> float:
        return max(int(self.report["work"]["query_us"]), 1) / 1000

    def share_kept(self) -> float:
        kept, falsified = (int(self.report["work"][f"answers_{each}"])
                           for each in ("kept", "falsified"))
        return kept / (kept + falsified)


def check(store: Store, client: str, *flags: str) -> Checked:
    ended = attempt(store.command("check", client, "--json", *flags))
    if ended.status not in (0, FINDINGS):
        sys.exit(f"check {client} ended with {ended.status}:\n{ended.errors}")
    return Checked(1000 * ended.seconds, json.loads(ended.output))


def compare_engines(name: str, store: Store) -> None:
    for client in CLIENTS:
        dynsum, refine = (check(store, client, "--at", BASE, "--no-cache", "--demand", engine)
                          for engine in ("dynsum", "refine"))
        counts = dynsum.report["summary"]
        print_row(name, client,
                  *(f"{counts[each]:,}" for each in ("sites", "safe_by_store", "safe_by_guard",
                                                     "safe_by_demand", "findings", "undecided")),
                  f"{dynsum.query_ms():,.0f}", f"{refine.query_ms():,.0f}",
                  f"{refine.query_ms() / dynsum.query_ms():.2f}")


def record_edits(store: Store, classes: Path, program: Program, count: int) -> None:
    """Each is a branch from the base, and is named by its kind and number."""
    editor = updates.Editor(store, classes, program.main)
    for kind in KINDS:
        for number in range(count):
            with editor.deletion(kind):
                store.ptdb("ingest", classes, "--name", f"{kind}{number}")
            store.ptdb("rollback", BASE)


def check_again(name: str, store: Store, policy: str, count: int, scratch: Path) -> None:
    cache, saved = store.path / "demand.cache", scratch / "saved"
    cache.unlink(missing_ok=True)
    first = check(store, "casts", "--at", BASE, "--trace", policy)
    shutil.copyfile(cache, saved)
    cells = []
    for kind in KINDS:
        runs = []
        for number in range(count):
            shutil.copyfile(saved, cache)
            runs.append(check(store, "casts", "--at", f"{kind}{number}", "--trace", policy))
        query, process, kept = (statistics.median(map(figure, runs)) for figure in (
            Checked.query_ms, lambda each: each.process_ms, Checked.share_kept))
        cells.append(f"{query:,.1f} ({first.query_ms() / query:,.0f}), {process:,.0f}, {kept:.1%}")
    print_row(name, policy, f"{first.report['work']['trace_units']:,}",
              f"{saved.stat().st_size / MIB:.1f}",
              f"{first.query_ms():,.0f}, {first.process_ms:,.0f}", *cells)


def report(cases: list[Case], edits: int, policies: list[str], scratch: Path) -> None:
    stores = [(program.name, Store(scratch / f"store{number}"))
              for number, (program, _) in enumerate(cases)]
    for (program, setting), (_, store) in zip(cases, stores):
        classes = scratch / "classes"
        program.unpack(classes)
        store.ptdb("ingest", classes, *program.flags(), *setting_flags(setting), "--name", BASE)
        record_edits(store, classes, program, edits)
        shutil.rmtree(classes)
    print_header("Program", "Check", "Sites", "Safe by the store", "By a guard", "By demand",
                 "Findings", "Undecided", "dynsum, ms", "refine, ms", "Times faster")
    for name, store in stores:
        compare_engines(name, store)
    print("\nChecking casts again. A cell has the medians of the query work in ms (times faster),\n"
          "of the whole process in ms, and of the share of answers that were kept.")
    print_header("Program", "Policy", "Trace units", "Cache MiB", "From nothing",
                 *(f"Less a {kind}" for kind in KINDS))
    for name, store in stores:
        for policy in policies:
            check_again(name, store, policy, edits, scratch)
