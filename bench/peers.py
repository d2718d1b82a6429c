"""How each of the other analyses is run: on the JDK of `java`, and without a reflection log."""

import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import maven
from measure import MIB, attempt, joined, run
from outcome import FINISHED, UNSUPPORTED, Outcome, unfinished
from programs import Program

DRIVERS = Path(__file__).resolve().parent / "drivers"
# The rest is for the JVM's own memory, and for the system.
USUAL_HEAP = f"{os.sysconf('SC_PHYS_PAGES') * os.sysconf('SC_PAGE_SIZE') * 3 // 4 // MIB}m"
JVM_OPTIONS = ["-Xss64m", "-XX:+ExitOnOutOfMemoryError"]


def tai_e(program: Program, setting: str) -> list[str]:
    libraries = ["-cp", joined(program.library_jars())] if program.library_jars() else []
    context, _, select = setting.partition("+")
    # Tai-e has none of ptdb's selectors but Zipper, and Zipper-e is its fastest.
    advanced = ";advanced:zipper-e" if select else ""
    return ["pascal.taie.Main", "--prepend-JVM", "--allow-phantom", "--output-dir", "output",
            "-acp", joined(program.jars()), *libraries, "-m", program.main,
            "-a", f"pta=cs:{context}{advanced};reflection-inference:solar;plugins:[TaiE]"]


def spark(program: Program, setting: str) -> list[str]:
    # Its "safe" reflection options need every class named, and then take many minutes on antlr.
    # On antlr it takes as long with this collector as with the default, in far less memory.
    return ["-XX:+UseParallelGC", "Spark", "-w", "-pp", "-allow-phantom-refs",
            "-cp", joined(program.jars() + program.library_jars()), "-p", "cg.spark", "on",
            "-main-class", program.main, program.main]


def wala(program: Program, setting: str) -> list[str]:
    return ["Wala", setting, joined(program.jars() + program.library_jars()), program.main]


@dataclass(frozen=True)
class Peer:
    name: str
    artifact: str
    driver: str
    settings: str
    arguments: Callable[[Program, str], list[str]]

    def title(self) -> str:
        return f"{self.name} {self.artifact.rpartition(':')[2]}"

    def supports(self, setting: str) -> bool:
        return re.fullmatch(self.settings, setting) is not None

    def class_path(self, scratch: Path) -> str:
        jars, classes = maven.class_path(self.artifact), scratch / self.driver
        if not classes.exists():
            run(["javac", "-proc:none", "-cp", joined(jars), "-d", classes,
                 DRIVERS / f"{self.driver}.java", DRIVERS / "Result.java"])
        return joined([*jars, classes])

    def analyse(self, program: Program, setting: str, scratch: Path, limit: float, heap: str,
                list_methods: bool = False) -> Outcome:
        if not self.supports(setting):
            return Outcome(UNSUPPORTED)
        directory = Path(tempfile.mkdtemp(dir=scratch))
        counts, names = directory / "counts", directory / "methods"
        listing = [f"-Dmethods={names}"] if list_methods else []
        ended = attempt(["java", f"-Xmx{heap}", *JVM_OPTIONS, *listing,
                         "-cp", self.class_path(scratch), *self.arguments(program, setting)],
                        directory, limit)
        if ended.status or not counts.exists():
            return unfinished(ended)
        methods, edges = map(int, counts.read_text().split())
        return Outcome(FINISHED, ended.seconds, ended.peak_mib, methods, edges,
                       methods=names.read_text().splitlines() if list_methods else [])


PEERS = {
    "tai-e": Peer("Tai-e", "net.pascal-lab:tai-e:0.5.2", "TaiE",
                  r"ci|\d-(call|(obj|type)(\+.*)?)", tai_e),
    "soot": Peer("Soot", "org.soot-oss:soot:4.7.1", "Spark", "ci", spark),
    "wala": Peer("WALA", "com.ibm.wala:com.ibm.wala.core:1.6.12", "Wala", r"ci|\d-(call|obj)",
                 wala),
}
TOOLS = ["ptdb", *PEERS]
