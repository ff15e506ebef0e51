"""What a person does to a document between runs, and what Word does when they save it.

To add an edit, write a function and put it in IN_A_PARAGRAPH or IN_A_TABLE.
"""

import copy
import io
from typing import NamedTuple

from docx.enum.text import WD_COLOR_INDEX
from docx.opc.constants import RELATIONSHIP_TYPE as LINK
from docx.oxml.ns import qn
from docx.shared import Pt
from docx.table import _Cell
from docx.text.paragraph import Paragraph
from hypothesis import strategies as st

from tests.life.reading import words_of
from tests.life.tables import MOST_COLUMNS
from tests.making import PIXEL, element, run
from tests.saving import saved_by_word


def type_a_word(life, paragraph):
    paragraph.add_run(f" {life.word('more')}")


def add_a_decimal(life, paragraph):
    for each_run in paragraph.runs[-1:]:
        if each_run.text[-1:].isdecimal():
            each_run.add_text("5" if "." in paragraph.text else ".5")


def add_a_comment(life, paragraph):
    life.document.add_comment(paragraph.runs, life.word("Query"), "Ann")


def add_a_link(life, paragraph):
    address = f"https://example.org/{life.number()}"
    link = life.document.part.relate_to(address, LINK.HYPERLINK, is_external=True)
    words = run(f" {life.word('see')}")
    paragraph._p.append(element(f'<w:hyperlink r:id="{link}">{words}</w:hyperlink>'))


def add_a_picture(life, paragraph):
    picture = paragraph.add_run().add_picture(io.BytesIO(PIXEL), width=Pt(8))
    picture._inline.docPr.attrib.update({"id": str(life.number()), "descr": life.word("Map")})


def highlight(life, paragraph):
    for each_run in paragraph.runs:
        each_run.font.highlight_color = WD_COLOR_INDEX.YELLOW


def _cell_like(life, cell):
    new = element(f"<w:tc><w:p>{run(life.word('new'))}</w:p></w:tc>")
    new[:0] = map(copy.deepcopy, cell.xpath("w:tcPr"))
    return new


def add_a_row(life, table, row, cell):
    row.addnext(new := element("<w:tr/>"))
    new.extend(map(copy.deepcopy, row.xpath("w:tblPrEx | w:trPr")))
    new.extend(_cell_like(life, model) for model in row.tc_lst)


def delete_a_row(life, table, row, cell):
    if len(table.tr_lst) > 1:
        table.remove(row)


def _cells_over(table, column):
    return [[c for c in row.tc_lst if c.grid_offset <= column][-1] for row in table.tr_lst]


def add_a_column(life, table, row, cell):
    columns, column = table.tblGrid.gridCol_lst, cell.grid_offset
    if len(columns) < MOST_COLUMNS:
        for other in _cells_over(table, column):
            if other.grid_span > 1:
                other.grid_span += 1
            else:
                other.addnext(_cell_like(life, other))
        columns[column].addnext(copy.deepcopy(columns[column]))
        # Word keeps the table's width in step. A stale one would squeeze the columns into it.
        for width in table.xpath("w:tblPr/w:tblW[@w:type='dxa']"):
            width.set(qn("w:w"), str(sum(map(int, table.xpath("w:tblGrid/w:gridCol/@w:w")))))


def delete_a_column(life, table, row, cell):
    columns, column = table.tblGrid.gridCol_lst, cell.grid_offset
    if len(columns) > 1:
        for other in _cells_over(table, column):
            if other.grid_span > 1:
                other.grid_span -= 1
            else:
                other.getparent().remove(other)
        table.tblGrid.remove(columns[column])


IN_A_PARAGRAPH = {
    edit.__name__: edit
    for edit in (type_a_word, add_a_decimal, add_a_comment, add_a_link, add_a_picture, highlight)
}
IN_A_TABLE = {
    edit.__name__: edit for edit in (add_a_row, delete_a_row, add_a_column, delete_a_column)
}


class InACell(NamedTuple):
    edit: str
    table: int = 0
    part: int = 0
    at: tuple = (0, 0)

    def make(self, life):
        life.is_edited_by_hand = True
        table = life.part(self.table, self.part)
        rows = table._tbl.tr_lst
        cells = (row := rows[self.at[0] % len(rows)]).tc_lst
        cell = cells[self.at[1] % len(cells)]
        if self.edit in IN_A_TABLE:
            IN_A_TABLE[self.edit](life, table._tbl, row, cell)
        else:
            _edit_paragraph(life, self.edit, _Cell(cell, table).paragraphs[0])


class AboveAPart(NamedTuple):
    """An edit to a "(continued)" line, or to the caption or text above the first part."""

    edit: str
    table: int = 0
    part: int = 1

    def make(self, life):
        life.is_edited_by_hand = True
        table = life.part(self.table, self.part)
        [above] = table._tbl.xpath("preceding-sibling::w:p[1]")
        _edit_paragraph(life, self.edit, Paragraph(above, table._parent))


def _edit_paragraph(life, edit, paragraph):
    if not words_of(paragraph._p):  # by which its cell is known
        paragraph.add_run(life.word("filled"))
    IN_A_PARAGRAPH[edit](life, paragraph)


class BetweenParts(NamedTuple):
    """A paragraph is typed under a part, or a later part is deleted with its line."""

    deletes: bool
    table: int = 0
    part: int = 1

    def make(self, life):
        life.is_edited_by_hand = True
        table = life.part(self.table, self.part)._tbl
        if not self.deletes:
            table.addnext(element(f"<w:p>{run(life.word('Aside'))}</w:p>"))
        elif table is not life.part(self.table, 0)._tbl:
            for block in (*table.xpath("preceding-sibling::w:p[1]"), table):
                block.getparent().remove(block)


class SetMargins(NamedTuple):
    points: int

    def make(self, life):
        for section in life.document.sections:
            section.left_margin = section.right_margin = Pt(self.points)


class SaveInWord(NamedTuple):
    seed: int = 0

    def make(self, life):
        saved_by_word(life.document, self.seed).save("word.docx")
        life.open("word.docx")


INDEX = st.integers(0, 7)
AT = st.tuples(INDEX, st.just(0) | INDEX)  # the stub, which parts repeat, as often as the rest
HAND_EDITS = st.one_of(
    st.builds(InACell, st.sampled_from(list(IN_A_PARAGRAPH)), INDEX, INDEX, AT),
    st.builds(InACell, st.sampled_from([*IN_A_TABLE, *IN_A_PARAGRAPH]), INDEX, INDEX, AT),
    st.builds(AboveAPart, st.sampled_from(list(IN_A_PARAGRAPH)), INDEX, INDEX),
    st.builds(BetweenParts, st.booleans(), INDEX, INDEX),
    st.builds(SetMargins, st.sampled_from([36, 126, 162])),
    st.builds(SaveInWord, INDEX),
)
