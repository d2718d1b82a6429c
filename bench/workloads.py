"""Runs a program on a small job, and finds the application methods that the JVM executes."""

import re
import shutil
import sys
from pathlib import Path

from measure import joined, run
from programs import INPUTS, Program

ARGUMENTS = {
    "antlr": ["settings.g"],
    "h2": ["-url", "jdbc:h2:mem:lending", "-user", "clerk", "-password", "clerk",
           "-sql", (INPUTS / "lending.sql").read_text()],
    "xalan": ["-IN", "timetable.xml", "-XSL", "timetable.xsl"],
}
LOG_METHODS = ["-Xint", "-XX:+UnlockDiagnosticVMOptions", "-XX:+LogTouchedMethods",
               "-XX:+PrintTouchedMethodsAtExit"]
TOUCHED = re.compile(r"^([^\s.]+)\.([^\s.:]+):\((\S*)\)(\S+)$", re.MULTILINE)
TYPE = re.compile(r"\[*(?:L[^;]*;|.)")
KEYWORDS = {"Z": "boolean", "B": "byte", "C": "char", "S": "short", "I": "int", "J": "long",
            "F": "float", "D": "double", "V": "void"}


def source_type(descriptor: str) -> str:
    if descriptor.startswith("["):
        return source_type(descriptor[1:]) + "[]"
    return KEYWORDS.get(descriptor, descriptor[1:-1].replace("/", "."))


def executed(program: Program, scratch: Path) -> set[str]:
    directory = scratch / f"{program.name}-job"
    shutil.copytree(INPUTS, directory, dirs_exist_ok=True)
    output = run(["java", *LOG_METHODS, "-cp", joined(program.jars() + program.library_jars()),
                  program.main, *ARGUMENTS[program.name]], directory).output
    methods = []
    for owner, name, parameters, result in TOUCHED.findall(output):
        types = ",".join(source_type(each) for each in TYPE.findall(parameters))
        methods.append(f"<{owner.replace('/', '.')}: {source_type(result)} {name}({types})>")
    return program.own(methods) or sys.exit(f"{program.name}: the JVM logged no methods")
