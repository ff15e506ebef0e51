"""Measure docx-grid on inputs that this makes, and on any documents given to it."""

import argparse
import tempfile
from pathlib import Path

PARTS = ("speed", "scaling", "jobs", "editing", "browser", "data", "updating", "quality")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="documents to measure as well")
    parser.add_argument("--only", choices=PARTS, action="append")
    arguments = parser.parse_args()
    parts = arguments.only or PARTS
    documents = [path for folder in arguments.folders for path in sorted(folder.rglob("*.docx"))]
    # Imported in turn, so that this process is still small while memory is measured.
    from benchmarks import speed

    with tempfile.TemporaryDirectory() as folder:
        if "speed" in parts:
            speed.against_the_floor(Path(folder), documents)
        if "scaling" in parts:
            speed.scaling(Path(folder))
        if "jobs" in parts:
            speed.jobs(Path(folder))
    if "editing" in parts:
        from benchmarks.editing import editing

        editing()
    if "browser" in parts:
        from benchmarks.browser import browser

        browser()
    if "data" in parts:
        from benchmarks.data import data

        data()
    if "updating" in parts:
        from benchmarks.updating import updating

        updating()
    if "quality" in parts:
        from benchmarks.quality import quality

        quality(documents)


if __name__ == "__main__":
    main()
