"""Seeded documents to measure on."""

import random
from collections.abc import Iterable
from pathlib import Path

import docx
from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

Cell = str | tuple[str, int, str]  # text; or text, columns spanned, and a vMerge value
Rows = list[list[Cell]]


def _vocabulary() -> list[str]:
    chance = random.Random(0)
    letters = "eeeeettttaaaooiiinnssrrhhlldcumfpgwybvk"
    lengths = (min(2 + int(chance.expovariate(0.3)), 12) for _ in range(5000))
    return ["".join(chance.choices(letters, k=length)) for length in lengths]


WORDS = _vocabulary()


def prose(chance: random.Random, least: int, most: int) -> str:
    return " ".join(chance.choices(WORDS, k=chance.randint(least, most)))


def records(chance: random.Random, rows: int, columns: int, words: int = 16) -> Rows:
    """A head, and then a key, a column of prose, a label and figures in each row."""
    body: Rows = [
        [f"K{row}", prose(chance, words // 4, words), chance.choice(WORDS[:20])]
        + [f"{chance.uniform(0, 999):.1f}" for _ in range(columns - 3)]
        for row in range(rows - 1)
    ]
    return [[word[:5].title() for word in WORDS[:columns]], *body]


def amounts(chance: random.Random, rows: int, columns: int) -> Rows:
    """A head, and then a label and six-figure amounts in each row."""
    body: Rows = [
        [f"Farm {row}"] + [f"{chance.uniform(1e5, 1e6 - 1):,.2f}" for _ in range(columns - 1)]
        for row in range(1, rows)
    ]
    return [[f"Measure{column}" for column in range(columns)], *body]


def merged_down(chance: random.Random, rows: int) -> Rows:
    table = records(chance, rows, 5)
    for number, row in enumerate(table[1:]):
        row[0] = ("", 1, "continue") if number else (prose(chance, 30, 30), 1, "restart")
    return table


def brickwork(chance: random.Random, rows: int, columns: int, words: int) -> Rows:
    """Wrapping text everywhere, under spans that overlap from row to row."""
    table: Rows = []
    for _ in range(rows):
        table.append([])
        left = columns
        while left:
            span = min(chance.choice((1, 1, 1, 2, 3)), left)
            text = " ".join(w[:3] for w in prose(chance, 1, words * span).split())
            table[-1].append((text, span, ""))
            left -= span
    return table


def varied(chance: random.Random, spans: bool) -> Rows:
    """A small table whose columns differ in how much they hold."""
    rows, columns = chance.randint(4, 8), chance.randint(3, 5)
    sizes = [chance.choice((2, 6, 14, 30)) for _ in range(columns - 1)] + [30]
    chance.shuffle(sizes)
    table: Rows = [[prose(chance, 1, size) for size in sizes] for _ in range(rows)]
    for top in range(0, rows - 1, 2) if spans else ():
        left, text = chance.randrange(columns - 1), prose(chance, 8, 50)
        if chance.random() < 0.5:
            table[top][left : left + 2] = [(text, 2, "")]
        else:
            table[top][left], table[top + 1][left] = (text, 1, "restart"), ("", 1, "continue")
    return table


def crowded(chance: random.Random, spans: bool) -> Rows:
    """A small table with long words in most columns, more than a page has room for."""
    table = varied(chance, spans)
    places = [(row, n) for row in table for n, cell in enumerate(row) if isinstance(cell, str)]
    for row, n in chance.sample(places, min(len(places), chance.randint(5, 9))):
        word = "".join(chance.choices(WORDS, k=20))[: chance.randint(18, 34)]
        row[n] = f"{row[n]} {word}"
    return table


def document_of(tables: Iterable[Rows], inches: float = 8.5) -> Document:
    """With columns of equal width, as python-docx makes them."""
    document = docx.Document()
    section = document.sections[0]
    section.page_width, section.left_margin, section.right_margin = (
        docx.shared.Inches(each) for each in (inches, 1, 1)
    )
    for rows in tables:
        table = parse_xml(_table(rows, round((inches - 2) * 1440)))
        document.add_paragraph("A table.")._p.addnext(table)
    return document


def saved(tables: Iterable[Rows], path: Path, inches: float = 8.5) -> Path:
    document_of(tables, inches).save(str(path))
    return path


def _table(rows: Rows, twips: int) -> str:
    cells = [[(cell, 1, "") if isinstance(cell, str) else cell for cell in row] for row in rows]
    columns = sum(span for _, span, _ in cells[0])
    width = twips // columns
    grid = f'<w:gridCol w:w="{width}"/>' * columns
    body = "".join(f"<w:tr>{''.join(_cell(width, *cell) for cell in row)}</w:tr>" for row in cells)
    return (
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblStyle w:val="TableGrid"/>'
        f'<w:tblW w:type="auto" w:w="0"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>'
    )


def _cell(width: int, text: str, span: int, merge: str) -> str:
    properties = f'<w:tcW w:type="dxa" w:w="{width * span}"/>'
    properties += f'<w:gridSpan w:val="{span}"/>' * (span > 1)
    properties += f'<w:vMerge w:val="{merge}"/>' * bool(merge)
    return f"<w:tc><w:tcPr>{properties}</w:tcPr><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>"
