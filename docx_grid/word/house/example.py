"""Reads the table that a style is to be learnt from."""

from collections import Counter
from collections.abc import Callable, Hashable

from docx_grid.content.table import FormattedTable
from docx_grid.errors import GridError, StyleError, located
from docx_grid.plan.source import TableLocation, first_words
from docx_grid.structure.logical import LogicalTable
from docx_grid.style.cascade import StyleCascade
from docx_grid.style.learn.example import Example
from docx_grid.style.learn.text import sheet_text
from docx_grid.style.sheet import WordStyle, to_store
from docx_grid.word.document import Document
from docx_grid.word.house.definitions import definition_of
from docx_grid.word.house.theme import resolve_theme
from docx_grid.word.read.table import Table
from docx_grid.word.styles.conditional import look_flags
from docx_grid.word.table import WordTable
from docx_grid.word.xml import child, value

Reader = Callable[[TableLocation], WordTable]
_MOST_COMPARED = 30  # data tables, which are enough to show what is typical


def learnt_from(document: Document, read: Reader, number: int | None) -> str:
    """Return the text of a style sheet learnt from table `number`, or from a typical table.

    The document's references to its theme are replaced on the way.
    """
    if (styles := document.package.first("styles")) is not None:
        resolve_theme(styles, document)
        document.cascade.reload_styles()
    source, structure = _chosen(document, read, number)
    if (record := source.record) and record.sheet:
        # A document may be its own example. It then teaches what it did the first time.
        text = sheet_text(_example(source, structure, source.original.table, source.authored))
        if _undescribed(to_store(text, record.word_style)) == _undescribed(record.sheet):
            return text
    return sheet_text(_example(source, structure, source.table, source.current))


def _undescribed(sheet: str) -> list[str]:
    return [line for line in sheet.splitlines() if not line.startswith("description = ")]


def _chosen(document: Document, read: Reader, number: int | None) -> tuple[WordTable, LogicalTable]:
    places = [location for location in document.locations() if not location.is_copy]
    if not places:
        raise StyleError(
            "it has no table to learn from. Add one that looks as you want, in Word. To use one "
            "of its table styles, give that table the style."
        )
    if number and number > len(places):
        raise StyleError(f"there is no table {number}: it has {len(places)}, numbered from 1.")
    found: list[tuple[WordTable, LogicalTable]] = []
    for place in [places[number - 1]] if number else places:
        resolve_theme(place.element, document)
        try:
            with located(str(place)):
                structure = _structure_of(source := read(place))
        except GridError:
            if number:
                raise
            continue  # it has no cells
        found += [(source, structure)] if number or structure.is_data else []
        if len(found) == _MOST_COMPARED:
            break
    if found:
        return _typical(found)
    raise StyleError(
        "it has no data table to learn from, only empty ones or ones that arrange things on the "
        "page. Add one; or choose a table by its number, with #1 after the file's name."
    )


def _typical(tables: list[tuple[WordTable, LogicalTable]]) -> tuple[WordTable, LogicalTable]:
    """Choose the first table of the commonest look, among those with captions if any has one.

    A box on a cover has neither a caption nor, as a rule, a head; and no other table looks like it.
    """
    tables = [table for table in tables if table[0].caption] or tables
    looks = Counter(_look(source) for source, _ in tables)

    def merit(table: tuple[WordTable, LogicalTable]) -> tuple[bool, bool, int, bool]:
        source, structure = table
        is_in_text = source.location.story == "body" and not source.location.is_in_text_box
        return is_in_text, structure.head_rows > 0, looks[_look(source)], bool(structure.numeric)

    return max(tables, key=merit)


def _look(source: WordTable) -> Hashable:
    """Return what tables of one design share: the rules and fills of their corners."""
    first, last = source.authored.cells[0], source.authored.cells[-1]
    return first.fill, first.borders[:2], last.borders[2:]


def _structure_of(source: WordTable) -> LogicalTable:
    grid = source.grid
    if grid.rows > 1 and not any(box.text.strip() for box in grid.boxes):  # a template's blank
        grid = grid.changed(attributes={"head-rows": "1", **grid.attributes})
    return StyleCascade(grid, (), source.authored, source.hints).structure


def _example(
    source: WordTable, structure: LogicalTable, table: Table, formatted: FormattedTable
) -> Example:
    style = _word_style(source.document, table, structure)
    # The document has that style under its name, whatever else may be called so.
    styled = style and source.in_word_style(style._replace(definition=""), structure)
    notes = [
        run.format.size for note in source.text_around.notes for run in note.runs if run.has_text
    ]
    room = source.location.container.width
    return Example(
        source.location.number,
        structure,
        formatted,
        room,
        max(notes, default=None),
        style,
        styled,
        first_words(source.caption),
    )


def _word_style(document: Document, table: Table, structure: LogicalTable) -> WordStyle | None:
    """Return the Word table style of an example, or None if it has none to carry.

    Its options are those that are on in the example, and those that it had no occasion for.
    """
    styles = document.cascade.styles
    style_id = styles.resolve("table", value(table.properties, "tblStyle"))
    if styles.is_own(style_id) or not (definition := definition_of(styles, style_id, document)):
        return None
    flags = look_flags(child(table.properties, "tblLook"))
    options = {
        "header-row": "firstRow" in flags or structure.head_rows == structure.head_start,
        "total-row": "lastRow" in flags or structure.rows[-1].role != "total",
        "first-column": "firstColumn" in flags,
        "banded-rows": "noHBand" not in flags,
        "banded-columns": "noVBand" not in flags,
    }
    name = styles.table_name(style_id).strip()
    return WordStyle(name, frozenset(filter(options.get, options)), definition)
