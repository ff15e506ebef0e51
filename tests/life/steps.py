"""The steps that docx-grid takes in a document's life, one for each entry point.

To add one, write a class whose `run(life)` gives an Outcome, and put its strategy in STEPS, at the
end of this file. FormatTable is a short model for the API, and FormatCommand for a command. Every
check in checks.py then holds for it. Assert in `run` whatever is true of that step alone.
"""

import json
import re
import warnings
from contextlib import contextmanager
from functools import wraps
from html import escape
from pathlib import Path
from typing import NamedTuple

import docx
import pytest
from click.testing import CliRunner
from hypothesis import strategies as st
from lxml import etree

import docx_grid
from docx_grid.cli import main
from docx_grid.pipeline.update.standing import DATA_ROLES, Standing
from docx_grid.pipeline.update.texts import all_words_of
from docx_grid.plan.options import options_for
from docx_grid.word.live import open_table
from tests.life.checks import Outcome
from tests.life.reading import Fact, facts_of_table, whole_tables
from tests.life.tables import MOST_COLUMNS, SHAPES, Shape
from tests.making import command, explained, parts, save


class Asked(NamedTuple):
    """The style, the `too-wide` mode and the other attribute that a step is given, if any."""

    style: str | None = None
    mode: str | None = None
    setting: str | None = None  # as for --set

    @property
    def keywords(self):
        stated = dict([self.setting.split("=")] if self.setting else [])
        return {"style": self.style, **stated, **({"too_wide": self.mode} if self.mode else {})}

    @property
    def options(self):
        pairs = ("--style", self.style), ("--too-wide", self.mode), ("--set", self.setting)
        return [word for pair in pairs if pair[1] for word in pair]


def may_refuse(run):
    """Turn the error that a step raises on purpose into its outcome."""

    @wraps(run)
    def guarded(step, life):
        try:
            return run(step, life)
        except docx_grid.DocxGridError as error:
            return Outcome(error=str(error))

    return guarded


@contextmanager
def listening():
    """Give a list that has the warnings of the block, once it has ended."""
    said = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", docx_grid.DocxGridWarning)
        yield said
    said += [str(warning.message) for warning in caught]


def place_of(life, table):
    """Give the number of the whole table that a python-docx table is, or is a part of."""
    wholes = enumerate(whole_tables(life.document))
    return next(n for n, parts in wholes if any(part._tbl is table._tbl for part in parts))


def every_table(life):
    return tuple(range(len(whole_tables(life.document))))


def as_facts(words):
    return frozenset(Fact("word", word) for text in words for word in text.split())


class FormatDocument(NamedTuple):
    asked: Asked

    def run(self, life):
        def format_it():
            return docx_grid.format_document(life.document, **self.asked.keywords)

        return Outcome(format_it().warnings, every_table(life), again=lambda: format_it().changed)


class FormatTable(NamedTuple):
    asked: Asked
    table: int = 0
    part: int = 0

    @may_refuse
    def run(self, life):
        place = place_of(life, life.part(self.table, 0))

        def format_it():
            return docx_grid.format_table(life.part(place, self.part), **self.asked.keywords)

        return Outcome(format_it().warnings, (place,), again=lambda: format_it().changed)


def as_html(rows):
    """Write a head and a body as HTML, with the last entry filled."""
    head, *body = ([escape(text) for text in row] for row in rows)
    lines = ["<tr><th>" + "<th>".join(head), *("<tr><td>" + "<td>".join(row) for row in body)]
    fill = "tr:last-child td:last-child { background: gold }"
    return f"<style>{fill}</style><table>{''.join(lines)}</table>"


class AddTable(NamedTuple):
    asked: Asked
    shape: Shape
    after: tuple | None = None  # a table, and one of its parts
    is_html: bool = False

    @may_refuse
    def run(self, life):
        rows, after = self.shape.data(life), self.after and life.part(*self.after)
        legend = {"caption": life.word("Added"), "notes": [f"Note. {life.word('Made')}"]}
        legend = legend if "caption" in self.shape.extras else {}
        data = as_html(rows) if self.is_html else rows
        with listening() as said:
            table = docx_grid.add_table(
                life.document, data, after=after, **legend, **self.asked.keywords
            )
        place = place_of(life, table)

        def format_it():  # in a copy, since this also tidies the records of other tables
            first, *_ = whole_tables(docx.Document(save(life.document)))[place]
            return docx_grid.format_table(first, **self.asked.keywords).changed

        gained = as_facts(text for row in rows for text in row)
        return Outcome(tuple(said), (place,), gained=gained, again=format_it)


class CopyTable(NamedTuple):
    table: int = 0
    part: int = 0
    after: tuple | None = None

    @may_refuse
    def run(self, life):
        facts = frozenset(facts_of_table(life.document, life.parts(self.table)))
        source, after = life.part(self.table, self.part), self.after and life.part(*self.after)
        with listening() as said:
            docx_grid.copy_table(source, life.document, after=after)
        return Outcome(tuple(said), gained=facts)


def _type(life, grid, row, column):
    grid.set_text((row, column), f"{grid.text((row, column)) or ''} {life.word('typed')}".strip())


def _insert_column(life, grid, row, column):
    if grid.columns < MOST_COLUMNS:
        grid.insert_column(column + 1)
        _type(life, grid, row, column + 1)


def _insert_row(life, grid, row, column):
    grid.insert_row(row + 1)
    _type(life, grid, row + 1, column)


EDITS = {
    "type": _type,
    "insert a row": _insert_row,
    "insert a column": _insert_column,
    "delete a row": lambda life, grid, row, _: row and grid.delete_rows(row, row + 1),
    "delete a column": lambda life, grid, _, left: left and grid.delete_columns(left, left + 1),
}


class Edit(NamedTuple):
    asked: Asked
    edit: str
    at: tuple = (0, 0)
    table: int = 0
    part: int = 0

    @may_refuse
    def run(self, life):
        place = place_of(life, life.part(self.table, 0))
        with listening() as said, docx_grid.edit(life.part(place, self.part)) as grid:
            old, own = as_facts(grid.entries().values()), life.parts(place)
            # A part that can no longer be joined is edited alone, and the others stay as they are.
            is_whole = len(own) == 1 or grid.columns > max(len(part.columns) for part in own)
            EDITS[self.edit](life, grid, self.at[0] % grid.rows, self.at[1] % grid.columns)
            grid.set_table_attributes(**{k: v for k, v in self.asked.keywords.items() if v})
            new = as_facts(grid.entries().values())

        def edit_nothing():
            with listening(), docx_grid.edit(life.part(place, 0)):
                pass

        removed = frozenset(fact.value for fact in old - new)
        laid_out = (place,) * (is_whole and old != new)
        return Outcome(tuple(said), laid_out, removed, new - old, again=edit_nothing)


def data_of(table):
    """Give the headings and rows of data that docx-grid reads in a table, or in all its parts."""
    document, location = open_table(table)
    whole = location.first_part or location
    read = Standing(document.read(whole, options_for()), document.grid(whole, []))
    head = [" ".join(map(all_words_of, boxes)) for boxes in read.headings]
    rows = [n for n in read.body if read.roles[n] in (*DATA_ROLES, "group")]
    return [head] * any(head) + [
        [all_words_of(read.box(n, c)) for c in range(len(head))] for n in rows
    ]


class Update(NamedTuple):
    """The same data changes nothing. Then a value changes, a row comes, and another may go."""

    table: int = 0
    part: int = 0
    is_reversed: bool = False
    drops_a_row: bool = False

    @may_refuse
    def run(self, life):
        place = place_of(life, life.part(self.table, 0))
        old = data_of(life.part(place, self.part))
        if len(old) < 2 or len(old[0]) < 2:
            return Outcome()

        def update(rows):
            with listening():
                return docx_grid.update_table(life.part(place, self.part), rows)

        def like(text):
            return f"2,{life.number()}.5" if text[:1].isdigit() else life.word("fresh")

        assert not update(old).changed
        head, *body = (list(row) for row in old)
        body[-1][-1] = like(body[-1][-1])
        body = body[self.drops_a_row :][:: -1 if self.is_reversed else 1]
        new = [head, *body, [life.word("Farm"), *map(like, old[-1][1:])]]
        then, now = (as_facts(text for row in rows for text in row) for rows in (old, new))
        removed = frozenset(fact.value for fact in then - now)
        said = update(new).warnings
        return Outcome(said, (place,), removed, now - then, again=lambda: update(new).changed)


def _warnings_of(result):
    """Give the warnings that a command printed, without the file's name."""
    return tuple(re.findall("warning: (.*)", result.stderr))


class FormatCommand(NamedTuple):
    asked: Asked

    def run(self, life):
        def format_it():
            given = [save(life.document), "-o", "out.docx", "--report", "report.json"]
            command("format", *given, *self.asked.options)
            life.open("out.docx")
            return json.loads(Path("report.json").read_text("utf-8"))["files"][0]

        said = tuple(format_it()["warnings"])
        return Outcome(said, every_table(life), again=lambda: format_it()["changed"])


class Comment(NamedTuple):
    """`format --comments`, after which each warning about a table of the body is a comment."""

    asked: Asked

    def run(self, life):
        def format_it():
            return docx_grid.format_document(life.document, comments=True, **self.asked.keywords)

        report = format_it()
        if any(table.warnings for table in report.tables):
            assert any(comment.author == "docx-grid" for comment in life.document.comments)
        return Outcome(report.warnings, every_table(life), again=lambda: format_it().changed)


class Restore(NamedTuple):
    table: int | None = None  # or else the whole document
    part: int = 0

    @may_refuse
    def run(self, life):
        def restore_it():
            is_whole = self.table is None
            return docx_grid.restore(
                life.document if is_whole else life.part(self.table, self.part)
            )

        report = restore_it()
        if self.table is None and not report.warnings:
            assert "docx-grid" not in " ".join(
                t.style.name for t in life.document.tables if t.style
            )
            assert "_DocxGrid" not in life.document.element.xml
            assert b'"docx-grid"' not in parts(save(life.document)).get("word/comments.xml", b"")
        return Outcome(report.warnings, may_overflow=True, again=lambda: restore_it().changed)


class Explain(NamedTuple):
    """`explain` changes nothing, and gives the parts and widths that `format` then writes."""

    asked: Asked

    def run(self, life):
        saved = (path := save(life.document)).read_bytes()
        planned = explained(path, *self.asked.options)
        assert path.read_bytes() == saved
        outcome = FormatCommand(self.asked).run(life)
        written = explained("out.docx", "--as-is")
        for plan, table in zip(planned, written, strict=True):
            pairs = zip(*(each.get("parts", [each]) for each in (plan, table)), strict=True)
            for new, old in pairs if plan["columns"] else ():  # none if it is left as it was
                assert new["columns"] == pytest.approx(old["columns"], abs=0.5)
        return outcome


class Preview(NamedTuple):
    """`preview` changes nothing, and draws the tables that `format` then writes."""

    asked: Asked

    def run(self, life):
        saved = (path := save(life.document)).read_bytes()
        shown = command("preview", path, "-o", "-", *self.asked.options)
        assert path.read_bytes() == saved
        outcome = FormatCommand(self.asked).run(life)
        assert _warnings_of(shown) == outcome.warnings
        if not any("left as it was" in warning for warning in outcome.warnings):
            drawn = re.findall("<figcaption>After", shown.stdout)
            assert len(drawn) == len(life.document.tables)
        return outcome


class Export(NamedTuple):
    """Exporting changes nothing, and gives every word of a table from any of its parts."""

    table: int = 0
    part: int = 0

    def run(self, life):
        before, table = parts(save(life.document)), life.part(self.table, self.part)
        with listening():
            html = docx_grid.to_html(table)
            docx_grid.to_frame(table)
        assert parts(save(life.document)) == before
        shown = "".join(etree.HTML(html).itertext())
        words = (word for cell in table._cells for word in cell.text.split())
        assert [word for word in words if word not in shown] == []
        return Outcome()


class ExtractAndApply(NamedTuple):
    asked: Asked
    box: int = 0

    def run(self, life):
        word, said = life.word("applied"), self._extract(life)
        tree = etree.parse("tables.xml")
        if not (nodes := tree.xpath("/*/node/box/node[1]")):
            return Outcome(said)
        node = nodes[self.box % len(nodes)]
        if len(node):
            node[-1].tail = f"{node[-1].tail or ''} {word}"
        else:
            node.text = f"{node.text or ''} {word}"
        for name, value in self.asked.keywords.items():
            if value:
                node.getparent().getparent().set(name.replace("_", "-"), value)
        tree.write("tables.xml", encoding="utf-8")
        if (result := self._apply(life)).exit_code:
            return Outcome(error=result.stderr)

        def apply_unedited():
            self._extract(life)
            return self._apply(life).exit_code

        return Outcome(said + _warnings_of(result), gained=as_facts([word]), again=apply_unedited)

    def _extract(self, life):
        return _warnings_of(command("extract", save(life.document), "-o", "tables.xml"))

    def _apply(self, life):
        arguments = ["apply", "in.docx", "tables.xml", "-o", "out.docx"]
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        if not result.exit_code:
            life.open("out.docx")
        return result


ASKED = st.builds(
    Asked,
    st.sampled_from([None, "booktabs", None, "booktabs", "apa", "grid", "striped"]),
    st.sampled_from(["split", "auto", "landscape", "warn", None]),
    st.sampled_from([*[None] * 4, "align=right", "position=center", "width=full", "alt-text=Sum"]),
)
INDEX = st.integers(0, 7)
AFTER = st.none() | st.tuples(INDEX, INDEX)
FORMATTING = st.one_of(
    st.builds(FormatDocument, ASKED),
    st.builds(FormatTable, ASKED, INDEX, INDEX),
    st.builds(FormatCommand, ASKED),
    st.builds(Comment, ASKED),
)
STEPS = st.one_of(
    FORMATTING,
    st.builds(AddTable, ASKED, SHAPES, AFTER, st.booleans()),
    st.builds(CopyTable, INDEX, INDEX, AFTER),
    st.builds(
        Edit,
        st.just(Asked()) | ASKED,
        st.sampled_from(list(EDITS)),
        st.tuples(INDEX, st.integers(0, MOST_COLUMNS)),
        INDEX,
        INDEX,
    ),
    st.builds(Update, INDEX, INDEX, st.booleans(), st.booleans()),
    st.builds(Restore, st.none() | INDEX, INDEX),
    st.builds(Explain, ASKED),
    st.builds(Preview, ASKED),
    st.builds(Export, INDEX, INDEX),
    st.builds(ExtractAndApply, st.just(Asked()) | ASKED, st.integers(0, 200)),
)
