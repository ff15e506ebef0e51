"""The reader of table elements, on vocabularies other than HTML's."""

from lxml import etree

from docx_grid.data.markup.table import read_table
from docx_grid.data.markup.text import TextReader
from docx_grid.grid.model import Inline

TAGS = {"bold": "b", "p": "block", "xref": lambda e: [Inline(e.text, frozenset({"sup"}))]}


def read(source):
    return read_table(etree.fromstring(source), TextReader(TAGS))


def test_the_table_of_tags_says_what_text_means():
    grid = read(
        "<table><tr><th>Site</th><th>Yield</th></tr><tr><td><p>Top</p> <p>field</p></td>"
        "<td> <bold>4.5</bold><!-- checked --><xref>a</xref></td></tr></table>"
    ).grid
    assert [box.text for box in grid.boxes] == ["Site", "Yield", "Top\nfield", "4.5a"]
    assert [set(each.marks) for each in grid.boxes[3].content[0].inlines] == [{"b"}, {"sup"}]


def test_oasis_entries_lie_in_the_columns_that_they_name():
    grid = read(
        '<table xmlns="urn:oasis"><tgroup><colspec colname="a"/><colspec colname="b"/>'
        '<colspec colname="c"/><thead><row><entry morerows="1">Site</entry>'
        '<entry namest="b" nameend="c">Yield</entry></row><row><entry>Wet</entry><entry>Dry</entry>'
        '</row></thead><tbody><row><entry>Top</entry><entry colname="c">4</entry></row></tbody>'
        "</tgroup></table>"
    ).grid
    regions = {box.text: tuple(box.region) for box in grid.boxes}
    assert (regions["Site"], regions["Yield"]) == ((0, 0, 2, 1), (0, 1, 1, 3))
    assert (regions["Dry"], regions["4"]) == ((1, 2, 2, 3), (2, 2, 3, 3))
    assert grid.attributes["head-rows"] == "2"
