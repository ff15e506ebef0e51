"""The reports that say what a run did to each table and file, as objects, text and JSON."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from docx_grid.errors import DocxGridError, Notice
from docx_grid.plan.checks import warnings_of
from docx_grid.plan.misfits import split_words
from docx_grid.plan.placement import Placement
from docx_grid.plan.source import TableLocation


@dataclass(frozen=True, kw_only=True)
class TableReport:
    """What formatting or restoring did to one table. `str()` gives a summary.

    Attributes:
        number: The table's number in its document, from 1.
        name: The start of its caption, or else of its first heading.
        changed: Whether the run changed it.
        nested: Whether it lies inside another table.
        style: The name of its style, or None.
        height_before, height_after: Its height in points, as predicted for Word.
        splits_before, splits_after: The number of words broken across lines, in whichever of Word
            and LibreOffice breaks more.
        warnings: Strings that also have a stable `kind`, a `table` number and `rows`.
    """

    number: int
    name: str = ""
    changed: bool = False
    nested: bool = False
    style: str | None = None
    height_before: float = 0.0
    height_after: float = 0.0
    splits_before: int = 0
    splits_after: int = 0
    warnings: tuple[Notice, ...] = ()

    def __str__(self) -> str:
        saved, mended = (
            self.height_before - self.height_after,
            self.splits_before - self.splits_after,
        )
        return ", ".join(["changed", *gains(saved, mended)]) if self.changed else "unchanged"


@dataclass(frozen=True, kw_only=True)
class Report:
    """What formatting or restoring did to a document. `str()` gives a summary.

    Attributes:
        tables: A `TableReport` for each table that was chosen.
        warnings: The warnings about the whole document, and then every table's.
    """

    tables: tuple[TableReport, ...] = ()
    warnings: tuple[Notice, ...] = ()

    @property
    def changed(self) -> int:
        """The number of tables that changed."""
        return sum(table.changed for table in self.tables)

    @property
    def height_saved(self) -> float:
        """The points by which the tables got shorter in all; negative if they grew."""
        return sum(t.height_before - t.height_after for t in self.tables if not t.nested)

    @property
    def splits_mended(self) -> int:
        """The number of words that were broken across lines, and no longer are."""
        return sum(max(table.splits_before - table.splits_after, 0) for table in self.tables)

    def __str__(self) -> str:
        return summary(self)


@dataclass(frozen=True, kw_only=True)
class FileReport:
    """What `format_files` did with one file.

    Attributes:
        source: The file that was read.
        output: Where its result goes. None if it failed, or was only checked.
        report: The `Report` on its tables.
        error: Why it failed, in which case nothing was written; or None.
    """

    source: Path
    output: Path | None = None
    report: Report = field(default_factory=Report)
    error: str | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateReport:
    """What `update_table` did to a table. `str()` gives a summary.

    Attributes:
        number: The table's number in its document, from 1.
        name: The start of its caption, or else of its first heading.
        changed: Whether the table changed at all.
        rows_added, rows_removed: The labels of those rows.
        cells_changed: The number of cells that changed in the rows that stay.
        warnings: Strings that also have a stable `kind`, a `table` number and `rows`.
    """

    number: int
    name: str = ""
    changed: bool = False
    rows_added: tuple[str, ...] = ()
    rows_removed: tuple[str, ...] = ()
    cells_changed: int = 0
    warnings: tuple[Notice, ...] = ()

    def __str__(self) -> str:
        said = [
            f"{counted(len(rows), 'row')} {verb} ({', '.join([*rows[:5], '...'][: len(rows)])})"
            for verb, rows in (("added", self.rows_added), ("removed", self.rows_removed))
            if rows
        ]
        said += [f"{counted(self.cells_changed, 'cell')} changed"] * bool(self.cells_changed)
        return ", ".join(said) or ("rows reordered" if self.changed else "unchanged")


class Result(NamedTuple):
    """One table after formatting: where it is, how it was placed, and its report."""

    location: TableLocation
    placement: Placement | None  # None for a table that is left as it was, after an error
    report: TableReport


def counted(count: int, noun: str) -> str:
    """Write a count with its noun in the singular or plural, as in "3 tables"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def need_a_look(count: int) -> str:
    """Return the heading over the tables that have warnings."""
    return f"{counted(count, 'table')} need{'s' * (count == 1)} a look"


def summary(report: Report, is_written: bool = True) -> str:
    """Return one line that says how many tables changed, or would change, and what was gained."""
    if not report.tables:
        return "no tables"
    verb = "changed" if is_written else "would change"
    count = f"{report.changed} of {counted(len(report.tables), 'table')} {verb}"
    return ", ".join([count, *gains(report.height_saved, report.splits_mended)])


def table_report(placement: Placement, is_changed: bool) -> TableReport:
    """Report on a table. The figures of one in parts are the sums of theirs."""
    location, typesetting = placement.location, placement.whole.typesetting
    before = [plan.before for plan in placement.before]
    after = [plan.after for plan in placement.plans]
    return TableReport(
        number=location.number,
        name=placement.whole.source.name,
        changed=is_changed,
        nested=location.parent is not None,
        style=typesetting.cascade.grid.attributes.get("style") if typesetting else None,
        height_before=sum(table.height for table in before),
        height_after=sum(views.word.height for views in after),
        splits_before=sum(table.split_words for table in before),
        splits_after=sum(max(map(split_words, views)) for views in after),
        warnings=tuple(about(location, warning) for warning in warnings_of(placement)),
    )


def about(location: TableLocation, warning: Notice) -> Notice:
    """Return a warning with the name and number of the table that it is about."""
    return warning.after(f"{location}: ", location.number)


def left_as_it_was(location: TableLocation, error: Exception) -> TableReport:
    """Return the report on a table that an error left unchanged."""
    text = (
        f"{location} is left as it was, after a fault in docx-grid ({error!r}). Please report it."
    )
    if isinstance(error, DocxGridError):
        text = f"{location} is left as it was: {str(error).removeprefix(f'{location}: ')}"
    warning, is_nested = Notice("left-unchanged", text, location.number), bool(location.parent)
    return TableReport(number=location.number, nested=is_nested, warnings=(warning,))


def gains(saved: float, mended: int) -> list[str]:
    """Return the phrases that say how much shorter tables got, and how many words were mended."""
    height = f"{abs(round(saved)):,} pt {'shorter' if saved > 0 else 'taller'}"
    return [height] * bool(round(saved)) + [f"{counted(mended, 'split word')} mended"] * (
        mended > 0
    )


def as_json(files: list[FileReport]) -> dict[str, Any]:
    """Return the reports on some files in the form that `format --report` writes."""
    return {"version": 1, "files": [_file_as_json(file) for file in files]}


def _file_as_json(file: FileReport) -> dict[str, Any]:
    report = file.report
    return {
        "source": str(file.source),
        "output": file.output and str(file.output),
        "error": file.error,
        "changed": report.changed,
        "height_saved": report.height_saved,
        "splits_mended": report.splits_mended,
        "warnings": report.warnings,
        "tables": [asdict(table) for table in report.tables],
    }
