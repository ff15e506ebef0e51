"""A document's tables share a font, two sizes at most, and the columns of like tables."""

from itertools import accumulate
from pathlib import Path

import docx
import pytest
from docx.shared import Pt

import docx_grid
from docx_grid.plan import document_plan
from docx_grid.server.saving import OpenFile
from docx_grid.server.session import Session
from docx_grid.server.tables import Styles
from tests.making import add, command, explained, find, new_document, save, widths, xml_of

HEAD = ["Pump", "Flow", "Remark"]
SHORT = [HEAD, ["P-1", "2.9", "ok"], ["P-2", "6.7", "worn"]]
LONG = [HEAD, ["Outer station", "8229.82", "seal replaced"], ["Inner", "579.85", "ok"]]


def crowded(letters):
    """Four words across, which fit 468 pt of Courier only in smaller type."""
    return [[first * letters for first in row] for row in ("ABCD", "efgh", "ijkl")]


def document_with(*tables, line="Some text."):
    document = new_document()
    for rows in tables:
        add(document, rows)
        document.add_paragraph(line)
    return document


def runs(table):
    return [run for row in table.rows for cell in row.cells for run in cell.paragraphs[0].runs]


def set_in(table, points):
    for run in runs(table):
        run.font.size = Pt(points)


def sizes(document):
    return [max(run.font.size or Pt(10) for run in runs(table)).pt for table in document.tables]


def formatted(document, style="booktabs", **options):
    docx_grid.format_document(document, style, **options)
    before = document.element.xml
    assert not docx_grid.format_document(document, style, **options).changed
    assert document.element.xml == before
    return document


def test_tables_take_the_font_that_the_running_text_shows_in():
    document = document_with(SHORT, LONG)
    document.styles["Normal"].font.name = "Calibri"
    document.add_paragraph().add_run("Running text, set by hand. " * 4).font.name = "Georgia"
    docx_grid.add_table(formatted(document), SHORT)
    assert {run.font.name for table in document.tables for run in runs(table)} == {"Georgia"}


def test_a_smaller_table_takes_the_usual_size_only_if_it_fits_as_well():
    document = document_with(SHORT, LONG, crowded(21))
    set_in(document.tables[1], 8)
    set_in(document.tables[2], 8)
    assert sizes(formatted(document)) == [10, 10, 8]


def test_crowded_tables_share_one_smaller_size():
    alone = [sizes(formatted(document_with(crowded(n))))[0] for n in (19, 21)]
    assert 10 > alone[0] > alone[1]
    document = formatted(document_with(SHORT, crowded(19), crowded(21)))
    assert sizes(document) == [10, alone[1], alone[1]]


def test_tables_with_the_same_headings_share_columns_and_position():
    document = document_with(SHORT, LONG, SHORT, [["Other", "Flow", "Remark"], *SHORT[1:]])
    document.tables[0]._tbl.addprevious(document.add_paragraph("Table 1. Pumps")._p)
    first, second, third, other = formatted(document).tables
    assert widths(first) == widths(second) == widths(third) != widths(other)
    assert widths(second) == widths(formatted(document_with(LONG)).tables[0])
    assert first.alignment == second.alignment == third.alignment


def test_columns_are_not_shared_at_the_cost_of_height():
    prose = "word " * 40
    left, right = [HEAD, *[[prose, "1.5", "ok"]] * 2], [HEAD, *[["P", "1.5", prose]] * 2]
    alone = [widths(formatted(document_with(rows)).tables[0]) for rows in (left, right)]
    assert list(map(widths, formatted(document_with(left, right)).tables)) == alone


@pytest.mark.parametrize("style", [None, "booktabs"])
@pytest.mark.parametrize("line", ["Table 1 (continued)", "续表1", "Продолжение таблицы 1"])
def test_parts_continued_by_hand_share_columns(style, line):
    later = [["Pump 3", "8.5", "seal replaced in the spring of last year"]] * 3
    first, second = formatted(document_with(SHORT, later, line=line), style).tables
    assert widths(first) == widths(second) != [156] * 3
    assert not find(second, ".//w:tblHeader")


def test_a_sentence_with_the_word_continues_nothing():
    later = [["Pump 3", "8.5", "seal replaced in the spring of last year"]] * 3
    first, second = formatted(document_with(SHORT, later, line="The work continued."), None).tables
    assert widths(first) != widths(second)


def test_a_row_that_numbers_the_columns_is_head_in_every_part():
    numbers = ["1", "2", "3"]
    parts = [HEAD, numbers, *SHORT[1:]], [numbers, *LONG[1:]]
    tables = formatted(document_with(*parts, line="Окончание таблицы 1")).tables
    assert [len(find(table, ".//w:tblHeader")) for table in tables] == [2, 1]
    assert not docx_grid.format_table(tables[0], "booktabs").changed


@pytest.mark.parametrize("way", ["tables", "format_table", "add_table", "edit"])
def test_one_table_falls_in_and_changes_no_other(way):
    document = document_with(LONG, SHORT)
    first, second = document.tables
    set_in(first, 9)
    docx_grid.format_table(first, "booktabs")
    before = xml_of(first)
    if way == "add_table":
        second = docx_grid.add_table(document, SHORT)
    elif way == "tables":
        formatted(document, tables=[2])
    else:
        docx_grid.format_table(second, "booktabs")
    if way == "edit":
        with docx_grid.edit(second) as editor:
            editor.set_text((1, 0), "P-9")
    assert xml_of(first) == before
    assert {run.font.size.pt for run in runs(second)} == {9}
    assert widths(second) == widths(first)


def test_explain_gives_what_format_writes():
    path = save(document_with(SHORT, LONG))
    command("format", path, "-o", "out.docx", "--style", "booktabs")
    planned = [table["columns"] for table in explained(path, "--style", "booktabs")]
    for own, table in zip(planned, docx.Document("out.docx").tables, strict=True):
        assert own[1:] == pytest.approx([*accumulate(widths(table))], abs=0.06)


def test_the_editor_draws_the_columns_that_it_saves():
    file = OpenFile(save(document_with(SHORT, LONG)), Path("out.docx"))
    session = Session(file.document, Styles("booktabs", ()))
    drawn = session.tables[0].solved(session.states[0]).plan.after.word.widths
    file.save(session)
    first, second = docx.Document("out.docx").tables
    assert widths(first) == widths(second) == pytest.approx(drawn)


def test_plans_that_are_let_go_give_the_same_document(monkeypatch):
    tables = SHORT, crowded(19), LONG, crowded(21)
    kept = formatted(document_with(*tables)).element.xml
    monkeypatch.setattr(document_plan, "_KEPT_CELLS", 0)
    assert formatted(document_with(*tables)).element.xml == kept


def test_the_largest_table_is_planned_once_whatever_the_budget(monkeypatch):
    planned, place = [], document_plan.place
    monkeypatch.setattr(document_plan, "_KEPT_CELLS", 0)
    monkeypatch.setattr(document_plan, "place", lambda *a: planned.append(a[1].number) or place(*a))
    docx_grid.format_document(document_with([["A", "B"], ["c", "1"]], SHORT), "booktabs")
    assert sorted(planned) == [1, 1, 2]


def test_tables_are_styled_even_if_matching_them_fails(monkeypatch):
    monkeypatch.setattr(document_plan, "cost_of", lambda *_: 1 / 0)
    report = docx_grid.format_document(document_with(SHORT, LONG), "booktabs")
    assert report.changed == 2
    assert [warning.kind for warning in report.warnings] == ["set-alone"] * 2


@pytest.mark.parametrize(("count", "is_released"), [(20, False), (60, True)])
def test_rows_kept_together_are_released_beyond_a_page(count, is_released):
    document = document_with([HEAD, *([f"P-{n}", "1.5", "ok"] for n in range(count))])
    (table,) = document.tables
    for row in table.rows:
        row.cells[0].paragraphs[0].paragraph_format.keep_with_next = True
    before = xml_of(table)
    assert bool(find(formatted(document).tables[0], "w:tr[10]//w:keepNext")) != is_released
    docx_grid.restore(document)
    assert xml_of(document.tables[0]) == before
