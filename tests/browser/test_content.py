"""Typing, pasting and moving keep what an entry holds besides its words, or say what went."""

import io
import warnings
from pathlib import Path

import pytest

import docx_grid
from tests.browser.calling import Page
from tests.making import (
    PIXEL,
    add,
    assert_valid,
    control,
    element,
    find,
    raw_table,
    row,
    run,
    save,
    tbl,
    texts,
    tree,
)
from tests.rich import NAMES, bookmark, doubled_ids, field, found, lean_document, note, rich_table

STARS = "<m:oMath><m:sSup><m:e/><m:sup><m:r><m:t>***</m:t></m:r></m:sup></m:sSup></m:oMath>"
LINK = f'<w:hyperlink w:anchor="top">{run("Docs")}</w:hyperlink>'
RAISED = run("-0.0978") + run("***", '<w:vertAlign w:val="superscript"/>')
IN_FIELD = (
    ".//w:r[preceding-sibling::*/*[@w:fldCharType='separate']][following-sibling::*/w:fldChar]"
)
IN_FIELD += "/w:t/text()"
BEFORE_NOTE = ".//w:r[w:footnoteReference]/preceding::w:t/text()"


def form(*result):
    data = '<w:ffData><w:name w:val="Text1"/><w:textInput/></w:ffData>'
    return (
        f'<w:r><w:fldChar w:fldCharType="begin">{data}</w:fldChar></w:r>'
        "<w:r><w:instrText>FORMTEXT</w:instrText></w:r>"
        + '<w:r><w:fldChar w:fldCharType="separate"/></w:r>' * bool(result)
        + "".join(map(run, result))
        + '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )


def table_with(content):
    """Its first entry is the content, in which NOTE is a footnote and PICTURE a picture."""
    document = lean_document()
    marked = content.replace("NOTE", note(document, "footnote", run(" In May"))[1])
    table = raw_table(tbl(row(marked.replace("PICTURE", run("")), "b"), row("c", "d")), document)
    if "PICTURE" in content:
        table.cell(0, 0).paragraphs[0].add_run().add_picture(io.BytesIO(PIXEL), width=254000)
    return table


def typed(how, table, text):
    """Gives the table with new text in its first entry, and the warnings."""
    if how == "set_text":
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            with docx_grid.edit(table) as grid:
                grid.set_text((0, 0), text)
        return table, [str(each.message) for each in caught]
    page, blocks = Page(table), [{"runs": [{"text": text}]}]
    if how == "paste":
        reply = page.paste(at=[0, 0], text=text)
    else:
        reply = page.write(at=[0, 0], blocks=blocks, is_over=True)
    return page.saved()[0], reply["notices"]


WAYS = pytest.mark.parametrize("how", ["set_text", "paste", "write"])


@WAYS
@pytest.mark.parametrize(
    ("content", "text", "path", "kept"),
    [
        (LINK, "Manual", ".//w:hyperlink//w:t/text()", ["Manual"]),
        (run("See ") + LINK, "See Manual", ".//w:hyperlink//w:t/text()", ["Manual"]),
        (form(*"\u2002" * 5), "Ann", IN_FIELD, ["Ann"]),
        (form(), "Ann", IN_FIELD, ["Ann"]),
        (run("Name:") + form("x"), "Ann", IN_FIELD, ["Ann"]),
        (form("Ann"), "", ".//w:ffData/w:name/@w:val", ["Text1"]),
        (field(" =SUM(ABOVE) ", "12"), "1,204.5", IN_FIELD, ["1,204.5"]),
        (run("Name:") + control(run("x")), "Ann", ".//w:sdt//w:t/text()", ["Ann"]),
        (run("Mass") + "NOTE", "Mass (kg)", BEFORE_NOTE, ["Mass"]),
        (run("1.5") + "NOTE", "27", BEFORE_NOTE, ["27"]),
        ("PICTURE", "Logo", ".//w:drawing/following::w:t[1]/text()", ["Logo"]),
        (run("Old") + "PICTURE", "New", ".//w:drawing/preceding::w:t/text()", ["New"]),
    ],
    ids=range(12),
)  # fmt: skip
def test_new_words_keep_what_the_entry_holds(how, content, text, path, kept):
    table, said = typed(how, table_with(content), text)
    assert ("".join(find(table, "w:tr[1]/w:tc[1]//w:t/text()")), find(table, path), said) == (
        text,
        kept,
        [],
    )


@WAYS
@pytest.mark.parametrize(
    ("content", "text", "warning"),
    [
        (field(r" REF a \h ", "Table 1"), "Figure 1", "the field REF a in row 1, column 1 gives"),
        (field(" =SUM(ABOVE) ", "12"), "unknown", "the field =SUM(ABOVE) in row 1, column 1"),
        (f'<w:fldSimple w:instr="DATE">{run("May")}</w:fldSimple>', "June", "the field DATE"),
        (run("See ") + LINK, "None", "loses its link to #top"),
        (run("Mass and price") + "NOTE", "Mass", "loses its note"),
    ],
    ids=range(5),
)
def test_what_cannot_stay_is_named(how, content, text, warning):
    table, [said] = typed(how, table_with(content), text)
    assert warning in said
    assert texts(table)[0][0] == text
    assert not find(
        table, ".//w:fldChar | .//w:fldSimple | .//w:hyperlink | .//w:footnoteReference"
    )


def test_typing_replaces_stars_that_are_an_equation():
    table, said = typed("write", table_with(run("0.134") + STARS), "0.143")
    assert (texts(table)[0][0], find(table, ".//m:oMath"), said) == ("0.143", [], [])
    assert "loses its equation" in typed("set_text", table_with(run("1") + STARS), "2")[1][0]


def test_a_note_that_comes_back_while_typing_over_is_not_doubled():
    page = Page(table_with(run("Mass") + "NOTE"))
    _, mark = page.cells()[0, 0]["blocks"][0]["runs"]
    page.write(at=[0, 0], blocks=[{"runs": [{"text": "Net"}, mark]}], is_over=True)
    assert find(page.saved()[0], BEFORE_NOTE) == ["Net"]


def test_typing_over_an_entry_keeps_the_table_in_it():
    table, said = typed("set_text", table_with(tbl(row("x", "y")) + f"<w:p>{run('a')}</w:p>"), "z")
    assert (find(table, "w:tr[1]/w:tc[1]//w:t/text()"), said) == (["x", "y", "z"], [])


def test_a_field_is_marked_and_its_mark_follows_the_typing():
    page = Page(table_with(run("See ") + field(r" REF a \h ", "Table 1") + run(" now")))
    assert page.type([0, 0], "Do see Table 1 later")["notices"] == []
    runs = page.cells()[0, 0]["blocks"][0]["runs"]
    assert [(each["text"], each.get("field")) for each in runs] == [
        ("Do see ", None), ("Table 1", "REF a"), (" later", None),
    ]  # fmt: skip
    assert find(page.saved()[0], IN_FIELD) == ["Table 1"]


def test_a_form_field_that_was_cleared_takes_the_next_text():
    page = Page(table_with(form("Ann")))
    page.clear(area=[0, 0, 1, 1])
    page.type([0, 0], "Bob")
    assert find(page.saved()[0], IN_FIELD) == ["Bob"]


def test_a_control_that_an_edit_removes_is_named():
    table = table_with(f"<w:p>{run('a')}</w:p><w:p>{control(run('x'))}</w:p>")
    assert "content control 'x' has no place" in typed("set_text", table, "a")[1][0]


@pytest.mark.parametrize("rows", [1, 2])
def test_transposing_names_the_repeating_section_that_it_removes(rows):
    def repeating(kind, content):
        own = f'<w15:repeating{kind} xmlns:w15="{NAMES["w15"]}"/>'
        return f"<w:sdt><w:sdtPr>{own}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"

    items = repeating("SectionItem", row("c", "d")) * rows
    table = raw_table(tbl(row("a", "b"), repeating("Section", items)))
    with pytest.warns(match="repeating section .* is removed"), docx_grid.edit(table) as grid:
        grid.transpose()
    assert texts(table) == [["a", *"c" * rows], ["b", *"d" * rows]]


def pasted(page, area, at, table=0, cuts=False):
    text = page.copy(area=area)["result"]
    if cuts:
        page.clear(area=area)
    page.table = table
    return page.paste(at=at, text=text.replace("\n", "\r\n"))


@pytest.mark.parametrize(("cuts", "style"), [(False, None), (True, "booktabs")])
def test_everything_is_carried_to_another_table(cuts, style):
    source = rich_table()
    source.part.document.add_paragraph()
    add(source.part.document, [["x"]], None)
    page = Page(source, style)
    assert pasted(page, [0, 0, 6, 2], [0, 0], table=2, cuts=cuts)["notices"] == []
    page.saved()
    held = "w:footnoteReference w:endnoteReference w:commentReference w:hyperlink m:oMath w:tbl"
    held += " c:chart o:OLEObject a:blip w:bookmarkStart[starts-with(@w:name,'total')]"
    for name in (*held.split(), "w:fldChar[@w:fldCharType='end']"):
        counts = [len(found("out.docx", "document", f"*/w:tbl[{n}]//{name}")) for n in (1, 2)]
        assert counts == [not cuts, 1], name
    assert found("out.docx", "footnotes", "//w:t/text()").count("source") == 2 - cuts
    assert doubled_ids("out.docx") == []
    assert_valid(page.saved()[0])


def test_what_is_cut_moves_with_its_bookmark_and_can_be_pasted_again():
    page = Page(table_with(bookmark("mass", run("Mass") + "NOTE")))
    pasted(page, [0, 0, 1, 1], [1, 1], cuts=True)
    page.paste(at=[1, 0], text="Mass")
    table = page.saved()[0]
    assert texts(table) == [["", "b"], ["Mass", "Mass"]]
    assert find(table, ".//w:tc//w:bookmarkStart/@w:name") == ["mass_2", "mass"]
    assert found("out.docx", "footnotes", "//w:t/text()") == [" In May"] * 2


def test_a_pasted_entry_can_be_edited_and_its_note_moved_to_a_new_paragraph():
    page = Page(table_with(run("Mass") + "NOTE" + STARS))
    pasted(page, [0, 0, 1, 1], [1, 1])
    _, mark, _ = page.cells()[1, 1]["blocks"][0]["runs"]
    page.write(at=[1, 1], blocks=[{"runs": [{"text": "Net"}]}, {"runs": [{"text": "t"}, mark]}])
    table = page.saved()[0]
    assert texts(table)[1][1] == "Net\nt"
    assert len(find(table, ".//m:oMath")) == 1
    assert len(set(find(table, ".//w:footnoteReference/@w:id"))) == 2
    assert found("out.docx", "footnotes", "//w:t/text()") == [" In May"] * 2


def test_raised_stars_are_pasted_raised_unless_the_text_is_another_programs():
    page = Page(table_with(RAISED))
    pasted(page, [0, 0, 1, 1], [1, 0])
    page.paste(at=[1, 1], text="-0.0978***", is_foreign=True)
    table = page.saved()[0]
    assert texts(table)[1] == ["-0.0978***"] * 2
    assert find(table, "w:tr[2]//w:r[w:rPr/w:vertAlign]/w:t/text()") == ["***"]


def test_a_pasted_entry_takes_the_type_of_its_new_cell_and_names_what_it_replaces():
    table = table_with(run("Mass", '<w:color w:val="FFFFFF"/><w:sz w:val="40"/>') + STARS)
    table.cell(1, 0).paragraphs[0]._p.append(element(LINK))
    page = Page(table)
    assert "loses its link to #top" in pasted(page, [0, 0, 1, 1], [1, 0])["notices"][0]
    assert find(page.saved()[0], "w:tr[2]//w:color | w:tr[2]//w:sz") == []


def test_a_trees_notes_are_copied_and_can_be_typed_beside():
    page = Page(tree('<box at="0,0"><node>a<footnote>Why</footnote></node></box>'))
    pasted(page, [0, 0, 1, 1], [1, 1])
    _, mark = page.cells()[1, 1]["blocks"][0]["runs"]
    page.write(at=[1, 1], blocks=[{"runs": [{"text": "b"}, mark]}])
    page.save()
    saved = Path("out.xml").read_text()
    assert "a<footnote>Why</footnote>" in saved
    assert "b<footnote>Why</footnote>" in saved


@pytest.mark.parametrize(("area", "to", "selected"), [([0, 2], 3, [2, 4]), ([2, 4], 1, [0, 2])])
def test_merged_groups_swap_whole(area, to, selected):
    table = add(lean_document(), [["A", "1"], ["", "2"], ["B", "3"], ["", "4"]])
    for top in (0, 2):
        table.cell(top, 0).merge(table.cell(top + 1, 0))
    page = Page(save(table))
    assert page.move(area=[area[0], 0, area[1], 1], axis=0, to=to)["result"][::2] == selected
    assert page.rows() == [["B", "3"], ["4"], ["A", "1"], ["2"]]
