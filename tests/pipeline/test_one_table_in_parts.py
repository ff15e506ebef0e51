"""Turning and cutting are planned before anything is written, and a cut table is one table."""

import json
from pathlib import Path

import docx
import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_BREAK, WD_COLOR_INDEX
from docx.shared import Inches
from lxml import etree

import docx_grid
from tests.making import FIXTURES, add, as_is, assert_valid, command, element, save, texts, widths
from tests.measuring import modern_document
from tests.pipeline.test_too_wide import are_landscape, blocks, paper, wide

ROOM = 468


def cut(style="booktabs", columns=14):
    document = paper(wide(columns))
    docx_grid.format_document(document, style, too_wide="split")
    assert len(document.tables) == 3
    return document


def sizes(table):
    runs = (run for row in table.rows for cell in row.cells for run in cell.paragraphs[0].runs)
    return {run.font.size for run in runs}


def kinds(report):
    return [warning.kind for warning in report.warnings]


@pytest.mark.parametrize("mode", ["landscape", "split", "auto"])
@pytest.mark.parametrize("columns", [8, 16])
def test_every_way_in_gives_the_same_table(mode, columns, recwarn):
    formatted, added, later = (modern_document() for _ in range(3))
    for document in (formatted, later):
        add(document, wide(columns))
    docx_grid.format_document(formatted, "booktabs", too_wide=mode)
    docx_grid.add_table(added, wide(columns), too_wide=mode)
    docx_grid.format_document(later, "booktabs")
    docx_grid.format_document(later, too_wide=mode)
    for document in (added, later):
        assert list(map(texts, document.tables)) == list(map(texts, formatted.tables))
        assert list(map(sizes, document.tables)) == list(map(sizes, formatted.tables))
        assert are_landscape(document) == are_landscape(formatted)


@pytest.mark.parametrize("style", [None, "booktabs", "grid"])
@pytest.mark.parametrize("columns", [24, 62])
def test_a_table_of_very_many_columns_stays_within_the_margins_and_warns(style, columns):
    document = paper(wide(columns, rows=1))
    report = docx_grid.format_document(document, style)
    assert sum(widths(document.tables[0])) <= ROOM + 1
    assert kinds(report) == ["split-words"]
    assert not docx_grid.format_document(document, style, too_wide="auto").warnings
    assert all(sum(widths(part)) <= ROOM + 1 for part in document.tables)


def test_a_failure_leaves_the_page_upright_and_the_table_unstyled():
    document = paper(wide(9))
    before = document.element.xml
    with pytest.raises(docx_grid.ConstraintError):
        constraints = ["C1 - C0 >= 10%", "C1 - C0 <= 50pt"]  # which hold only upright
        docx_grid.format_table(
            document.tables[0], "booktabs", too_wide="landscape", constraints=constraints
        )
    assert document.element.xml == before


@pytest.mark.parametrize("mode", ["landscape", "split"])
def test_a_fault_while_writing_takes_back_parts_and_sections(mode, monkeypatch):
    document = paper(wide(10))
    before = document.element.xml
    monkeypatch.setattr("docx_grid.word.write.table.write_neighbours", None)
    assert kinds(docx_grid.format_document(document, "apa", too_wide=mode)) == ["left-unchanged"]
    assert document.element.xml == before


@pytest.mark.parametrize(
    ("mode", "advice"), [("warn", "--too-wide auto"), ("landscape", "--too-wide split")]
)
def test_advice_names_a_way_that_has_not_been_tried(mode, advice):
    assert advice in docx_grid.format_document(paper(wide(30)), too_wide=mode).warnings[0]


def test_advice_names_no_way_that_cannot_be_taken():
    document = paper([["Site", "A", "B"], ["x" * 200, "1", "2"]])
    report = docx_grid.format_document(document, too_wide="auto")
    assert "split-words" in kinds(report)
    assert not any("--too-wide" in warning for warning in report.warnings)


def test_the_option_touches_no_table_that_fits_or_that_arranges_things():
    document = paper(wide(2))
    add(document, [["Left", "Right"]])
    add(document, [["unbreakable"] * 20])
    docx_grid.format_document(document, "booktabs")
    before = document.element.xml
    report = docx_grid.format_document(document, "booktabs", too_wide="auto")
    assert (report.changed, document.element.xml) == (0, before)
    assert "kind=data" in report.warnings[-1]


def test_rows_do_not_close_up_to_fit_a_page_that_they_fit_already():
    def height(rows):
        document = modern_document()
        document.sections[0].page_height = Inches(22)
        add(document, wide(2, rows))
        return docx_grid.format_document(document, "booktabs").tables[0].height_after

    assert height(40) / 41 == pytest.approx(height(20) / 21, rel=0.03)


@pytest.mark.parametrize("style", [None, "apa"])
def test_any_part_stands_for_the_whole_and_later_tables_keep_their_numbers(style):
    document = cut()
    add(document, wide(2))
    report = docx_grid.format_document(document, style)
    assert [table.number for table in report.tables] == [1, 4]
    assert [t.number for t in docx_grid.format_document(document, "grid", tables=[2]).tables] == [1]
    last = document.tables[-2]
    assert docx_grid.format_table(last, "grid").changed is False
    assert last._tbl.getparent() is document.element.body


@pytest.mark.parametrize("mode", ["landscape", "split"])
@pytest.mark.parametrize("style", [(), ("--style", "booktabs")])
def test_explain_gives_what_format_writes(mode, style):
    path, flags = save(paper(wide(10))), (*style, "--too-wide", mode)
    (planned,) = json.loads(command("explain", path, "--json", *flags).stdout)["tables"]
    command("format", path, "-o", "out.docx", *flags)
    (written,) = as_is(docx.Document("out.docx"))
    assert ("parts" in planned) == (mode == "split")
    for new, old in zip(*(t.get("parts", [t]) for t in (planned, written)), strict=True):
        assert new["columns"] == pytest.approx(old["columns"], abs=0.1)
        assert new["rows"] == pytest.approx(old["rows"], abs=0.5)
    (again,) = json.loads(command("explain", "out.docx", "--json").stdout)["tables"]
    assert len(planned["structure"]["columns"]) == len(again["structure"]["columns"]) == 11


def test_preview_draws_each_part():
    command("preview", save(cut()), "-o", "p.html", "--style", "apa")
    page = Path("p.html").read_text(encoding="utf-8")
    assert ("Before, part 3" in page, "After, part 3" in page, "Table 2" in page) == (1, 1, 0)


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_an_edit_sees_one_table_and_cuts_it_again(style):
    document = cut(style)
    with docx_grid.edit(document.tables[1]) as grid:
        assert (grid.columns, len(grid.layout().columns)) == (15, 16)
        grid.set_text((1, 0), "Renamed")
        grid.insert_row(2)
    assert [texts(part)[1][0] for part in document.tables] == ["Renamed"] * 3
    assert {len(part.rows) for part in document.tables} == {5}
    with docx_grid.edit(document.tables[0]) as grid:
        grid.delete_columns(3, 15)
    assert blocks(document) == ["Before.", "Table", "T", "Note.", "After."]
    assert_valid(document)


def test_extract_gives_one_table_which_applies():
    path = save(cut())
    command("extract", path, "-o", "t.xml", "--tables", "3")
    (node,) = etree.parse("t.xml").getroot().findall("node")
    assert "Y13" in etree.tostring(node, encoding="unicode")
    Path("t.xml").write_text(Path("t.xml").read_text().replace("Y13", "Last"))
    command("apply", path, "t.xml", "-o", "out.docx")
    assert texts(docx.Document("out.docx").tables[2])[0][-1] == "Last"


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_standalone_extract_is_one_table_which_is_cut_again_when_built(style):
    command("extract", save(cut(style)), "-o", "alone.xml", "--standalone")
    assert len(etree.parse("alone.xml").getroot().findall("node")) == 1
    assert "warning" not in command("build", "alone.xml", "-o", "built.docx").stderr
    built = docx.Document("built.docx")
    assert len(built.tables) == 3
    docx_grid.format_document(built, too_wide="warn")
    assert list(map(texts, built.tables)) == [wide(14)]


def test_parts_that_release_0_2_extracted_one_by_one_still_apply():
    xml = (FIXTURES / "version-2" / "cut.xml").read_text("utf-8")
    Path("t.xml").write_text(xml.replace(">Y1<", ">One<").replace(">Y13<", ">Last<"), "utf-8")
    done = command("apply", FIXTURES / "version-2" / "cut.docx", "t.xml", "-o", "out.docx")
    assert done.stderr == "out.docx: 2 of 3 tables changed\n"
    document, expected = docx.Document("out.docx"), wide(14)
    expected[0][2], expected[0][14] = "One", "Last"
    docx_grid.format_document(document, too_wide="warn")
    assert list(map(texts, document.tables)) == [expected]


@pytest.mark.parametrize("columns", [20, 53])
def test_a_table_made_from_a_data_file_is_cut(columns):
    head = ["Region", *(f"Week{n}" for n in range(1, columns))]
    rows = [head, ["North", *(f"{n}00.25" for n in range(1, columns))]]
    Path("weeks.csv").write_text("\n".join(map(",".join, rows)))
    done = command("table", "weeks.csv", "-o", "out.docx", "--set", "too-wide=split")
    assert "warning" not in done.stderr
    parts = docx.Document("out.docx").tables
    assert all(sum(widths(part)) <= ROOM + 1 and texts(part)[1][0] == "North" for part in parts)
    assert [text for part in parts for text in texts(part)[0][1:]] == head[1:]


def test_a_copy_has_every_part_and_can_be_joined():
    document, target = cut(), modern_document()
    docx_grid.copy_table(document.tables[1], target)
    assert list(map(texts, target.tables)) == list(map(texts, document.tables))
    assert docx_grid.format_document(target, too_wide="warn").changed == 1
    assert list(map(texts, target.tables)) == [wide(14)]


@pytest.mark.parametrize(("mode", "columns"), [("landscape", 9), ("split", 14)])
def test_a_copy_that_is_too_wide_for_its_new_page_warns(mode, columns):
    document, target = paper(wide(columns)), modern_document()
    docx_grid.format_document(document, too_wide=mode)
    target.sections[0].right_margin = Inches(3)
    with pytest.warns(docx_grid.DocxGridWarning, match="room for 324 pt. Pass it to format_table"):
        copy = docx_grid.copy_table(document.tables[0], target)
    docx_grid.format_table(copy)
    assert all(sum(widths(part)) <= 325 for part in target.tables)


@pytest.mark.parametrize("anchor", [lambda d: d.tables[0], lambda d: d.paragraphs[2]])
def test_a_new_table_goes_after_the_last_part(anchor):
    document = cut()
    docx_grid.add_table(document, [["a"], ["1"]], after=anchor(document))
    assert texts(document.tables[-1]) == [["a"], ["1"]]
    assert not docx_grid.format_document(document, "apa").warnings


@pytest.mark.parametrize(
    "change",
    [
        lambda document, run: document.add_comment(run, "Why here?"),
        lambda _, run: run.add_break(WD_BREAK.PAGE),
        lambda _, run: setattr(run.font, "highlight_color", WD_COLOR_INDEX.YELLOW),
        lambda _, run: run._r.getparent().pPr.get_or_add_sectPr(),
    ],
    ids=["comment", "page break", "highlight", "section break"],
)
def test_what_was_added_to_the_line_between_parts_stays(change):
    document = cut()
    change(document, document.paragraphs[2].runs[0])
    before = document.element.xml
    assert "(continued)" in docx_grid.format_document(document, "apa").warnings[0]
    assert document.element.xml == before
    with docx_grid.edit(document.tables[1]) as grid:  # each part can still be edited
        grid.set_text((1, 1), "7")
    assert texts(document.tables[1])[1][1] == "7"


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_missing_part_is_called_so(style):
    document = cut()
    document.element.body.remove(document.tables[1]._tbl)
    (warning,) = docx_grid.format_document(document, style).warnings
    assert "a part is missing" in warning


@pytest.mark.filterwarnings("ignore::docx_grid.DocxGridWarning")
@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_part_that_stands_alone_fits_a_narrower_page(style):
    document = cut(style)
    document.element.body.remove(document.tables[0]._tbl)
    document.sections[0].right_margin = Inches(1.5)
    with docx_grid.edit(document.tables[0]) as grid:
        grid.set_text((1, 1), "7")
    assert "left as it was" not in " ".join(docx_grid.format_document(document).warnings)
    assert all(sum(widths(part)) <= ROOM - 35 for part in document.tables)
    assert not docx_grid.format_document(document).changed


def test_a_label_that_outgrew_its_part_gets_advice_that_works():
    document = cut()
    for part in document.tables:
        part.cell(1, 0).paragraphs[0].runs[0].text = "Northumberland"
    assert "--too-wide split" in docx_grid.format_document(document).warnings[0]
    assert not docx_grid.format_document(document, too_wide="split").warnings


def test_attributes_that_were_set_without_a_style_outlive_cutting():
    document = paper(wide(14))
    docx_grid.format_document(document, align="right")
    docx_grid.format_document(document, too_wide="split")
    assert not docx_grid.format_document(document, too_wide="split").changed
    docx_grid.format_document(document, too_wide="warn")
    (whole,) = document.tables
    assert whole.cell(1, 0).paragraphs[0].alignment == WD_ALIGN_PARAGRAPH.RIGHT


def test_shading_that_was_added_by_hand_outlives_cutting():
    document = paper(wide(14))
    docx_grid.format_document(document, "booktabs")
    properties = document.tables[0].cell(1, 14)._tc.get_or_add_tcPr()
    properties.append(element('<w:shd w:val="clear" w:fill="FFFF00"/>'))
    for mode in ("split", "warn"):
        docx_grid.format_document(document, too_wide=mode)
        assert document.element.xpath("//w:shd/@w:fill") == ["FFFF00"]


def test_a_part_stands_for_the_whole_after_it_was_joined():
    document = cut()
    first, *later = document.tables
    restored = [docx_grid.restore(part).changed for part in (first, *later)]
    assert restored == [1, 0, 0]
    copy = docx_grid.copy_table(later[-1], document, after=later[0])
    assert texts(copy) == texts(first) == wide(14)
