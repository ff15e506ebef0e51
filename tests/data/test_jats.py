"""Tables come in from JATS, and go out to it again."""

from pathlib import Path

import docx
import pytest
from lxml import etree

import docx_grid
from docx_grid.data.files import read_tables
from docx_grid.errors import DocumentError
from tests.making import PIXEL, assert_valid, command

DOCTYPE = '<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) v1.3//EN" "JATS.dtd"'
MATH = "<mml:math><mml:mfrac><mml:mi>a</mml:mi><mml:mn>2</mml:mn></mml:mfrac></mml:math>"
TRIAL = f"""<table-wrap><label>Table S2.</label>
<caption><title>Yield of <italic>Zea</italic></title>
<p>As <inline-formula>{MATH}</inline-formula></p>
</caption><alternatives><graphic xlink:href="whole.tif"/><table>
<thead><tr><td rowspan="2">Site</td><td colspan="2">Yield</td></tr>
<tr><td>Wet<xref ref-type="table-fn" rid="a"/></td><td>Dry<break/>(t)</td></tr></thead>
<tbody><tr><td>&lt;b>North&lt;/b></td><td>1.5<xref rid="b">*</xref></td><td>12.25</td></tr>
<tr><td><bold>South</bold><fn><p>Flooded.</p></fn></td><td>10.5</td><td>2.5</td></tr></tbody>
</table></alternatives><table-wrap-foot>
<fn id="a"><label>a</label><p>Unweighed.</p></fn><fn id="b"><label>*</label><p>Rough.</p></fn>
</table-wrap-foot><attrib>Source: our own.</attrib></table-wrap>"""


def article(body, prolog=""):
    return f"{prolog}<article><body>{body}</body></article>"


def holding(cell):
    rows = f"<tr><td>{cell}</td><td>1</td></tr>"
    head = "<thead><tr><th>Item</th><th>Count</th></tr></thead>"
    return f"<table-wrap><table>{head}<tbody>{rows}</tbody></table></table-wrap>"


def read(text, encoding="utf-8"):
    Path("in.xml").write_bytes(text.encode(encoding))
    return read_tables(Path("in.xml"), None, None, None, None, ())


def round_trip(body, *routes):
    Path("in.xml").write_text(article(body), encoding="utf-8")
    for route in routes or [("table", "in.xml", "-o", "set.docx")]:
        command(*route)
    assert_valid(Path("set.docx"))
    command("extract", "set.docx", "-o", "back.xml", "--to", "jats")
    return etree.parse("back.xml")


def text(element):
    return "".join(element.itertext())


@pytest.mark.parametrize(
    "routes",
    [(), (("table", "in.xml", "-o", "tree.xml"), ("build", "tree.xml", "-o", "set.docx"))],
)
def test_a_table_comes_back_with_its_head_spans_caption_and_linked_notes(routes):
    back = round_trip(TRIAL, *routes)
    assert back.findtext(".//table-wrap/label") == "Table S2"
    assert back.findtext(".//caption/title/italic") == "Zea"
    assert back.find(".//caption//{*}mfrac") is not None
    head = [(text(e), e.get("rowspan"), e.get("colspan")) for e in back.iterfind(".//thead//th")]
    assert head[:3] == [("Site", "2", None), ("Yield", None, "2"), ("Weta", None, None)]
    assert back.find(".//th/break").tail == "(t)"
    label, _, figure = back.find(".//tbody/tr")
    assert (label.text, figure.get("align"), figure.get("char")) == ("<b>North</b>", "char", ".")
    notes = {each.get("id"): each.findtext("p") for each in back.iter("fn")}
    links = {text(each): notes[each.get("rid")] for each in back.iter("xref")}
    assert links == {"a": "Unweighed.", "*": "Rough.", "b": "Flooded."}
    assert "Source: our own." in notes.values()


def test_only_labels_that_word_would_count_alike_become_fields():
    labels = ("Table 1", "Table A1", "Table 2")
    round_trip(
        "".join(holding("x").replace("<table>", f"<label>{e}</label><table>") for e in labels)
    )
    captions = [each for each in docx.Document("set.docx").paragraphs if each.text]
    assert [(each.text, "SEQ" in each._p.xml) for each in captions] == [
        ("Table 1", True), ("Table A1", False), ("Table 2", True),
    ]  # fmt: skip


def test_lists_pictures_links_and_equations_come_back():
    Path("dot.png").write_bytes(PIXEL)
    inner = "<list><list-item><p>deep</p></list-item></list>"
    items = f"<list-item><p>one</p>{inner}</list-item><list-item><p>two</p></list-item>"
    back = round_trip(
        holding(f'<list list-type="roman-lower">{items}</list>')
        + holding('<inline-graphic xlink:href="dot"><alt-text>A dot</alt-text></inline-graphic>')
        + holding(f"<alternatives><tex-math>x</tex-math>{MATH}</alternatives>")
        + holding('<ext-link ext-link-type="doi" xlink:href="10.1/x">paper</ext-link>')
    )
    assert back.xpath("//td/list/list-item/label/text()") == ["i.", "ii."]
    assert back.findtext(".//list-item/list/list-item/p") == "deep"
    graphic, link = back.find(".//inline-graphic"), back.find(".//ext-link")
    assert (Path(graphic.values()[0]).read_bytes(), text(graphic)) == (PIXEL, "A dot")
    assert text(back.find(".//td/inline-formula/{*}math/{*}mfrac")) == "a2"
    assert "https://doi.org/10.1/x" in link.values()


def test_titles_stacked_lines_and_closing_rows_stay_the_cells_that_they_were():
    table = """<table><thead><tr><th colspan="3">Yield by site</th></tr>
    <tr><th>Site</th><th>Wet</th><th>Dry</th></tr></thead><tbody>
    <tr><td>North<break/>South</td><td>1.5<break/>2.5</td><td>3.5<break/>4.5</td></tr>
    <tr><td>East</td><td>1.0</td><td>2.0</td></tr>
    <tr><td colspan="3">Note: all are estimates.</td></tr></tbody></table>"""
    foot = "<table-wrap-foot><p>Table 1. Ertrag nach Ort.</p></table-wrap-foot>"
    back = round_trip(f"<table-wrap><label>Table 1</label>{table}{foot}</table-wrap>")
    rows = [[text(cell) for cell in row] for row in back.iter("tr")]
    assert rows == [[text(cell) for cell in row] for row in etree.fromstring(table).iter("tr")]
    assert len(back.find(".//thead")) == 2
    assert back.findtext(".//fn/p") == "Table 1. Ertrag nach Ort."


def test_to_jats_gives_a_table_wrap_that_add_table_takes():
    document = docx.Document()
    first = docx_grid.add_table(document, article(TRIAL))
    wrap = docx_grid.to_jats(first)
    assert etree.fromstring(wrap).tag == "table-wrap"
    again = docx_grid.to_jats(docx_grid.add_table(document, wrap))
    assert again == wrap.replace("table-1", "table-2")


def test_a_table_in_a_cell_is_an_array():
    outer = docx.Document().add_table(2, 2)
    outer.cell(0, 0).text = "before"
    outer.cell(0, 0).add_table(1, 2).cell(0, 1).text = "inside"
    before, array = etree.fromstring(docx_grid.to_jats(outer)).find(".//array/..")
    assert (before.text, array.findtext("tbody/tr/td[2]")) == ("before", "inside")


def test_a_list_of_one_plain_item_stays_a_list():
    back = round_trip(holding("<list><list-item><p>alone</p></list-item></list>"))
    assert back.findtext(".//td/list/list-item/p") == "alone"


@pytest.mark.parametrize(("first", "head"), [("{}", 0), ("<bold>{}</bold>", 1)])
def test_without_a_thead_only_a_bold_row_becomes_the_head(first, head):
    rows = [map(first.format, ("Site", "Wet")), ("North", "1.5"), ("South", "2.5")]
    table = "".join("<tr><td>{}</td><td>{}</td></tr>".format(*row) for row in rows)
    back = round_trip(f"<table-wrap><table>{table}</table></table-wrap>")
    assert len(back.findall(".//thead/tr")) == head


def test_alternative_text_reaches_word_and_comes_back():
    given = "<alt-text>Counts</alt-text><long-desc>One of each</long-desc><table>"
    back = round_trip(holding("x").replace("<table>", given))
    assert 'tblDescription w:val="One of each"' in docx.Document("set.docx").element.xml
    found = {each.get("content-type"): each.text for each in back.iter("alt-text")}
    assert found == {"title": "Counts", None: "One of each"}


def test_the_oasis_model_gives_its_spans():
    columns = "".join(f'<o:colspec colname="{name}"/>' for name in "abc")
    (table,) = read(
        article(f"""<table-wrap><o:table><o:tgroup cols="3">{columns}
        <o:spanspec spanname="s" namest="b" nameend="c"/><o:thead>
        <o:row><o:entry morerows="1">Site</o:entry><o:entry spanname="s">Yield</o:entry></o:row>
        <o:row><o:entry>Wet</o:entry><o:entry>Dry</o:entry></o:row></o:thead><o:tbody>
        <o:row><o:entry>North</o:entry><o:entry colname="c">2</o:entry></o:row>
        </o:tbody></o:tgroup></o:table></table-wrap>""")
    )
    regions = {box.text: tuple(box.region) for box in table.grid.boxes}
    assert [regions[e] for e in ("Site", "Yield", "2")] == [
        (0, 0, 2, 1),
        (0, 1, 1, 3),
        (2, 2, 3, 3),
    ]
    assert table.grid.attributes["head-rows"] == "2"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_named_characters_need_no_dtd(encoding):
    prolog = f'<?xml version="1.0" encoding="{encoding}"?>{DOCTYPE} [<!ENTITY own "mine">]>'
    cell = "é &plusmn;&mgr;&Dgr;&lt;&own; <![CDATA[&deg;]]>"
    (table,) = read(article(holding(cell), prolog), encoding)
    assert (table.grid.boxes[2].text, table.warnings) == ("é ±μΔ<mine &deg;", ())


def test_no_entity_dtd_or_picture_is_taken_from_elsewhere(monkeypatch):
    Path("inner").mkdir()
    Path("dot.png").write_bytes(PIXEL)
    monkeypatch.chdir("inner")
    Path("private.txt").write_text("private")
    Path("JATS.dtd").write_text('<!ENTITY far "loaded">')
    entities = '<!ENTITY x SYSTEM "private.txt"><!ENTITY % set SYSTEM "JATS.dtd"> %set;'
    cell = '&x; &far; <inline-graphic xlink:href="../dot.png"/>'
    (table,) = read(article(holding(cell), f"{DOCTYPE} [{entities}]>"))
    assert table.grid.boxes[2].text == "&x; &far; [../dot.png]"
    assert {each.kind for each in table.warnings} == {"unknown-entity", "left-out"}


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        (r"<tex-math>\begin{document}$$\binom{n}{k}$$\end{document}</tex-math>", r"\binom{n}{k}"),
        ("<mml:math><mml:apply><mml:ci>x</mml:ci></mml:apply></mml:math>", "x"),
    ],
)
def test_an_equation_that_cannot_be_set_keeps_its_text(formula, shown):
    (table,) = read(article(holding(f"<inline-formula>{formula}</inline-formula>")))
    assert table.grid.boxes[2].text == shown
    assert [each.kind for each in table.warnings] == ["equation-as-text"]


def test_a_table_that_is_only_a_picture_keeps_its_place():
    back = round_trip('<table-wrap><label>Table 1</label><graphic xlink:href="t1"/></table-wrap>')
    assert (back.findtext(".//label"), text(back.find(".//table")).strip()) == ("Table 1", "[t1]")


@pytest.mark.parametrize(
    ("body", "message"),
    [("<p/>", "no <table-wrap>"), ("\n<table-wrap>", "line 2: not well-formed")],
)
def test_a_file_without_tables_or_a_broken_one_is_refused(body, message):
    with pytest.raises(DocumentError, match=message):
        read(article(body, '<?xml version="1.0"?>'))


@pytest.mark.parametrize(("name", "shown"), [("dot.png", "\ufffc"), ("lost.png", "x")])
def test_a_picture_stands_for_an_equation_that_cannot_be_set_only_if_its_file_is_there(name, shown):
    Path("dot.png").write_bytes(PIXEL)
    math = "<mml:math><mml:apply><mml:ci>x</mml:ci></mml:apply></mml:math>"
    forms = f'<alternatives>{math}<inline-graphic xlink:href="{name}"/></alternatives>'
    (table,) = read(article(holding(forms)))
    assert table.grid.boxes[2].text == shown
