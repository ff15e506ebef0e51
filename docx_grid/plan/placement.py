"""Describes where a table is to stand: upright, on a turned page, or cut into parts."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from docx_grid.errors import Notice
from docx_grid.plan.options import Options
from docx_grid.plan.result import TablePlan
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import TableLocation

if TYPE_CHECKING:
    from docx_grid.plan.parts import Parts

SHORTEN = "Shorten the text, or take columns out."


class Obstacles(NamedTuple):
    """The reasons why a table's page cannot be turned or the table cut, each None if it can."""

    to_turning: str | None
    to_cutting: str | None


class Cut(NamedTuple):
    """The plan for cutting a table into parts."""

    parts: "Parts"
    whole: TablePlan  # the table at full size, as if its page had no edge
    mode: str  # the `too-wide` that asked for it, which later runs follow
    continued: str  # the words between the parts


class Arrangement(NamedTuple):
    """Whether a table is turned or cut before it is formatted. By default it is neither."""

    is_turned: bool = False
    cut: Cut | None = None


class Placement(NamedTuple):
    """All that is planned for one table. Nothing of it has been written yet."""

    location: TableLocation
    plans: Sequence[TablePlan]  # one for each part, and so nearly always just one
    arrangement: Arrangement | None = Arrangement()  # None leaves earlier parts as they were cut
    earlier: Sequence[TablePlan] = ()  # the table as it stands now, if `plans` do not tell
    warnings: Sequence[Notice] = ()
    advice: str = SHORTEN  # what the user can still do about text that does not fit
    is_restorable: bool = False  # what the table was like before is to be stored with it
    options: Options | None = None  # that its one plan was made with; None if it is in parts

    @property
    def whole(self) -> TablePlan:
        """Return the plan that holds the whole table's structure and attributes."""
        cut = self.arrangement and self.arrangement.cut
        return cut.whole if cut else self.plans[0]

    @property
    def shared(self) -> Shared:
        """Return the size, columns and reading that the table takes from its document."""
        return self.options.shared if self.options else Shared()

    @property
    def before(self) -> Sequence[TablePlan]:
        """Return the plans whose `before` shows the table, or its parts, as it stands now."""
        return self.earlier or self.plans
