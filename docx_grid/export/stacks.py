"""Makes rows of the lines that an author stacked in the cells of one row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from docx_grid.export.model import Column, ExportCell, Paragraphs, Row
from docx_grid.export.text import sliced
from docx_grid.grid.model import Node
from docx_grid.structure.entries import Entry
from docx_grid.structure.stacks import StackedLine


def pieces_of(
    entry: Entry, nodes: Paragraphs, lines: Sequence[StackedLine]
) -> list[tuple[int, int, Paragraphs]]:
    """Part a cell's content. Each piece comes with the logical rows that it lies between."""
    listed = {(line.paragraph, line.breaks): line for line in lines}
    pieces: list[tuple[StackedLine, list[Node]]] = [(lines[0], [])]
    for place, node in _lines(entry, nodes):
        if (line := listed.get(place)) and line.start > pieces[-1][0].start:
            pieces.append((line, []))
        pieces[-1][1].extend([node] if node.text.strip() else [])
    ends = [line.start for line, _ in pieces[1:]] + [pieces[-1][0].end]
    return [
        (line.start, max(min(line.end, end), line.start + 1), tuple(own))
        for (line, own), end in zip(pieces, ends, strict=True)
    ]


def _lines(entry: Entry, nodes: Paragraphs) -> Iterator[tuple[tuple[int, int], Node]]:
    """Yield each line with its paragraph and the breaks before it, counted as a stack does."""
    hidden = {n for n, paragraph in enumerate(entry.cell.paragraphs) if not paragraph.takes_a_line}
    shown = (node for n, node in enumerate(nodes) if n not in hidden or node.text.strip())
    for paragraph, node in enumerate(shown):
        start = 0
        for breaks, text in enumerate(node.text.split("\n")):
            line = sliced(node, start, start + len(text))
            yield (paragraph, breaks), replace(line, attributes={}) if breaks else line
            start += len(text) + 1


def rows_of_stack(
    row: Row, cells: Sequence[Sequence[ExportCell]], columns: Sequence[Column]
) -> list[Row]:
    """Give a stack's lines their roles. A label with no figures of its own heads those below."""
    shown = [[cell for cell in own if cell.content] for own in cells]
    has_label = [any(columns[cell.region.left].is_stub for cell in own) for own in shown]
    has_figure = [
        any(c.amount and not columns[c.region.left].is_stub and _is_one_row(c) for c in own)
        for own in shown
    ]
    found, depth = [], row.depth
    for number in range(len(cells)):
        following = slice(number + 1, number + 2)
        is_above_rows = any(has_label[following]) and any(has_figure[following])
        is_label = has_label[number] and not has_figure[number] and is_above_rows
        if (row.role == "group" and not number) or (is_label and row.role in ("body", "group")):
            found.append(Row("group", row.depth))
            depth = row.depth + 1
        else:
            found.append(Row("body" if row.role == "group" else row.role, depth))
    return found


def _is_one_row(cell: ExportCell) -> bool:
    return cell.region.bottom == cell.region.top + 1
