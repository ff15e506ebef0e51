"""Reading, checking and splicing the XML document tree."""

import codecs
from pathlib import Path
from xml.dom import minidom

import pytest
from lxml import etree

import docx_grid
from docx_grid.style import attributes
from docx_grid.tree.insets import INSETS, PARAGRAPH
from tests.making import FIXTURES, ROOT, SAMPLE, command, explained, parts, tree

RESULTS = (FIXTURES / "results.xml").read_text().replace("Spring", "Frühling")
SCHEMA = ROOT / "docx_grid" / "tree" / "document-1.xsd"
COMMENTED = """<document version="1"><!-- outside -->
  <node>Before</node>
  <node ArtworkClass="Table" rows="2" columns="2">
    <!-- the head -->
    <box at="0,1"><node>Mass</node></box>
    <box at="0,0"><node>Item</node></box>
    <rule from="1,0" to="1,2" color="Red"   weight="1"/>
    <box at="1,0"><node>Bolt<!-- M8 --></node></box>
    <box at="1,1" color="navy"><node>1.5</node></box>
  </node>
</document>"""


def test_formatting_a_tree_changes_only_what_was_asked():
    root = etree.fromstring(COMMENTED)
    before = etree.tostring(root)
    assert docx_grid.format_document(root.getroottree(), "booktabs").changed == 1
    assert etree.tostring(root) == before.replace(b'columns="2"', b'columns="2" style="booktabs"')
    docx_grid.format_table(root[2], constraints=["C1 = 2in"])
    assert root[2].findtext("constraint") == "C1 = 2in"


def test_an_edit_leaves_comments_and_spelling_alone():
    root = etree.fromstring(COMMENTED)
    with docx_grid.edit(root[2]) as grid:
        grid.insert_row(2)
        grid.set_text((1, 0), "Nut")
    xml = etree.tostring(root).decode()
    assert [each.text for each in root.iter(etree.Comment)] == [" outside ", " the head ", " M8 "]
    assert '<rule from="1,0" to="1,2" color="Red" weight="1"/>' in xml
    assert '\n    <box at="2,1" color="navy"/>\n' in xml


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + RESULTS.encode(),
        RESULTS.encode("utf-16"),  # still declared as UTF-8, as Notepad leaves it
        RESULTS.replace("UTF-8", "UTF-16").encode(),
        RESULTS.replace("UTF-8", "windows-1252").encode("cp1252"),
        RESULTS.replace("\n", "\r\n").encode(),
        RESULTS.replace("then left", "then\n        left").encode(),
        minidom.parseString(RESULTS).toprettyxml().encode(),
    ],
    ids=["mark", "utf-16", "misdeclared", "legacy", "crlf", "wrapped", "pretty"],
)
def test_a_tree_builds_the_same_however_it_was_saved(data):
    Path("plain.xml").write_bytes(RESULTS.encode()), Path("saved.xml").write_bytes(data)
    for name in ("plain", "saved"):
        command("build", f"{name}.xml", "-o", f"{name}.docx")
    assert parts("saved.docx") == parts("plain.docx")


def test_an_undeclared_legacy_encoding_is_named():
    Path("in.xml").write_bytes(RESULTS.encode("cp1252"))
    assert "line 12: byte 0xFC" in command("explain", "in.xml", code=1).stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<box at="5,0"/>', "line 3: the box at 5,0 lies outside the grid"),
        ('<box at="0;0"/>', "line 3: at='0;0' is not a point"),
        ('<box at="0,0"/><box at="0,0"/>', "line 2: the box at 0,0 overlaps"),
        ('<box at="0,0" allign="left"/>', "line 3: 'allign' is not an attribute"),
        ('<box at="0,0">text</box>', "line 3: the text 'text' is loose"),
        ('\n<rul from="0,0" to="0,1"/>', "line 4: <rul> cannot stand in <node>. Did you mean"),
        ('<box at="0,0"><node><em>a</em></node></box>', "line 3: <em> is not markup"),
        ('<box at="0,0"><node ArtworkClass="Pictur"/></box>', "Did you mean 'Picture'?"),
        ('<box at="0,0"><node ArtworkClass="Math">\\alfa</node></box>', "Did you mean 'alpha'?"),
        ('<box at="0,0"><node>R & D</node></box>', "line 3: not well-formed XML"),
    ],
)  # fmt: skip
def test_a_mistake_comes_with_its_line(content, message):
    assert message in command("explain", tree(content), code=1).stderr


def test_a_later_version_is_refused():
    Path("in.xml").write_text('<document version="2"/>')
    assert "Upgrade" in command("explain", "in.xml", code=1).stderr


def test_external_entities_are_never_loaded():
    Path("secret.txt").write_text("classified")
    doctype = f'<!DOCTYPE document [<!ENTITY x SYSTEM "{Path("secret.txt").resolve().as_uri()}">]>'
    Path("in.xml").write_text(doctype + "<document><node>&x;</node></document>")
    error = command("build", "in.xml", "-o", "out.docx", code=1).stderr
    assert "external entities are never loaded" in error
    assert "classified" not in error


def test_tables_are_explained_in_document_order_with_nested_ones():
    inner = '<node ArtworkClass="Table" rows="1" columns="3"/>'
    found = explained(tree(f'<box at="0,0">{inner}</box>'))
    assert [len(table["columns"]) for table in found] == [3, 4]


def test_the_schema_accepts_what_is_written_and_refuses_what_is_misspelt():
    schema = etree.XMLSchema(etree.parse(SCHEMA))
    command("extract", SAMPLE, "-o", "tables.xml")
    for path in [Path("tables.xml"), *FIXTURES.rglob("*.xml"), *ROOT.glob("docs/gallery/*.xml")]:
        schema.assertValid(etree.parse(path))
    assert not schema.validate(etree.parse(tree('<box at="0,0" allign="left"/>')))


def test_the_schema_knows_every_attribute():
    names = set(etree.parse(SCHEMA).xpath("//*[local-name() = 'attribute']/@name"))
    vocabularies = (attributes.ROW, attributes.COLUMN, attributes.TABLE, attributes.STROKE)
    known = {name for each in (*vocabularies, *attributes.NODES.values()) for name in each}
    structural = {
        "version",
        "source",
        "digest",
        "ArtworkClass",
        "rows",
        "columns",
        "at",
        "from",
        "to",
    }
    in_lines = set(PARAGRAPH).union(*(vocabulary for vocabulary, _ in INSETS.values()))
    assert names == known | structural | in_lines | {"id", "href", "label", "check"}
