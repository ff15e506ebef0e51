"""What standalone XML says of a table's look and of its rarer content, and what it leaves out."""

import io

import pytest
from lxml import etree

from tests.making import PIXEL, cell, command, element, row, run, save
from tests.measuring import fixed, fixed_xml, modern_document, one_cell, paragraph
from tests.rich import BY, NAMES, define_list, field, item, lean_document


def extracted(table):
    said = command("extract", save(table), "--standalone", "-o", "tables.xml").stderr
    return etree.parse("tables.xml").find("node"), said


def looks(node):
    """Each element that has a look, by its place."""
    found = {}
    for each in node.iterchildren("row", "column", "box"):  # not those inside <found>
        given = dict(each.attrib)
        place = "-".join(given.pop(name) for name in ("at", "from", "to") if name in given)
        found |= {f"{each.tag} {place}": given} if given else {}
    return found


LOST = {
    "text that a merged cell covers (1)": [
        [cell("a", '<w:vMerge w:val="restart"/>')],
        [cell("b", "<w:vMerge/>")],
        [cell(" ", "<w:vMerge/>")],
    ],
    "tab stops (1)": [
        [cell(paragraph(f"<w:r>{t}<w:t>a</w:t></w:r>", '<w:tabs><w:tab w:pos="99"/></w:tabs>'))]
        for t in ("<w:tab/>", "")
    ],
    "the borders of paragraphs (1)": [
        [cell(paragraph("a", '<w:pBdr><w:top w:val="single"/></w:pBdr>'))]
    ],
    "the direction of right-to-left paragraphs (2)": [[cell(paragraph("a", "<w:bidi/>"))]] * 2,
    "diagonal rules (1)": [
        [cell("a", '<w:tcBorders><w:tl2br w:val="single"/><w:tr2bl w:val="nil"/></w:tcBorders>')]
    ],
    "fields, whose text stays (2)": [[cell(field(" PAGE  x", "1") * 2)]],
    "hidden text (1)": [[cell(run("a", '<w:vanish w:val="0"/>') + run("b", "<w:vanish/>"))]],
    "differences of colour, size, font or capitals within a cell (2)": [
        [cell(run("a", "<w:smallCaps/>"))],
        [cell(run("a") + run("b", '<w:sz w:val="30"/>'))],
    ],
    "marks of notes that the document has lost (1)": [
        [cell('<w:r><w:footnoteReference w:id="4"/></w:r>')]
    ],
    "imported HTML or RTF (1)": [["<w:tc><w:altChunk/><w:p/></w:tc>"]],
}


@pytest.mark.parametrize("loss", LOST)
def test_each_loss_is_counted(loss):
    assert f"leaves out {loss}. " in " ".join(extracted(fixed(LOST[loss], 90))[1].split())


def test_the_commonest_look_is_the_tables_and_the_rest_goes_to_columns_rows_and_boxes():
    def text(align="left", size=16, more=""):
        return cell(
            paragraph(run("a", f'<w:sz w:val="{size}"/>'), f'<w:jc w:val="{align}"/>{more}')
        )

    right, indented = text("right"), text(more='<w:ind w:left="247" w:hanging="40"/>')
    rows = [[text(size=24)] * 3, *[[text(), text(), right]] * 2, [indented, text(), right]]
    node, _ = extracted(fixed(rows, 90, 90, 90, properties='<w:bidiVisual/><w:jc w:val="center"/>'))
    assert [node.get(name) for name in ("size", "direction", "position")] == [
        "8pt",
        "rtl",
        "center",
    ]
    found = looks(node)
    assert float(found.pop("box 3,0")["indent-left"][:-2]) == pytest.approx(10.35, abs=0.051)
    assert found == {
        "row 0": {"size": "12pt"},
        "column 2": {"align": "right"},
        "box 0,2": {"align": "left"},
    }


@pytest.mark.parametrize(
    ("grid", "shares"),
    [
        ((117, 117, 234), {"column 1": "25%", "column 2": "50%"}),
        ((234, 20, 682), {"column 2": "69.6%"}),  # halved, less the 25 pt that any column needs
        ((100, 25, 26), {"column 2": "5.5%"}),
    ],
)
def test_blank_rows_and_columns_keep_their_room(grid, shares):
    tall = '<w:trHeight w:val="610"/>'
    rows = [["a", "b", "c"], row("d", "", "", properties=tall), row("", "", "", properties=tall)]
    found = {
        place: " ".join(each.values())
        for place, each in looks(extracted(fixed(rows, *grid))[0]).items()
    }
    assert found == {"row 2": "30.5pt", **shares}


def form(data):
    return f'<w:r><w:fldChar w:fldCharType="begin"><w:ffData>{data}</w:ffData></w:fldChar></w:r>'


CHOICES = '<w:listEntry w:val="a"/><w:listEntry w:val="b"/><w:listEntry w:val="c"/>'


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (form('<w:checkBox><w:default w:val="1"/></w:checkBox>'), "☒"),
        (form('<w:checkBox><w:default/><w:checked w:val="0"/></w:checkBox>'), "☐"),
        (form(f"<w:ddList>{CHOICES}</w:ddList>"), "a"),
        (form(f'<w:ddList><w:result w:val="1"/><w:default w:val="2"/>{CHOICES}</w:ddList>'), "b"),
        (run("a") + f'<w:del w:id="1" {BY}>{form("<w:checkBox/>")}</w:del>', "a"),
        (f"<w:r><w:ruby><w:rt/><w:rubyBase>{run('a')}</w:rubyBase></w:ruby></w:r>", "a"),
    ],
    ids=range(6),
)
def test_old_form_fields_show_their_state(content, text):
    [node] = extracted(one_cell(content))[0].find("box")
    assert (node.text, len(node)) == (text, 0)


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


@pytest.mark.parametrize(
    ("inside", "tex"),
    [
        (math("αx≤2"), r"\alpha x\le2"),
        (
            f'<w:ins w:id="1" {BY}>{math("a")}</w:ins>'
            f'<w:del w:id="2" {BY}>{math("b")}</w:del>{run("c")}',
            "ac",
        ),
        (
            f"<m:f><m:fPr><m:ctrlPr/></m:fPr><m:num>{math(1)}</m:num><m:den>{math(2)}</m:den></m:f>",
            r"\frac{1}{2}",
        ),
        (
            f"<m:sSubSup><m:e>{math('x')}</m:e><m:sub>{math('ij')}</m:sub>"
            f"<m:sup>{math(2)}</m:sup></m:sSubSup>",
            "x_{ij}^2",
        ),
        ('<m:f><m:fPr><m:type m:val="lin"/></m:fPr><m:num/><m:den/></m:f>', None),
        (f"<m:sSup><m:e>{math('x')}</m:e><m:sup/></m:sSup>", None),
        (f"<m:f><m:num>{math(1)}</m:num></m:f>", None),
        (math("a "), None),
    ],
    ids=range(8),
)
def test_an_equation_is_tex_only_where_that_says_it_all(inside, tex):
    found = extracted(one_cell(f"<m:oMath>{inside}</m:oMath>"))[0].find(".//math")
    assert (None if len(found) else found.text) == tex


def test_office_math_comes_without_words_attributes_and_empty_properties():
    inside = '<m:d w:rsidR="1"><m:dPr><m:ctrlPr/></m:dPr><m:e/></m:d>'
    found = extracted(one_cell(f"<m:oMath>{inside}</m:oMath>"))[0].find(".//math")[0]
    assert [(each.tag.split("}")[1], each.items()) for each in found.iter()] == [
        ("oMath", []),
        ("d", []),
        ("e", []),
    ]


@pytest.mark.parametrize(
    ("where", "change", "kind"),
    [
        ("a:xfrm", {"rot": "0", "flipH": "false"}, "picture"),
        ("a:xfrm", {"rot": "60000"}, "object"),
        ("a:prstGeom", {"prst": "ellipse"}, "object"),
        ("a:blip", "extLst", "picture"),
        ("a:blip", "grayscl", "object"),
        ("pic:spPr", "sp3d", "object"),
    ],
)
def test_a_picture_with_effects_travels_as_an_object(where, change, kind):
    table = one_cell("", document=lean_document())
    table.cell(0, 0).paragraphs[0].add_run().add_picture(io.BytesIO(PIXEL))
    [holder] = table._tbl.xpath(f".//{where}")
    if isinstance(change, dict):
        holder.attrib.update(change)
    else:
        etree.SubElement(holder, f"{{{NAMES['a']}}}{change}")
    assert [each.tag for each in extracted(table)[0].find("box/node")] == [kind]


def test_a_list_that_restarts_is_counted_from_its_own_start_and_the_next_goes_on():
    define_list(document := modern_document())
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>'
    xml = f'<w:num w:numId="91"><w:abstractNumId w:val="90"/>{restart}</w:num>'
    document.part.numbering_part.element.append(element(xml))
    items = item("a") + item("b", 1) + item("c", 0, 91) + item("d", 1, 91) + item("e", 0, 91)
    node, _ = extracted(fixed([[cell(items)], [cell(item(""))]], 200, document=document))
    assert node.xpath(".//@marker") == ["1.", "a)", "7.", "a)", "8.", "9."]


def test_a_table_inside_that_cannot_be_read_is_named():
    node, said = extracted(one_cell(fixed_xml([], 20) + paragraph("a")))
    assert "a table in it is left out" in said
    assert [each.text for each in node.find("box")] == ["a"]
