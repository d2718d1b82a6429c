"""Other analyses, context-insensitive and without a reflection log."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import maven
from measure import joined, run
from programs import Program

TAI_E = "net.pascal-lab:tai-e:0.5.1"
SOOT = "org.soot-oss:soot:4.7.1"
HEAP = "-Xmx8g"
METHODS = "reachable-methods.txt"


@dataclass(frozen=True)
class Outcome:
    seconds: float
    methods: list[str]
    failure: str = ""


def tai_e(program: Program, directory: Path) -> list[str]:
    libraries = ["-cp", joined(program.library_jars())] if program.libraries else []
    return ["-cp", joined(maven.class_path(TAI_E)), "pascal.taie.Main", "--prepend-JVM",
            "--allow-phantom", "--output-dir", str(directory), "-acp", joined(program.jars()),
            *libraries, "-m", program.main, "-a", "pta=cs:ci;reflection-inference:solar",
            "-a", "cg=dump-methods:true"]


def spark(program: Program, directory: Path) -> list[str]:
    soot = joined(maven.class_path(SOOT))
    run(["javac", "-cp", soot, "-d", directory, Path(__file__).resolve().parent / "Spark.java"])
    # Its "safe" reflection options need every class named, and then take many minutes on antlr.
    return ["-cp", f"{soot}:{directory}", "Spark", METHODS, "-w", "-pp", "-allow-phantom-refs",
            "-cp", joined(program.jars() + program.library_jars()), "-p", "cg.spark", "on",
            "-main-class", program.main, program.main]


@dataclass(frozen=True)
class Peer:
    title: str
    java_arguments: Callable[[Program, Path], list[str]]

    def analyse(self, program: Program, directory: Path, limit: float) -> Outcome:
        command = ["java", HEAP, *self.java_arguments(program, directory)]
        started = time.perf_counter()
        try:
            ended = subprocess.run(command, cwd=directory, capture_output=True, text=True,
                                   errors="replace", timeout=limit)
        except subprocess.TimeoutExpired:
            return Outcome(limit, [], "timed out")
        seconds = time.perf_counter() - started
        if ended.returncode or not (directory / METHODS).exists():
            thrown = ended.stderr.partition('Exception in thread "main" ')[2].partition("\n")[0]
            return Outcome(seconds, [], f"failed: {thrown[:120] or ended.returncode}")
        return Outcome(seconds, (directory / METHODS).read_text().splitlines())


PEERS = {
    "tai-e": Peer(f"Tai-e {TAI_E.rpartition(':')[2]}, Solar", tai_e),
    "soot": Peer(f"Soot {SOOT.rpartition(':')[2]}, SPARK", spark),
}
