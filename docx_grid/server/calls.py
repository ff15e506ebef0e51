"""Answers the page's calls. Each names an edit or a question, and gets what is to be drawn."""

import inspect
from collections.abc import Callable
from typing import Any, Literal

import msgspec

from docx_grid.editor.clipboard import Clip
from docx_grid.editor.editor import Area
from docx_grid.editor.history import History
from docx_grid.editor.looks import LookEditor
from docx_grid.errors import ConstraintError, DocxGridError, located
from docx_grid.grid.region import Point, Region
from docx_grid.server import edits, inspector
from docx_grid.server.content import Block
from docx_grid.server.dragging import drag_edit
from docx_grid.server.findings import refusal_of
from docx_grid.server.saving import ChangedOnDiskError, OpenFile
from docx_grid.server.session import Session
from docx_grid.server.surroundings import parts_of
from docx_grid.server.tables import OpenTable, State
from docx_grid.server.views import Json, Window, summary_of, view_of
from docx_grid.server.wording import worded
from docx_grid.style import attributes as words

_EDITS: dict[str, Callable[..., Any]] = {edit.__name__: edit for edit in edits.ALL}
_CHANGES = ("paste", "style", "undo", "redo", "save", "save_copy", "go_on")
_CHOICES = ("too_wide", "style_anyway", "drag", "instead")  # changes too
_QUESTIONS = ("open", "look", "settle", "before", "summary", "describe", "hit", "widen", "copy")
_DRAWINGS = ("parts",)  # questions too
_NOTES = ("typing", "earlier")  # like questions, these leave the tables as they are


class BadCallError(Exception):
    """A request is malformed in a way that the editor's own page never produces."""


class StaleError(DocxGridError):
    """A change is refused, since the page that sent it has missed a later one."""


class Call(msgspec.Struct, forbid_unknown_fields=True):
    """One request from the page: what to do, in which table, and which rows are in sight."""

    name: str
    arguments: dict[str, Any] = {}
    table: int = 0
    revision: int = -1
    window: Window = msgspec.field(default_factory=Window)


class Answers:
    """Runs the page's calls on the open `file` and its `session`.

    Each public method but `reply` is a call.
    """

    def __init__(self, file: OpenFile, session: Session) -> None:
        self._file, self._session, self._number = file, session, 0
        self._clip: Clip | None = None

    @property
    def file(self) -> OpenFile:
        return self._file

    @property
    def session(self) -> Session:
        return self._session

    def reply(self, call: Call) -> Json:
        """Run a call, and return its result or refusal with all that the page must redraw."""
        session = self._session
        self._check(call.table)
        self._number, reply = call.table, dict[str, Any](revisionBefore=session.revision)
        try:
            reply["result"] = self._result(call)
        except DocxGridError as error:
            reply["refusal"] = self._refusal(call, error)
        session = self._session  # `go_on` starts another
        reply["view"] = view_of(self._table, self._state, call.window)
        notices, session.notices = session.notices, []
        shown = map(session.shown, range(len(session.tables)))
        return reply | {
            "table": self._number,
            "revision": session.revision,
            "tables": [[s.stamp, s.style, s.edited is not None] for s in shown],
            "isUnsaved": session.is_unsaved,
            "undo": session.undo_label,
            "redo": session.redo_label,
            "notices": [worded(notice).text for notice in notices],
        }

    def _refusal(self, call: Call, error: DocxGridError) -> Json:
        if call.name in ("save", "save_copy"):  # which may be about any table, and so names it
            return {"kind": _kind_of(error), "message": worded(str(error)).text}
        retry = call.arguments if call.name == "instead" else {}
        if call.name in (*_EDITS, "drag"):
            retry = {"edit": call.name, "arguments": call.arguments}
        elif retry:  # what was let go is let go again
            retry = {**retry, "earlier": [*retry.get("earlier", ()), retry["text"]]}
        retry = {name: value for name, value in retry.items() if name != "text"}
        found = refusal_of(error, self._table.readable_grid(self._state), retry).as_json()
        return {"message": found.pop("text"), **found, "kind": _kind_of(error)}

    def _check(self, number: int) -> None:
        if not 0 <= number < len(self._session.tables):
            raise BadCallError("there is no such table.")

    def _result(self, call: Call) -> object:
        if call.name not in (*_EDITS, *_CHANGES, *_CHOICES, *_DRAWINGS, *_QUESTIONS, *_NOTES):
            raise BadCallError("there is no such call.")
        function = _EDITS.get(call.name) or getattr(self, call.name)
        arguments = _checked(function, call.arguments)
        is_change = call.name not in (*_QUESTIONS, *_DRAWINGS, *_NOTES)
        if is_change and call.revision != self._session.revision:
            raise StaleError(
                "the document has been changed in another tab, so this was not done. This tab now "
                "shows those changes."
            )
        if is_change:  # the page ends its typing first
            self._session.typed = None
        result = function(**arguments)
        return self._session.edit(self._number, result) if call.name in _EDITS else result

    @property
    def _table(self) -> OpenTable:
        return self._session.tables[self._number]

    @property
    def _state(self) -> State:
        return self._session.shown(self._number)

    def _editor(self, is_solved: bool = False) -> LookEditor:
        table = self._table
        if is_solved:
            self._session.settle()
        preview = table.solved(self._state) if is_solved else None
        return LookEditor(History(table.target, table.grid(self._state), preview))

    # Changes, besides the edits

    def paste(self, at: Point, text: str, is_foreign: bool = False) -> Region | None:
        """Paste text from a point on, and return the area to select.

        `is_foreign` says that the text is known to come from another program.
        """
        is_own = self._clip and not is_foreign and self._clip.is_pasted_as(text)
        edit = edits.paste(at, text, self._clip if is_own else None)
        return self._session.edit(self._number, edit)

    def style(self, name: str | None, is_for_all: bool = False) -> None:
        """Choose the style of the present table, or of all."""
        self._session.choose_style(None if is_for_all else self._number, name)

    def too_wide(self, mode: Literal["warn", "landscape", "split", "auto"]) -> None:
        """Choose what is done with the present table if it is too wide."""
        self._session.choose_too_wide(self._number, mode)

    def style_anyway(self, numbers: list[int]) -> None:
        """Say of several tables that they hold data, so that their style applies."""
        for number in numbers:
            self._check(number)
        self._session.edit_each(numbers, edits.reading(None, "data"))

    def drag(self, line: int, width: float) -> None:
        """Give the column before a dragged line a width, in points."""
        self._session.edit(self._number, drag_edit(self._session, self._number, line, width))

    def instead(
        self, text: str, edit: str, arguments: dict[str, Any], earlier: tuple[str, ...] = ()
    ) -> Region | None:
        """Remove constraints, and make the edit that they stood in the way of, as one step."""
        if edit == "drag":
            wanted = drag_edit(self._session, self._number, **_checked(self.drag, arguments))
        elif edit in _EDITS:
            wanted = _EDITS[edit](**_checked(_EDITS[edit], arguments))
        else:
            raise BadCallError("there is no such edit.")
        return self._session.edit(self._number, edits.without((*earlier, text), wanted))

    def undo(self) -> None:
        self._step(-1)

    def redo(self) -> None:
        self._step(1)

    def save(self, is_forced: bool = False) -> None:
        """Write the output file. `is_forced` writes even if a file has changed on disk."""
        self._session.notices += self._file.save(self._session, is_forced)

    def save_copy(self) -> str:
        """Save the work under a new name beside the output, and return that path."""
        path, found = self._file.save_copy(self._session, "copy")
        self._session.notices += found
        return str(path.absolute())

    def go_on(self, name: str | None) -> None:
        """Open one of the files that `earlier` names, in place of the input. None declines."""
        old = self._session
        if name is not None:
            path = next((file for file in self._file.earlier if file.name == name), None)
            if path is None or old.revision:
                raise DocxGridError("that file is no longer on offer. Run the command again.")
            with located(name):
                file = OpenFile(path, self._file.output)
                session = Session(file.document, old.styles.without_request())
                if not session.tables:
                    raise DocxGridError("it has no tables to edit.")
            session.revision = old.revision + 1
            session.saved = session.saved if path == file.output else ()
            self._file, self._session, self._number = file, session, 0
        self._file.earlier = {}

    def earlier(self) -> list[Json]:
        """List the files of earlier runs that can be resumed, unless this run has made changes."""
        found = {} if self._session.revision else self._file.earlier
        return [
            {"name": path.name, "modified": time, "isRecovered": path != self._file.output}
            for path, time in found.items()
        ]

    def typing(
        self, at: Point = (0, 0), blocks: list[Block] | None = None, is_over: bool = False
    ) -> None:
        """Note the text that is being typed and is not yet committed, or that there is none."""
        edit = None if blocks is None else edits.write(at, blocks, is_over)
        self._session.typed = edit and (self._number, edit)

    def _step(self, by: int) -> None:
        number = self._session.step(by)
        self._number = self._number if number is None else number

    # Questions

    def open(self) -> Json:
        """Return what the page needs at the start: the names of files, tables, styles and roles."""
        locations = [table.location for table in self._session.tables]
        scopes = {"entry": words.ENTRY, "row": words.ROW, "column": words.COLUMN}
        return {
            "source": self._file.source.name,
            "output": self._file.output.name,
            "names": [str(location).capitalize() for location in locations],
            "outer": [location.parent and location.parent.number for location in locations],
            "styles": self._session.styles.descriptions,
            "roles": words.ROLES,
            "attributes": {k: list(v) for k, v in {**scopes, "table": words.TABLE}.items()},
        }

    def look(self) -> None:
        """Do nothing, so that the page gets the drawing that comes with any reply."""

    def settle(self) -> None:
        """Solve the edits that were so far only drafted."""
        self._session.settle()

    def before(self, window: Window) -> Json:
        """Return the drawing of the present table as it was when the file was opened."""
        return view_of(self._table, self._table.original, window)

    def parts(self) -> list[Json]:
        """Return the drawing of each part of the present table, as it will be cut."""
        self._session.settle()
        return parts_of(self._table.solved(self._state))

    def summary(self, number: int) -> Json:
        """Return a table's entry in the list of tables, with its thumbnail and findings."""
        session = self._session
        self._check(number)
        session.settle()
        return summary_of(session.tables[number], session.shown(number))

    def describe(self, area: Region, at: Point, with_constraints: bool = False) -> Json:
        """Return the attributes of a selection or a rule, and the constraints if asked for."""
        grid = self._editor(is_solved=True).grid
        preview = self._table.solved(self._state)
        if area.top == area.bottom or area.left == area.right:
            found = inspector.rule_of(preview, grid, area)
        else:
            found = inspector.selection_of(preview, grid, area, at)
        constraints = inspector.constraints_of(preview, grid) if with_constraints else None
        return found | {"constraints": constraints}

    def hit(self, x: float, y: float, reach: float) -> Region | None:
        """Return the region of the rule at a position, or None."""
        found = self._editor(is_solved=True).hit(x, y, reach)
        return (
            Region(*found.area.start, *found.area.end) if found and found.kind == "rule" else None
        )

    def widen(self, area: Region, along: Literal["row", "column"]) -> Region:
        """Return the next larger selection, along a row or a column."""
        start, end = self._editor().widen(Area(area.corner, (area.bottom, area.right)), along)
        return Region(*start, *end)

    def copy(self, area: Region) -> str:
        """Copy an area with all that it holds, and return its plain text for the clipboard."""
        self._clip = self._editor().clip(area)
        return self._clip.text


def _checked(function: Callable[..., Any], given: dict[str, Any]) -> dict[str, Any]:
    signature = inspect.signature(function)
    try:
        signature.bind(**given)
        return {k: msgspec.convert(v, signature.parameters[k].annotation) for k, v in given.items()}
    except (TypeError, msgspec.ValidationError) as error:
        raise BadCallError(f"wrong arguments: {error}") from None


def _kind_of(error: DocxGridError) -> str:
    kinds = {StaleError: "stale", ChangedOnDiskError: "changed", ConstraintError: "constraint"}
    return kinds.get(type(error), "refused")
