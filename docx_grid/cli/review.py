"""The list that `format` ends with: the tables that need a look, and in a few words why."""

from collections.abc import Iterator, Sequence

from docx_grid.errors import Notice
from docx_grid.pipeline.report import FileReport, need_a_look

_MOST_REASONS = 3
_REASONS = {
    "doubt": "a doubt about {}",
    "wrong-total": "the total in {} does not add up",
    "split-words": "words split",
    "wide-object": "something in {} may be cut off",
    "overflow": "too wide",
    "too-wide": "too wide",
    "plainer": "set more plainly, to lose nothing",
    "left-unchanged": "left as it was",
    "malformed-table": "malformed",
    "set-alone": "not matched to the other tables",
    "missing-part": "a part is missing",
    "not-commented": "it can have no comments",
}


def needing_a_look(files: Sequence[FileReport]) -> Iterator[str]:
    """Yield the lines of the list, which has none if no table has a warning."""
    found = [(file, [table for table in file.report.tables if table.warnings]) for file in files]
    if not (numbers := [table.number for _, tables in found for table in tables]):
        return
    yield f"\n{need_a_look(len(numbers))}:"
    width = len(str(max(numbers)))
    for file, tables in found:
        if tables and len(files) > 1:
            yield str(file.source)
        for table in tables:
            reasons = list(dict.fromkeys(map(_reason, table.warnings)))
            if len(reasons) > _MOST_REASONS + 1:
                reasons[_MOST_REASONS:] = [f"and {len(reasons) - _MOST_REASONS} more"]
            label = f"  table {table.number:>{width}}  "
            if table.name:
                yield f'{label}"{table.name}"'
            yield (" " * len(label) if table.name else label) + "; ".join(reasons)


def _reason(warning: Notice) -> str:
    place = "whether it holds data"
    if rows := warning.rows:
        place = f"rows {rows[0] + 1}-{rows[-1] + 1}" if rows[1:] else f"row {rows[0] + 1}"
    return _REASONS.get(warning.kind, "see its warning above").format(place)
