"""Constraints, rules, links and marks through an edit, and the mistakes that an editor refuses."""

import copy

import pytest

import docx_grid
from docx_grid import ConstraintError, DocxGridWarning, GridError
from tests.making import cell, document_of, find, run, table_of, texts, widths
from tests.measuring import CHARACTER, drawn, fixed, near

PARTS = [["Part", "Maker", "Mass"], ["Bolt", "Acme", "1.5"], ["Beam", "Zenith", "12.25"]]


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        ('width("Maker") = 90', 90),
        ("width(1) = 9em", 90),
        ("C2 - C1 = 25%", 468 / 4),
        ("2 * (C2 - C1) = page - 1in", (468 - 72) / 2),
        ("right(1) - left(1) = 1in + 1em", 82),
    ],
)
def test_a_constraint_follows_its_column_past_a_new_one(constraint, expected):
    table = table_of(PARTS)
    docx_grid.format_table(table, constraints=[constraint])
    with docx_grid.edit(table) as grid:
        grid.insert_column(0)
    assert widths(table)[2] == near(expected, 0.06)


def test_a_constraint_on_an_alignment_line_follows_its_column():
    table = table_of(PARTS)
    docx_grid.format_table(table, "booktabs", constraints=["V2 - C2 = 50"])
    with docx_grid.edit(table) as grid:
        grid.move_columns(2, 3, 1)
    assert drawn(table)["1.5"].left + CHARACTER == near(widths(table)[0] + 50, 0.1)


def test_a_constraint_on_a_heading_goes_with_its_column():
    table = table_of(PARTS)
    docx_grid.format_table(table, constraints=['width("Maker") = 90', 'width("Part") = 80'])
    with pytest.warns(DocxGridWarning, match="Maker"), docx_grid.edit(table) as grid:
        grid.delete_columns(1, 2)
        assert grid.constraints == ('width("Part") = 80',)


def test_a_rule_between_two_rows_moves_with_them():
    table = table_of([[letter] for letter in "abcde"], style=None)
    with docx_grid.edit(table) as grid:
        grid.add_rule((2, 0), (2, 1), weight="2pt")
        grid.move_rows(1, 3, 5)
    assert texts(table) == [[letter] for letter in "adebc"]
    assert find(table, "w:tr[.//w:top[@w:sz='16']]//w:t/text()") == ["c"]


def links(table):
    relationships = document_of(table).part.rels
    return [
        (each.text, relationships[each.rId].target_ref) for each in find(table, ".//w:hyperlink")
    ]


def test_part_of_a_link_can_be_led_elsewhere_or_nowhere():
    table, old, new = table_of([["one two six ten"]]), "https://a.example/", "https://b.example/"
    with docx_grid.edit(table) as grid:
        grid.set_markup((0, 0), f'<a href="{old}">one two six ten</a>')
    with docx_grid.edit(table) as grid:
        markup = f'<a href="{old}">one </a><a href="{new}">two</a> six<a href="{old}"> ten</a>'
        grid.set_markup((0, 0), markup)
    assert texts(table) == [["one two six ten"]]
    assert links(table) == [("one ", old), ("two", new), (" ten", old)]


def test_a_mark_can_be_taken_from_part_of_a_run():
    table = fixed([[cell(run("one two", "<w:b/><w:bCs/><w:i/>"))]], 100)
    with docx_grid.edit(table) as grid:
        grid.set_markup((0, 0), "<i><b>one </b>two</i>")
    runs = table.cell(0, 0).paragraphs[0].runs
    found = [(each.text, each.bold, each.font.cs_bold, each.italic) for each in runs]
    assert found == [("one ", True, True, True), ("two", None, None, True)]


def test_text_over_a_simple_field_replaces_it():
    field = f'<w:fldSimple w:instr="DATE">{run("May")}</w:fldSimple>'
    table = fixed([[cell(field), cell(field)]], 100, 100)
    with pytest.warns(match="the field DATE"), docx_grid.edit(table) as grid:
        grid.set_text((0, 0), "June")
    assert find(table, ".//w:p/w:r/w:t/text()") == ["June"]
    assert find(table, ".//w:fldSimple//w:t/text()") == ["May"]


@pytest.mark.parametrize(
    ("step", "error", "message"),
    [
        (lambda grid: grid.insert_row(1, like="above"), GridError, "'before' or 'after'"),
        (lambda grid: grid.widen(grid.select((0, 0)), "up"), GridError, "'row' or 'column'"),
        (lambda grid: grid.set_text((0, 0), "a\x07"), GridError, "no document can hold"),
        (lambda grid: grid.set_text((0, 0), "a\ufffc"), GridError, "U\\+FFFC"),
        (lambda grid: grid.remove_constraint("C1 = 9"), ConstraintError, "no constraint"),
    ],
)
def test_a_mistaken_edit_is_refused_and_leaves_nothing_to_undo(step, error, message):
    grid = docx_grid.edit(table_of(PARTS))
    with pytest.raises(error, match=message):
        step(grid)
    assert not grid.undo()


def test_a_run_gets_its_size_back_after_word_has_split_the_runs_before_it():
    table = fixed(
        [[cell(run("Ash") + run(" and", '<w:sz w:val="40"/>') + run(" bone")), "1"]], 200, 50
    )
    docx_grid.format_table(table, "booktabs", kind="data")
    first = table.cell(0, 0).paragraphs[0].runs[0]._r
    first.addnext(second := copy.deepcopy(first))
    first.text, second.text = "A", "sh"
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=None)
    assert find(table, ".//w:r[w:rPr/w:sz/@w:val='40']/w:t/text()") == [" and"]
