"""Programs as they are published, each analysed by one command that names no entry point."""

import shutil
from pathlib import Path

import maven
from measure import Store
from programs import setting_flags
from tables import print_header, print_row

ARTIFACTS = {
    "spring-boot": "com.adobe.testing:s3mock:3.12.0:exec",
    "kotlin": "com.squareup.wire:wire-compiler:7.2.2",
    "scala": "org.scalastyle:scalastyle_2.12:1.0.0:batch",
    "library": "org.apache.commons:commons-lang3:3.17.0",
}
NEED_DEPENDENCIES = {"kotlin"}
COUNTS = ("reachable_methods", "application_methods", "missing_classes", "unresolved_sites")


def report(cases: list[tuple[str, str]], scratch: Path) -> None:
    print_header("Kind", "Archive", "Setting", "Seconds", "Peak MiB", "Methods",
                 "Application methods", "Missing classes", "Unresolved sites")
    for kind, context in cases:
        artifact, store = ARTIFACTS[kind], Store(scratch / "shipped")
        jar, *libraries = (maven.class_path(artifact) if kind in NEED_DEPENDENCIES
                           else [maven.jar(artifact)])
        flags = [word for library in libraries for word in ("--lib", library)]
        ingest = store.ptdb("ingest", jar, *flags, *setting_flags(context))
        stats = store.stats()
        print_row(kind, jar.name, context, f"{ingest.seconds:.1f}", f"{ingest.peak_mib:,.0f}",
                  *(f"{stats[count]:,}" for count in COUNTS))
        shutil.rmtree(store.path)
