"""The limits on the size of input. Each is far above what real documents hold."""

from typing import NamedTuple

from docx_grid.errors import LimitError


class Limit(NamedTuple):
    """The largest amount of something that input may have, with its name for messages."""

    name: str
    most: int

    def check(self, amount: int) -> None:
        """Raise `LimitError` if an amount is past the limit."""
        if amount > self.most:
            raise LimitError(
                f"past the limit on {self.name}: {amount:,} where at most {self.most:,} "
                "are allowed. Split the input, or check that it is not damaged."
            )


PACKAGE_BYTES = Limit("inflated size of a document, in bytes", 1 << 30)
PART_BYTES = Limit("inflated size of one XML part, in bytes", 200 << 20)
PARTS = Limit("parts in a document", 20_000)
XML_NODES = Limit("XML tags and attributes in one part", 6_000_000)
TREE_NODES = Limit("tags in an XML document", 2_000_000)
SHEET_BYTES = Limit("size of a style sheet, in bytes", 1 << 20)
CSV_BYTES = Limit("size of a CSV file, in bytes", 200 << 20)
CSV_LINE = Limit("length of one line of a CSV file, in characters", 1_000_000)
HTML_BYTES = Limit("size of HTML, in bytes", 50 << 20)
HTML_TAGS = Limit("tags in HTML", 2_000_000)
HTML_CELLS = Limit("cells in all the tables of HTML or Markdown", 500_000)
HTML_TABLES = Limit("tables in HTML or Markdown", 1_000)
HTML_NESTING = Limit("nesting of HTML elements", 200)
HTML_ATTRIBUTES = Limit("attributes of one HTML tag", 1_000)
CSS_STEPS = Limit("steps to other elements in matching CSS selectors", 10_000_000)
CSS_SELECTORS = Limit("CSS selectors that do not end in an id", 20_000)
MARKDOWN_BYTES = Limit("size of Markdown, in bytes", 10 << 20)
TABLE_NESTING = Limit("nesting of tables", 16)
CELLS = Limit("cells in one table", 500_000)
ROWS = Limit("rows in one table", 100_000)
COLUMNS = Limit("grid columns in one table, and so on spans", 1_000)
MODULES = Limit("grid size (rows times columns)", 2_000_000)
COVERED = Limit("modules covered by all of a table's ranges, rules and backgrounds", 10_000_000)
CONSTRAINT_LENGTH = Limit("length of a constraint, in characters", 4_000)
CONSTRAINT_NESTING = Limit("nesting of brackets in a constraint", 50)
FORMULA_NESTING = Limit("nesting of brackets in a formula", 30)
CONSTRAINTS = Limit("constraints on one table", 1_000)
