"""What needs a look: the list that format ends with, --skip, and the preview of several files."""

from pathlib import Path

import docx
import pytest
from lxml import html

import docx_grid
from docx_grid.structure import detect
from docx_grid.structure.doubts import Doubt, unsettled
from tests.making import add, command, explained, new_document, save, xml_of
from tests.pipeline.test_comments import WRONG, wrong

RIGHT = [*WRONG[:-1], ["Total", "335", "2,150"]]


def thesis(*tables):
    document = new_document()
    for number, rows in enumerate(tables, 1):
        document.add_paragraph(f"Table 3.{number} Costs", "Caption")
        add(document, rows)
    return document


def styled(path):
    return ["docx-grid" in table.style.name for table in docx.Document(path).tables]


def test_format_ends_with_the_tables_that_need_a_look():
    said = command("format", save(thesis(RIGHT, WRONG)), "-o", "out.docx", "--style", "apa").stderr
    assert said.splitlines()[-3:] == [
        "1 table needs a look:",
        '  table 2  "Table 3.2 Costs"',
        "           the total in row 4 does not add up",
    ]
    assert "a look" not in command("format", "in.docx", "-o", "out.docx", "--skip", "2").stderr


def test_the_list_gives_the_first_and_last_row_of_a_doubt(monkeypatch):
    raised = [Doubt(range(1, 3), "body", "summary", "it is labelled as a statistic")]
    monkeypatch.setattr(detect, "unsettled", lambda _, *rest: unsettled(raised, *rest))
    said = command("format", save(thesis(RIGHT)), "-o", "out.docx", "--style", "apa").stderr
    assert said.splitlines()[-1].strip() == "a doubt about rows 2-3"


def test_skip_leaves_tables_out_of_every_command():
    path = save(thesis(RIGHT, RIGHT, RIGHT))
    command("format", path, "-o", "out.docx", "--style", "apa", "--skip", "2")
    assert styled("out.docx") == [True, False, True]
    command("restore", "out.docx", "--in-place", "--skip", "1")
    assert styled("out.docx") == [True, False, False]
    for options in ((), ("--as-is",)):
        found = explained(path, "--tables", "1-2", "--skip", "1", *options)
        assert [table["number"] for table in found] == [2]
    assert command("extract", path, "-o", "-", "--skip", "1,3").stdout.count("digest=") == 1
    assert "no table 4" in command("format", path, "--check", "--skip", "4", code=1).stderr


def test_skip_is_a_setting_which_a_typed_table_outranks():
    path = save(thesis(RIGHT, RIGHT))
    Path("docx-grid.toml").write_text("skip = [2]\nstyle = 'apa'")
    command("format", path, "-o", "out.docx")
    assert styled("out.docx") == [True, False]
    command("format", path, "-o", "out.docx", "--tables", "2")
    assert styled("out.docx") == [False, True]


@pytest.mark.parametrize("style", ["grid", None])
def test_skip_leaves_out_a_nested_table(style):
    document = thesis(RIGHT)
    inner = document.tables[0].cell(1, 0).add_table(3, 2)
    for cell, text in zip(inner._cells, ["Key", "Value", "a", "1.5", "b", "22.25"], strict=True):
        cell.text = text
    before = xml_of(inner)
    report = docx_grid.format_document(document, style, skip=[2])
    assert ([table.number for table in report.tables], report.warnings) == ([1], ())
    assert xml_of(inner) == before
    docx_grid.format_table(inner, "apa")
    before = xml_of(inner)
    docx_grid.restore(document, skip=[2])
    assert xml_of(inner) == before
    assert not docx_grid.format_document(document, "apa", skip=[1]).tables


def test_skipping_one_part_skips_the_whole_table():
    docx_grid.format_document(document := wrong(12), "apa", too_wide="split")
    assert not docx_grid.format_document(document, "grid", skip=[2]).tables
    assert not docx_grid.restore(document, skip=[2]).tables


def test_the_preview_of_a_folder_starts_with_what_needs_a_look():
    Path("all").mkdir()
    add(layout := thesis(RIGHT), [["Signed <b>"]], None)
    layout.paragraphs[0].insert_paragraph_before("Start")
    layout.tables[0]._tbl.addnext(layout.add_paragraph("Between")._p)
    save(layout, "all/a.docx")
    save(thesis(RIGHT, WRONG), "all/b.docx")
    Path("all/c.docx").write_text("no")
    said = command("preview", "all", "-o", "out.html", "--style", "apa", code=1).stderr
    assert "c.docx: error: " in said
    page = html.parse("out.html")
    names = ["Table 3.2 Costs", "Table 3.1 Costs", "Signed <b>", "Table 3.1 Costs"]
    assert page.xpath("//h2/span/text()") == names
    failure, total = page.xpath("//p[@class='warning']/text()")
    assert "c.docx is not shown" in failure and "come to 2,150" in total
    assert "seems to be page layout, as " in page.xpath("string((//h2)[3]/following::p)")
    command("preview", "all/[ab].docx", "-o", "out.html")
    command("preview", "all", "-o", "out.svg", code=2)
