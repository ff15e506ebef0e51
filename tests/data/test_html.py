"""Tables from HTML and Markdown, as analysts' libraries and office programs write them."""

import codecs
import quopri
from pathlib import Path

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import docx_grid
from docx_grid import limits
from docx_grid.data.files import read_tables
from docx_grid.data.objects import tables_of
from docx_grid.errors import DocumentError, DocxGridError, GridError, LimitError
from docx_grid.grid.model import checked
from tests.making import assert_valid, command

HEAD = "<tr><th>Site</th><th>Wet</th><th>Dry</th></tr>"
PLAIN = f"<table>{HEAD}<tr><td>Köln</td><td>1.5</td><td>2 €</td></tr></table>"
ROWS = [["Site", "Wet", "Dry"], ["Köln", "1.5", "2 €"]]


class Shown:
    def __init__(self, html):
        self._repr_html_ = lambda: html


class Read:
    """The one table of some markup, or of a file's bytes."""

    def __init__(self, source):
        if isinstance(source, bytes):
            Path("data").write_bytes(source)
            (table,) = read_tables(Path("data"), None, None, None, None, ())
        else:
            (table,) = tables_of(source, None, None, True)
        self.grid = grid = checked(table.grid)
        self.rows = [[b.text for b in grid.boxes if b.region.top == n] for n in range(grid.rows)]
        self.boxes = {box.text: box for box in grid.boxes}
        self.head = grid.attributes.get("head-rows")
        caption, notes, _ = table.legend
        self.caption, *self.notes = ("".join(i.text for i in e) for e in (caption or (), *notes))
        self.warnings = {each.kind for each in table.warnings}

    def having(self, name):
        return {t: box.attributes[name] for t, box in self.boxes.items() if name in box.attributes}

    def marks(self, text):
        return [(e.text, *sorted(e.marks)) for e in self.boxes[text].content[0].inlines]


def table(*rows, css=""):
    return f"<style>{css}</style><table>{HEAD}{''.join(rows)}</table>"


def test_a_styler_keeps_its_heat_map_and_names_its_index_in_the_head():
    html = """<style>#T_a, #T_b { background-color: #006837; color: #f1f1f1 }
        #T_c { background-color: #fdbd6d; color: #000000 }</style>
        <table><caption>Prices</caption><thead>
        <tr><th>period</th><th>Week</th><th>Year</th></tr>
        <tr><th>Crop</th><th>&nbsp;</th><th>&nbsp;</th></tr></thead><tbody>
        <tr><th>Rye</th><td id="T_a">1.2</td><td id="T_c">5.1</td></tr>
        <tr><th>Oats</th><td>3.4</td><td id="T_b">7.0</td></tr></tbody></table>"""
    assert Read(html).rows[:2] == [["period"], ["Crop", "Week", "Year"]]
    document = docx.Document()
    made = docx_grid.add_table(document, Shown(html))
    assert 'w:fill="006837"' in made.cell(2, 1)._tc.xml
    assert str(made.cell(2, 1).paragraphs[0].runs[0].font.color.rgb) == "F1F1F1"
    assert document.paragraphs[0].text == "Table 1. Prices"
    document.save("out.docx")
    assert_valid(Path("out.docx"))


def test_changes_under_the_heading_year_align_as_figures():
    source = "|Crop|Month|Year|\n|-|-|-|\n|Rye|+5.1%|+18.3%|\n|Oats|-1.2%|+2.2%|"
    made = docx_grid.add_table(docx.Document(), source)
    month, year = (made.cell(2, n).paragraphs[0].alignment for n in (1, 2))
    assert year == month != made.cell(2, 0).paragraphs[0].alignment


def test_a_real_styler_shows_its_formats_without_the_row_numbers():
    pytest.importorskip("jinja2")
    frame = pytest.importorskip("pandas").DataFrame({"a": [0.5, 0.25], "b": [1, 2]})
    read = Read(frame.style.format({"a": "{:.0%}"}).highlight_max("a", color="gold"))
    assert read.rows == [["a", "b"], ["50%", "1"], ["25%", "2"]]
    assert read.having("background") == {"50%": "#ffd700"}


def test_titles_spanners_groups_and_footnotes_as_great_tables_writes_them():
    read = Read("""<div><style>.t { --ink: #333; --bad: light-dark(red, pink); color: var(--ink) }
        .mark { vertical-align: 0.4em } .in { text-indent: 10px } td, th { padding: 8px 5px }
        .gt_striped { background: #eee }</style><table class="t"><thead>
        <tr><td colspan="3">Table 4: Yields</td></tr><tr><td colspan="3">By site</td></tr>
        <tr><th rowspan="2">Site</th><th colspan="2">Season</th></tr><tr><th>Wet</th><th>Dry</th>
        </thead><tfoot><tr><td colspan="3"><span class="mark">1</span> Rough.</td></tr></tfoot>
        <tr><th colspan="3">North</th></tr>
        <tr><th>Top</th><td style="color: var(--bad)">1.5</td><td>2<span class="mark">1</span></td>
        <tr><th class="in">Lower</th><td class="gt_striped">3.5</td><td class="gt_striped">4</td>
        </table></div>""")
    assert (read.caption, read.notes, read.head) == ("Yields. By site", ["1 Rough."], "2")
    assert (read.boxes["Site"].region, read.boxes["Season"].region) == ((0, 0, 2, 1), (0, 1, 1, 3))
    assert [(each.start, each.attributes) for each in read.grid.ranges] == [(2, {"role": "group"})]
    assert read.marks("21") == [("2",), ("1", "sup")]
    assert (read.having("color"), read.having("background")) == ({"1.5": "#ff0000"}, {})
    assert read.having("indent-left") == {"Lower": "0.75em"}


def test_empty_ruled_rows_mark_the_head_as_stargazer_writes_it():
    rule = '<td colspan="2" style="border-bottom: 1px solid black"></td></tr>'
    read = Read(
        f"Models<br><table><tr>{rule}<tr><td></td><td>Yield<tr><td></td><tr><td><td>(1)<tr>{rule}"
        f"<tr><td>Rain<td>0.3<sup>**</sup><tr><td><td>(0.1)</tr>{rule}<tr><td>N<td>20<tr>{rule}"
        "<tr><td>Note:<td><sup>**</sup>p&lt;0.05</table>"
    )
    assert (read.caption, read.head, read.notes) == ("Models", "2", ["Note: **p<0.05"])
    assert read.rows[2:] == [["Rain", "0.3**"], ["", "(0.1)"], ["N", "20"]]
    assert [(each.start, each.attributes) for each in read.grid.ranges] == [
        (4, {"divider": "rule"})
    ]


def test_several_tables_are_all_added_in_order_and_the_first_is_returned():
    keys = "<table><caption>Fit</caption><tr><th>Model:<td>OLS<tr><th>N:<td>20</table>"
    second = PLAIN.replace("<table>", "<table><caption>Sites</caption>")
    document = docx.Document()
    start = document.add_paragraph("Start")
    docx_grid.add_table(document, ROWS, caption="Last")
    html = Shown(f"{keys}{second}{PLAIN}{PLAIN}<br>Notes:<br>[1] Robust errors.")
    first = docx_grid.add_table(document, html, after=start, notes=["Ours."], roles={2: "total"})
    assert [each.cell(0, 0).text for each in document.tables] == ["Model:", *["Site"] * 4]
    assert first._tbl is document.tables[0]._tbl
    assert [each.text for each in document.paragraphs if each.text] == [
        "Start", "Table 1. Fit", "Table 2. Sites", "Notes: [1] Robust errors.", "Ours.",
        "Table 3. Last",
    ]  # fmt: skip
    assert len({each.alignment for each in document.tables[:4]}) == 1
    docx_grid.add_table(document, ROWS, caption="Next")
    assert document.paragraphs[-1].text == "Table 4. Next"


def test_a_table_is_updated_from_html_with_its_colours():
    def month(low, high):
        return Shown(table(f"<tr><td>a<td {low}>1<td>2", f"<tr><td>b<td {high}>3<td>4"))

    document = docx.Document()
    docx_grid.add_table(document, month("bgcolor=red", ""), name="rain")
    docx_grid.update_table(docx_grid.find_table(document, "rain"), month("", "bgcolor=red"))
    cells = document.tables[0].column_cells(1)
    assert ['w:fill="FF0000"' in each._tc.xml for each in cells] == [False, False, True]
    with pytest.raises(GridError, match="holds 2 tables"):
        docx_grid.update_table(document.tables[0], PLAIN * 2)


def test_no_table_is_added_if_a_later_one_fails():
    document = docx.Document()
    with pytest.raises(GridError, match="64 columns"):
        docx_grid.add_table(document, f"{PLAIN}<table><tr>{'<td>1' * 64}</table>")
    assert not document.tables
    assert not document.paragraphs


def test_the_command_takes_only_captions_and_notes_from_the_text_of_a_page():
    Path("page.html").write_text(
        f"<!doctype html><p>Welcome.<h2>Rain</h2>{PLAIN}<p>Source: the gauge.<p>We then left."
        f"<table><tr><td>Menu<td><figure>{PLAIN}<figcaption><p>Snow</figcaption></figure></table>",
        encoding="utf-8",
    )
    command("table", "page.html", "-o", "out.docx")
    document = docx.Document("out.docx")
    assert len(document.tables) == 2
    texts = [each.text for each in document.paragraphs if each.text]
    assert texts == ["Table 1. Rain", "Source: the gauge.", "Table 2. Snow"]


def test_text_keeps_its_marks_lines_and_safe_links():
    read = Read(
        table(
            "<tr><td> a\n <b>b <i>c</i></b> <td>x <br> y<p>z<td><a href='https://example.org/a b'>"
            "in</a><a href='javascript:go()'>out</a><script>no</script><span hidden>no</span>",
            "<tr><td><ol start=3><li>p<li>q</ol><td class=p>5<td><input type=checkbox checked>",
            css=".p::after { content: '%' } @media (max-width: 9px) { td { display: none } }",
        )
    )
    assert read.rows[1:] == [["a b c", "x\ny\nz", "inout"], ["3. p\n4. q", "5%", "☒"]]
    assert read.marks("a b c") == [("a ",), ("b ", "b"), ("c", "b", "i")]
    links = [each.link for each in read.boxes["inout"].content[0].inlines]
    assert links == ["https://example.org/a%20b", ""]


def test_the_cascade_weighs_importance_specificity_and_order():
    css = "#a { color: blue } td.x { color: red } .x { color: green } .y { color: lime !important }"
    cells = "<td id=a class=x>1<td class=x>2<tr><td>b<td class=y style='color: red'>3"
    read = Read(table(f"<tr><td>a{cells}<td bgcolor=FFCC00>4", css=css))
    assert read.having("color") == {"1": "#0000ff", "2": "#ff0000", "3": "#00ff00", "4": "#000000"}
    assert read.having("background") == {"4": "#ffcc00"}


def test_without_a_stated_head_colours_stay_from_the_first_figures():
    body = "<tr><td>a<td bgcolor=red>1.5<td>2<tr><td>b<td>3<td>4</table>"
    head = "<tr bgcolor=navy><td><td colspan=2>Rain<tr bgcolor=teal><td>Site<td>2030<td>2031"
    for rows in (body, head + body):
        assert Read(f"<table>{rows}").having("background") == {"1.5": "#ff0000"}


def test_a_dark_theme_and_its_stripes_are_decoration():
    css = "table { color: #eee } td { background: #222 } tr:nth-child(odd) td { background: #444 }"
    read = Read(table("<tr><td>a<td>1<td>2", "<tr><td>b<td>3<td style='color: white'>4", css=css))
    assert (read.having("color"), read.having("background")) == ({}, {})


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("<tr><td rowspan=0>a<td>1<td>2<tr><td>3<td>4", [["a", "1", "2"], ["3", "4"]]),
        ("<tr><td rowspan=9>a<td>1<td>2<tbody><tr><td>b<td>3", [["a", "1", "2"], ["b", "3"]]),
        ("<tr style='display:none'><td>x<td>9<tr><td>a<td hidden>9<td>1", [["a", "1"]]),
        ("<tr><td>a<td style='visibility:hidden'>9<td>2", [["a", "", "2"]]),
    ],
)
def test_cells_lie_where_a_browser_puts_them(rows, expected):
    read = Read(table(rows))
    assert read.rows[1:] == expected
    assert read.grid.columns == 3


EXCEL = """<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head>
<meta http-equiv=Content-Type content="text/html; charset=windows-1252">
<meta name=ProgId content=Excel.Sheet><!--[if gte mso 9]><xml><x:Name>A</x:Name></xml><![endif]-->
<style><!--table {mso-displayed-decimal-separator:"\\.";} .xl65 {font-weight:700;} --></style>
</head><body><table><col span=3><col style='display:none'>
<tr><td class=xl65>Site</td><td class=xl65>Wet</td><td class=xl65>Dry</td><td>Hidden</td></tr>
<tr><td>Kö<span style='display:none'>ln</span></td><td x:num>1.5</td><td><span
style='mso-spacerun:yes'>\xa0</span>2 €</td><td>9</td></tr><![if supportMisalignedColumns]>
<tr height=0 style='display:none'><td></td></tr><![endif]></table></body></html>"""
WORD = "<html><body><div class=WordSection1><table class=MsoTableGrid>{}</table>".format(
    "".join(
        "<tr>" + "".join(f"<td>\n<p class=MsoNormal>{t}<o:p></o:p></p>\n</td>" for t in row)
        for row in ROWS
    )
)
ARCHIVE = (
    b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="x"\n\n--x\n'
    b"Content-Transfer-Encoding: quoted-printable\nContent-Type: text/html\n\n%s\n--x--\n"
)
SAVED = {
    "utf-8 with a mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-be"),
    "a mark outranks the page": codecs.BOM_UTF16_LE + EXCEL.encode("utf-16-le"),
    "latin-1 means cp1252": f"<meta charset=iso-8859-1>{PLAIN}".encode("cp1252"),
    "saved again as utf-8": EXCEL.encode(),
    "excel": EXCEL.encode("cp1252"),
    "word": WORD.encode(),
    "single file": ARCHIVE % quopri.encodestring(EXCEL.encode("cp1252")),
    "no end tags": PLAIN.replace("</td>", "").replace("</th>", "").replace("</tr>", "").encode(),
    "capitals": PLAIN.replace("<t", "<T").replace("</t", "</T").encode(),
    "entities": PLAIN.encode("ascii", "xmlcharrefreplace"),
    "xhtml": f'<?xml version="1.0"?>\n<html><title/><script src="a"/>{PLAIN}</html>'.encode(),
    "markdown": "Text.\r\n\r\nSite | Wet | Dry\r\n--- | --: | -\r\nKöln | 1.5 | 2 €\r\n".encode(),
    "fenced": "```md\n|Site|Wet|Dry|\n|-|-|-|\n|Köln|1.5|2 €|\n```\n".encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_alike_however_it_was_saved(way):
    read = Read(SAVED[way])
    assert (read.rows, read.warnings) == (ROWS, set())


@pytest.mark.parametrize(
    ("source", "kind"),
    [
        (table("<tr><td>a<td><NA><td>1"), "unknown-tag"),
        (table("<tr><td>a<td><img src=a.png><td>1"), "left-out"),
        (table("<tr><td>a<td style='background: linear-gradient(red 5%, white)'>1"), "left-out"),
        (table("<tr><td>a<td>5 <font face=Symbol>m</font>g"), "left-out"),
        (table("<tr><td>a<td>5 <font color=red>▼</font>"), "partial-color"),
        (table("<tr><td>a<td rowspan=2>1<tr><td colspan=3>b"), "overlapping-cells"),
        (table("<tr><td>a<td><table><tr><td>1<td>2</table>"), "nested-table"),
        (table("<tr><td>...<td>...<td>...<tr><td>z<td>1<td>2"), "shortened-table"),
        (PLAIN[:-20], "unclosed-table"),
        (f"<meta charset=utf-8>{PLAIN}".encode("cp1252"), "guessed-encoding"),
    ],
)
def test_what_cannot_be_kept_is_warned_of(source, kind):
    assert Read(source).warnings == {kind}


def test_markdown_keeps_its_caption_marks_and_escaped_pipes():
    read = Read("Table: Costs\n\n| a | b |\n|---|---|\n| **x** \\| y | 0.3*** |\n\nNote: Rough.")
    assert (read.caption, read.notes) == ("Costs", ["Note: Rough."])
    assert read.rows[1] == ["x | y", "0.3***"]
    assert read.marks("x | y") == [("x", "b"), (" | y",)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("% a table\n\\begin{tabular}{ll}\na & b \\\\\n\\end{tabular}", "is LaTeX"),
        ("{\\rtf1 \\trowd}", "is RTF"),
        ('<?xml version="1.0"?><article><table><tr><td>1</td></tr></table></article>', "is XML"),
        ("<rows><row>1</row></rows>", "is XML"),
        ('{| class="wikitable"\n| a || b\n|}', "is MediaWiki"),
        ("|===\n|a |b\n|===", "is AsciiDoc"),
        ("+---+---+\n| a | b |\n+---+---+", "reStructuredText"),
        (" a | b\n---+---\n 1 | 2\n(1 row)", "psql"),
        ("<div><script>draw()</script></div>", "no table"),
        ("| a | b |\n|---|---|\n| 1 | 2 | 3 |", "line 3 has 3 cells"),
        ("| a | b |\n|---|\n| 1 | 2 |", "line of dashes"),
    ],
)
def test_other_markup_is_refused_by_name(source, message):
    for given_as in (source, source.encode("utf-16")):
        with pytest.raises(DocumentError, match=message):
            Read(given_as)


@pytest.mark.parametrize("field", [PLAIN, "x\n|a|\n|---|\ny", "x\n\\hline"])
def test_markup_in_a_field_of_a_csv_file_is_text(field):
    assert Read(f'id,body\n1,"{field}"\n'.encode()).rows[1] == ["1", field]


def test_html_takes_no_formats():
    with pytest.raises(GridError, match="no formats"):
        tables_of(PLAIN, {"Wet": ".1f"}, None, True)


@pytest.mark.parametrize(
    ("start", "piece", "count", "limit"),
    [
        ("", "<div>", 500_000, "nesting of HTML"),
        ("", "<table><tr><td>", 17, "nesting of tables"),
        ("<table>", "<td>", 500_001, "cells in all"),
        ("<table>", "<br>", 2_000_001, "tags in HTML"),
        ("<table><td ", "a ", 9_000, "attributes of one"),
        ("<table>", "<td colspan=999>1", 2, "grid columns"),
    ],
)
def test_too_much_is_refused(start, piece, count, limit):
    with pytest.raises(LimitError, match=limit):
        Read(Shown(start + piece * count))


def test_a_selector_that_backtracks_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "CSS_STEPS", limits.CSS_STEPS._replace(most=10_000))
    with pytest.raises(LimitError, match="matching CSS"):
        Read(f"<style>nav {'div ' * 9} td {{ color: red }}</style>{'<div>' * 60}{PLAIN}")


PIECES = """<tr> <td> <th> <td~rowspan=2> <th~colspan=2> <td~rowspan=0~colspan=3> <thead> <tfoot>
    <tbody> </table> <table> <caption> <b> <br> <p> <pre> &nbsp; ~ a 0 1.5 Note: <tr~hidden>
    <td~bgcolor=red> <li> &#1; &#10;"""


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=40))
def test_any_tags_give_sound_grids_or_a_clear_error(pieces):
    try:
        tables = tables_of("<table>" + "".join(pieces).replace("~", " "), None, None, True)
    except DocxGridError as error:
        assert "no table" in str(error)
        return
    assert all(checked(each.grid).boxes for each in tables)


def test_the_name_of_the_headings_level_spans_all_of_them():
    read = Read("""<table><thead><tr><th>period</th><th>Week</th><th>Year</th></tr>
        <tr><th>Crop</th><th></th><th></th></tr></thead>
        <tr><th>Rye</th><td>1.2</td><td>5.1</td></tr></table>""")
    assert read.boxes["period"].region == (0, 1, 1, 3)


def test_a_label_beside_empty_cells_is_no_part_of_the_head_above_it():
    label = "<tr><th>North</th><td></td><td></td></tr>"
    assert Read(table(label, "<tr><td>Köln</td><td>1.5</td><td>2</td></tr>")).head == "1"
