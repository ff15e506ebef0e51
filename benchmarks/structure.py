"""Score the reading of tables against their labels, without solving any layout.

    python -m benchmarks.structure FOLDER... [--list] [--show ID...]

A folder holds labels.tsv, with the columns `id`, `repository`, `kind` and `rows`, and an ID.docx
for each line, whose first table is the labelled one. `rows` has a letter for each row's role.
A table is right when its kind is right and, in a data table, every scored row has its letter.
"""

import argparse
import csv
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from docx_grid.plan.options import options_for
from docx_grid.plan.typeset import cascade_of
from docx_grid.structure.logical import LogicalTable
from docx_grid.word.file import WordFile

LETTERS = {
    "title": "T", "head": "H", "subhead": "S", "group": "G", "body": "B", "error": "E",
    "total": "O", "summary": "M", "note": "N", "spacer": "_",
}  # fmt: skip
UNSCORED = "?_"


class Label(NamedTuple):
    """What one table is said to be."""

    path: Path
    repository: str
    kind: str  # "data" or "layout"
    rows: str


class Reading(NamedTuple):
    """What was found in one labelled table."""

    label: Label
    table: LogicalTable

    @property
    def kind(self) -> str:
        return "data" if self.table.is_data else "layout"

    @property
    def rows(self) -> str:
        return "".join(LETTERS[row.role] for row in self.table.rows)

    @property
    def mistakes(self) -> set[str]:
        if self.kind != self.label.kind:
            return {f"{self.label.kind} as {self.kind}"}
        pairs = zip(self.label.rows, self.rows.ljust(len(self.label.rows), "x"), strict=False)
        wrong = {f"{a} as {b}" for a, b in pairs if a not in UNSCORED and a != b}
        return wrong if self.table.is_data else set()


def labels_in(folder: Path) -> Iterator[Label]:
    with (folder / "labels.tsv").open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            path = folder / f"{line['id']}.docx"
            yield Label(path, line["repository"], line["kind"], line["rows"])


def read(label: Label) -> Reading:
    document, options = WordFile.open(label.path), options_for(style="booktabs")
    source = document.read(document.locations()[0], options)
    return Reading(label, cascade_of(source, options).structure)


def print_score(readings: Sequence[Reading]) -> None:
    confusions = Counter(mistake for reading in readings for mistake in reading.mistakes)
    print("tables with each mistake:", ", ".join(f"{k} {n}" for k, n in confusions.most_common()))
    right = [bool(reading.table.doubts) for reading in readings if not reading.mistakes]
    wrong = [bool(reading.table.doubts) for reading in readings if reading.mistakes]
    print(
        f"{len(right)} of {len(readings)} tables right ({len(right) / len(readings):.1%}); "
        f"flagged {sum(wrong)} of {len(wrong)} wrong, and {sum(right)} right"
    )


def print_line(reading: Reading) -> None:
    label, flag = reading.label, "flagged" if reading.table.doubts else ""
    print(label.path.stem, label.kind, label.rows, "found", reading.kind, reading.rows, flag)


def print_table(reading: Reading) -> None:
    """Print each row's label, finding, text and reason. Stars mark bold, and # a fill."""
    print_line(reading)
    table = reading.table
    for number, (row, cells) in enumerate(zip(table.rows, table.cells, strict=True)):
        texts = (
            "#" * bool(entry.emphasis.fill)
            + "*" * entry.emphasis.is_bold
            + " ".join(entry.text.split())[:24]
            + ">" * (entry.region.right - entry.region.left - 1)
            for entry in cells
        )
        letters = reading.label.rows[number : number + 1] or " ", reading.rows[number]
        print(f"{number:3}", *letters, "|".join(texts)[:130], f"({row.reason})" * bool(row.reason))
    for doubt in table.doubts:
        print("   ", doubt)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.structure",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--list", action="store_true", help="print a line for each wrong table")
    parser.add_argument("--show", nargs="+", metavar="ID", help="print only these, row by row")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        if arguments.show:
            for label in labels_in(folder):
                if label.path.stem in arguments.show:
                    print_table(read(label))
            continue
        print(folder)
        readings = [read(label) for label in labels_in(folder)]
        for reading in readings:
            if arguments.list and reading.mistakes:
                print_line(reading)
        print_score(readings)


if __name__ == "__main__":
    main()
