import io

import docx
import pytest
from docx.shared import Pt
from lxml import etree

import docx_grid
from docx_grid import DocumentError, DocxGridWarning, GridError
from tests.making import (
    FIGURES,
    WORDY,
    assert_valid,
    boxes,
    cell,
    control,
    document_of,
    find,
    new_document,
    raw_table,
    row,
    run,
    table_of,
    tbl,
    texts,
    widths,
    xml_of,
)  # fmt: skip
from tests.notes import footnotes, with_footnotes

ABC = [["a", "b", "c"], ["d", "e", "f"], ["g", "h", "i"]]
FIELD = "<w:r><w:fldChar w:fldCharType='{}'/></w:r>"
BEGIN = (
    FIELD.format("begin") + "<w:r><w:instrText>PAGE</w:instrText></w:r>" + FIELD.format("separate")
)


def test_delete_between_two_grid_lines():
    table = table_of(ABC)
    with docx_grid.edit(table) as grid:
        grid.delete_columns(2, 3)
        grid.delete_rows(0, 1)
    assert texts(table) == [["d", "e"], ["g", "h"]]
    assert len(widths(table)) == 2
    assert_valid(table)


def test_nothing_changes_on_an_exception_or_without_an_edit():
    table = table_of(WORDY)
    before = xml_of(table)
    with pytest.raises(KeyError), docx_grid.edit(table) as grid:
        grid.delete_rows(0, 1)
        grid.svg()
        raise KeyError
    with docx_grid.edit(table) as grid:
        grid.transpose()
        grid.undo()
    assert xml_of(table) == before


def test_a_straddling_span_shrinks_or_grows_and_keeps_its_content():
    table = table_of(ABC)
    with docx_grid.edit(table) as grid:
        grid.merge((0, 0), (2, 2))
    assert texts(table)[0] == ["a\nb\nd\ne", "c"]
    with docx_grid.edit(table) as grid:
        grid.insert_column(1)
        grid.delete_rows(0, 1)
    assert texts(table) == [["a\nb\nd\ne", "f"], ["g", "", "h", "i"]]
    assert find(table, ".//w:gridSpan/@w:val | .//w:vMerge") == ["3"]
    assert_valid(table)


def test_a_merged_cell_is_split():
    table = table_of(ABC)
    table.cell(0, 0).merge(table.cell(1, 1))
    with docx_grid.edit(table) as grid:
        grid.split((1, 1))
    assert texts(table)[:2] == [["a\nb\nd\ne", "", "c"], ["", "", "f"]]
    assert not find(table, ".//w:gridSpan | .//w:vMerge")


def test_a_new_row_takes_its_neighbours_formatting_but_not_the_heads():
    table = table_of(FIGURES)
    table.cell(0, 0).paragraphs[0].runs[0].bold = True
    font = table.cell(1, 0).paragraphs[0].runs[0].font
    font.italic, font.size, table.rows[1].height = True, Pt(14), Pt(30)
    with docx_grid.edit(table) as grid:
        grid.insert_row(1)
        grid.set_text((1, 0), "Nut")
    (new,) = table.cell(1, 0).paragraphs[0].runs
    assert (new.text, new.bold, new.italic, new.font.size.pt) == ("Nut", None, True, 14)
    assert table.rows[1].height.pt == 30


def test_a_styled_table_is_styled_again_after_an_edit():
    edited, direct = table_of(FIGURES), table_of([*FIGURES, ["Total", "1,205.75", "15"]])
    for table in (edited, direct):
        docx_grid.format_table(table, "financial")
    with docx_grid.edit(edited) as grid:
        grid.insert_row(3)
        for column, text in enumerate(["Total", "1,205.75", "15"]):
            grid.set_text((3, column), text)
    assert xml_of(edited) == xml_of(direct)


def test_moves_keep_the_very_elements_and_their_content_controls():
    table = raw_table(tbl(row("a", "b"), control(row(control(cell("c")), "d")), row("e", "f")))
    cells = set(find(table, ".//w:tc"))
    with docx_grid.edit(table) as grid:
        grid.move_rows(1, 2, 0)
        grid.move_columns(0, 1, 2)
    assert texts(table) == [["d", "c"], ["b", "a"], ["f", "e"]]
    assert set(find(table, ".//w:tc")) == cells
    assert find(table, "w:sdt/w:sdtContent/w:tr/w:sdt//w:t/text()") == ["c"]


def test_a_ragged_row_stays_ragged():
    table = raw_table(
        tbl(row("a", "b", "c"), row("d", properties='<w:gridBefore w:val="2"/>'), grid=(900,) * 3)
    )
    with docx_grid.edit(table) as grid:
        grid.delete_columns(0, 1)
    assert (texts(table), find(table, ".//w:gridBefore/@w:val")) == ([["b", "c"], ["d"]], ["1"])
    with pytest.raises(GridError, match="would have no cell"), docx_grid.edit(table) as grid:
        grid.delete_columns(1, 2)


def test_sixty_four_columns_are_refused():
    table = table_of([["a"] * 63])
    before = xml_of(table)
    with pytest.raises(GridError, match="more than 63 columns"), docx_grid.edit(table) as grid:
        grid.insert_column(5)
    assert xml_of(table) == before


def test_deleting_leaves_no_half_bookmark_or_field():
    start, end = '<w:bookmarkStart w:id="7" w:name="x"/>', '<w:bookmarkEnd w:id="7"/>'
    rows = (
        row(cell(start + BEGIN + run("a"))),
        row("b"),
        row(cell(run("c") + FIELD.format("end") + end)),
    )
    table = raw_table(tbl(*rows, grid=(900,)))
    with docx_grid.edit(table) as grid:
        grid.delete_rows(0, 1)
    assert [len(tr.xpath(".//w:bookmarkStart | .//w:bookmarkEnd")) for tr in table._tbl.tr_lst] == [
        1,
        1,
    ]
    assert not find(table, ".//w:fldChar | .//w:instrText")


def test_a_bookmark_that_a_move_turns_round_is_put_right():
    rows = (
        row(cell('<w:bookmarkStart w:id="7" w:name="x"/>')),
        row(cell('<w:bookmarkEnd w:id="7"/>')),
    )
    table = raw_table(tbl(*rows, grid=(900,)))
    with docx_grid.edit(table) as grid:
        grid.move_rows(1, 2, 0)
    assert find(table, ".//w:bookmarkStart/following::w:bookmarkEnd")


def test_deleting_leaves_no_orphaned_note_or_comment():
    document = with_footnotes(new_document(), *(f"<w:p>{run(t)}</w:p>" for t in ("lost", "kept")))
    notes = (cell(run("a") + f'<w:r><w:footnoteReference w:id="{n}"/></w:r>') for n in (1, 2))
    table = raw_table(tbl(row(*notes), row("b", "c")), document)
    b, c = (table.cell(1, n).paragraphs[0].runs[0] for n in (0, 1))
    document.add_comment(table.cell(0, 0).paragraphs[0].runs[0], "gone")
    document.add_comment([b, c], "stays")
    with docx_grid.edit(table) as grid:
        grid.delete_columns(0, 1)
    assert ("lost" in footnotes(document), "kept" in footnotes(document)) == (False, True)
    assert [comment.text for comment in document.comments] == ["stays"]
    assert (
        len(find(table, ".//w:commentRangeStart | .//w:commentRangeEnd | .//w:commentReference"))
        == 3
    )


def test_new_text_keeps_the_runs_that_it_does_not_touch():
    words = run("one ") + run("two", '<w:color w:val="FF0000"/>') + run(" three")
    table = raw_table(tbl(row(cell(words)), grid=(4000,)))
    with docx_grid.edit(table) as grid:
        grid.set_markup((0, 0), 'one 2 <b>three</b> <a href="https://example.org">four</a>', "five")
    first, second = table.cell(0, 0).paragraphs
    assert (first.text, second.text) == ("one 2 three four", "five")
    assert find(table, ".//w:r[w:rPr/w:color/@w:val='FF0000']/w:t/text()") == ["2"]
    assert [each.text for each in first.runs if each.bold] == ["three"]
    assert first.hyperlinks[0].address == "https://example.org"
    assert_valid(table)


def test_text_after_a_field_stays_out_of_it_and_text_over_it_replaces_it():
    table = raw_table(tbl(row(cell(BEGIN + run("1") + FIELD.format("end"))), grid=(4000,)))
    with docx_grid.edit(table) as grid:
        grid.set_text((0, 0), "1 of 9")
    assert find(table, ".//w:fldChar[@w:fldCharType='end']/following::w:t/text()") == [" of 9"]
    with pytest.warns(match="the field PAGE"), docx_grid.edit(table) as grid:
        grid.set_text((0, 0), "none")
    assert (texts(table), find(table, ".//w:fldChar")) == ([["none"]], [])


def node(extra=""):
    return etree.fromstring(
        f'<node ArtworkClass="Table" rows="3" columns="3">{extra}{boxes(ABC)}</node>'
    )


def test_rules_backgrounds_and_attributes_follow_their_lines():
    table = node(
        '<rule from="0,2" to="3,2"/><background at="1,1" color="red"/><column at="2" size="9"/>'
    )
    with docx_grid.edit(table) as grid:
        grid.delete_columns(0, 1)
        grid.insert_row(0)
    assert dict(table.find("rule").attrib) == {"from": "0,1", "to": "4,1"}
    assert (table.find("background").get("at"), table.find("column").get("at")) == ("2,0", "1")


def test_parts_of_rules_and_backgrounds_can_be_removed():
    table = node('<rule from="1,0" to="1,3"/><background from="0,0" to="1,3" color="red"/>')
    with docx_grid.edit(table) as grid:
        grid.remove_rules((1, 1), (1, 2))
        grid.remove_backgrounds((0, 0), (3, 2))
    assert [(r.get("from"), r.get("to")) for r in table.iter("rule")] == [
        ("1,0", "1,1"),
        ("1,2", "1,3"),
    ]
    assert [each.get("from") for each in table.iter("background")] == ["0,2"]


def test_constraints_follow_their_lines_or_are_dropped_with_a_warning():
    grid = docx_grid.edit(node("<constraint>C2 - C1 = C3 - C2</constraint>"))
    grid.insert_column(0)
    assert grid.constraints == ("C3 - C2 = C4 - C3",)
    grid.transpose()
    assert grid.constraints == ("R3 - R2 = R4 - R3",)
    with pytest.warns(DocxGridWarning, match="R3 - R2 = R4 - R3 is dropped"):
        grid.delete_rows(3, 4)
    assert grid.constraints == ()


def test_a_selection_widens_to_the_column_the_span_and_the_table():
    grid = docx_grid.edit(node())
    grid.merge((0, 1), (1, 3))
    areas = [grid.select((2, 1))]
    for _ in range(3):
        areas.append(grid.widen(areas[-1], "column"))
    assert areas == [((2, 1), (3, 2)), ((0, 1), (3, 2)), ((0, 1), (3, 3)), ((0, 0), (3, 3))]


def test_a_hit_finds_the_rule_or_the_entry():
    grid = docx_grid.edit(node('<rule from="1,0" to="1,2"/>'))
    columns, rows = grid.layout()
    assert grid.hit(columns[1] + 5, rows[1] + 1) == ("rule", ((1, 0), (1, 2)))
    assert grid.hit(columns[2] + 5, rows[1] + 1) == ("entry", ((1, 2), (2, 3)))
    assert grid.hit(columns[3] + 5, 5) is None


@pytest.mark.parametrize("style", [None, "booktabs"])
def test_a_change_within_slack_is_not_solved_again(style, monkeypatch):
    table = table_of([*FIGURES, ["Girders", "2.75", "4"]])
    docx_grid.format_table(table, style)
    grid = docx_grid.edit(table)
    before = grid.layout()
    monkeypatch.setattr("docx_grid.editor.targets.plan_as_one", None)
    grid.set_text((2, 0), "Rod")
    grid.set_text((3, 1), "3.25")
    grid.set_text((3, 0), "Girders")  # which binds, but is what it was
    assert grid.layout() == before
    assert ">Rod<" in grid._repr_svg_()


def test_a_table_changed_behind_the_editors_back_is_not_overwritten():
    table = table_of(ABC)
    with pytest.raises(DocumentError, match="by other means"), docx_grid.edit(table) as grid:
        grid.delete_rows(0, 1)
        table.cell(0, 0).text = "new"
    assert texts(table)[0][0] == "new"


def test_add_table_makes_a_finished_table_from_data():
    document = new_document()
    docx_grid.add_table(
        document, [{"Item": "Bolt", "Mass": 1.5}, {"Item": "Beam"}], style="striped"
    )
    docx_grid.add_table(document, [["a", None], [1]], style=None)
    document.save(stream := io.BytesIO())
    first, second = docx.Document(stream).tables
    assert texts(first) == [["Item", "Mass"], ["Bolt", "1.5"], ["Beam", ""]]
    assert (first.style.name, texts(second)) == ("docx-grid striped", [["a", ""], ["1", ""]])
    assert first._tbl.getnext() is not second._tbl  # or Word would join them
    assert_valid(document)


@pytest.mark.parametrize("rows", [[], ["ab"], [["\0"]], [[0] * 64]])
def test_add_table_adds_nothing_when_it_fails(rows):
    document = document_of(table_of(ABC))
    count = len(document.element.body)
    with pytest.raises(GridError):
        docx_grid.add_table(document, rows)
    assert len(document.element.body) == count


def test_a_removed_constraint_is_no_longer_stored():
    table = table_of(FIGURES)
    docx_grid.format_table(table, constraints=["C1 = 2in", "C2 - C1 = 1in"])
    with docx_grid.edit(table) as grid:
        grid.remove_constraint("C1 = 2in")
        with pytest.raises(docx_grid.ConstraintError, match="no constraint 'C1 = 2in'"):
            grid.remove_constraint("C1 = 2in")
    assert list(docx_grid.edit(table).constraints) == ["C2 - C1 = 1in"]
