"""Tables as generators write them, and pages that give them other room than it seems."""

import io

import pytest
from docx.oxml.ns import qn
from docx.shared import Pt

import docx_grid
from tests.making import (
    assert_valid,
    cell,
    command,
    document_of,
    element,
    find,
    raw_table,
    row,
    run,
    save,
    tbl,
    widths,
)
from tests.measuring import TEXT, fixed, modern_document, near, words
from tests.rendering import needs_libreoffice, printed_words

FULL = '<w:tblW w:w="5000" w:type="pct"/>'
PIXEL = b"GIF89a\1\0\1\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\1\0\1\0\0\2\2D\1\0;"


def sized(text, width, kind="dxa"):
    return cell(text, f'<w:tcW w:w="{width}" w:type="{kind}"/>')


def kinds(report):
    return [each.kind for each in report.warnings]


def test_a_grid_is_made_to_agree_with_its_cells_even_where_no_line_is_saved():
    exact = '<w:trHeight w:val="300" w:hRule="exact"/>'
    cells = row(sized("a", 1000), sized(words(7), 5000), properties=exact)
    table = raw_table(tbl(cells, grid=(3000, 3000)), modern_document())
    command("format", save(table), "--check", code=1)
    assert docx_grid.format_table(table).changed
    assert widths(table) == [50, 250]
    assert not docx_grid.format_table(table).changed


@pytest.mark.parametrize(("share", "expected"), [(1000, [93.6, 374.4]), (2500, [234, 234])])
def test_a_placeholder_grid_takes_the_cells_widths(share, expected):
    cells = row(sized("a", share, "pct"), sized("b", 5000 - share, "pct"))
    table = raw_table(tbl(cells, grid=(100, 100), properties=FULL), modern_document())
    docx_grid.format_table(table)
    assert widths(table) == expected


def test_a_grid_that_records_what_autofit_did_is_left():
    cells = row(sized("a" * 20, 1000), sized("b", 1000))
    table = raw_table(tbl(cells, grid=(2700, 1000), properties=""), modern_document())
    assert not docx_grid.format_table(table).changed


def test_a_grid_is_not_mended_at_a_loss_in_libreoffice():
    # The cells' 400 pt and 200 pt run off the page, where the grid's do not.
    table = raw_table(tbl(row(sized("a", 8000), sized("b", 4000)), grid=(4000, 4000)))
    docx_grid.format_table(table)
    assert sum(widths(table)) <= TEXT


def without_table_styles(grid, properties=""):
    document = modern_document()
    for style in document.styles.element.xpath("w:style[@w:type='table']"):
        style.getparent().remove(style)
    xml = tbl(row("Pump", "Runs quietly"), row("Valve", "Stiff"), grid=grid, properties=properties)
    return raw_table(xml.replace('<w:tblStyle w:val="TableGrid"/>', ""), document)


def margins(table):
    found = find(table, "w:tblPr/w:tblCellMar/*")
    return {each.tag.rpartition("}")[2]: each.get(qn("w:w")) for each in found}


def test_the_cell_margins_that_were_assumed_are_written_where_renderers_differ():
    table = without_table_styles((100, 100), '<w:tblCellMar><w:left w:w="40"/></w:tblCellMar>')
    docx_grid.format_table(table)
    assert margins(table) == {"left": "40", "right": "0"}
    assert_valid(table)
    assert not docx_grid.format_table(table).changed
    styled = fixed([["a" * 20, "b"]], 50, 250)
    assert docx_grid.format_table(styled).changed
    assert not margins(styled)


def test_a_word_that_only_libreoffices_margins_split_is_mended():
    table = without_table_styles((700, 3000), '<w:tblLayout w:type="fixed"/>')
    report = docx_grid.format_table(table)
    assert (report.splits_before, report.splits_after) == (1, 0)


@needs_libreoffice
def test_words_are_whole_in_libreoffice_without_a_table_style():
    docx_grid.format_table(table := without_table_styles((100, 100)))
    assert {"Pump", "Valve"} <= {word.text for word in printed_words(save(table))}


def with_picture(table, column, width):
    table.cell(0, column).paragraphs[0].add_run().add_picture(io.BytesIO(PIXEL), Pt(width), Pt(20))
    return table


def test_a_picture_that_cannot_fit_is_named_and_is_no_split_word():
    report = docx_grid.format_table(with_picture(fixed([["a", ""]], 100, 100), 1, 600))
    assert (kinds(report), report.splits_before, report.splits_after) == (["wide-object"], 0, 0)
    assert "the picture in row 1, column 2 is 600 pt wide" in report.warnings[0]


def test_a_split_word_is_not_narrowed_to_take_a_picture_out_of_its_cells_margin():
    table = with_picture(fixed([["a" * 45, ""]], 234, 234), 1, 227)
    table.rows[0].height = Pt(60)
    assert not docx_grid.format_table(table).changed


@pytest.mark.parametrize(
    ("last", "message"),
    [
        (row("c", cell(tbl(row("x"), grid=(500,)))), "the cell in row 2, column 2 does not"),
        (row("c", "<w:tc><w:tcPr/></w:tc>"), "the cell in row 2, column 2 does not"),
        (row("c", "d", "e") * 2, "row 2 (like 1 more) has cells beyond the 2"),
        (row(), "row 2 has no cells"),
    ],
    ids=["table", "nothing", "long row", "empty row"],
)
def test_a_defect_is_named_by_its_place(last, message):
    report = docx_grid.format_document(document_of(raw_table(tbl(row("a", "b"), last))))
    assert kinds(report) == ["malformed-table"]
    assert f"table 1: {message}" in report.warnings[0]


@pytest.mark.parametrize(("grid", "is_named"), [((), False), ((2000,), True)])
def test_cells_beyond_the_grid_are_named_only_if_there_is_a_grid(grid, is_named):
    report = docx_grid.format_document(document_of(raw_table(tbl(row("a", "b"), grid=grid))))
    assert ("malformed-table" in kinds(report)) is is_named


def test_a_bookmark_after_a_cells_last_paragraph_is_no_defect():
    table = raw_table(tbl(row("a", cell('<w:p/><w:bookmarkEnd w:id="1"/>'))))
    assert not docx_grid.format_table(table).warnings


def in_header(width, kind="header"):
    """A table in the header of a landscape section, which a portrait section inherits."""
    document = modern_document()
    document.sections[0].page_width = Pt(792)
    cells = row(*(sized(text, 4320) for text in ("a", words(12), "b")))
    header = getattr(document.sections[0], kind)
    header.paragraphs[0]._p.addprevious(element(tbl(cells, grid=[4320] * 3, properties=width)))
    document.sections[0].different_first_page_header_footer = kind == "first_page_header"
    last = document.add_section()
    last.page_width, last.different_first_page_header_footer = Pt(612), False
    assert docx_grid.format_document(document).changed
    assert not docx_grid.format_document(document).changed
    return header.tables[0]


def test_a_shared_header_is_solved_for_its_narrowest_section_and_stays_a_percentage():
    table = in_header(FULL)
    assert sum(widths(table)) == near(TEXT)
    assert find(table, "w:tblPr/w:tblW/@*") == ["5000", "pct"]


def test_a_shared_footer_of_a_fixed_width_fits_its_narrowest_section():
    table = in_header('<w:tblW w:w="12960" w:type="dxa"/>', "footer")
    assert find(table, "w:tblPr/w:tblW/@*") == ["9360", "dxa"]


def test_a_section_that_does_not_show_a_header_does_not_narrow_it():
    assert sum(widths(in_header(FULL, "first_page_header"))) == near(648)


@pytest.mark.parametrize(
    ("settings", "width"),
    [([], TEXT - 72), (["gutterAtTop"], TEXT), (["gutterAtTop", "mirrorMargins"], TEXT - 72)],
)
def test_only_a_gutter_at_the_side_takes_width(settings, width):
    document = modern_document()
    document.sections[0].gutter = Pt(72)
    document.settings.element.extend(element(f"<w:{name}/>") for name in settings)
    docx_grid.format_table(table := fixed([["a", "b"]], 234, 234, document=document))
    assert sum(widths(table)) == near(width)


@pytest.mark.parametrize(("kind", "keeps_room"), [("textInput", True), ("checkBox", False)])
def test_a_text_field_keeps_its_room_and_a_check_box_does_not(kind, keeps_room):
    begin = f'<w:fldChar w:fldCharType="begin"><w:ffData><w:{kind}/></w:ffData></w:fldChar>'
    field = f'<w:r>{begin}</w:r>{run("x")}<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    table = raw_table(tbl(row("word " * 40, cell(field)), grid=(4680, 4680)))
    docx_grid.format_table(table)
    assert (widths(table)[1] >= 234) is keeps_room
