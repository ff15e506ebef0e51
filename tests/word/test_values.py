"""WordprocessingML's values, as ECMA-376 defines them, seen in the drawing of a table."""

import docx
import pytest

import docx_grid
from tests.making import as_is, cell, command, document_of, element, row, run, save
from tests.measuring import (
    BORDER,
    CHARACTER,
    LINE,
    MARGIN,
    content_height,
    drawing_as_is,
    drawn,
    fixed,
    fixed_xml,
    heights,
    modern_document,
    near,
    one_cell,
    paragraph,
)


@pytest.mark.parametrize(
    ("shading", "fill"),
    [
        ('w:val="clear" w:color="FF0000" w:fill="00FF00"', "#00ff00"),
        ('w:val="solid" w:color="FF0000" w:fill="00FF00"', "#ff0000"),
        ('w:val="pct20" w:color="auto" w:fill="auto"', "#cccccc"),
        ('w:val="pct40" w:color="FF0000" w:fill="0000FF"', "#660099"),
        ('w:val="nil" w:fill="00FF00"', None),
        ('w:val="clear" w:fill="auto"', None),
    ],
)
def test_shading(shading, fill):
    box = drawing_as_is(one_cell("a", f"<w:shd {shading}/>")).find("{*}rect")
    assert (None if box is None else box.get("fill")) == fill


@pytest.mark.parametrize(
    ("kind", "eighths", "lines"),
    [
        ("single", 1, [("0.25", None)]),
        ("single", 200, [("12", None)]),
        ("dotted", 16, [("2", "2 3")]),
        ("dashSmallGap", 16, [("2", "8 4")]),
        ("wave", 12, [("1.5", None)]),
        ("thinThickSmallGap", 8, [("1", None)] * 2),
    ],
)
def test_borders(kind, eighths, lines):
    border = f'<w:top w:val="{kind}" w:sz="{eighths}" w:color="FF0000"/>'
    found = drawing_as_is(one_cell("a", f"<w:tcBorders>{border}</w:tcBorders>")).iter("{*}line")
    red = [each for each in found if each.get("stroke") == "#ff0000"]
    assert [(each.get("stroke-width"), each.get("stroke-dasharray")) for each in red] == lines


@pytest.mark.parametrize(
    ("spacing", "height"),
    [
        ('w:beforeLines="150" w:before="20"', LINE + 18),
        ('w:afterLines="50"', LINE + 6),
        ('w:before="-200" w:afterLines="-100"', LINE),
        ('w:line="-300"', 15),
        ('w:line="0.5in" w:lineRule="exact"', 36),
        ('w:before="1pi" w:after="1.2.3"', LINE + 12),
        ('w:before="1e300" w:after="."', LINE),
        ('w:before="200" w:beforeAutospacing="1" w:after="200" w:afterAutospacing="on"', LINE),
        ('w:before="200" w:beforeAutospacing="off"', LINE + 10),
    ],
)
def test_paragraph_spacing(spacing, height):
    assert content_height(paragraph("a", f"<w:spacing {spacing}/>")) == near(height)


def test_automatic_spacing_is_14_points_between_paragraphs_only():
    spacing = '<w:spacing w:beforeAutospacing="1" w:afterAutospacing="1"/>'
    assert content_height(paragraph("a", spacing) * 3) == near(3 * LINE + 2 * 14)


@pytest.mark.parametrize(
    ("indent", "left"),
    [
        ('w:leftChars="250" w:left="20"', 25),
        ('w:startChars="300" w:hangingChars="100"', 20),
        ('w:start="400" w:firstLineChars="50"', 25),
        ('w:left="400" w:firstLine="100" w:hanging="200"', 10),
    ],
)
def test_indents_in_characters_are_hundredths_of_an_em(indent, left):
    assert drawn(one_cell(paragraph("a", f"<w:ind {indent}/>")))["a"].left == near(MARGIN + left)


@pytest.mark.parametrize(
    ("properties", "size", "weight"),
    [
        ('<w:b/><w:szCs w:val="30"/>', "10", "bold"),
        ('<w:b/><w:szCs w:val="30"/><w:rtl/>', "15", None),
        ('<w:bCs/><w:szCs w:val="30"/><w:cs/>', "15", "bold"),
        ('<w:sz w:val="0"/>', "10", None),
        ('<w:sz w:val="1"/>', "0.5", None),
    ],
)
def test_complex_script_has_a_size_and_weight_of_its_own(properties, size, weight):
    found = drawn(one_cell(run("a", properties)))["a"].attributes
    assert (found["font-size"], found.get("font-weight")) == (size, weight)


def mark(kind, inside=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{inside}</w:fldChar></w:r>'


def field(code, result):
    return mark("begin") + code + mark("separate") + result + mark("end")


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (field(run("code"), run("a")) + run("b"), "ab"),
        (field(field(run("x"), run("y")) + run("z"), run("a")), "a"),
        (field(run("x"), run("a") + field(run("y"), run("b")) + run("c")), "abc"),
        (mark("begin") + run("x") + mark("end") + mark("end") + run("a"), "a"),
        (mark("begin", "<w:ffData><w:checkBox/></w:ffData>") + mark("end") + run("a"), "☐a"),
        (mark("begin", "<w:ffData><w:textInput/></w:ffData>") + mark("end") + run("a"), "a"),
        (run("a\nb"), "a b"),
        ('<w:r><w:sym w:font="Symbol" w:char="F0B1"/><w:sym w:char="F0FC"/></w:r>', "±✓"),
        ('<w:r><w:sym w:char="F0B3"/><w:sym w:char="00A3"/><w:sym w:char="F0B0"/></w:r>', "≥≤°"),
        ('<w:r><w:sym w:char="F06D"/><w:sym w:char="F0B7"/><w:sym w:char="F0FB"/></w:r>', "μ•✗"),
        ('<w:r><w:sym w:char="zz"/><w:sym w:char="F021"/></w:r>', "□□"),
    ],
)
def test_what_runs_show(content, shown):
    assert "".join(drawn(one_cell(content))) == shown


def test_notes_are_numbered_in_order_and_endnotes_in_roman():
    def notes(kind, *ids):
        return "".join(f'<w:r><w:{kind}Reference w:id="{n}"/></w:r>' for n in ids)

    own = '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="3"/><w:t>*</w:t></w:r>'
    table = fixed([[cell(notes("footnote", 9, 4) + own), cell(notes("endnote", 7, 2))]], 90, 90)
    assert list(drawn(table)) == ["12*", "iii"]


def listed(definitions, *items):
    """A table of list items, each given as its list and level."""
    document = modern_document()
    document.part.numbering_part.element[:] = list(map(element, definitions))
    numbered = '<w:numPr><w:ilvl w:val="{1}"/><w:numId w:val="{0}"/></w:numPr>'
    rows = [[cell(paragraph("", numbered.format(*each)))] for each in items]
    return fixed(rows, 400, document=document)


def level(kind, text, start=1, depth=0):
    inside = f'<w:start w:val="{start}"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{text}"/>'
    return f'<w:lvl w:ilvl="{depth}">{inside}</w:lvl>'


def abstract(number, inside):
    return f'<w:abstractNum w:abstractNumId="{number}">{inside}</w:abstractNum>'


def instance(number, of, inside=""):
    return f'<w:num w:numId="{number}"><w:abstractNumId w:val="{of}"/>{inside}</w:num>'


@pytest.mark.parametrize(
    ("kind", "start", "markers"),
    [
        ("decimal", 0, "0 1 2"),
        ("lowerLetter", 25, "y z aa"),
        ("upperLetter", 52, "ZZ AAA BBB"),
        ("lowerRoman", 3, "iii iv v"),
        ("lowerRoman", 48, "xlviii xlix l"),
        ("lowerRoman", 399, "cccxcix cd cdi"),
        ("upperRoman", 1899, "MDCCCXCIX MCM MCMI"),
        ("upperRoman", 3999, "MMMCMXCIX 4000 4001"),
    ],
)
def test_list_numbers(kind, start, markers):
    table = listed([abstract(1, level(kind, "%1", start)), instance(1, 1)], *[(1, 0)] * 3)
    assert list(drawn(table)) == markers.split()


def test_a_level_can_be_overridden_and_a_list_style_defines_the_lists_that_link_to_it():
    override = f'<w:lvlOverride w:ilvl="1">{level("upperRoman", "%1-%2", 5, 1)}</w:lvlOverride>'
    definitions = [
        abstract(1, level("decimal", "%1.", 3) + level("decimal", "%2", 1, 1)),
        abstract(2, '<w:styleLink w:val="Mine"/>' + level("lowerLetter", "(%1)")),
        abstract(3, '<w:numStyleLink w:val="Mine"/>'),
        abstract(4, level("bullet", "–") + level("bullet", "\uf0a7", depth=1)),
        instance(1, 1, override),
        instance(2, 3),
        instance(3, 4),
    ]
    table = listed(definitions, (1, 1), (1, 0), (1, 1), (2, 0), (3, 0), (3, 1))
    # The first item has used up the 3 of the level above it.
    assert list(drawn(table)) == ["3-V", "4.", "4-V", "(a)", "–", "•"]


@pytest.mark.parametrize(
    ("height", "expected"),
    [
        ('w:val="600" w:hRule="auto"', LINE + 2 * BORDER),
        ('w:val="0" w:hRule="exact"', LINE + 2 * BORDER),
        ('w:val="-600"', 30 + 2 * BORDER),
    ],
)
def test_odd_row_heights(height, expected):
    assert heights(fixed([row("a", properties=f"<w:trHeight {height}/>")], 90)) == near([expected])


@pytest.mark.parametrize("margin", ['w:w="400" w:type="nil"', 'w:w="-400" w:type="dxa"'])
def test_a_margin_that_is_nil_or_negative_is_none(margin):
    table = one_cell("a", f"<w:tcMar><w:start {margin}/></w:tcMar>")
    assert drawn(table)["a"].left == near(BORDER / 2)


def test_in_autofit_a_cell_that_may_not_wrap_gets_its_whole_line():
    table = fixed([[cell("one two three", "<w:noWrap/>"), "four five"]], 40, 40)
    table._tbl.tblPr[1:] = []
    assert as_is(table)[0]["columns"][1] == near(13 * CHARACTER + 2 * MARGIN, 0.6)


FULL = fixed_xml([["a"]], 100).replace('w:w="2000" w:type="dxa"', 'w:w="5000" w:type="pct"')
BOX = f"<w:txbxContent>{FULL}<w:p/></w:txbxContent>"
SHAPES = (
    'xmlns:s="http://schemas.microsoft.com/office/word/2010/wordprocessingShape" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def drawing_box(insets):
    size = '<s:spPr><a:xfrm><a:ext cx="2540000" cy="1"/></a:xfrm></s:spPr>'  # 200 pt
    return f"<s:wsp>{size}<s:txbx>{BOX}</s:txbx><s:bodyPr {insets}/></s:wsp>"


def vml_box(width, inset=""):
    return f'<v:shape style="width:{width}"><v:textbox inset="{inset}">{BOX}</v:textbox></v:shape>'


def holding(shape):
    document = modern_document()
    document.add_paragraph()._p.append(element(f"<w:r {SHAPES}>{shape}</w:r>"))
    return document


@pytest.mark.parametrize(
    ("shape", "width"),
    [
        (drawing_box(""), 200 - 2 * 7.2),
        (drawing_box('lIns="127000" rIns="0"'), 190),
        (vml_box("2in", "1pt,2pt,3pt,4pt"), 140),
        (vml_box("200px", "0"), 150 - 7.2),
        (vml_box("2000"), 468),  # in a group's own units
    ],
    ids=["default", "insets", "vml", "pixels", "grouped"],
)
def test_the_room_in_a_text_box(shape, width):
    assert as_is(holding(shape))[0]["width"] == near(width)


def test_a_table_and_its_fallback_are_one_table():
    new, old = drawing_box("") * 2, vml_box("200pt") * 2
    twins = f"<mc:Choice>{new}</mc:Choice><mc:Fallback>{old}</mc:Fallback>"
    document = holding(f"<mc:AlternateContent>{twins}</mc:AlternateContent>")
    report = docx_grid.format_document(document, "apa", tables=[2], kind="data")
    assert [each.number for each in report.tables] == [2]
    styles = document.element.xpath("//w:tblStyle/@w:val")
    assert [name == "TableGrid" for name in styles] == [True, False, True, False]


def test_a_document_without_styles_has_words_own_defaults_and_takes_a_style():
    table = one_cell("a")
    part = document_of(table).part
    for key in [key for key, link in part.rels.items() if link.reltype.endswith("/styles")]:
        del part.rels[key]
    line = 10 * (1825 + 443 + 87) / 2048  # of Times New Roman
    assert as_is(table)[0]["height"] == near(1.158 * line + 8)
    command("format", save(table), "-o", "out.docx", "--style", "apa", "--set", "kind=data")
    assert docx.Document("out.docx").tables[0].style.name == "docx-grid apa"


def test_a_rows_own_width_and_layout_follow_the_tables():
    own = '<w:tblPrEx><w:tblW w:w="50" w:type="pct"/><w:tblLayout w:type="autofit"/></w:tblPrEx>'
    table = fixed([["a", "b"], row("c", "d").replace("<w:tr>", "<w:tr>" + own)], 90, 90)
    docx_grid.format_table(table, width="300pt")
    assert sorted(table._tbl.xpath(".//w:tblPrEx/*/@*")) == ["6000", "dxa", "fixed"]


def test_lists_of_one_definition_count_on_together_unless_one_restarts():
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>'
    lists = instance(1, 1), instance(2, 1), instance(3, 1, restart)
    table = listed([abstract(1, level("decimal", "%1.")), *lists], (1, 0), (2, 0), (3, 0), (3, 0))
    assert list(drawn(table)) == ["1.", "2.", "7.", "8."]
