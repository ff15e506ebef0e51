"""Reads a Word table into a grid that holds all that `build` needs."""

from collections import Counter
from collections.abc import Callable, Collection
from functools import partial
from itertools import count

from docx_grid.errors import Notice
from docx_grid.files import folded
from docx_grid.grid.model import Box, Grid, Node
from docx_grid.word.edit.merged_cells import covered_cells
from docx_grid.word.read.grid import TableText
from docx_grid.word.standalone.looks import with_look, with_marks
from docx_grid.word.standalone.losses import losses_in, warning_of
from docx_grid.word.standalone.paragraphs import Findings, StandaloneMarkup
from docx_grid.word.standalone.pictures import Keep
from docx_grid.word.styles.numbering import Numbering
from docx_grid.word.table import WordTable
from docx_grid.word.xml import Element, P, stored_text


def standalone_grid(
    table: WordTable, keep: Keep, sheets: Collection[str], lists: Numbering, warnings: list[Notice]
) -> Grid:
    """Return a grid with a table's content and look, which needs no source document.

    `keep` is given each picture and object. `sheets` are the styles that `build` can find.
    """
    findings = Findings(keep, lists)
    finish = partial(_styled, sheets=set(map(folded, sheets)), lost=findings.lost)
    grid = content_grid(table, findings, StandaloneMarkup, finish)
    warnings += findings.warnings + warning_of(findings.lost + losses_in(table.location.element))
    return grid


def content_grid(
    table: WordTable,
    findings: Findings,
    reader: type[StandaloneMarkup],
    finish: Callable[[Grid, WordTable], Grid],
) -> Grid:
    """Read a table's content and that of the tables in it. Each grid goes through `finish`."""
    authored, document = table.original, table.document
    markup = reader(document, table.location.part, findings)
    text = TableText(markup, authored.table, authored.cells, table.record)
    nested = iter(table.nested)
    # What a style wrote was taken back in a copy, but lists are counted in the document.
    items = (
        [paragraph for paragraph in root.iter(P) if findings.lists.item(paragraph)]
        for root in (authored.table.element, table.location.element)
    )
    originals = dict(zip(*items, strict=False))

    def whole(node: Node, block: Element) -> Node | None:
        if node.artwork_class == "Table":
            if isinstance(inner := next(nested), WordTable):
                return Node("Table", grid=content_grid(inner, findings, reader, finish))
            findings.warnings.append(Notice("left-out", f"a table in it is left out: {inner}"))
            return None
        given = markup.list_attributes(originals[block]) if block in originals else {}
        return Node(inlines=node.inlines, attributes=given) if block.tag == P else None

    def box_of(index: int, box: Box) -> Box:
        blocks = text.blocks(index)
        nodes = [
            *box.content,
            *(Node() for block in blocks[len(box.content) :] if block in originals),
        ]
        content = filter(None, map(whole, nodes, blocks))
        return Box(box.region, tuple(content), box.attributes)

    grid = text.grid.changed(boxes=tuple(map(box_of, count(), text.grid.boxes)))
    covered = (cell for box in authored.table.grid.boxes for cell in covered_cells(box.source))
    findings.lost["covered"] += sum(bool(stored_text(cell.element).strip()) for cell in covered)
    findings.warnings += [warning for warning in table.warnings if warning.kind == "stale-record"]
    return finish(grid, table)


def _styled(grid: Grid, table: WordTable, sheets: set[str], lost: Counter[str]) -> Grid:
    """Return the grid with its look: a style sheet by name, and any other as attributes."""
    look = table.authored
    grid = grid.changed(attributes={**grid.attributes, **table.alternative_text})
    if "style" in grid.attributes:
        others = dict(grid.attributes)
        if folded(others.pop("style")) in sheets:
            return with_marks(grid, look, table.current, lost)
        lost["sheet"] += 1
        grid, look = grid.changed(attributes=others), table.current
    room = None if table.location.parent else table.location.container.width
    return with_look(grid, look, table.document.cascade.body_format(), room, lost)
