"""Tables are found by name, and take new data without losing what people added to them."""

from pathlib import Path

import docx
import openpyxl
import pandas as pd
import pytest
from docx.enum.text import WD_COLOR_INDEX

import docx_grid
from docx_grid import add_table, find_table, update_table
from tests.making import add, assert_valid, command, element, new_document, parts, run, save, texts
from tests.notes import footnotes, with_footnotes
from tests.rendering import converted, needs_libreoffice
from tests.rich import field
from tests.saving import saved_by_word

HEAD = ["Depot", "Parcels", "Weight (t)"]
MAY = [HEAD, ["North", "1,204", "18.5"], ["East", "98", "2.25"], ["South", "310", "7.0"]]
JUNE = """Depot,Parcels,Weight (t)
North,"1,330",20.1
East,"12,045",112.75
South,290,6.4
West,55,1.0
"""
TOTAL = ["Total", "1,612", "27.75"]


def by_hand(rows):
    document = new_document()
    document.add_paragraph("Table 3. Deliveries")
    return document, add(document, rows)


def updated(rows, data, **options):
    document, table = by_hand(rows)
    update_table(table, data, **options)
    before = parts(save(document))
    assert not update_table(table, data, **options).changed
    assert parts(save(document)) == before
    return texts(table)


def append(cell, xml):
    cell.paragraphs[0]._p.extend(element(f"<w:p>{xml}</w:p>"))


@pytest.mark.parametrize("is_simple", [True, False])
def test_a_total_is_worked_out_again_inside_its_field(is_simple):
    document, table = by_hand([*MAY, ["Total", "", "27.75"]])
    simple = f'<w:fldSimple w:instr=" =SUM(ABOVE) ">{run("1,612")}</w:fldSimple>'
    append(table.cell(4, 1), simple if is_simple else field("=SUM(ABOVE)", "1,612"))
    Path("june.csv").write_text(JUNE)
    said = command("update", save(document), "Table 3=june.csv", "-o", "out.docx").stderr
    assert "1 row added (West), 8 cells changed" in said
    (table,) = docx.Document("out.docx").tables
    assert texts(table)[4] == ["West", "55", "1.0"]
    assert table.cell(5, 2).text == "140.25"
    inside = "w:fldSimple//w:t" if is_simple else "w:r[following-sibling::w:r/w:fldChar]/w:t"
    assert "".join(table.cell(5, 1)._tc.xpath(f"w:p/{inside}/text()")) == "13,720"
    assert "=SUM(AB" in table._tbl.xml and table.style.name == "Table Grid"
    assert not any("customXml" in name for name in parts("out.docx").keys() - parts("in.docx"))
    assert not update_table(table, "june.csv").changed
    before = Path("out.docx").read_bytes()
    assert "unchanged" in command("update", "out.docx", "1=june.csv", "--in-place").stderr
    assert Path("out.docx").read_bytes() == before


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_highlight_a_footnote_and_a_comment_follow_their_row(style):
    document, table = by_hand(MAY)
    docx_grid.format_table(table, style)
    with_footnotes(document, f"<w:p>{run('Estimated.')}</w:p>")
    append(table.cell(2, 1), '<w:r><w:footnoteReference w:id="1"/></w:r>')
    (marked,) = table.cell(2, 2).paragraphs[0].runs
    marked.font.highlight_color = WD_COLOR_INDEX.YELLOW
    document.styles.add_style("CommentReference", 2)  # which python-docx names in a comment
    document.styles.add_style("CommentText", 1)
    document.add_comment(marked, "Check this")
    data = [HEAD, ["East", 1500, 3.5], ["West", 7, 1], ["North", 1204, 18.5]]
    report = update_table(table, data)
    assert (report.rows_added, report.rows_removed, report.cells_changed) == (
        ("West",),
        ("South",),
        2,
    )
    assert texts(table)[1:] == [["East", "1,500", "3.50"], ["West", "7", "1.0"], MAY[1]]
    for tag in ("highlight", "footnoteReference", "commentReference"):
        assert [bool(row._tr.xpath(f".//w:{tag}")) for row in table.rows] == [0, 1, 0, 0]
    assert_valid(document)
    with pytest.warns(docx_grid.DocxGridWarning, match="'East'.* its comment and footnote"):
        update_table(table, [HEAD, MAY[1]])
    assert "Estimated." not in str(footnotes(document))


def test_headings_that_do_not_match_are_named_and_nothing_is_written():
    document, _ = by_hand(MAY)
    Path("june.csv").write_text(JUNE.replace("Parcels", "Packets"))
    said = command("update", save(document), "1=june.csv", "-o", "out.docx", code=1).stderr
    assert "the data lacks 'Parcels'; the table lacks 'Packets'" in said
    assert not Path("out.docx").exists()


def test_columns_are_matched_in_any_order_and_spelling():
    data = {"weight (t)": [1.5], "depot": ["north"], "PARCELS": [2]}
    assert updated(MAY, data) == [HEAD, ["North", "2", "1.5"]]


@pytest.mark.parametrize(
    ("old", "values", "new"),
    [
        (["$1,200.50", "($3.00)"], [-1234.567, 8], ["($1,234.57)", "$8.00"]),
        (["12.5%", "3.0%"], [0.1349, 0.02], ["13.5%", "2.0%"]),
        (["12.5%", "3.0%"], [13.49, 2], ["13.5%", "2.0%"]),
        (["1.204,5 €", "-3,0 €"], [-20000, 0.25], ["-20.000,0 €", "0,3 €"]),
        (["+1.5", "−2.0"], [-0.01, 3], ["0.0", "+3.0"]),
        (["<0.001", "0.040"], [0.2, 0.00002], ["0.200", "<0.001"]),
        (["12†", "–"], [14, None], ["14†", "–"]),
    ],
)
def test_numbers_take_the_form_of_the_figures_that_stand(old, values, new):
    rows = [["Site", "Value"], *map(list, zip("AB", old, strict=True))]
    assert [row[1] for row in updated(rows, {"Site": ["A", "B"], "Value": values})[1:]] == new


def test_formats_are_remembered_and_a_grouped_frame_is_matched():
    index = pd.MultiIndex.from_product([["East", "West"], ["Tea", "Rice"]], names=["Area", "Crop"])
    frame = pd.DataFrame({"Size": [1e3, 2e3, 3e3, 4e3], "Tons": [1.25, 2.5, 3, 4]}, index)
    document = new_document()
    table = add_table(document, frame, name="crops", formats={"Size": ".1e"}, missing="n/a")
    assert not update_table(table, frame).changed
    frame.loc[("West", "Oats"), :] = [52000, None]
    document = saved_by_word(document)
    report = update_table(table := find_table(document, "crops"), frame.drop(("East", "Tea")))
    assert (report.rows_added, report.rows_removed, report.cells_changed) == (
        ("Oats",),
        ("Tea",),
        0,
    )
    assert texts(table)[-1] == ["Oats", "5.2e+04", "n/a"]


def test_formats_are_remembered_through_a_cut_a_restyle_and_apply():
    frame = pd.DataFrame({f"Week {n}": [1234567.0] for n in range(14)}, index=["Farm"])
    document = new_document()
    add_table(document, frame, name="weeks", formats={"Week 0": ".1e"}, too_wide="split")
    docx_grid.format_document(document, "apa")
    command("extract", save(document), "-o", "t.xml")
    Path("t.xml").write_text(Path("t.xml").read_text("utf-8").replace("Farm", "Hill"), "utf-8")
    command("apply", "in.docx", "t.xml", "-o", "out.docx")
    update_table(table := find_table(docx.Document("out.docx"), "weeks"), frame * 3)
    assert texts(table)[1][:3] == ["Farm", "3.7e+06", "3,703,701"]


def test_subtotals_follow_their_groups():
    head, blank = ["Crop", "May", "June"], ["", ""]
    old = [
        *(head, ["East", *blank], ["Tea", "110", "21"], ["Rice", "230", "42"]),
        *(["Subtotal", "340", "63"], ["West", *blank], ["Tea", "510", "13"], ["Oats", "720", "14"]),
        *(["Subtotal", "1,230", "27"], ["Total", "1,570", "90"]),
    ]
    new = [
        *(head, ["East", *blank], ["Tea", 1, 1], ["Oats", 2, 2], ["North", *blank], ["Figs", 4, 4]),
        *(["West", *blank], ["Rye", 8, 8], ["Tea", 16, 16]),
    ]
    assert [" ".join(row[:2]).strip() for row in updated(old, new)[1:]] == [
        *("East", "Tea 1", "Oats 2", "Subtotal 3", "North", "Figs 4"),
        *("West", "Rye 8", "Tea 16", "Subtotal 24", "Total 31"),
    ]


def test_totals_at_the_top_and_at_the_side_are_worked_out():
    old = [["Site", "A", "B", "All"], ["Total", "40", "60", "100"]]
    old += [["x", "11", "22", "33"], ["y", "29", "38", "67"]]
    assert updated(old, [["Site", "A", "B"], ["x", 1, 2], ["z", 10, 20]])[1:] == [
        ["Total", "11", "22", "33"],
        ["x", "1", "2", "3"],
        ["z", "10", "20", "30"],
    ]


def test_a_total_that_did_not_add_up_stays_with_a_warning():
    _, table = by_hand([*MAY, ["Total", "1,612", "9.3"]])
    with pytest.warns(docx_grid.DocxGridWarning, match="'Total' keeps '9.3'"):
        update_table(table, MAY[:3])
    assert texts(table)[-1] == ["Total", "1,302", "9.3"]


def test_a_label_that_is_merged_down_grows_with_its_rows():
    rows = [["Area", "Crop", "Tons"], ["East", "Tea", "1"], ["", "Rice", "2"], ["West", "Tea", "3"]]
    document, table = by_hand(rows)
    table.cell(1, 0).merge(table.cell(2, 0)).text = "East"
    data = [
        rows[0],
        ["East", "Rice", 5],
        ["East", "Rye", 6],
        ["North", "Tea", 7],
        ["West", "Tea", 8],
    ]
    update_table(table, data)
    assert [[cell.text for cell in row.cells] for row in table.rows] == [
        [*map(str, r)] for r in data
    ]
    assert_valid(document)


def test_the_rules_of_a_table_stay_in_their_places():
    _, table = by_hand([*MAY, TOTAL])
    table.style = None
    with docx_grid.edit(table) as grid:
        for line in (1, 4):
            grid.add_rule((line, 0), (line, 3))
    update_table(table, [HEAD, ["West", 1, 1], MAY[3], MAY[1], ["Port", 1, 1]])
    ruled = "w:tc/w:tcPr/w:tcBorders/w:{}[@w:val='single']"
    lines = {
        n + (side == "bottom")
        for n, row in enumerate(table.rows)
        for side in ("top", "bottom")
        if row._tr.xpath(ruled.format(side))
    }
    assert lines == {1, 5}


def test_a_workbook_s_bare_numbers_are_formatted_and_its_colours_replaced():
    def write(rows, shaded):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.active[shaded].fill = openpyxl.styles.PatternFill("solid", fgColor="FFC7CE")
        book.save("book.xlsx")

    write(MAY, "B2")
    command("table", "book.xlsx", "-o", "in.docx", "--name", "depots")
    write([HEAD, ["North", 1330, 20], ["East", 5, 1.5], ["South", 6, 2]], "C4")
    command("update", "in.docx", "depots=book.xlsx#Sheet", "--in-place")
    (table,) = docx.Document("in.docx").tables
    assert texts(table)[1] == ["North", "1,330", "20.0"]
    shaded = table._tbl.xpath(".//w:tc[w:tcPr/w:shd/@w:fill='FFC7CE']//w:t/text()")
    assert shaded == ["2.0"]


@pytest.mark.parametrize("too_wide", ["warn", "split"])
def test_a_styler_s_colours_are_replaced_and_a_person_s_stay(too_wide):
    def styled(*values):
        frame = pd.DataFrame({f"Week {n}": values for n in range(columns)}, index=[*"abc"])
        return frame.style.highlight_max(subset="Week 0", color="#ffcc00")

    def shaded(fill):
        return table._tbl.xpath(f"w:tr[.//w:shd/@w:fill='{fill}']/w:tc[1]//w:t/text()")

    document, columns = new_document(), 14 if too_wide == "split" else 2
    table = add_table(document, styled(9000000, 1, 2), too_wide=too_wide)
    assert len(document.tables) > 1 or too_wide == "warn"
    table.cell(2, 2)._tc.get_or_add_tcPr().append(element('<w:shd w:val="clear" w:fill="00FF00"/>'))
    assert not update_table(table, styled(9000000, 1, 2)).changed
    update_table(table, styled(1, 2, 9000000))
    assert (shaded("FFCC00"), shaded("00FF00")) == (["c"], ["b"])


def test_a_cell_that_is_merged_across_is_parted_for_new_values():
    _, table = by_hand([*MAY[:3], ["South", "closed", ""]])
    table.cell(3, 1).merge(table.cell(3, 2)).text = "closed"
    assert not update_table(table, [*MAY[:3], ["South", "closed", None]]).changed
    update_table(table, MAY)
    assert texts(table) == MAY


def test_stripes_that_a_person_shaded_keep_alternating():
    _, table = by_hand([*MAY, ["West", "1", "1.0"]])
    with docx_grid.edit(table) as grid:
        for row in (2, 4):
            grid.add_background((row, 0), (row + 1, 3), "#eeeeee")
    update_table(table, [HEAD, ["Port", 1, 1], *MAY[1:], ["Hill", 1, 1]])
    shaded = table._tbl.xpath("w:tr[.//w:shd/@w:fill='EEEEEE']/w:tc[1]//w:t/text()")
    assert shaded == ["North", "South"]


def test_a_name_outlasts_a_cut_a_restyle_and_restore():
    document = new_document()
    add(document, MAY)
    document.add_paragraph()
    wide = [["Site", *(f"Week {n}" for n in range(14))], ["A", *[1234567] * 14]]
    table = add_table(document, wide, name="Weekly sales", too_wide="split")
    update_table(document.tables[-1], [*wide, ["B", *range(14)]])
    assert len(document.tables) > 2 and texts(document.tables[-1])[-1][-1] == "13"
    for step in (
        lambda: docx_grid.format_document(document, "apa"),
        lambda: docx_grid.restore(document),
    ):
        step()
        assert find_table(document, "weekly sales")._tbl is table._tbl
    with pytest.warns(docx_grid.DocxGridWarning, match="pt wide"):
        docx_grid.copy_table(table, document)
    assert find_table(document, "weekly sales")._tbl is table._tbl
    assert_valid(document)


@needs_libreoffice
def test_a_name_outlasts_libreoffice():
    document = new_document()
    for name, caption in (("first", None), ("second", "Costs"), ("third", None)):
        add_table(document, [[name, "N"], ["a", 1]], name=name, caption=caption)
    document = docx.Document(converted(save(document), "docx"))
    for name in ("first", "second", "third"):
        assert find_table(document, name).cell(0, 0).text == name


def test_a_label_finds_only_its_own_table_and_bad_names_are_refused():
    document = new_document()
    for label in ("Table 12", "Table 1.2", "Table\xa01"):
        document.add_paragraph(f"{label}: Yields")
        add(document, [[label, "x"]])
    assert find_table(document, "table 1")._tbl is find_table(document, 3)._tbl
    add_table(document, MAY, name="sales")
    with pytest.raises(docx_grid.DocumentError, match="Did you mean 'sales'"):
        find_table(document, "sale")
    for name in ("Sales", "3", "Table 3", "a=b", "x" * 34):
        with pytest.raises(docx_grid.DocumentError, match="name"):
            add_table(document, MAY, name=name)
    assert len(document.tables) == 4
