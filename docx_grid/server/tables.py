"""The tables of an open document, and the states that they go through."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from docx_grid.editor.draft import Draft
from docx_grid.editor.preview import Preview
from docx_grid.editor.targets import EditTarget
from docx_grid.errors import DocxGridError
from docx_grid.failures import message_for
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Span
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.document_plan import DocumentPlan, Outcome
from docx_grid.plan.fit import plan_as_one
from docx_grid.plan.options import Options, PathLike, options_for
from docx_grid.plan.placement import Placement
from docx_grid.plan.planner import plan_as_is
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import LastRun, TableLocation

WIDTHS = ""  # in place of a style's name: only the widths are fitted
RESTORED = "/restored"  # likewise: what earlier runs did is taken back
_CHOICES = ("style", "edited", "for_all", "too_wide", "others")
_STAMPS = count(1)


class Styles:
    """The styles on offer, and what the command asked for.

    A request can only choose among the styles, and so names no file.
    """

    def __init__(
        self,
        given: PathLike | None,
        style_path: Iterable[PathLike],
        asked: Options | None = None,
    ) -> None:
        """List the styles on `style_path`, with the one that the command was `given`.

        `asked` has all of the command's options, if it had more than these two.
        """
        self._path = tuple(style_path)
        self._asked = asked or options_for(given, self._path)
        self.library = self._asked.library
        self._options = {WIDTHS: Options(self.library)}
        self.descriptions: dict[str, str] = {}
        for name, about, _ in self.library.catalogue():
            self.descriptions.setdefault(name, about)
        # The choice that the command's tables start with.
        self.given: str | None = WIDTHS if self._asked.asks_for_anything else None
        if name := self._asked.attributes.get("style", ""):
            self.given = name
            self._options[name] = Options(self.library, {"style": name})
            self.descriptions.setdefault(name, "")

    def without_request(self) -> "Styles":
        """Return the same styles, with every table starting as it was."""
        styles = copy(self)
        styles.given, styles._asked = None, Options(self.library)
        return styles

    def options(self, name: str | None, is_chosen: bool = False) -> Options:
        """Return the formatting options for a style on offer, or raise for any other.

        `is_chosen` adds the command's other options, for a table that they are about.
        """
        name = WIDTHS if name in (None, RESTORED) else str(name)
        if name not in self._options:
            if name not in self.descriptions:
                raise DocxGridError(f"the style {name[:40]!r} is not on offer. Choose one that is.")
            self._options[name] = options_for(name, self._path)
        own, asked = self._options[name], self._asked.without("style")
        if not is_chosen:
            return own
        attributes = {**asked.attributes, **own.attributes}
        return own._replace(attributes=attributes, roles=asked.roles, skip=asked.skip)

    def chosen_from(self, locations: Sequence[TableLocation]) -> set[int]:
        """Return the numbers of the tables that the command's options are about."""
        tables = (
            t for outer in self._asked.chosen_from(locations) for t in outer.with_descendants()
        )
        return {table.number for table in tables if not self._asked.skips(table)}


class StyleForAll:
    """A style that was given to several tables at once, which are therefore planned as one."""

    def __init__(self, document: SourceDocument, options: Options, numbers: set[int]) -> None:
        self._document, self.options, self._numbers = document, options, numbers
        self._shared: dict[int, Shared] = {}

    @cached_property
    def _prepared(self) -> tuple[DocumentPlan, dict[int, TableLocation], Outcome]:
        """The plan for all the tables, which is worked out when the first is shown."""
        plan = DocumentPlan(self._document, self.options)
        chosen = self.options._replace(tables=self._numbers).chosen_from(self._document.locations())
        tables = [table for table in chosen if not table.is_copy]
        plan.prepare(tables)
        return plan, {table.number: table for table in tables}, plan.outcome()

    @property
    def outcome(self) -> Outcome:
        """How the plan sets each of the tables, for others to match."""
        return self._prepared[2]

    def placement(self, location: TableLocation) -> Placement:
        """Return a table's place in the plan, which is the same each time."""
        plan, tables, _ = self._prepared
        number = location.number
        found = plan.placement(tables.get(number, location), self._shared.get(number))
        self._shared[number] = found.shared
        return found


class Change(NamedTuple):
    """The rows in which a draft differs from the earlier state that has `stamp`."""

    stamp: int
    rows: Span


@dataclass(eq=False)
class State:
    """One table's style and edits at one step of the history, with its drawing.

    Only its drawings change, as they are worked out or let go.
    """

    style: str | None = None  # None leaves the table as it was
    edited: Grid | None = None
    for_all: StyleForAll | None = None  # if the other tables were given the same style
    too_wide: str | None = None  # the choice that was made for this table alone
    others: Outcome = field(default_factory=dict)  # how tables that were styled before it are set
    trial: Callable[[], Preview] | None = None  # draws it, if it is only shown and never saved
    shared: Shared | None = None  # what its layout took from the document; saving takes the same
    preview: Preview | None = None
    draft: Draft | None = None  # shown until there is a preview
    change: Change | None = None
    problem: DocxGridError | None = None  # why it has no layout
    stamp: int = field(default_factory=lambda: next(_STAMPS))  # names its drawing

    @property
    def is_draft(self) -> bool:
        """Whether the drawing is only a quick draft, and is yet to be solved."""
        return self.draft is not None and self.preview is None

    def next(self, **choices: Any) -> "State":
        """Return a state with the same choices but for these, and no drawing yet."""
        kept = {name: getattr(self, name) for name in _CHOICES}
        return State(**kept | choices)

    def settle(self, preview: Preview) -> None:
        """Replace any draft with a solved layout."""
        self.forget()
        self.shared = preview.placement.shared
        self.preview, self.draft = preview, preview.draft

    def forget(self) -> None:
        """Drop the drawing, to save memory. It is solved again if it is ever shown."""
        if self.is_draft:
            self.stamp, self.change = next(_STAMPS), None
        self.preview = self.draft = None


class OpenTable:
    """One table of the open document, which lays out its states and is never itself changed."""

    def __init__(
        self, document: SourceDocument, location: TableLocation, styles: Styles, is_chosen: bool
    ) -> None:
        self.document, self.location, self._styles = document, location, styles
        self.is_chosen = is_chosen  # the command's options are about it
        self.original = State()

    @cached_property
    def target(self) -> EditTarget:
        return EditTarget(lambda: (self.document, self.location), self._styles.options(None))

    def grid(self, state: State) -> Grid:
        """Return what an edit starts from, which has the command's attributes and roles."""
        if state.edited or state.style in (None, RESTORED):
            return state.edited or self.target.grid
        return self._as_asked

    def readable_grid(self, state: State) -> Grid | None:
        """Return the grid; or None for a table that cannot be read, whose view says why."""
        try:
            return self.grid(state)
        except DocxGridError:
            return None

    def too_wide(self, state: State) -> str | None:
        """Return what is done if the table is too wide, or None if nothing can be."""
        if not self.document.has_pages or self.location.parent:
            return None
        cut, own = self.location.cut, self.grid(state).attributes.get("too-wide", "warn")
        stored = cut.mode if cut and own == "warn" else own
        return str(self.options(state).attributes.get("too-wide", stored))

    @cached_property
    def is_restorable(self) -> bool:
        """Whether an earlier run has left something in the table that can be taken back."""
        source = self.document.read(self.location, self._styles.options(None))
        return self.document.has_pages and source.last_run != LastRun()

    @cached_property
    def _as_asked(self) -> Grid:
        options = self._options_for(WIDTHS).without("too-wide")
        return self.target.grid if options.is_plain else options.applied_to(self.target.grid)

    def _options_for(self, style: str | None) -> Options:
        """Return this table's options under a style.

        As in `format`, the command's attributes and roles are about the outermost tables.
        """
        is_asked = self.is_chosen and style not in (None, RESTORED)
        return self._styles.options(style, is_asked and not self._is_inside_a_chosen)

    @cached_property
    def _is_inside_a_chosen(self) -> bool:
        outer = self.location.parent
        return bool(outer and outer.number in self._styles.chosen_from(self.document.locations()))

    def options(self, state: State) -> Options:
        """Return the options that a state is planned and written with."""
        options = self._options_for(state.style)
        attributes = dict(options.attributes)
        if state.edited:  # it has the rest already, and may have overruled them
            attributes = {k: v for k, v in attributes.items() if k in ("style", "too-wide")}
            options = options._replace(roles=())
        attributes |= {"too-wide": state.too_wide} if state.too_wide else {}
        return options._replace(attributes=attributes)

    def grid_to_write(self, state: State) -> Grid | None:
        """Return the edited grid with its style, or None if there were no edits."""
        return state.edited and self.options(state).without("too-wide").applied_to(state.edited)

    def shared(self, state: State) -> Shared:
        """Return what a state takes from the rest of the document, as it is drawn."""
        if state.shared is None and not self.location.parent:
            self.solved(state)
        return state.shared or Shared()

    def solved(self, state: State) -> Preview:
        """Return a state's layout as saving would write it, or raise if it can have none."""
        if state.problem:
            raise state.problem
        if state.preview is None:
            try:
                state.settle(self._preview(state))
            except DocxGridError as error:
                state.problem = error
                raise
            # A fault of ours in one table must not cost the user the work on the others.
            except Exception as error:
                state.problem = DocxGridError(message_for(error))
                raise state.problem from error
        assert state.preview
        return state.preview

    def drawn(self, state: State) -> Draft:
        """Return a state's drawing: its draft if it has one, or else its solved layout."""
        if state.draft is None:
            self.solved(state)
        assert state.draft
        return state.draft

    def _preview(self, state: State) -> Preview:
        if state.trial:
            return state.trial()
        document, location, options = self.document, self.location, self.options(state)
        for_all = state.for_all
        others = {**(for_all.outcome if for_all and state.style else {}), **state.others}
        if grid := self.grid_to_write(state):
            return self.target.preview(grid, options, others)
        container = document.container_of(location, options)
        if state.style is None:
            parts = (document.read(part, options) for part in location.parts)
            placement = Placement(
                location, [plan_as_is(p, container, options) for p in parts], None
            )
        elif for_all and for_all.options == options:
            placement = for_all.placement(location)
        else:
            placement = DocumentPlan(document, options, others).placement(location)
        return Preview.of(plan_as_one(document, placement, container, options), options, placement)
