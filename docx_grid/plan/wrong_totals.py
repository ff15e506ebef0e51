"""Words the warning about a total that does not add up. The figure itself is never changed."""

import re
from decimal import Decimal
from itertools import groupby

from docx_grid.errors import Notice
from docx_grid.plan.result import TablePlan
from docx_grid.plan.source import SourceTable, first_words, text_of
from docx_grid.structure.logical import LogicalTable
from docx_grid.structure.sums import Check, Total
from docx_grid.structure.totals import claim_of
from docx_grid.structure.wrong_totals import wrong_totals

_LONGEST = 500  # rows of a table that a plain run reads only to check its totals


def total_warnings(plan: TablePlan) -> list[Notice]:
    """Warn of each wrong total in a table."""
    if plan.typesetting:
        table = plan.typesetting.cascade.structure
    elif _names_a_total(plan.source):
        from docx_grid.style.cascade import StyleCascade  # most plain runs do not need it

        source = plan.source
        table = StyleCascade(source.grid, (), source.authored, source.hints).structure
    else:
        return []
    return [_warning(table, total, check) for total, check in wrong_totals(table)]


def _names_a_total(source: SourceTable) -> bool:
    """Tell quickly whether a label under the first row has such a word as "Total"."""
    table = source.current
    if not 3 <= len(table.rows) <= _LONGEST:
        return False
    cells = zip(table.regions, table.contents, strict=True)
    labels = (
        text_of(content).strip() for region, content in cells if region.top > 1 >= region.left
    )
    return any(claim_of(label) in ("sure", "likely") for label in labels)


def _warning(table: LogicalTable, total: Total, check: Check) -> Notice:
    region = check.entry.region
    above = (entry for row in reversed(table.rows_of("head")) for entry in table.shown[row])
    heading = next((e.text for e in above if e.region.left <= region.left < e.region.right), "")
    where = (
        f'row {total.row + 1}, under "{first_words(heading, 30)}",' if heading else region.in_words
    )
    stated, computed = (_like(value, check, table) for value in (check.stated, check.computed))
    rows = _rows(total.added) + (f" less {_rows(total.subtracted)}" if total.subtracted else "")
    text = (
        f"the total in {where} is {stated}, but {rows} come to {computed}. "
        "It is left as it is: check the figures."
    )
    warning = Notice("wrong-total", text, rows=range(total.row, total.row + 1))
    warning.entry = region.left, check.entry.box.text
    return warning


def _rows(numbers: tuple[int, ...]) -> str:
    """Name rows from 1, as in "rows 2-5 and 7"."""
    runs = [
        [n + 1 for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])
    ]
    *first, last = (f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"row{'s' * (len(numbers) > 1)} " + f"{', '.join(first)} and " * bool(first) + last


def _like(value: Decimal, check: Check, table: LogicalTable) -> str:
    """Write a number with the separators that the total has."""
    point = table.separators[table.content.last_of(check.entry.region.columns)]
    grouping = re.search(rf"(?<=\d)[^\w{point}(/](?=\d{{3}})", check.entry.text)
    return f"{value:,f}".translate({ord(","): grouping[0] if grouping else "", ord("."): point})
