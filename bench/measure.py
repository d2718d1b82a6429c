"""Runs whole processes, and prints tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

MIB = 1 << 20


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mib: float
    output: str


def run(command: Iterable[object], directory: Path | None = None) -> Run:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        child = subprocess.Popen(words, stdout=output, stderr=errors, cwd=directory)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if child.returncode:
            sys.exit(f"{' '.join(words)} ended with {child.returncode}:\n{errors.read()}"
                     f"{output.read()[-2000:]}")
        return Run(seconds, usage.ru_maxrss / 1024, output.read())


def joined(paths: Iterable[Path]) -> str:
    return ":".join(map(str, paths))


@dataclass(frozen=True)
class Store:
    path: Path

    def ptdb(self, *words: object) -> Run:
        return run([os.environ.get("PTDB", "ptdb"), "--db", self.path, *words])

    def stats(self) -> Any:
        return json.loads(self.ptdb("stats", "--json").output)

    def size_mib(self) -> float:
        return sum(file.stat().st_size for file in self.path.iterdir()) / MIB


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))
