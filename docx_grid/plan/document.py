"""Defines the interface that planning needs of a document, be it a Word file or an XML tree."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from docx_grid.errors import DocumentError, Notice, located
from docx_grid.grid.model import Grid, Node
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Arrangement, Obstacles, Placement
from docx_grid.plan.planner import containers_in, plan_as_is
from docx_grid.plan.remarks import Lasts, Remark
from docx_grid.plan.shared import SetAs
from docx_grid.plan.source import Container, SourceTable, TableLocation
from docx_grid.plan.styles import DocumentStyles


class SourceDocument(ABC):
    """A Word file or an XML tree whose tables can be listed, read and written."""

    has_pages = False  # which can be turned, and across which tables can be cut

    @abstractmethod
    def locations(self) -> list[TableLocation]:
        """Return the location of every table in document order, a nested one after its parent."""

    def tables(self, warnings: list[Notice]) -> list[TableLocation]:
        """Return the locations as a reader counts them: a table that was cut is one."""
        firsts = (location for location in self.locations() if not location.first_part)
        return [table for location in firsts for table in self.as_one(location, warnings)]

    def as_one(self, location: TableLocation, warnings: list[Notice]) -> list[TableLocation]:
        """Return the whole table that a part belongs to, or its parts if they cannot be joined."""
        whole = location.first_part or location
        try:
            if whole.is_in_parts:
                self.grid(whole, [])
        except DocumentError as error:
            text = f"{whole}: its parts count as tables of their own, since {error}"
            warnings.append(Notice("unjoined-parts", text, whole.number))
            return whole.parts
        return [whole]

    def naming(self, location: TableLocation) -> AbstractContextManager[None]:
        """Return a context manager that adds the table's place to any error raised in it."""
        return located(str(location))

    @abstractmethod
    def read(self, location: TableLocation, options: Options) -> SourceTable:
        """Read a table, with its later parts and those inside it. The document does not change."""

    def continued(self, locations: Sequence[TableLocation]) -> list[list[TableLocation]]:
        """Return the parts of each table that its author continued by hand, among these."""
        return []

    def neighbours_of(self, location: TableLocation) -> object:
        """Return a value that changes whenever the paragraphs beside a table do."""
        return None

    def set_as(self, location: TableLocation) -> SetAs | None:
        """Say how an earlier run set a table, without reading it."""
        return None

    def last_styled(self, count: int) -> list[SetAs]:
        """Say how the tables that were styled last are set, without looking for them."""
        return []

    def obstacles(self, location: TableLocation, source: SourceTable) -> Obstacles:
        """Say why a table, which was read as `source`, cannot be turned or cut."""
        return Obstacles(None, None)

    def read_arranged(
        self, location: TableLocation, options: Options, arrangement: Arrangement
    ) -> list[SourceTable]:
        """Read a table, or its parts, as if turned or cut. The document does not change."""
        return [self.read(location, options)]

    @abstractmethod
    def write(self, placement: Placement) -> set[TableLocation]:
        """Write a table, its parts and its page, wholly or not at all, and return what changed."""

    @property
    def styles(self) -> DocumentStyles:
        return DocumentStyles()

    def without_own_comments(self, tables: Iterable[TableLocation]) -> AbstractContextManager[None]:
        """Hide our comments on some tables during a block, lest they be taken for the author's."""
        return nullcontext()

    def has_own_comments(self, location: TableLocation) -> bool:
        """Tell whether an earlier run has left comments on a table, or on one inside it."""
        return False

    def obstacle_to_comments(self, location: TableLocation) -> str | None:
        """Say why a table can have no comments, if it cannot."""
        return "only Word documents take them"

    def comment(
        self, remarks: Mapping[TableLocation, Sequence[Remark]], judged: Collection[Lasts]
    ) -> set[TableLocation]:
        """Replace our comments of the kinds `judged` on some tables. Returns those that changed."""
        return set()

    def finish(self, is_changed: bool) -> list[Notice]:
        """Finish the document after its last table, and return the warnings about the whole."""
        return []

    @abstractmethod
    def grid(self, location: TableLocation, warnings: list[Notice]) -> Grid:
        """Return a table as a grid to edit, with the tables inside it."""

    @abstractmethod
    def portable(self, location: TableLocation) -> Callable[[Node], Node]:
        """Return a function that detaches a node from this table, to paste it in any other."""

    @abstractmethod
    def editing(
        self, location: TableLocation, grid: Grid, folder: Path
    ) -> AbstractContextManager[None]:
        """Put an edited grid in a table's place, and take it back if the block then fails.

        `folder` is where new pictures are found.
        """

    @abstractmethod
    def scratch_copy(self, location: TableLocation) -> "tuple[SourceDocument, TableLocation]":
        """Return a copy of a table to try edits on, and a document in which to read it."""

    def container_of(self, location: TableLocation, options: Options) -> Container:
        """Return the room that a table has, with the tables around it as they are."""
        if (parent := location.parent) is None:
            return location.container
        outer, plain = self.container_of(parent, options), Options(options.library)
        plan = plan_as_is(self.read(parent, plain), outer, plain)
        return containers_in(plan, outer)[parent.children.index(location)]
