"""A table's record, after Word or LibreOffice has saved the document."""

import copy
import json
import re

import docx
import pytest
from docx.shared import Pt

import docx_grid
from docx_grid.word.document import Document
from docx_grid.word.package.zip import ZipPackage
from docx_grid.word.transaction import as_bytes, differs
from docx_grid.word.xml import TBL, W, detach, ensure, put
from tests.making import (
    FIGURES,
    add,
    assert_valid,
    cell,
    command,
    document_of,
    element,
    find,
    new_document,
    parts,
    raw_table,
    row,
    run,
    save,
    table_of,
    tbl,
    texts,
    write_parts,
)
from tests.rendering import converted, needs_libreoffice
from tests.saving import saved_by_word

FILLS = ["FFC000", "92D050", "00B0F0"]
STYLES = ["booktabs", "striped", "apa", "grid", "Light Grid Accent 1"]


def decorated(document=None):
    """Each column has its own fill in the head, which is bold, and all the text is in Arial."""
    table = add(document or new_document(), FIGURES)
    for heading, fill in zip(table.rows[0].cells, FILLS, strict=True):
        put(ensure(heading._tc, "tcPr"), "shd", val="clear", color="auto", fill=fill)
        heading.paragraphs[0].runs[0].bold = True
    for entry in table._cells:
        entry.paragraphs[0].runs[0].font.name = "Arial"
    return table


def unstyled(table):
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    return table


def head_fills(table):
    return ["".join(tc.xpath("w:tcPr/w:shd/@w:fill")) for tc in find(table, "w:tr[1]/w:tc")]


def fonts(table):
    return {r.font.name for c in table._cells for r in c.paragraphs[0].runs if r.text}


def our_bookmarks(document):
    return document.element.xpath("//w:bookmarkStart[starts-with(@w:name, '_DocxGrid')]")


def report(path, *options, code=0):
    return command("format", path, *options, code=code).stderr


@pytest.mark.parametrize("style", STYLES)
def test_a_save_by_word_leaves_nothing_to_change(style):
    document = new_document()
    document.add_paragraph("Table 1. Parts", "Caption")
    table = decorated(document)
    table.cell(1, 0).paragraphs[0].add_run(" and nut").font.size = Pt(14)
    table.cell(1, 0).paragraphs[0].alignment = 0
    document.add_paragraph("Note: in kilograms.")
    report(save(document), "-o", "out.docx", "--style", style, "--set", "position=center")
    for seed in range(3):
        save(saved_by_word(docx.Document("out.docx"), seed), "out.docx")
        report("out.docx", "--check", "--style", style)


def test_an_alignment_that_was_removed_after_a_save_is_a_change():
    docx_grid.format_table(table := decorated(), "booktabs")
    saved_by_word(document_of(table))
    detach(find(table, "w:tr[2]/w:tc[2]//w:jc")[0])
    report(save(table), "--check", "--style", "booktabs", code=1)


@pytest.mark.parametrize("style", STYLES)
def test_the_authors_formatting_comes_back_after_a_save_by_word(style):
    docx_grid.format_table(table := decorated(), style)
    saved_by_word(document_of(table))
    assert (head_fills(unstyled(table)), fonts(table)) == (FILLS, {"Arial"})
    assert all(r.bold for heading in table.rows[0].cells for r in heading.paragraphs[0].runs)
    assert not find(table, ".//w:cnfStyle | .//w:jc")


def test_runs_that_word_joined_get_their_own_sizes_back():
    mixed = run("Bolt ", '<w:sz w:val="30"/>') + run("and nut", '<w:sz w:val="32"/>')
    table = raw_table(tbl(row("Item", "Mass"), row(cell(mixed), "1.5"), row("Beam", "2.5")))
    docx_grid.format_table(table, "booktabs")
    first, second = find(table, "w:tr[2]/w:tc[1]//w:r")
    first.text = "Bolt and nut"
    assert not find(table, ".//w:sz[@w:val > 28]")
    detach(second)
    runs = unstyled(table).cell(1, 0).paragraphs[0].runs
    assert [(r.text, r.font.size.pt) for r in runs] == [("Bolt ", 15), ("and nut", 16)]


def test_bold_that_the_author_dropped_in_word_is_no_longer_ours_to_take_back():
    table = table_of(FIGURES)
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(weight="bold")
    table.cell(1, 0).paragraphs[0].runs[0].bold = False
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(weight=None)
    assert [table.cell(n, 0).paragraphs[0].runs[0].bold for n in (1, 2)] == [False, None]


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_rows_follow_a_table_that_word_had_centred(style):
    table = table_of(FIGURES)
    table.alignment = 1
    saved_by_word(document_of(table))
    assert find(table, "w:tr/w:trPr/w:jc/@w:val") == ["center"] * 3
    for position in ("right", "left"):
        docx_grid.format_table(table, style, position=position)
        assert find(table, "w:tblPr/w:jc/@w:val | w:tr/w:trPr/w:jc/@w:val") == [position]
        saved_by_word(document_of(table))
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None, position=None)
    assert find(table, "w:tblPr/w:jc/@w:val | w:tr/w:trPr/w:jc/@w:val") == ["center"] * 4


def test_the_old_table_style_is_found_under_the_id_that_german_word_gives_it():
    docx_grid.format_table(table := decorated(), "booktabs")
    document_of(table).styles["Table Grid"].element.set(W + "styleId", "Tabellenraster")
    assert unstyled(table)._tbl.tblStyle_val == "Tabellenraster"


def test_the_record_outlives_the_row_in_which_word_keeps_the_bookmark():
    docx_grid.format_table(table := decorated(), "booktabs")
    saved_by_word(document_of(table))
    detach(table.rows[0]._tr)
    assert not our_bookmarks(document_of(table))
    assert fonts(unstyled(table)) == {"Arial"}


def test_a_merged_label_is_stored_alike_on_each_run():
    rows = [row("Characteristic", "N = 704")]
    for label in ("Knowledge of the subject", "Attitude to the subject"):
        rows += [row(label, ""), row("\xa0\xa0Poor", "268 (38%)"), row("\xa0\xa0Good", "122 (17%)")]
    table = raw_table(tbl(*rows).replace("<w:tcPr></w:tcPr>", ""))
    report(save(table), "-o", "out.docx", "--style", "booktabs")
    assert b"run_on" in b"".join(parts("out.docx").values())
    report("out.docx", "--check", "--style", "booktabs")


@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize("adds_a_row", [False, True])
def test_each_cells_formatting_follows_it_past_a_new_column(place, adds_a_row):
    docx_grid.format_table(table := decorated(), "booktabs")
    for tr in find(table, "w:tr"):
        new = element(cell("new"))
        tr.tc_lst[place].addprevious(new) if place < 3 else tr.append(new)
    table._tbl.tblGrid.append(copy.deepcopy(table._tbl.tblGrid[0]))
    if adds_a_row:
        table.rows[0]._tr.addprevious(element(row("a", "b", "c", "d")))
    unstyled(table)
    if adds_a_row:
        detach(table.rows[0]._tr)
    assert head_fills(table) == [*FILLS[:place], "", *FILLS[place:]]
    assert len(find(table, ".//w:r[w:rPr/w:rFonts/@w:ascii='Arial'][w:t!='new']")) == 9


def test_each_cells_formatting_follows_it_past_a_deleted_column():
    docx_grid.format_table(table := decorated(), "booktabs")
    for gone in find(table, "w:tr/w:tc[2] | w:tblGrid/w:gridCol[2]"):
        detach(gone)
    assert (head_fills(unstyled(table)), fonts(table)) == (FILLS[::2], {"Arial"})


def test_formatting_that_cannot_follow_its_cells_is_reported():
    docx_grid.format_table(table := decorated(), "booktabs")
    for gone in find(table, "w:tr/w:tc[2] | w:tblGrid/w:gridCol[2] | w:tr[3]"):
        detach(gone)
    with pytest.warns(docx_grid.DocxGridWarning, match="formatting cannot be restored"):
        unstyled(table)


def without_stored_data(path):
    """As the Document Inspector leaves it."""
    kept = {name: data for name, data in parts(path).items() if not name.startswith("customXml")}
    for name in ("word/_rels/document.xml.rels", "[Content_Types].xml"):
        kept[name] = re.sub(rb"<[^<]*customXml[^>]*>", b"", kept[name])
    return write_parts("inspected.docx", kept)


def test_the_loss_of_the_stored_data_is_told_once():
    document = new_document()
    for _ in range(3):
        decorated(document)
        document.add_paragraph("Between.")
    report(save(document), "-o", "out.docx", "--style", "booktabs")
    said = report(without_stored_data("out.docx"), "-o", "again.docx", "--style", "booktabs")
    assert said.count("is not in this document") == said.count("(and for 2 more)") == 1
    assert "is not in this document" not in report("again.docx", "--check", "--style", "booktabs")


def test_a_leader_is_not_doubled_once_the_stored_data_has_gone(tmp_path):
    (tmp_path / "led.toml").write_text('extends = "booktabs"\n[stub]\nleader = "dots"\n')
    report(save(table_of(FIGURES)), "-o", "out.docx", "--style", "led.toml")
    report(without_stored_data("out.docx"), "-o", "again.docx", "--style", "led.toml")
    after = docx.Document("again.docx").tables[0]
    assert [line[0] for line in texts(after)] == ["Item", "Bolt\t", "Beam\t"]
    assert [len(tabs) for tabs in find(after, ".//w:tabs")] == [1, 1]
    report("again.docx", "--check", "--style", "led.toml")


@needs_libreoffice
def test_records_survive_two_saves_by_libreoffice():
    document = new_document()
    for words in ("Table 1. Parts", "", "Text.", "More text."):
        document.add_paragraph(words)
        decorated(document)
    outer = add(document, [["Part", "Detail"], ["Frame", "See:"]])
    inner = outer.cell(1, 1).add_table(2, 2)
    for number, entry in enumerate(inner._cells):
        entry.text = f"{number}.5"
    for table, style in zip(document.tables, STYLES, strict=True):
        docx_grid.format_table(table, style, **({"kind": "data"} if "Grid" in style else {}))
    names = {mark.get(W + "name") for mark in our_bookmarks(document)}
    once = write_parts("once.docx", parts(converted(save(document), "docx")))
    for path in (once, converted(once, "docx")):
        saved = docx.Document(path)
        assert {mark.get(W + "name") for mark in our_bookmarks(saved)} >= names
        tables = json.loads(command("explain", path, "--json").stdout)["tables"]
        assert len(tables) == 6
        for table in saved.tables[:4]:
            assert (head_fills(unstyled(table)), fonts(table)) == (FILLS, {"Arial"})
            assert table.style.name == "Table Grid"
            assert not find(table, ".//w:tcBorders | .//w:color | .//w:tcMar | .//w:vAlign")
            assert not find(table, "w:tr[position() > 1]//w:shd | .//w:tblCellMar | .//w:sz")
            assert find(table, ".//w:spacing/@w:after") == ["0"] * 9  # as Table Grid has it
            assert all(heading.paragraphs[0].runs[0].bold for heading in table.rows[0].cells)
        docx_grid.format_table(saved.tables[4], "booktabs")
        holders = [mark.getparent() for mark in our_bookmarks(saved)]
        assert [holder.tag for holder in holders] == [TBL, TBL]


def test_a_bookmark_that_starts_before_its_table_is_found_and_put_back():
    (document := new_document()).add_paragraph("Table 1. Parts")
    docx_grid.format_table(table := decorated(document), "booktabs")
    saved_by_word(document)
    document.paragraphs[0]._p.append(our_bookmarks(document)[0])
    report(save(document), "-o", "out.docx", "--style", "apa")
    saved = docx.Document("out.docx")
    assert [mark.getparent().tag for mark in our_bookmarks(saved)] == [TBL]
    assert len(saved.element.xpath("//w:bookmarkEnd")) == 1
    assert_valid(saved)
    assert head_fills(unstyled(saved.tables[0])) == head_fills(unstyled(table)) == FILLS


@pytest.mark.parametrize(
    ("entry", "is_changed"),
    [
        (cell(run("Bo") + '<w:proofErr w:type="spellStart"/>' + run("lt")), False),
        (cell(run("Bolt", '<w:b w:val="0"/><w:sz w:val="20"/>')), False),
        (cell("Bolt", '<w:vAlign w:val="top"/>'), False),
        (cell("Bold"), True),
        (cell(run("Bo") + run("lt", "<w:b/>")), True),
        (cell("Bolt", '<w:vAlign w:val="center"/>'), True),
        (cell("Bolt", '<w:tcBorders><w:top w:val="nil"/></w:tcBorders>'), True),
        (cell('<w:bookmarkStart w:id="1" w:name="a"/>' + run("Bolt")), True),
    ],
)
def test_only_what_shows_is_a_difference(entry, is_changed):
    cascade = Document(ZipPackage(save(new_document()))).cascade
    earlier = as_bytes(element(tbl(row("Bolt", "1"))))
    assert differs(element(tbl(row(entry, "1"))), earlier, cascade) == is_changed
