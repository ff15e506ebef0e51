"""Finds the table in a sheet: its title, head and notes, without the empty rows and columns."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from docx_grid import limits
from docx_grid.data.colors import with_data_colors
from docx_grid.data.sheet import Sheet, cell_name
from docx_grid.data.table import DataTable, check_cells
from docx_grid.errors import DocumentError
from docx_grid.grid.legend import Legend, Text
from docx_grid.grid.model import NO_ATTRIBUTES, Box, Grid, Inline, joined
from docx_grid.grid.region import Region

_FIGURE = re.compile(r"[-−+(]?[$€£¥]? ?\d[\d.,' \xa0]*[%€]?\)?")
_YEAR = re.compile(r"(?:19|20)\d\d")
_LABEL = re.compile(r"(?i)table\s+\d+(?:[.:]\s+|\s+[-–—]\s+)")
_NOTE = re.compile(r"(?i)(?:not[ea]s?|sources?|quellen?|fuentes?)\s?[:.]|[*†‡]")
_MOST_HEAD_ROWS, _MOST_TITLES, _MOST_COVER_LINES = 4, 6, 12


def table_of(sheet: Sheet) -> DataTable:
    """Return the table that a sheet holds, with its title as caption and its notes."""
    _keep_shown(sheet)
    rows = sorted(sheet.rows)
    if not rows:
        raise DocumentError(f"there is no data in {'that range' if sheet.wanted else 'it'}.")
    cover = _cover_lines(sheet, rows)
    titles = cover or _titles(sheet, rows)
    titles += _titles(sheet, rows[len(cover) :]) if cover else []
    notes = _notes(sheet, rows[len(titles) :])
    rows = rows[len(titles) : len(rows) - len(notes)]
    columns = sorted({column for row in rows for column in sheet.rows[row]})
    check_cells(len(rows), len(columns))
    _warn_of_several_tables(sheet, rows, columns)
    boxes = _boxes(sheet, rows, columns)
    if not sheet.merges:
        boxes = _with_spanning_heads(boxes, len(columns))
    head = _head_rows(boxes, len(rows))
    grid = Grid(len(rows), len(columns), tuple(boxes), attributes={"head-rows": str(head)})
    # A line such as "Prepared by: Ann" is no title.
    title = next((row for row in titles if len(sheet.rows[row]) == 1), None)
    caption = None if title is None else _without_label(_line(sheet, title, is_title=True))
    below = [
        *(_line(sheet, r, is_title=True) for r in titles if r != title),
        *(_line(sheet, r) for r in notes),
    ]
    return DataTable(with_data_colors(grid), Legend(caption, tuple(below)), tuple(sheet.warnings))


def _keep_shown(sheet: Sheet) -> None:
    """Drop the cells of a sheet that are hidden, merged over or outside the wanted range.

    A merged cell shows its first cell's content, even if that cell's row or column is hidden.
    """
    merges, covered = [], 0
    for merge in sheet.merges:
        limits.COVERED.check(covered := covered + merge.bottom - merge.top)
        content = sheet.rows.get(merge.top, {}).get(merge.left)
        for row in filter(sheet.rows.__contains__, range(merge.top, merge.bottom)):
            cells = sheet.rows[row].items()
            sheet.rows[row] = {n: value for n, value in cells if not merge.left <= n < merge.right}
        area = sheet.wanted or merge
        rows = range(max(merge.top, area.top), min(merge.bottom, area.bottom))
        columns = range(max(merge.left, area.left), min(merge.right, area.right))
        top = next((row for row in rows if row not in sheet.hidden_rows), None)
        left = next((column for column in columns if column not in sheet.hidden_columns), None)
        if content and top is not None and left is not None:
            sheet.rows.setdefault(top, {})[left] = content
            if colors := sheet.colors.get(merge.corner):
                sheet.colors[top, left] = colors
            merges.append(Region(top, left, rows.stop, columns.stop))
    shown = (
        (row, {n: content for n, content in cells.items() if sheet.shows(row, n)})
        for row, cells in sheet.rows.items()
    )
    sheet.rows, sheet.merges = {row: cells for row, cells in shown if cells}, merges


def _cover_lines(sheet: Sheet, rows: list[int]) -> list[int]:
    """Return the short lines, such as "Prepared by: Ann", that a gap parts from a wider table."""
    if sheet.wanted:
        return []
    start = rows[: _MOST_COVER_LINES + 1]
    lines = list(takewhile(lambda row: len(sheet.rows[row]) <= 2 or _is_form(sheet, row), start))
    while lines and (len(lines) == len(rows) or not _is_above_gap(sheet, lines[-1])):
        lines.pop()
    pairs = [row for row in lines if len(sheet.rows[row]) > 1]
    below = [row for row in rows[len(lines) :][:_MOST_TITLES] if len(sheet.rows[row]) > 1]
    if not pairs or len(below) < 2 or _is_data(head := _texts(sheet, below[0])):
        return []
    if all(_is_form(sheet, row) for row in pairs):
        return lines
    # Without colons, they may be the upper rows of the head, or a small table.
    left = min(min(sheet.rows[row]) for row in below)
    if len(head) < 3 or any(sorted(sheet.rows[row]) != [left, left + 1] for row in pairs):
        return []
    sheet.warn(
        "ambiguous-title",
        f"the table is taken to start in row {below[0] + 1}, and the lines above it are set as its "
        "caption and notes. If that is wrong, choose the cells with --range.",
    )
    return lines


def _is_form(sheet: Sheet, row: int) -> bool:
    """Tell whether a row holds labels that end in a colon, each before its value."""
    texts = _texts(sheet, row)
    labels = [text.rstrip().endswith((":", "：")) for text in texts]
    return all(labels[::2]) and not any(labels[1::2])


def _is_above_gap(sheet: Sheet, row: int) -> bool:
    return row + 1 not in sheet.rows and row + 1 not in sheet.hidden_rows


def _titles(sheet: Sheet, rows: list[int]) -> list[int]:
    """Return the rows of one entry that stand above the head."""
    lone = list(takewhile(lambda row: len(sheet.rows[row]) == 1, rows))
    if len(lone) == len(rows):  # one column, where only a gap can tell
        gaps = [b - a > 1 for a, b in pairwise(rows)]
        return rows[:1] if len(rows) > 2 and gaps[0] and not any(gaps[1:]) else []
    first = rows[len(lone)]
    left = min(column for row in rows[len(lone) :] for column in sheet.rows[row])
    # One further right heads the columns under it, unless a gap parts it from them.
    titles = list(takewhile(lambda row: min(sheet.rows[row]) <= left or row + 1 not in rows, lone))
    if sheet.wanted and any(merge.top == first - 1 for merge in sheet.merges):
        return titles[:-1]  # within a chosen range, a merge just over the head is part of it
    # Over figures, a lone label is a head that lacks its other headings.
    if titles and titles[-1] + 1 == first and _is_data(_texts(sheet, first)) and len(titles) == 1:
        sheet.warn(
            "ambiguous-title",
            f"row {titles[0] + 1} is taken for a title, over a table with no head. If it is not "
            "one, leave it out with --range, or fill its other cells.",
        )
    return titles if len(titles) <= _MOST_TITLES else titles[:1]


def _notes(sheet: Sheet, rows: list[int]) -> list[int]:
    """Return the closing rows of one entry, from the first that is a note or follows a gap."""
    lone = list(takewhile(lambda row: len(sheet.rows[row]) == 1, reversed(rows)))[::-1]
    if len(lone) == len(rows):
        return []
    left = min(column for row in rows for column in sheet.rows[row])
    has_gaps = any(b - a > 1 for a, b in pairwise(rows[: len(rows) - len(lone)]))
    for n, row in enumerate(lone):
        (text,) = _texts(sheet, row)
        is_apart = row - 1 not in sheet.rows and row - 1 not in sheet.hidden_rows and not has_gaps
        if left in sheet.rows[row] and (_NOTE.match(text) or (is_apart and " " in text)):
            return lone[n:]
    return []


def _texts(sheet: Sheet, row: int) -> list[str]:
    return ["\n".join(node.text for node in content) for content in sheet.rows[row].values()]


def _line(sheet: Sheet, row: int, is_title: bool = False) -> Text:
    """Join a row's cells into one line of text.

    A title's bold and italic were its look in the sheet, and give way to its new style's.
    """
    inlines: list[Inline] = []
    for content in sheet.rows[row].values():
        lines = [inline for node in content for inline in (Inline("\n"), *node.inlines)]
        inlines += [Inline(" " * bool(inlines)), *lines[1:]]
    shared = frozenset("biu").intersection(
        *(inline.marks for inline in inlines if inline.text.strip())
    )
    return joined(e._replace(marks=e.marks - shared) if is_title else e for e in inlines)


def _without_label(title: Text) -> Text:
    """Remove a label such as "Table 1." from a title, since the caption gets its own."""
    found = _LABEL.match(title[0].text)
    return (
        joined([title[0]._replace(text=title[0].text[found.end() :]), *title[1:]])
        if found
        else title
    )


def _warn_of_several_tables(sheet: Sheet, rows: list[int], columns: list[int]) -> None:
    """Warn of a gap that is followed by what reads as another head over figures."""
    if sheet.wanted:
        return

    def is_head(row: int) -> bool:
        return len(sheet.rows[row]) > 1 and not any(map(_is_figure, _texts(sheet, row)))

    def has_gap(start: int, end: int, hidden: set[int]) -> bool:
        return any(number not in hidden for number in range(start + 1, end))

    starts, is_apart, has_figures = [], False, False
    for above, row in pairwise(rows):
        has_figures = has_figures or any(map(_is_figure, _texts(sheet, above)))
        is_apart = has_gap(above, row, sheet.hidden_rows) or (
            is_apart and len(sheet.rows[above]) < 2
        )
        if is_apart and has_figures and is_head(row):
            starts.append((row, columns[0]))
    for left, column in pairwise(columns):
        beside = [sheet.rows[row][column] for row in rows if column in sheet.rows[row]]
        is_labels = not any(_is_figure(content[0].text) for content in beside)
        if is_labels and has_gap(left, column, sheet.hidden_columns):
            starts.append((rows[0], column))
    if starts:
        sheet.warn(
            "several-tables",
            f"another table may start at {cell_name(*starts[0])}, and is set as part of the first. "
            "Choose the cells with --range.",
        )


def _boxes(sheet: Sheet, rows: list[int], columns: list[int]) -> list[Box]:
    merges = {merge.corner: merge for merge in sheet.merges}
    reach = [0] * len(columns)  # the row line down to which each column is covered
    boxes = []
    for top, row in enumerate(rows):
        for left, column in enumerate(columns):
            if reach[left] > top:
                continue
            region = Region.at(top, left)
            if merge := merges.get((row, column)):
                bottom, right = bisect_left(rows, merge.bottom), bisect_left(columns, merge.right)
                region = Region(top, left, bottom, right)
                reach[left:right] = [bottom] * (right - left)
            level = sheet.indents.get((row, column))
            attributes = {"indent-left": f"{min(level, 15) * 0.75:g}em"} if level else NO_ATTRIBUTES
            if colors := sheet.colors.get((row, column)):
                attributes = {**attributes, **colors}
            boxes.append(Box(region, sheet.rows[row].get(column, ()), attributes))
    return boxes


def _with_spanning_heads(boxes: list[Box], width: int) -> list[Box]:
    """Merge again the headings that saving as CSV left with empty cells beside them."""
    top, second, third = (boxes[n * width : (n + 1) * width] for n in range(3))
    starts = [n for n, box in enumerate(top) if box.content or not n]
    is_headed = not any(_is_figure(box.text) for box in (*top, *second))
    spans = list(pairwise([*starts, width]))
    under = [box for start, end in spans if end - start > 1 for box in second[start:end]]
    if not (is_headed and under and any(_is_figure(box.text) for box in third)):
        return boxes
    if not all(box.content for box in under if box.region.left):
        return boxes

    def head() -> Iterator[Box]:
        for start, end in spans:
            if end - start == 1 and not second[start].content:
                yield replace(top[start], region=Region(0, start, 2, end))
            else:
                yield replace(top[start], region=Region(0, start, 1, end))
                yield from second[start:end]

    return [*sorted(head(), key=lambda box: box.region), *boxes[2 * width :]]


def _head_rows(boxes: list[Box], rows: int) -> int:
    """Count the head's rows: the first, unless it is data, and those under its merged cells."""
    top = list(takewhile(lambda box: box.region.top < _MOST_HEAD_ROWS + 1, boxes))

    def texts(row: int) -> list[str]:
        return [box.text for box in top if box.region.top == row and box.content]

    if rows < 2 or _is_data(texts(0)):
        return 0
    count = 1
    while count < min(_MOST_HEAD_ROWS, rows - 1):
        head = [box.region for box in top if box.region.top < count]
        spans = any(region.bottom == count and region.right - region.left > 1 for region in head)
        has_subheads = spans and not any(map(_is_figure, texts(count)))
        if not (has_subheads or any(region.bottom > count for region in head)):
            break
        count += 1
    return count


def _is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text)) and not _YEAR.fullmatch(text)


def _is_data(texts: list[str]) -> bool:
    """Tell whether a row's texts are data, and not headings.

    Whole numbers beside a label may well be headings, as doses and ranks are.
    """
    figures = list(filter(_is_figure, texts))
    are_shares = all(figure.endswith("%") for figure in figures)
    has_decimals = not are_shares and any(re.search(r"\d[.,]\d", figure) for figure in figures)
    is_counting = figures in ([str(n + first) for n in range(len(figures))] for first in (0, 1))
    return has_decimals or (len(figures) == len(texts) and not is_counting and not are_shares)
