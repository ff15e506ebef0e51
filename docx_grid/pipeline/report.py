"""What formatting did."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from docx_grid.layout.result import Layout


@dataclass(frozen=True, kw_only=True)
class TableReport:
    """Heights are in points, as predicted for Word. Splits are the worse of two renderers'."""

    number: int
    changed: bool = False
    nested: bool = False
    style: str | None = None
    height_before: float = 0.0
    height_after: float = 0.0
    splits_before: int = 0
    splits_after: int = 0
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        saved, mended = (
            self.height_before - self.height_after,
            self.splits_before - self.splits_after,
        )
        return ", ".join(["changed", *_gains(saved, mended)]) if self.changed else "unchanged"


@dataclass(frozen=True, kw_only=True)
class Report:
    """`warnings` are those about the whole document, and then every table's."""

    tables: tuple[TableReport, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def changed(self) -> int:
        return sum(table.changed for table in self.tables)

    @property
    def height_saved(self) -> float:
        return sum(t.height_before - t.height_after for t in self.tables if not t.nested)

    @property
    def splits_mended(self) -> int:
        return sum(max(table.splits_before - table.splits_after, 0) for table in self.tables)

    def __str__(self) -> str:
        if not self.tables:
            return "no tables"
        count = f"{self.changed} of {counted(len(self.tables), 'table')} changed"
        return ", ".join([count, *_gains(self.height_saved, self.splits_mended)])


@dataclass(frozen=True, kw_only=True)
class FileReport:
    """`error` says why a file failed; nothing was written for it then."""

    source: Path
    output: Path | None = None
    report: Report = field(default_factory=Report)
    error: str | None = None


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def unfitting(layout: Layout) -> list[str]:
    """The warning about words that the solver could not keep whole."""
    if not layout.splits:
        return []
    first = next(
        e for e, fit in zip(layout.problem.entries, layout.fits, strict=True) if fit.splits
    )
    return [
        f"{counted(layout.splits, 'word')} cannot fit, and will split, first in the entry "
        f"{first.region}. Shorten the text, or give the table smaller type or a wider page."
    ]


def _gains(saved: float, mended: int) -> list[str]:
    height = f"{abs(round(saved)):,} pt {'shorter' if saved > 0 else 'taller'}"
    return [height] * bool(round(saved)) + [f"{counted(mended, 'split word')} mended"] * (
        mended > 0
    )


def as_json(files: list[FileReport]) -> dict[str, Any]:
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
