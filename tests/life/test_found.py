"""Lives that once went wrong, cut down to the steps that mattered."""

from tests.life.hand_edits import InACell
from tests.life.life import Life
from tests.life.steps import Asked, CopyTable, FormatDocument
from tests.life.tables import Shape


def test_a_part_that_was_given_a_column_is_copied_without_a_word_of_our_constraints():
    life = Life(Shape(16, 1, "phrases", ("caption", "group", "source", "spans", "title")))
    life.live(FormatDocument(Asked("grid", "split", "width=full")))
    life.live(InACell("add_a_column", 7, 1, (7, 4)))
    assert not [said for said in CopyTable(6, 0, (4, 4)).run(life).warnings if " = " in said]
    life.live(CopyTable(6, 0, (4, 4)))


def test_parts_do_not_depend_on_how_far_the_whole_table_shrank():
    extras = "caption", "group", "source", "spans", "stacked", "title", "unmerged"
    Life(Shape(11, 2, "words", extras)).live(FormatDocument(Asked("striped", "auto")))


def test_stacked_lines_that_wrap_do_not_keep_a_table_from_being_cut():
    life = Life(Shape(columns=23, entries="phrases", extras=("stacked",)))
    life.live(FormatDocument(Asked("striped", "split")))
    assert len(life.document.tables) > 1
