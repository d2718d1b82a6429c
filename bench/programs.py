"""The real programs that are measured, all from Debian's packages."""

import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

JAVA_SHARE = Path("/usr/share/java")
INPUTS = Path(__file__).resolve().parent / "inputs"


@dataclass(frozen=True)
class Program:
    name: str
    main: str
    application: tuple[str, ...]
    libraries: tuple[str, ...] = ()

    def jars(self) -> list[Path]:
        return [JAVA_SHARE / f"{name}.jar" for name in self.application]

    def library_jars(self) -> list[Path]:
        return [JAVA_SHARE / f"{name}.jar" for name in self.libraries]

    def flags(self) -> list[str]:
        flags = ["--main", self.main]
        for jar in self.library_jars():
            flags += ["--lib", str(jar)]
        return flags

    def classes(self) -> set[str]:
        files: list[str] = []
        for jar in self.jars():
            with zipfile.ZipFile(jar) as archive:
                files += archive.namelist()
        return {file.removesuffix(".class").replace("/", ".") for file in files
                if file.endswith(".class") and "-" not in file}

    def own(self, methods: Iterable[str]) -> set[str]:
        """Those that the application's class files declare: no tool's made-up classes count."""
        classes = self.classes()
        return {method for method in methods if method[1:].partition(":")[0] in classes}


PROGRAMS = {
    program.name: program
    for program in (
        Program("antlr", "antlr.Tool", ("antlr",)),
        Program("h2", "org.h2.tools.Shell", ("h2",)),
        Program(
            "xalan", "org.apache.xalan.xslt.Process", ("xalan2", "serializer"), ("xercesImpl",)
        ),
        Program(
            "zookeeper",
            "org.apache.zookeeper.server.ZooKeeperServerMain",
            ("zookeeper", "zookeeper-jute"),
            ("slf4j-api", "slf4j-simple", "metrics-core", "snappy-java", "commons-io",
             "commons-cli"),
        ),
    )
}
