"""What each of the page's edits does to a table, and what it selects afterwards."""

from pathlib import Path

import pytest

from tests.browser.calling import Page
from tests.making import FIGURES, boxes, cell, find, run, table_of, tree, widths
from tests.measuring import fixed, fixed_xml, near, paragraph

ABC = [list("abc"), list("def"), list("ghi"), list("jkl"), list("mno")]
ROWS, COLUMNS = 0, 1


def letters(page):
    return " ".join("".join(text or "." for text in row) for row in page.rows())


@pytest.fixture
def page():
    return Page(tree(boxes(ABC), 'rows="5" columns="3"'))


@pytest.mark.parametrize(
    ("name", "arguments", "result", "selected"),
    [
        ("clear", ([1, 1, 3, 3],), "abc d.. g.. jkl mno", None),
        ("insert", ([1, 0, 2, 3], ROWS, "before", 1), "abc ... def ghi jkl mno", [1, 0, 2, 3]),
        ("insert", ([1, 0, 3, 1], ROWS, "after", 2), "abc def ghi ... ... jkl mno", [3, 0, 5, 1]),
        ("insert", ([4, 0, 5, 1], ROWS, "after", 9), "abc def ghi jkl mno ...", [5, 0, 6, 1]),
        ("insert", ([0, 0, 1, 1], COLUMNS, "after", 0), "a.bc d.ef g.hi j.kl m.no", [0, 1, 1, 2]),
        ("delete", ([1, 1, 3, 2], ROWS), "abc jkl mno", [1, 1, 2, 2]),
        ("delete", ([3, 1, 5, 2], ROWS), "abc def ghi", [2, 1, 3, 2]),
        ("delete", ([1, 2, 2, 3], COLUMNS), "ab de gh jk mn", [1, 1, 2, 2]),
        ("move", ([3, 0, 5, 3], ROWS, 1), "abc jkl mno def ghi", [1, 0, 3, 3]),
        ("move", ([0, 0, 2, 3], ROWS, 5), "ghi jkl mno abc def", [3, 0, 5, 3]),
        ("move", ([1, 0, 3, 3], ROWS, 2), "abc def ghi jkl mno", [1, 0, 3, 3]),
        ("move", ([0, 0, 5, 1], COLUMNS, 2), "bac edf hgi kjl nmo", [0, 1, 5, 2]),
        ("paste", ([1, 1], "x\ty\r\nz\r\n"), "abc dxy gzi jkl mno", [1, 1, 3, 3]),
        ("paste", ([4, 2], "x\ty\nz\nw"), "abc. def. ghi. jkl. mnxy ..z. ..w.", [4, 2, 7, 4]),
        ("paste", ([0, 0], '"x\ny"\t"q""t"\n\nz'), 'x\nyq"tc .ef zhi jkl mno', [0, 0, 3, 2]),
        ("paste", ([0, 0], '"x"\t"y"'), '"x""y"c def ghi jkl mno', [0, 0, 1, 2]),
        ("paste", ([0, 0], '"x" y'), '"x" ybc def ghi jkl mno', [0, 0, 1, 1]),
    ],
)
def test_an_edit_of_an_area(page, name, arguments, result, selected):
    names = {"insert": "area axis side like", "paste": "at text"}.get(name, "area axis to")
    assert (
        page.send(name, **dict(zip(names.split(), arguments, strict=False)))["result"] == selected
    )
    assert letters(page) == result


def test_a_merged_entry_is_copied_once_and_hides_no_pasted_text(page):
    page.merge(area=[0, 0, 2, 1])
    assert page.copy(area=[0, 0, 3, 2])["result"] == '"a\nd"\tb\n\te\ng\th'
    assert "'y' would be lost" in page.refusal("paste", at=[0, 0], text="x\ny")
    page.paste(at=[0, 0], text="x\ty\n\tz")
    assert "none can split" in page.refusal("split", area=[2, 0, 4, 3])
    page.split(area=[0, 0, 5, 3])
    assert letters(page) == "xyc .zf ghi jkl mno"


def test_a_mark_is_given_to_all_unless_all_have_it(page):
    def marks(mark, right):
        page.mark(area=[0, 0, 1, right], mark=mark)
        runs = (page.cells()[0, n]["blocks"][0]["runs"][0] for n in range(3))
        return [" ".join(sorted(each.get("marks", ()))) for each in runs]

    assert marks("b", 1) == ["b", "", ""]
    assert marks("b", 2) == ["b", "b", ""]
    assert marks("sup", 3) == ["b sup", "b sup", "sup"]
    assert marks("sub", 1) == ["b sub", "b sup", "sup"]
    assert marks("b", 2) == ["sub", "sup", "sup"]


def test_typing_fills_an_empty_module_and_keeps_only_the_entrys_own_link_and_objects():
    content = '<node><a href="#x">a</a></node><node ArtworkClass="Math">y</node>'
    page = Page(tree(f'<box at="0,0">{content}</box>'))
    page.type([1, 1], "new")
    runs = [{"text": "kept", "link": "#x"}, {"text": "lost", "link": "#other"}]
    page.write(at=[0, 0], blocks=[{"index": 1}, {"runs": runs}])
    blocks = [{"kind": "Math", "index": 0}, {"runs": [runs[0], {"text": "lost"}]}]
    assert page.cells()[0, 0]["blocks"] == blocks
    assert page.rows()[1] == ["", "new"]
    assert "only once" in page.refusal("write", at=[0, 0], blocks=[{"index": 0}, {"index": 0}])
    page.write(at=[1, 1], blocks=[{}])
    assert page.cells()[1, 1]["blocks"] == []
    page.write(at=[1, 1], blocks=[{}, {}])
    assert page.cells()[1, 1]["blocks"] == [{}, {}]


@pytest.mark.parametrize(
    ("side", "lines"),
    [
        ("top", [[1, 1, 1, 2]]),
        ("bottom", [[4, 1, 4, 2]]),
        ("rows", [[2, 1, 2, 2], [3, 1, 3, 2]]),
        ("left", [[2, 1, 3, 1]]),
        ("right", [[2, 3, 3, 3]]),
        ("columns", [[2, 2, 3, 2]]),
    ],
)
def test_a_rule_is_drawn_on_one_side_of_an_area(page, side, lines):
    page.rule(area=[1, 1, 4, 3], sides=[side], stroke={"weight": "2pt", "color": "red"})
    asked = [[n, 1, n, 2] for n in range(6)] + [[2, n, 3, n] for n in range(4)]
    assert [each for each in asked if page.attributes(0, 0, each)] == lines
    said = {(each["value"], each["origin"]) for each in page.attributes(0, 0, lines[0]).values()}
    assert said == {("2pt", "the table"), ("#ff0000", "the table"), ("solid", "the table")}
    assert "not in the grid" in page.refusal("rule", area=[0, 0, 9, 1], sides=[side], stroke={})


def test_a_rule_says_where_it_came_from_and_can_be_hit():
    page = Page(fixed(FIGURES, 100, 100, 100))
    assert page.attributes(0, 0, [0, 0, 0, 1])["weight"]["origin"] == "the document"
    assert page.hit(x=101, y=5, reach=2)["result"] == [0, 1, 3, 1]
    assert page.hit(x=50, y=5, reach=2)["result"] is None
    page.style(name="booktabs")
    page.rule(area=[2, 0, 3, 3], sides=["top"], stroke={})
    assert page.attributes(0, 0, [0, 0, 0, 1])["weight"]["origin"] == "the style booktabs"


def test_shading_replaces_an_entrys_own_and_a_styles_can_be_taken_away():
    page = Page(table_of(FIGURES), "striped")
    page.attribute(scope="entry", area=[1, 0, 2, 1], name="background", value="blue")
    assert page.attributes(1, 0)["background"]["origin"] == "the entry"
    page.shade(area=[1, 0, 2, 2], color="red")
    said = page.attributes(1, 0)["background"]
    assert (said["value"], said["origin"], said["varies"]) == ("#ff0000", "shading", False)
    assert page.attributes(1, 0, [1, 0, 2, 3])["background"]["varies"]
    page.shade(area=[0, 0, 1, 1], color=None)
    assert page.attributes(0, 0)["background"]["value"] == "none"
    assert find(page.saved()[0], "w:tr[2]/w:tc/w:tcPr/w:shd/@w:fill").count("FF0000") == 2


def test_an_attribute_set_on_part_of_a_range_leaves_the_rest_of_it():
    ranges = '<row from="0" to="5" size="8pt" min-height="20pt"/><row at="2" color="red"/>'
    page = Page(tree(boxes(ABC) + ranges, 'rows="5" columns="3"'))
    page.attribute(scope="row", area=[1, 0, 3, 1], name="size", value="9pt")
    page.attribute(scope="row", area=[2, 0, 3, 1], name="min-height", value="30pt")
    page.attribute(scope="column", area=[0, 1, 1, 2], name="align", value="right")
    page.attribute(scope="table", area=[0, 0, 1, 1], name="width", value="full")
    said = [page.attributes(row, 1) for row in range(5)]
    assert [each["size"]["value"] for each in said] == ["8pt", "9pt", "9pt", "8pt", "8pt"]
    assert [each["min-height"]["value"][:2] for each in said] == ["20", "20", "30", "20", "20"]
    assert [each["color"]["scope"] for each in said] == [None, None, "row", None, None]
    assert (said[0]["align"]["scope"], said[0]["width"]["scope"]) == ("column", "table")
    assert [page.about(0, column)["align"] for column in range(3)] == [None, "right", None]


def test_roles_and_the_number_of_head_rows_follow_each_other(page):
    def roles():
        return " ".join(page.about(row, 0)["role"]["stated"] or "-" for row in range(5))

    for row, role in ((0, "title"), (1, "total"), (2, "group"), (3, "head"), (4, "note")):
        page.role(area=[row, 0, row + 1, 1], role=role)
    page.head(rows=2)
    assert roles() == "title - group - note"
    for row, role, count in ((2, "head", "3"), (4, "body", "3"), (1, "body", "1")):
        page.role(area=[row, 0, row + 1, 1], role=role)
        assert page.attributes(0, 0)["head-rows"]["value"] == count
    page.role(area=[1, 0, 2, 1], role=None)
    assert "head-rows" not in page.attributes(0, 0)
    page.head(rows=9)
    assert page.about(0, 0)["headRows"] == 5


def test_a_width_replaces_the_one_before_and_equal_columns_keep_only_the_first():
    page = Page(table_of(FIGURES))

    def own():
        return [each["text"] for each in page.about(0, 0)["constraints"] if each["isOwn"]]

    for span, width in (([1, 2], "1in"), ([1, 2], "80"), ([2, 3], "50"), ([0, 3], "300")):
        reply = page.width(span=span, width=width)
    assert reply["view"]["held"] == [[1, 2], [2, 3], [0, 3]]
    assert own() == ["C2 - C1 = 80pt", "C3 - C2 = 50pt", "Cn - C0 = 300pt"]
    assert [page.about(0, n)["isHeld"] for n in range(3)] == [False, True, True]
    assert page.about(0, 0)["width"] == near(170)
    assert "two or more" in page.refusal("equalize", span=[0, 1])
    page.equalize(span=[1, 3])
    assert widths(page.saved()[0]) == [140, 80, 80]
    assert page.send("constrain", text="C1 = 1in")["refusal"]["kind"] == "constraint"
    page.release(text="Cn - C0 = 300pt")
    assert own() == ["C2 - C1 = 80pt", "C2 - C1 = C3 - C2"]
    [notice] = page.delete(area=[0, 1, 1, 2], axis=COLUMNS)["notices"][:1]
    assert "column 2 is 80 pt is dropped" in notice


def test_undo_reaches_back_past_a_save_and_shows_the_table_that_changed():
    first = fixed(ABC, 50, 50, 50)
    page = Page(fixed(FIGURES, 90, 90, 90, document=first.part.document))
    assert (page.undo()["revision"], page.look()["undo"]) == (0, None)
    for n in range(7):
        page.type([1, 0], str(n))
    page.table = 1
    page.clear(area=[0, 0, 1, 1])
    assert not page.save()["isUnsaved"]
    reply = page.undo()
    assert [reply[k] for k in ("table", "undo", "redo")] == [1, "typing", "clearing"]
    assert reply["isUnsaved"]
    assert [page.undo()["table"] for _ in range(6)] == [0] * 6
    page.table = 0
    assert page.rows()[1][0] == "0"
    assert [page.redo()["table"] for _ in range(7)] == [0] * 6 + [1]
    assert (page.redo()["redo"], page.look()["isUnsaved"]) == (None, False)
    page.revision -= 1
    assert page.send("undo")["refusal"]["kind"] == "stale"


def test_a_style_goes_to_the_tables_inside_and_leaving_one_as_it_was_takes_its_edits_back():
    inner = cell(fixed_xml(FIGURES, 60, 60, 60) + "<w:p/>")
    outer = fixed([["Site", "Parts"], ["North", inner]], 100, 250)
    page = Page(fixed(FIGURES, 90, 90, 90, document=outer.part.document))

    def states(reply):
        return [tuple(each[1:]) for each in reply["tables"]]

    assert page.open()["result"]["outer"] == [None, 1, None]
    assert states(page.type([0, 0], "Place")) == [("", True), (None, False), (None, False)]
    assert states(page.style(name="apa")) == [("apa", True), ("apa", False), (None, False)]
    page.table = 1
    assert "the table around it" in page.refusal("style", name=None)
    assert [style for style, _ in states(page.style(name="grid", is_for_all=True))] == ["grid"] * 3
    assert page.undo()["table"] == 1
    page.table = 0
    assert states(page.style(name=None)) == [(None, False)] * 3
    assert not page.look()["isUnsaved"]


def test_an_edit_inside_a_tree_keeps_its_comments_and_the_table_within():
    inner = f'<node ArtworkClass="Table" rows="1" columns="1">{boxes([["in"]])}<!-- c --></node>'
    page = Page(tree(boxes([["a"]]) + f'<box at="1,1">{inner}</box>'))
    page.type([0, 0], "b")
    page.save()
    text = Path("out.xml").read_text(encoding="utf-8")
    assert "<node>b</node>" in text
    assert inner in text


def test_a_cell_is_typed_in_its_own_type_less_the_emphasis_of_its_first_word():
    right = paragraph(run("r", '<w:i/><w:sz w:val="16"/>'), '<w:jc w:val="right"/>')
    page = Page(fixed([["a", cell(right)], [cell(run("b", "<w:b/>")), "c"]], 90, 90))
    said = page.cells()[0, 1]["type"]
    assert (said["font"], said["size"], said["align"]) == (
        "1em 'Courier New', monospace",
        8,
        "right",
    )
    page.insert(area=[1, 0, 2, 1], axis=ROWS, side="after", like=1)
    assert [page.cells()[2, n]["marks"] for n in range(2)] == [["b"], []]
