"""Which paragraphs are a table's caption and notes, and where they and the table then stand."""

import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt

import docx_grid
from tests.making import add, as_is, explained, find, new_document, save
from tests.measuring import LINE, TEXT, heights, near
from tests.sketching import sketched, small_document

LOOMS = [["Loom", "Picks"], ["Dobby (a)", "412*"], ["Jacquard [1]", "ND"]]
NOTE, ASIDE = "Note. Faults are for each hundred metres.", "Looms ran for a week."
POINTER, LEGEND = "We return to this below.", "New looms are shown in bold type."
LONG = "The looms ran for a week and a day, and none of them stopped. " * 8


def paper(*blocks):
    """`#` is a table. A paragraph may start with a style or a size, and a bar; `^` raises one."""
    document, found = small_document(), []
    document.styles["Normal"].font.size = Pt(12)
    for block in blocks:
        if block == "#":
            found.append(add(document, LOOMS))
            continue
        look, _, text = block.rpartition("|")
        if look[:1].isalpha() and look not in document.styles:
            document.styles.add_style(look, WD_STYLE_TYPE.PARAGRAPH)
        found.append(each := document.add_paragraph(style=look if look[:1].isalpha() else None))
        if text.startswith("^"):
            each.add_run(text[1]).font.superscript, text = True, text[2:]
        each.add_run(text).font.size = Pt(float(look)) if look[:1].isdigit() else None
    return found


def changed(*blocks):
    """The places of the paragraphs that styling the last table changes."""
    found = paper(*blocks)
    paragraphs = {n: (each, each._p.xml) for n, each in enumerate(found) if blocks[n] != "#"}
    table = next(each for each in reversed(found) if hasattr(each, "rows"))
    docx_grid.format_table(table, "plain", position="right", keep_caption=False)
    return [n for n, (each, xml) in paragraphs.items() if each._p.xml != xml]


@pytest.mark.parametrize(
    ("below", "count"),
    [
        ([f"Table Note|{POINTER}", POINTER], 1),
        ([f"11|{POINTER}", POINTER], 1),
        ([f"11.5|{POINTER}"], 0),
        (["(a) Worked by hand.", "[1] Hired.", "(b) Not in the table."], 2),
        ([NOTE, NOTE, NOTE, NOTE, POINTER], 4),
        ([NOTE, "", NOTE], 1),
        ([NOTE, f"List Bullet|{NOTE}"], 1),
        ([NOTE, f"Heading 1|{NOTE}"], 1),
        ([NOTE, "9|Table 2. Yarns"], 1),
        (["ND, not determined."], 1),
        (["ND was the commonest result"], 0),
        ([NOTE, "ND not determined"], 2),
        (["ND: " + LONG], 0),
        ([ASIDE, ASIDE, "* Estimated."], 3),
        ([POINTER, "* Estimated."], 2),
        ([POINTER, ASIDE, "* Estimated."], 0),
        ([ASIDE] * 5 + ["^a Estimated."], 0),
        ([ASIDE, "† Estimated."], 2),
        ([ASIDE, "Source: the ledger."], 0),
        ([ASIDE, ASIDE, LEGEND], 0),
        ([POINTER, LEGEND], 0),
        ([LONG, LEGEND], 0),
        ([LONG + LEGEND], 0),
        ([ASIDE, LEGEND, ASIDE, LEGEND], 4),
    ],
)
def test_the_notes_under_a_table(below, count):
    assert changed("#", *below) == list(range(1, count + 1))


@pytest.mark.parametrize(
    ("below", "is_note"),
    [("* Estimated.", True), ("Source: the ledger.", True), ("* * *", False), ("† Dead.", False)],
)
def test_a_note_may_follow_an_empty_paragraph(below, is_note):
    assert (2 in changed("#", "", below)) == is_note


def test_small_type_is_no_note_where_the_text_above_is_as_small():
    assert changed(f"9|{POINTER}", "#", f"9|{POINTER}") == []


@pytest.mark.parametrize(
    ("blocks", "captions"),
    [
        (["Caption|Faults", "#"], [0]),
        (["Caption|Figure 1. A loom", "#"], []),
        (["Image Caption|A loom", "#"], []),
        (["Caption|", "#"], []),
        (["Table 1, above, has more.", "#"], []),
        (["Table 1", "", "#"], []),
        (["Table 1", LONG, "#"], []),
        (["Table 1. Faults", ASIDE, "#"], []),
        (["#", "Table 1. Faults"], [1]),
        (["#", NOTE, "Table 1. Faults"], [1]),
        (["Table 1. Faults", "#", "Table 2. Yarns"], [0]),
        (["#", "Table 1. Faults", "#"], [1]),
        (["#", "Table 1. Faults", "#", "Table 2. Yarns"], [3]),
        (["Table 1. Faults", "#", "Table 2. Yarns", "#", "Table 3. Dyes"], [2]),
    ],
)
def test_the_caption_above_or_below(blocks, captions):
    assert changed(*blocks) == captions


@pytest.mark.parametrize("caption", [["Table 2. Yarns"], ["Table 2", "Yarns"]])
def test_the_caption_of_the_next_table_is_left_alone(caption):
    table, *paragraphs, _ = paper("#", *caption, "#")
    before = [each._p.xml for each in paragraphs]
    docx_grid.format_table(table, "plain", position="right")
    assert [each._p.xml for each in paragraphs] == before


@pytest.mark.parametrize(
    ("above", "side"),
    [
        ("Faults by loom", "left"),
        (LONG + "These were the faults:", "left"),
        (f"Heading 1|{ASIDE}", "left"),
        (ASIDE, "center"),
        (LONG + "and so on", "center"),
        ("", "center"),
    ],
)
def test_a_table_stands_as_the_line_that_introduces_it_or_else_centred(above, side):
    _, table = paper(above, "#")
    docx_grid.format_table(table, "plain", position="auto")
    assert find(table, "w:tblPr/w:jc/@w:val") == [side]


@pytest.mark.parametrize(
    ("align", "position", "share", "stays"),
    [
        ("CENTER", "center", 0, True),
        ("CENTER", "left", 0, False),
        ("CENTER", "right", 1, False),
        ("LEFT", "center", 0.5, True),
        ("RIGHT", "center", 0, True),
    ],
)
def test_a_caption_shares_the_left_edge_or_stays_centred(align, position, share, stays):
    caption, table = paper("Table 1. Faults", "#")
    caption.alignment = own = WD_ALIGN_PARAGRAPH[align]
    docx_grid.format_table(table, "plain", position=position)
    indent = (caption.paragraph_format.left_indent or Pt(0)).pt
    assert indent == near(share * (TEXT - as_is(table)[0]["width"]), 0.1)
    assert (caption.alignment == own) is stays


def test_a_hanging_note_keeps_its_hang_and_starts_at_the_tables_edge():
    table, note = paper("#", NOTE)
    note.paragraph_format.left_indent, note.paragraph_format.first_line_indent = Pt(50), Pt(-20)
    docx_grid.format_table(table, "plain", position="center", width="300pt")
    found = note.paragraph_format
    indents = [each.pt for each in (found.left_indent, found.first_line_indent, found.right_indent)]
    assert indents == near([84 + 20, -20, 84], 0.1)


def test_the_notes_of_a_narrow_table_wrap_at_a_third_of_the_text():
    table, note = paper("#", NOTE)
    docx_grid.format_table(table, "plain", position="left", width="100pt")
    assert note.paragraph_format.right_indent.pt == near(TEXT * 2 / 3, 0.1)


@pytest.mark.parametrize(("own", "kept"), [(0, 3), (8, 8)])
def test_a_caption_below_keeps_three_points_from_the_rule_and_the_last_row_with_it(own, kept):
    table, caption = paper("#", "Table 1. Faults")
    caption.paragraph_format.space_before = Pt(own)
    docx_grid.format_table(table, "plain", keep_together=0)
    assert caption.paragraph_format.space_before == Pt(kept)
    assert [bool(each.xpath(".//w:keepNext")) for each in table._tbl.tr_lst] == [False, False, True]


def test_a_row_under_the_top_rule_of_a_table_with_a_caption_is_no_title():
    document = small_document()
    document.add_paragraph("Table 1. Faults")
    sketched("!^Looms|<|< / !|A|B / a|1.5|2.5 / b|3.5|7.1 / c|1|2", document)
    rows = explained(save(document), "--style", "booktabs")[0]["structure"]["rows"]
    assert [each["role"] for each in rows[:3]] == ["head", "head", "body"]


@pytest.mark.parametrize(("notes", "saving"), [([], 0), ([NOTE], 2.4)])
def test_rows_close_up_sooner_where_notes_need_room_on_the_page(notes, saving):
    document = small_document()
    table = sketched("Item|A" + " / a|1.5" * 33, document)
    for note in notes:
        table._tbl.addnext(document.add_paragraph(note)._p)
    docx_grid.format_table(table, "plain")
    assert heights(table)[5] == near(2 + LINE + 2 - saving, 0.06)


def test_before_word_2013_a_title_keeps_the_margin_that_the_table_hangs_by():
    table = sketched("Table 1. Yields|<|< / Item|A|B / a|1.5|2.5 / b|3.5|7.1", new_document())
    docx_grid.format_table(table, "booktabs", position="left")
    assert find(table, "w:tblPr/w:tblInd/@w:w") == ["120"]
    assert find(table, "w:tr[1]//w:tcMar/w:left") == []
    assert find(table, "w:tr[1]//w:ind/@w:left") == ["-120"]
