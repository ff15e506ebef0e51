"""A document that is worked on, step by step, and checked after each."""

from itertools import count
from pathlib import Path

import docx

from tests.life import checks
from tests.life.reading import facts_of, whole_tables
from tests.life.tables import blank_document
from tests.making import parts


class State:
    """The document as it was saved at one moment."""

    def __init__(self, document, name):
        document.save(name)
        self.path, self.files, self.facts = Path(name), parts(name), facts_of(document)
        self.too_wide = checks.too_wide(document)


class Life:
    """A failure prints the shapes and steps, which `Life(*shapes).live(*steps)` runs again."""

    def __init__(self, *shapes):
        self.document, self._numbers = blank_document(), count(101)
        self.is_edited_by_hand = False
        self.document.add_paragraph(self.word("Before"))
        for shape in shapes:
            shape.write(self)

    def number(self):
        return next(self._numbers)

    def word(self, stem):
        """Give a word that is nowhere else in the document."""
        return f"{stem}{self.number()}"

    def parts(self, table):
        """Give the parts of a table. Any number names one, so that steps can be drawn blindly."""
        tables = whole_tables(self.document)
        return tables[table % len(tables)]

    def part(self, table, part):
        found = self.parts(table)
        return found[part % len(found)]

    def open(self, path):
        self.document = docx.Document(path)

    def live(self, *steps):
        for step in steps:
            self.take(step) if hasattr(step, "run") else step.make(self)
        return self

    def take(self, step):
        before = State(self.document, "before.docx")
        outcome = step.run(self)
        after = State(self.document, "after.docx")
        for check in checks.CHECKS:
            check(self, before, after, outcome)
