"""Writes a plan to its Word table, in one pass, and stores the table's record."""

from dataclasses import replace

from docx_grid.content.table import FormattedTable
from docx_grid.plan.result import TablePlan, Typesetting
from docx_grid.plan.summary import set_as
from docx_grid.style.library import is_example
from docx_grid.style.sheet import to_store, word_style_of
from docx_grid.word.metadata.earlier import Earlier
from docx_grid.word.metadata.format_log import log_of
from docx_grid.word.metadata.pictures import scale_pictures
from docx_grid.word.metadata.reconcile import headings_of, row_digests
from docx_grid.word.metadata.record import Log, Record, blank_record, has_attributes
from docx_grid.word.metadata.run_on import merge
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import take_back
from docx_grid.word.read.neighbours import paragraphs_beside
from docx_grid.word.read.table import Table
from docx_grid.word.reformat import write_format
from docx_grid.word.restore.earlier import earlier_of
from docx_grid.word.styles.inherited import without_inherited
from docx_grid.word.table import WordTable
from docx_grid.word.transaction import as_bytes, differs
from docx_grid.word.write.erased_rules import with_rules_erased
from docx_grid.word.write.indents import write_indents
from docx_grid.word.write.neighbours import part_from_other_tables, write_neighbours
from docx_grid.word.write.table_format import (
    add_leader,
    ends_in_tab,
    merge_repeated_alignments,
    planned_format,
    shown_boxes,
)
from docx_grid.word.write.table_style import register
from docx_grid.word.write.usual_format import usual_size
from docx_grid.word.write.widths import complete_widths, put_height, write_widths
from docx_grid.word.xml import Dialect, Element, P, ensure, unwrapped, value


def write_table(source: WordTable, plan: TablePlan, store: Store, is_restorable: bool) -> None:
    """Write a plan's formatting and widths to its table, and store the table's record.

    With `is_restorable`, even new widths alone are recorded, so that they can be taken back.
    """
    table, dialect, record = source.table, source.document.dialect, source.record
    earlier = record.earlier if record else None
    is_stated = plan.typesetting and has_attributes(plan.typesetting.cascade.grid)
    if source.turned_page or is_stated or (plan.sets_widths and (is_restorable or earlier)):
        written = plan.table.widths.grid if plan.sets_widths else table.grid_widths
        earlier = earlier_of(source, plan, written)
    if plan.typesetting:
        table, record = _write_typesetting(source, plan, plan.typesetting)
    else:
        _write_heights(table, source.current, plan.table, dialect)
    if record and plan.realigns:
        record = write_indents(source, plan.table, record)
    if plan.typesetting or plan.realigns or earlier != (record and record.earlier):
        store.write(table.element, _with_earlier(record, earlier, table))
    if plan.sets_widths:
        write_widths(table, plan.table.widths.grid, dialect)
        complete_widths(source.document, table, plan)


def unwritten_record(source: WordTable, plan: TablePlan, widths: list[float]) -> Record | None:
    """Return what is stored for a table that is cut, whose plan only its parts carry out.

    `widths` are those that it has whenever its parts are joined.
    """
    record = plan.typesetting and _record(source, plan, plan.typesetting, source.original.table)
    if plan.typesetting:
        _table_style(source, plan.typesetting, record)
    return _with_earlier(record, earlier_of(source, plan, widths), source.table)


def _with_earlier(record: Record | None, earlier: Earlier | None, table: Table) -> Record | None:
    return replace(record or blank_record(table.grid), earlier=earlier) if earlier else record


def _write_heights(
    table: Table, old: FormattedTable, new: FormattedTable, dialect: Dialect
) -> None:
    for row, was, now in zip(table.rows, old.rows, new.rows, strict=True):
        if was != now:
            put_height(ensure(row.element, "trPr"), now, dialect)


def _write_typesetting(
    source: WordTable, plan: TablePlan, typesetting: Typesetting
) -> tuple[Table, Record | None]:
    document, location, table = source.document, source.location, source.table
    if source.record and source.has_written_format:
        take_back(document, location.part, location.element, source.record, source.afresh)
        table = Table(location.element)
    authored = source.original.cells.direct
    base = source.cleared_format if typesetting.cascade.style else authored
    record = _record(source, plan, typesetting, table)
    style_id = _table_style(source, typesetting, record)
    final = planned_format(document, table, authored, base, plan, typesetting, style_id)
    if any(not rule.stroke.weight for rule in typesetting.cascade.grid.rules):
        final = with_rules_erased(table, final, document)
    merge_repeated_alignments(table)
    write_format(table, authored, final)
    leaders = []
    boxes = [table.grid.boxes[index] for index in shown_boxes(table, plan.table)]
    for box, cell in zip(boxes, typesetting.cells, strict=True):
        paragraphs = list(unwrapped(box.source.element, P)) if cell.has_leader else []
        if paragraphs and not ends_in_tab(paragraphs[-1]):
            leaders.append(((*box.region.corner, len(paragraphs) - 1), paragraphs[-1]))
    if record:
        record.cleared = [] if base is authored else log_of(table, authored, base)
        record.replaced = log_of(table, base, final, [address for address, _ in leaders])
    if record and typesetting.cascade.style:
        # A save loses the author's formatting where it equals the style's, so that is logged too.
        styled = base._replace(properties=final.properties, rows=final.rows)
        saved = without_inherited(table, styled, document.cascade, even_outranked=True)
        record.replaced += log_of(table, styled, saved)
    for _, paragraph in leaders:
        add_leader(paragraph)
    if record and len(boxes) < len(table.grid.boxes):
        pairs = zip(boxes, plan.table.regions, strict=True)
        labels = [region for box, region in pairs if region != box.region]
        record.run_on = merge(table, labels, source.record.run_on if source.record else ())
        table = Table(location.element)
        record.headings, record.rows = headings_of(table), row_digests(table)  # as next seen
    if record and typesetting.picture_limit:
        record.pictures = scale_pictures(location.element, typesetting.picture_limit)
    logs = _write_beside(source, typesetting)
    return table, record and replace(record, neighbours=logs)


def _table_style(source: WordTable, typesetting: Typesetting, record: Record | None) -> str:
    """Put the table's Word style in the document, note it in the record, and return its id."""
    cascade, document = typesetting.cascade, source.document
    if not (cascade.style and record):
        return ""
    if wanted := word_style_of(cascade.style):
        style_id = source.styles.add(wanted)
        record.word_style = document.cascade.styles.table_name(style_id)
    else:
        style_id = register(document, cascade, usual_size(typesetting.cells, document))
    if is_example(cascade.style[0].name):
        record.sheet = to_store(cascade.style[0].text, record.word_style)
    return style_id


def _write_beside(source: WordTable, typesetting: Typesetting) -> dict[str, Log]:
    document, table = source.document, source.location.element

    def beside() -> list[Element]:
        return [p for side in (True, False) for p, _ in paragraphs_beside(table, side)]

    before = list(map(as_bytes, beside()))
    earlier = source.record.neighbours if source.record else {}
    logs = write_neighbours(document, table, source.neighbours, typesetting, earlier)
    if typesetting.cascade.style:
        part_from_other_tables(document, table)
    if len(after := beside()) != len(before) or any(map(differs, after, before)):
        document.package.touch(source.location.part)
    return logs


def _record(
    source: WordTable, plan: TablePlan, typesetting: Typesetting, table: Table
) -> Record | None:
    """Return a table's new record without its logs, or None if it has nothing to remember."""
    grid = typesetting.cascade.grid
    if not (has_attributes(grid) or grid.constraints):
        return None
    record = Record(grid, headings_of(table), typesetting.implied, rows=row_digests(table))
    if source.record:
        record.head_rows, record.cuts = source.record.head_rows, source.record.cuts
    if typesetting.cascade.style:
        style_id = value(table.properties, "tblStyle") or ""
        record.table_style = "" if source.document.cascade.styles.is_own(style_id) else style_id
        record.widths, record.stated = typesetting.original
        record.written = [round(width, 2) for width in plan.after.word.widths]
        record.set_as = set_as(plan)
    return record
