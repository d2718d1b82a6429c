"""Fetches jars by name, into Maven's local repository."""

import functools
import tempfile
from pathlib import Path

from measure import run

PROJECT = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>ptdb</groupId><artifactId>bench</artifactId><version>0</version>
  <dependencies><dependency>{}</dependency></dependencies>
</project>
"""
COORDINATES = ("groupId", "artifactId", "version", "classifier")
ALONE = "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>" \
        "</exclusions>"


@functools.cache
def resolve(artifact: str, extra: str) -> list[Path]:
    tags = (f"<{tag}>{value}</{tag}>" for tag, value in zip(COORDINATES, artifact.split(":")))
    with tempfile.TemporaryDirectory() as name:
        project = Path(name)
        (project / "pom.xml").write_text(PROJECT.format("".join(tags) + extra))
        run(["mvn", "--batch-mode", "--quiet", "dependency:build-classpath",
             "-Dmdep.outputFile=path"], project)
        return [Path(entry) for entry in (project / "path").read_text().split(":")]


def class_path(artifact: str) -> list[Path]:
    """The jar of GROUP:ARTIFACT:VERSION[:CLASSIFIER], then those of its dependencies."""
    return resolve(artifact, "")


def jar(artifact: str) -> Path:
    return resolve(artifact, ALONE)[0]
