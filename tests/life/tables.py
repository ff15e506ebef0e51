"""The documents and tables that a life begins with, or gains."""

from typing import NamedTuple

from hypothesis import strategies as st

from tests.making import add
from tests.rich import lean_document

MOST_COLUMNS = 63  # in Word
EXTRAS = ["caption", "spans", "unmerged", "stacked", "group", "title", "source"]
ENTRIES = {
    "counts": "{}",
    "amounts": "1,{:03},567.8",
    "words": "riverbank{}",
    "phrases": "wet{} along the lower edge",
}


class Shape(NamedTuple):
    """A table's size, and what its body holds."""

    columns: int
    rows: int = 2
    entries: str = "amounts"
    extras: tuple = ()

    def data(self, life):
        """Give a head and a body, in which each entry has a word of its own."""
        head = [life.word("Site"), *(life.word("Y") for _ in range(1, self.columns))]
        pattern = ENTRIES[self.entries]
        body = (
            [life.word("Farm"), *(pattern.format(life.number()) for _ in head[1:])]
            for _ in range(self.rows)
        )
        return [head, *body]

    def write(self, life):
        """Add the table to the document as its author would, with equal columns."""
        document, rows = life.document, self.data(life)
        empty = [""] * (self.columns - 1)
        if "stacked" in self.extras:
            rows[1] = list(map("\n".join, zip(rows[1], self.data(life)[1], strict=True)))
        if "group" in self.extras:
            rows.insert(1, [life.word("Upland"), *empty])
        if "spans" in self.extras:
            rows.insert(0, ["", *empty])
        elif "unmerged" in self.extras:
            rows[0][1:] = (("Mean", "SD")[n % 2] for n in range(len(empty)))
            rows.insert(0, ["", *("" if n % 2 else life.word("G") for n in range(len(empty)))])
        if "title" in self.extras:
            rows.insert(0, [life.word("Harvests"), *empty])
        if "source" in self.extras:
            rows.append([f"Source: {life.word('survey')}", *empty])
        if "caption" in self.extras:
            document.add_paragraph(f"Table {len(document.tables) + 1}. {life.word('Yields')}")
        self._merge(life, add(document, rows))
        if "caption" in self.extras:
            document.add_paragraph(f"Note. {life.word('Invented')}")
        document.add_paragraph(life.word("After"))

    def _merge(self, life, table):
        if "spans" in self.extras:
            cells = table.rows[int("title" in self.extras)].cells
            for start in range(1, self.columns, 3):
                merged = cells[start].merge(cells[min(start + 3, self.columns) - 1])
                merged.text = life.word("G")
        for extra, row in (("title", 0), ("source", -1)):
            if extra in self.extras:
                cells = table.rows[row].cells
                cells[0].merge(cells[-1])


SHAPES = st.builds(
    Shape,
    # Most are just too wide for one page or the other, which is quick and tries the most.
    columns=st.integers(6, 16) | st.integers(7, 24) | st.integers(1, MOST_COLUMNS),
    rows=st.integers(1, 3),
    entries=st.sampled_from(["amounts", *ENTRIES]),
    extras=st.sets(st.sampled_from(EXTRAS)).map(lambda chosen: tuple(sorted(chosen))),
)


def blank_document():
    document = lean_document()
    document.styles.add_style("CommentReference", 2)  # python-docx names these in a comment
    document.styles.add_style("CommentText", 1)
    return document
