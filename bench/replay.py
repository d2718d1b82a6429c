"""Records versions, each by a process of its own, and sets the updates against the full run."""

import json
import math
import statistics
from dataclasses import asdict, dataclass
from typing import Any

import tables
from measure import Run, Store


@dataclass(frozen=True)
class Version:
    name: str
    setting: str
    analysis_ms: float  # The whole process, less the build.
    peak_mib: float  # That of the build, if it is larger.
    store_mib: float
    ingest: dict[str, Any]


def percentile(values: list[float], share: float) -> float:
    """By nearest rank, so that it is a time that some update took."""
    return sorted(values)[math.ceil(share * len(values)) - 1]


def print_titles() -> None:
    tables.print_header(
        "Program", "Setting", "Full run, s", "Median update, ms (times faster)",
        "Median that changed a method, ms (times faster)", "90th percentile, ms (times faster)",
        "Worst, ms (full runs)", "Solved afresh", "Changed a method", "Median store growth")


class Replay:
    def __init__(self, title: str, store: Store, figures: tables.Figures) -> None:
        self.title, self.store, self.figures = title, store, figures
        self.versions: list[Version] = []

    def ingest(self, *words: object) -> None:
        self.add(self.store.ptdb("ingest", *words, "--json"))

    def add(self, ended: Run) -> None:
        reported = json.loads(ended.output)
        setting = f"{reported['context']}+{reported['select']}".removesuffix("+none")
        version = Version(reported["name"], setting,
                          1000 * ended.seconds - reported["ingest"]["build_ms"], ended.peak_mib,
                          self.store.size_mib(), reported["ingest"])
        self.versions.append(version)
        self.figures.add(program=self.title, **asdict(version))

    def print_row(self) -> None:
        first, *updates = self.versions

        def against_full(ms: float) -> str:
            return f"{ms:,.0f} ({first.analysis_ms / ms:,.1f})"

        times = [each.analysis_ms for each in updates]
        changing = [each.analysis_ms for each in updates if each.ingest["methods_changed"]]
        afresh = sum(each.ingest["mode"] == "full" for each in updates)
        growth = statistics.median(after.store_mib - before.store_mib
                                   for before, after in zip(self.versions, updates))
        tables.print_row(
            self.title, first.setting, f"{first.analysis_ms / 1000:.1f}",
            against_full(statistics.median(times)),
            against_full(statistics.median(changing)) if changing else "",
            against_full(percentile(times, 0.9)),
            f"{max(times):,.0f} ({max(times) / first.analysis_ms:.2f})",
            f"{afresh} of {len(times)}", f"{len(changing)} of {len(times)}",
            f"{growth / first.store_mib:.2%}")
