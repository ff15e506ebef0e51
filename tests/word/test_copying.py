"""copy_table."""

import io
import warnings
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt

import docx_grid
from docx_grid import DocumentError, copy_table
from tests.making import (
    FIGURES,
    FIXTURES,
    add,
    assert_valid,
    cell,
    document_of,
    element,
    explained,
    find,
    new_document,
    parts,
    raw_table,
    row,
    run,
    save,
    table_of,
    tbl,
    texts,
    write_parts,
    xml_of,
)  # fmt: skip
from tests.rich import (
    ALL,
    BY,
    OFFICE,
    PIXEL,
    add_part,
    bookmark,
    define_list,
    doubled_ids,
    field,
    found,
    item,
    lean_document,
    note,
    rich_table,
    targets,
)  # fmt: skip

pytestmark = pytest.mark.filterwarnings("error")


def copied(table, document=None, **place):
    """The copy, and the kind and text of each warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        copy = copy_table(table, document or lean_document(), **place)
    return copy, {each.message.kind: str(each.message) for each in caught}


@pytest.fixture
def twice():
    table, target = rich_table(), lean_document()
    before = parts(save(table))
    for _ in range(2):
        assert texts(copy_table(table, target)) == texts(table)
    assert parts(save(table)) == before
    return save(target, "out.docx")


def test_two_copies_are_valid_and_share_no_id(twice):
    assert_valid(twice)
    assert doubled_ids(twice) == []
    assert len(docx.Document(twice).tables) == 2


def test_each_copy_has_its_own_notes_and_comments(twice):
    for kind, text in (
        ("footnote", " See the source"),
        ("endnote", " At the end"),
        ("comment", "Is it?"),
    ):
        ids = found(twice, "document", f"//w:{kind}Reference/@w:id")
        held = [found(twice, kind + "s", f"string(w:{kind}[@w:id={each}])") for each in ids]
        assert held == [text, text]
    assert found(twice, "document", "//w:commentRangeEnd/@w:id") == ids
    assert found(twice, "footnotes", "*/@w:type") == ["separator", "continuationSeparator"]


def test_links_pictures_charts_and_objects_lead_to_the_same_content(twice):
    def led_to(query, part="document"):
        return [targets(twice, part)[each] for each in found(twice, part, query)]

    assert led_to("//w:hyperlink/@r:id") == ["https://example.org/a"] * 2
    assert led_to("//w:hyperlink/@r:id", "footnotes") == ["https://example.org/note"] * 2
    assert led_to("//a:blip/@r:embed | //v:imagedata/@r:id") == [PIXEL] * 4
    assert led_to("//o:OLEObject/@r:id") == [b"the object"] * 2
    for chart in ("charts/chart1", "charts/chart2"):
        assert led_to("//c:externalData/@r:id", chart) == [b"the workbook"]
    assert sum("media/" in name for name in parts(twice)) == 1
    assert found(twice, "document", "//@ShapeID") == found(twice, "document", "//v:shape/@id")
    assert found(twice, "document", "//v:shapetype/@id") == ["_x0000_t75"]


def test_a_cross_reference_follows_its_renamed_bookmark(twice):
    assert found(twice, "document", "//w:bookmarkStart/@w:name") == ["total", "total_2"]
    code = "".join(found(twice, "document", "//w:instrText/text()"))
    assert code == r" REF total \h  REF total_2 \h "


def test_each_copy_of_a_list_goes_on_from_the_number_that_it_showed(twice):
    ids = sorted(set(found(twice, "document", "//w:numId/@w:val")))
    lists = [f"w:num[@w:numId={each}]" for each in ids]
    assert [found(twice, "numbering", e + "//w:startOverride/@w:val") for e in lists] == [["2"]] * 2
    abstracts = {found(twice, "numbering", f"string({e}/w:abstractNumId/@w:val)") for e in lists}
    shown = [found(twice, "numbering", f"*[@w:abstractNumId={e}]//w:lvlText/@*") for e in abstracts]
    assert shown == [["%1.", "%2)"]] * 2
    assert not found(twice, "numbering", "//w:nsid[@w:val='0000ABCD']")


def test_a_table_can_be_copied_within_its_document():
    table = rich_table()
    copy_table(table, document_of(table), after=table)
    assert_valid(path := save(table))
    assert doubled_ids(path) == []
    assert len(found(path, "footnotes", "w:footnote")) == 2


def test_python_docx_goes_on_working_with_the_copy():
    copy = copy_table(rich_table(), target := lean_document())
    copy.add_row().cells[0].text = "more"
    target.add_picture(io.BytesIO(PIXEL + b"another"))
    target.add_comment(target.add_paragraph("x").runs, "Later")
    with zipfile.ZipFile(path := save(target)) as archive:
        assert len(archive.namelist()) == len(parts(path))
    assert [each.text for each in docx.Document(path).comments] == ["Is it?", "Later"]


def test_styles_come_with_their_bases_and_the_targets_own_win():
    source, target = lean_document(), lean_document()
    for document, size in ((source, 20), (target, 8)):
        document.styles.add_style("Shared", WD_STYLE_TYPE.PARAGRAPH).font.size = Pt(size)
    target.styles["Shared"].style_id = "Geteilt"
    target.styles.add_style("Stranger", WD_STYLE_TYPE.PARAGRAPH).style_id = "Own"
    for name, base in (("Base", "Shared"), ("Own", "Base")):
        source.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = source.styles[base]
    table = add(source, [["a"]])
    table.cell(0, 0).paragraphs[0].style = "Own"
    style = copy_table(table, target).cell(0, 0).paragraphs[0].style
    assert (style.name, style.style_id, style.base_style.name) == ("Own", "Own1", "Base")
    assert style.base_style.base_style.font.size == Pt(8)


def test_a_style_brings_its_list():
    define_list(source := lean_document())
    style = source.styles.add_style("Clause", WD_STYLE_TYPE.PARAGRAPH)
    style.element.append(element('<w:pPr><w:numPr><w:numId w:val="90"/></w:numPr></w:pPr>'))
    source.part.numbering_part.element[0][1][1].addnext(element('<w:pStyle w:val="Clause"/>'))
    table = add(source, [["a"]])
    table.cell(0, 0).paragraphs[0].style = style
    assert_valid(path := save(copy_table(table, lean_document())))
    (list_id,) = found(path, "styles", "*[@w:styleId='Clause']//w:numId/@w:val")
    abstract = f"w:abstractNum[@w:abstractNumId=../w:num[@w:numId={list_id}]/*/@w:val]"
    assert found(path, "numbering", abstract + "/w:lvl[1]/*/@w:val") == [
        "1",
        "decimal",
        "Clause",
        "%1.",
    ]


def test_a_list_or_a_style_that_the_source_lacks_finds_no_namesake():
    styled = f'<w:p><w:pPr><w:pStyle w:val="Mine"/></w:pPr>{run("b")}</w:p>'
    define_list(target := lean_document())
    target.styles.add_style("Mine", WD_STYLE_TYPE.PARAGRAPH)
    copy = copy_table(raw_table(tbl(row(item("a"), styled))), target)
    assert find(copy, ".//w:numId/@w:val | .//w:pStyle") == ["0"]


def test_stored_data_comes_along_and_the_style_can_still_be_taken_back():
    table, target = table_of(FIGURES), lean_document()
    docx_grid.format_table(table, "booktabs", constraints=["C1 - C0 = 100"])
    copies = [copy_table(table, target) for _ in range(2)]
    assert doubled_ids(save(target)) == []
    for each in (table, *copies):
        assert not docx_grid.format_table(each).changed
        docx_grid.format_table(each, "grid")
        assert each.columns[0].width == Pt(100)
    assert xml_of(copies[0]) == xml_of(table)


def test_data_of_format_1_comes_along():
    for path in (FIXTURES / "version-1").glob("*.docx"):
        target = docx.Document(path)
        for table in docx.Document(path).tables:
            copied(table, target)
        tables = explained(save(target))
        constraints = [each["constraints"] for each in tables]
        assert constraints[: len(tables) // 2] == constraints[len(tables) // 2 :]
        assert any(constraints)


def test_after_places_it_and_keeps_tables_apart():
    target = lean_document()
    first = target.add_paragraph("first")
    add(target, [["old"]])
    copy_table(table_of([["new"]]), target, after=first)
    blocks = [(each.tag.split("}")[1], each.xpath("string(.)")) for each in target.element.body]
    assert [name for name, _ in blocks] == ["p", "tbl", "p", "tbl", "sectPr"]
    assert [texts(each) for each in target.tables] == [[["new"]], [["old"]]]


def test_a_header_takes_pictures_but_no_notes():
    target = new_document()
    _, said = copied(rich_table(), target, after=target.sections[0].header.paragraphs[0])
    assert "comments are left out (3)" in said["not-copied"]
    assert_valid(path := save(target))
    assert targets(path, "header1")[found(path, "header1", "//a:blip/@r:embed")[0]] == PIXEL


def test_what_refers_to_the_rest_of_the_source_is_named():
    source = lean_document()
    source.add_paragraph()._p.addprevious(element(f"<w:p>{bookmark('intro')}</w:p>"))
    bound = '<w:id w:val="5"/><w:placeholder><w:docPart w:val="P"/></w:placeholder>'
    bound += '<w:dataBinding w:xpath="/t" w:storeItemID="{1}"/>'
    control = f"<w:sdt><w:sdtPr>{bound}</w:sdtPr><w:sdtContent>{run('x')}</w:sdtContent></w:sdt>"
    table = raw_table(tbl(row(field(" REF intro ", "1.2"), f"<w:p>{control}</w:p>")), source)
    copy, said = copied(table)
    assert set(said) == {"missing-bookmark", "unbound-control", "not-copied"}
    assert "lacks: intro." in said["missing-bookmark"]
    assert find(copy, ".//w:t/text()") == ["1.2", "x"]
    assert not find(copy, ".//w:fldChar | .//w:dataBinding | .//w:placeholder")
    assert len(find(copy_table(table, source), ".//w:instrText | .//w:dataBinding")) == 3
    assert doubled_ids(save(source)) == []


def test_a_citation_is_named_since_its_source_stays_behind():
    table = raw_table(tbl(row(field(" CITATION Bea85 ", "(Beach)"), field(" PAGE ", "1"))))
    assert "citations, properties or variables (1)" in copied(table)[1]["not-copied"]
    assert not copied(table, document_of(table))[1]


def test_what_the_source_has_lost_is_named():
    table = rich_table()
    for each in find(table, ".//w:hyperlink | .//a:blip"):
        each.attrib.update(dict.fromkeys(each.attrib, "rId999"))
    find(table, ".//w:footnoteReference")[0].attrib.clear()
    with pytest.warns(docx_grid.DocxGridWarning, match="the source has lost") as caught:
        copy = copy_table(table, lean_document())
    assert len(caught) == 3
    assert texts(copy) == texts(table)
    assert_valid(copy)


def test_ranges_and_fields_that_reach_outside_are_closed():
    source = lean_document()
    comment = source.comments.add_comment("Why?", "Ann").comment_id
    opening = f'<w:bookmarkStart w:id="8" w:name="on"/><w:commentRangeStart w:id="{comment}"/>'
    closing = '<w:bookmarkEnd w:id="9"/><w:r><w:fldChar w:fldCharType="end"/></w:r>'
    copy, said = copied(raw_table(tbl(row(opening + run("a"), closing + run("b"))), source))
    assert "now plain text (1)" in said["not-copied"]
    for start, end in (("bookmarkStart", "bookmarkEnd"), ("commentRangeStart", "commentReference")):
        assert find(copy, f".//w:{start}/@w:id") == find(copy, f".//w:{end}/@w:id") != []
    assert [each.text for each in document_of(copy).comments] == ["Why?"]
    assert_valid(copy)


def moved(side, number):
    start = f'<w:move{side}RangeStart w:id="{number}" w:name="move1" {BY}/>'
    text = f'<w:move{side} w:id="{number + 1}" {BY}>{run("x")}</w:move{side}>'
    return f'{start}{text}<w:move{side}RangeEnd w:id="{number}"/>'


def test_tracked_changes_stay_tracked():
    inserted = f'<w:ins w:id="9" {BY}>{run("new")}</w:ins>'
    table, target = (
        raw_table(tbl(row(moved("From", 1), moved("To", 3) + inserted))),
        lean_document(),
    )
    names = [find(copy_table(table, target), ".//@w:name") for _ in range(2)]
    assert names == [["move1"] * 2, ["move2"] * 2]
    half = copy_table(raw_table(tbl(row(moved("From", 1), "b"))), target)
    assert find(half, ".//w:del[@w:author='Ann']//w:delText/text()") == ["x"]
    assert_valid(path := save(target))
    assert doubled_ids(path) == []


def test_replies_stay_with_their_comment():
    table, target = table_of([["a"]]), lean_document()
    source, runs = document_of(table), table.cell(0, 0).paragraphs[0].runs
    for key in ("0000000A", "0000000B"):
        paragraph = source.add_comment(runs, key, "Ann").paragraphs[0]._p
        paragraph.set(docx.oxml.ns.qn("w14:paraId"), key)
    entries = '<w15:commentEx w15:paraId="0000000A" w15:done="1"/>'
    entries += '<w15:commentEx w15:paraId="0000000B" w15:paraIdParent="0000000A"/>'
    add_part(
        source.part,
        "/word/commentsExtended.xml",
        f"{OFFICE}.wordprocessingml.commentsExtended+xml",
        f"<w15:commentsEx {ALL}>{entries}</w15:commentsEx>",
        "http://schemas.microsoft.com/office/2011/relationships/commentsExtended",
    )
    for _ in range(2):
        copy_table(table, target)
    keys = found(path := save(target), "comments", "//@w14:paraId")
    assert found(path, "commentsExtended", "//@w15:paraId") == keys == sorted(set(keys))
    assert found(path, "commentsExtended", "//@w15:paraIdParent") == keys[::2]
    assert found(path, "commentsExtended", "*[@w15:done=1]/@w15:paraId") == keys[::2]


def test_extensions_stay_ignorable():
    held = parts(save(raw_table(tbl(row(cell(run("a", "<w:b/>")), "b")))))
    xml = held["word/document.xml"].replace(b"<w:b/>", b"<x:new/>")
    xml = xml.replace(b'mc:Ignorable="', b'xmlns:x="urn:later" mc:Ignorable="x ')
    table = docx.Document(write_parts("later.docx", {**held, "word/document.xml": xml})).tables[0]
    (root,) = found(save(copy_table(table, lean_document())), "document", "/*")
    assert root.nsmap["x"] == "urn:later"
    assert [root.nsmap[each] for each in root.values()[0].split()][-1] == "urn:later"


def test_notes_join_those_that_the_target_has():
    _, reference = note(target := lean_document(), "footnote", run("Ours"))
    target.add_paragraph()._p.append(element(reference))
    path = save(copy_table(rich_table(), target))
    assert found(path, "document", "//w:footnoteReference/@w:id") == ["1", "2"]
    assert found(path, "footnotes", "string(*[@w:id=1])") == "Ours"


def test_wrong_arguments_change_nothing():
    table, target = rich_table(), lean_document()
    before = parts(save(target))
    with pytest.raises(DocumentError, match="Pass a python-docx Table"):
        copy_table(target, table)
    with pytest.raises(DocumentError, match=r"Pass docx\.Document"):
        copy_table(table, "out.docx")
    with pytest.raises(DocumentError, match="not in this document"):
        copy_table(table, target, after=table)
    assert parts(save(target)) == before


def test_a_default_style_that_is_copied_does_not_become_the_targets_default():
    source, target = table_of(FIGURES), new_document()
    styles = document_of(source).styles
    del styles["Normal"].element.attrib[qn("w:default")]
    styles.add_style("Running Text", WD_STYLE_TYPE.PARAGRAPH).element.set(qn("w:default"), "1")
    source.cell(0, 0).paragraphs[0]._p.style = "RunningText"
    assert copy_table(source, target).cell(0, 0).paragraphs[0].style.name == "Running Text"
    defaults = "w:style[@w:type='paragraph'][@w:default]/@w:styleId"
    assert target.styles.element.xpath(defaults) == ["Normal"]
