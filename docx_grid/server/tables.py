"""The tables of an open document, and the states that they go through."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import NamedTuple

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
from docx_grid.plan.planner import plan_as_is
from docx_grid.plan.source import TableLocation

WIDTHS = ""  # in place of a style's name: only the widths are fitted
_STAMPS = count(1)


class Styles:
    """The styles on offer. A request can only choose among them, and so names no file."""

    def __init__(self, given: PathLike | None, style_path: Iterable[PathLike]) -> None:
        self._path = tuple(style_path)
        self._options = {WIDTHS: options_for(None, self._path)}
        self.descriptions: dict[str, str] = {}
        for name, about, _ in self._options[WIDTHS].library.catalogue():
            self.descriptions.setdefault(name, about)
        self.given: str | None = None  # the name of the style that the command was given
        if given is not None:
            options = options_for(given, self._path)
            self.given = str(options.attributes["style"])
            self._options[self.given] = options
            self._options[WIDTHS] = Options(options.library)
            self.descriptions.setdefault(self.given, "")
        self.library = self._options[WIDTHS].library

    def options(self, name: str | None) -> Options:
        name = name or WIDTHS
        if name not in self._options:
            if name not in self.descriptions:
                raise DocxGridError(f"the style {name[:40]!r} is not on offer. Choose one that is.")
            self._options[name] = options_for(name, self._path)
        return self._options[name]


class StyleForAll:
    """A style that was given to every table, which saving will therefore plan as one."""

    def __init__(self, document: SourceDocument, options: Options) -> None:
        self._document, self._options = document, options

    @cached_property
    def outcome(self) -> Outcome:
        """How the tables will be set. It is worked out when the first is shown."""
        plan = DocumentPlan(self._document, self._options)
        if len(tables := self._options.chosen_from(self._document.locations())) > 1:
            plan.prepare(tables)
        return plan.outcome()


class Change(NamedTuple):
    """How a draft differs from an earlier state: only in these rows."""

    stamp: int
    rows: Span


@dataclass(eq=False)
class State:
    """One table at one step. Only its drawings change, as they are worked out or let go."""

    style: str | None = None  # None leaves the table as it was
    edited: Grid | None = None
    for_all: StyleForAll | None = None  # if the other tables were given the same style
    preview: Preview | None = None
    draft: Draft | None = None  # shown until there is a preview
    change: Change | None = None
    problem: DocxGridError | None = None  # why it has no layout
    stamp: int = field(default_factory=lambda: next(_STAMPS))  # names its drawing

    @property
    def is_draft(self) -> bool:
        return self.draft is not None and self.preview is None

    def settle(self, preview: Preview) -> None:
        self.forget()
        self.preview, self.draft = preview, Draft.of(preview)

    def forget(self) -> None:
        """It is solved again if it is ever shown."""
        if self.is_draft:
            self.stamp, self.change = next(_STAMPS), None
        self.preview = self.draft = None


class OpenTable:
    """A table in the document as it was opened, which is never changed."""

    def __init__(self, document: SourceDocument, location: TableLocation, styles: Styles) -> None:
        self._document, self.location, self._styles = document, location, styles
        self.original = State()

    @cached_property
    def target(self) -> EditTarget:
        return EditTarget(lambda: (self._document, self.location), self._styles.options(None))

    def grid(self, state: State) -> Grid:
        return state.edited or self.target.grid

    def solved(self, state: State) -> Preview:
        """The state's layout, as saving would write it. Raises if it can have none."""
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
        if state.draft is None:
            self.solved(state)
        assert state.draft
        return state.draft

    def _preview(self, state: State) -> Preview:
        document, options = self._document, self._styles.options(state.style)
        unwritten = state.for_all.outcome if state.for_all and state.style else None
        if state.edited:
            return self.target.preview(options.applied_to(state.edited), options, unwritten)
        container = document.container_of(self.location, options)
        if state.style is None and not self.location.is_in_parts:
            plan = plan_as_is(document.read(self.location, options), container, options)
        else:
            placement = DocumentPlan(document, options, unwritten).placement(self.location)
            plan = plan_as_one(document, placement, container, options)
        return Preview.of(plan, options)
