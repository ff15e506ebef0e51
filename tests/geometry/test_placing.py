"""Where a styled table stands, which columns are made alike, and what is scaled or folded."""

import io
from pathlib import Path

import pytest
from docx.shared import Pt

import docx_grid
from tests.making import (
    FIGURES,
    PIXEL,
    boxes,
    cell,
    command,
    document_of,
    element,
    explained,
    find,
    new_document,
    run,
    save,
    tree,
    widths,
)
from tests.measuring import (
    CHARACTER,
    MARGIN,
    between,
    drawing,
    drawn,
    fixed,
    fixed_xml,
    modern_document,
    near,
    numbers,
    one_cell,
    paragraph,
    pieces,
    words,
)
from tests.rich import ALL


@pytest.mark.parametrize(
    ("indent", "above", "is_old", "placed"),
    [
        (0, "", False, ("center", 0)),
        (220, "", False, ("center", 0)),
        (240, "", False, ("left", 240)),
        (0, paragraph("Table 1. A", '<w:ind w:left="500" w:hanging="100"/>'), False, ("left", 400)),
        (0, paragraph("Table 1. A", '<w:ind w:left="500" w:firstLine="9"/>'), False, ("left", 500)),
        (0, paragraph("Table 1. A", '<w:ind w:left="-500"/>'), False, ("left", 0)),
        (
            0,
            paragraph("Table 1. A", '<w:ind w:left="500"/><w:jc w:val="right"/>'),
            False,
            ("right", 0),
        ),
        (0, paragraph("As follows:", '<w:jc w:val="both"/>'), False, ("left", 0)),
        (0, paragraph("As follows:"), True, ("left", 100)),  # its text, not its edge, is indented
    ],
    ids=range(9),
)
def test_a_table_stands_as_its_indent_or_its_caption_says(indent, above, is_old, placed):
    document = new_document() if is_old else modern_document()
    table = fixed(FIGURES, 90, 90, 90, properties=f'<w:tblInd w:w="{indent}"/>', document=document)
    table._tbl.addprevious(element(above or "<w:p/>"))
    docx_grid.format_table(table, "booktabs", position="auto", bearoff="5pt")
    align, written = find(table, "w:tblPr/w:jc/@w:val | w:tblPr/w:tblInd/@w:w")
    assert (align, int(written)) == placed


@pytest.mark.parametrize(
    ("position", "width", "indents"),
    [("right", 300, (168, 0)), ("center", 300, (84, 84)), ("center", 150, (159, 153))],
)
def test_notes_are_as_wide_as_their_table_unless_that_is_narrow(position, width, indents):
    table = fixed(FIGURES, 90, 90, 90)
    for text in ("Source: b.", "Note: a."):
        table._tbl.addnext(element(paragraph(text, '<w:spacing w:after="40"/>')))
    docx_grid.format_table(table, "booktabs", position=position, width=width)
    formats = [each.paragraph_format for each in document_of(table).paragraphs[:2]]
    assert [(f.left_indent.pt, (f.right_indent or Pt(0)).pt) for f in formats] == [indents] * 2
    assert [(f.space_before.pt, f.space_after.pt) for f in formats] == [(3, 0), (1, 6)]


def test_columns_of_figures_under_wrapped_headings_are_equal_if_that_costs_no_line():
    head = ["Site", words(8), words(7), "word word"]
    table = fixed([head, *[["North", "1.5", "2.5", "3.5"]] * 2], *[60] * 4)
    docx_grid.format_table(table, "booktabs", size="10pt", min_size="10pt", width="full")
    # The first two headings can have two lines in a third of the room, and cannot have one.
    assert len(set(widths(table)[1:])) == 1


@pytest.mark.parametrize(
    ("which", "equal"), [("all", [0, 1, 2, 3]), ("body", [1, 2, 3]), ("numbers", [2, 3])]
)
def test_which_columns_are_made_equal(which, equal):
    rows = [["Name of the item", "Kind of it", "A", "B"], *[["Bolt", "steel", "1.5", "22.5"]] * 2]
    docx_grid.format_table(
        table := fixed(rows, *[99] * 4), "booktabs", width="fit", equal_columns=which
    )
    assert [n for n, each in enumerate(widths(table)) if each == widths(table)[3]] == equal


def test_spacers_are_thin_and_a_sign_has_only_the_width_of_its_character():
    rows = [["Item", "", "", "2030", "", ""], *[["Sales", "", "$", "(1,204", ")", ""]] * 3]
    table = fixed(rows, 70, 10, 70, 70, 70, 10)
    docx_grid.format_table(table, "booktabs", size="10pt", width="full", bearoff="2pt")
    _, spacer, _, figure, sign, last = widths(table)
    assert (spacer <= 6, last) == (True, 1)
    assert 6 * CHARACTER < figure < 7 * CHARACTER
    assert CHARACTER < sign < 2 * CHARACTER


def with_pictures(*sizes):
    table = fixed(
        [["Site", *"AB"[: len(sizes)]], ["North", *[""] * len(sizes)]], *[90] * (len(sizes) + 1)
    )
    for n, size in enumerate(sizes, 1):
        table.cell(1, n).paragraphs[0].add_run().add_picture(io.BytesIO(PIXEL), width=Pt(size))
    return table


@pytest.mark.parametrize(
    ("sizes", "scaled"),
    [((430,), [430]), ((600,), [437]), ((600, 100), [337, 100]), ((600, 300), [218, 218])],
)
def test_only_the_pictures_that_do_not_fit_are_scaled_and_keep_their_shape(sizes, scaled):
    """The stub takes just over 30 pt of the 468."""
    table = with_pictures(*sizes)
    docx_grid.format_table(table, "booktabs", kind="data", size="10pt", bearoff="0pt")
    shapes = document_of(table).inline_shapes
    assert [each.width.pt for each in shapes] == near(scaled, 1.5)  # text is given a little more
    assert {each.width / each.height for each in shapes} == {2}


def test_a_picture_is_drawn_from_its_file_and_a_shape_as_a_grey_box():
    table = with_pictures(40)
    shape = f'<w:pict><v:rect {ALL} style="width:9pt;height:7pt"/></w:pict>'
    table.cell(0, 0).paragraphs[0].add_run()._r.append(element(shape))
    svg = drawing(save(table))
    image, box = svg.find("{*}image"), svg.find("{*}rect")
    assert numbers(image, "x", "width", "height") == near([90 + MARGIN, 40, 20])
    assert image.get("href").startswith("data:image/png;base64,iVBOR")
    assert (numbers(box, "width", "height"), box.get("fill")) == ([9, 7], "#dddddd")


@pytest.mark.parametrize(
    ("amount", "lines"),
    [
        (run("1234.5 ") + run("(1234.5, 2345.6)", "<w:i/>"), ["1234.5", "(1234.5, 2345.6)"]),
        (run("1234") + run(".5 ± 1234567.890", "<w:i/>"), ["1234", ".5", "± 1234567.890"]),
        (run("-12345678.5, -12345677.5"), ["-12345678.5,", "-12345677.5"]),
    ],
    ids=["pair", "margin", "interval"],
)
def test_an_amount_that_cannot_stay_whole_is_folded_at_its_space(amount, lines):
    table = fixed([["A", *"BCDE"], *[["x", *[cell(amount)] * 4]] * 2], *[90] * 5)
    docx_grid.format_table(table, "booktabs", size="10pt", min_size="10pt")
    found = drawn(table)
    assert list(found)[6:] == lines
    assert found[lines[0]].baseline < found[lines[-1]].baseline
    assert found[lines[-2]].right == near(found[lines[-1]].right, 0.1)


def test_entries_can_share_the_baseline_of_their_last_lines():
    inside = boxes([["a<br/>b<br/>c", "d"]]).replace(
        'at="0,1"', 'at="0,1" size="20pt" space-after="9pt"'
    )
    found = {
        e.text: e
        for e in pieces(drawing(tree(inside, 'rows="1" columns="2" valign="last-baseline"')))
    }
    assert found["d"].baseline == near(found["c"].baseline)


def test_the_preview_shows_both_renderers_where_they_differ_and_a_tree_as_it_was():
    def captions(path, *options):
        command("preview", path, "-o", "out.html", *options)
        page = Path("out.html").read_text(encoding="utf-8")
        return [each.partition("<")[0] for each in page.split("<figcaption>")[1:]]

    table = one_cell(words(4), '<w:tcW w:w="3000" w:type="dxa"/>', room=30)
    table._tbl.tblPr[1:2] = []
    assert captions(save(table)) == ["Before, in Word", "Before, in LibreOffice", "After"]
    path = tree(boxes(FIGURES), 'rows="3" columns="3"')
    assert captions(path) == ["As solved"]
    assert captions(path, "--style", "apa") == ["Before", "After"]


def test_a_table_inside_that_cannot_be_solved_is_left_and_the_outer_one_is_styled():
    inner = cell(fixed_xml([["In", "side"], ["1", "2"]], 60, 60) + "<w:p/>")
    outer = fixed(
        [["Site", "Parts"], ["North", inner], ["South", cell(fixed_xml([], 9) + "<w:p/>")]],
        100,
        250,
    )
    sheet = """extends = "grid"\nconstraints = ['width("In") = 20in']"""
    Path("hard.toml").write_text(sheet, encoding="utf-8")
    report = docx_grid.format_document(document_of(outer), "hard.toml", kind="data")
    assert [(each.changed, each.nested) for each in report.tables] == [
        (True, False),
        (False, True),
        (False, True),
    ]
    assert "cannot all hold" in report.tables[1].warnings[0]
    assert "no cells" in report.tables[2].warnings[0]


@pytest.mark.parametrize(("depth", "is_refused"), [(16, False), (17, True)])
def test_tables_nest_sixteen_deep(depth, is_refused):
    xml = "<w:p/>"
    for _ in range(depth - 1):
        xml = fixed_xml([[cell(xml)]], 400) + "<w:p/>"
    said = command("extract", save(one_cell(xml)), "-o", "out.xml", code=int(is_refused)).stderr
    assert ("16" in said) == is_refused


def test_a_picture_in_a_line_of_a_tree_is_measured_by_its_shape_and_an_object_by_its_size():
    Path("p.png").write_bytes(PIXEL)
    content = [
        '<picture src="p.png" height="30pt"/>',
        '<object src="p.png" width="50pt" height="9pt"/>',
    ]
    path = tree(boxes([content]), 'rows="1" columns="2" bearoff="0"')
    picture, shape = between(explained(path)[0]["columns"])
    assert (60 <= picture < 64, 50 <= shape < 54) == (True, True)


@pytest.mark.parametrize(
    ("tex", "shown"), [("a=b", "a = b"), (r"a\times b", "a × b"), (r"\hat x", "x\u0302")]
)
def test_signs_in_an_equation_have_space_around_them(tex, shown):
    path = tree(f'<box at="0,0"><node ArtworkClass="Math">{tex}</node></box>')
    assert [each.text for each in pieces(drawing(path))] == [shown]


def test_a_table_that_loses_a_column_has_no_grid_column_left_over():
    with docx_grid.edit(table := fixed(FIGURES, 90, 90, 90)) as grid:
        grid.delete_columns(2, 3)
    assert widths(table) == [135, 135]


def test_no_page_break_leaves_a_label_a_total_or_a_lone_row():
    body = [["a", "1.5", "2.5"]] * 3
    table = fixed([FIGURES[0], *body, ["Tools:", "", ""], *body, ["Total", "9", "9"]], 90, 90, 90)
    docx_grid.format_table(table, "booktabs", keep_together="20pt")
    kept = [n for n, tr in enumerate(table._tbl.tr_lst) if tr.xpath(".//w:keepNext")]
    assert kept == [0, 1, 4, 5, 6, 7]  # a short group stays whole, too
