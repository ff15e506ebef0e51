"""The caption and notes that go with a new table."""

from typing import NamedTuple

from docx_grid.grid.model import Inline

Text = tuple[Inline, ...]


class Legend(NamedTuple):
    """The caption above a table, without its label and number, and the notes below it.

    A `label`, such as "Table S2", stands in place of the one that Word would count.
    """

    caption: Text | None = None
    notes: tuple[Text, ...] = ()
    label: str | None = None
