"""Keeps an editor's undo history: each state of the grid, with its layout once asked for."""

from dataclasses import dataclass
from functools import cached_property

from docx_grid.editor.preview import Preview
from docx_grid.editor.targets import EditTarget, warn
from docx_grid.errors import Notice
from docx_grid.grid.model import Box, Grid, is_untouched
from docx_grid.grid.region import Axis
from docx_grid.layout.constraints.rewrite import follow
from docx_grid.style.labels import labelled


@dataclass
class _State:
    grid: Grid
    preview: Preview | None = None


class History:
    """The states that an edited grid has gone through, for undo and redo.

    It starts from the table as it is, or from a `grid` that earlier edits made of it.
    """

    def __init__(
        self, target: EditTarget, grid: Grid | None = None, preview: Preview | None = None
    ) -> None:
        self._target = target
        self._states, self._now = [_State(grid or target.grid, preview)], 0

    @property
    def target(self) -> EditTarget:
        return self._target

    @property
    def grid(self) -> Grid:
        return self._states[self._now].grid

    @property
    def preview(self) -> Preview:
        """The layout of the present state, which is solved when first asked for."""
        state = self._states[self._now]
        state.preview = state.preview or self._target.preview(state.grid)
        return state.preview

    @property
    def known_preview(self) -> Preview | None:
        """The layout of the present state if it is already solved, or else None."""
        return self._states[self._now].preview

    def push(self, grid: Grid, preview: Preview | None = None) -> None:
        """Make a grid the present state, and drop what could have been redone."""
        preview = self._states[self._now].preview if grid is self.grid else preview
        self._now += 1
        self._states[self._now :] = [_State(grid, preview)]

    def reshape(self, grid: Grid) -> None:
        """Push a grid whose lines or headings may have changed, with its constraints following."""
        constraints: list[str] = []
        for text in grid.constraints:
            followed = follow(text, self.grid, grid, self._has_label)
            if followed is None:
                message = f"the constraint {text} is dropped: what it measured is gone."
                warn([Notice("dropped-constraint", message)])
            constraints += followed or ()
        is_same = tuple(constraints) == grid.constraints
        self.push(grid if is_same else grid.changed(constraints=tuple(constraints)))

    def retype(self, index: int, box: Box) -> None:
        """Push the grid with one box's new text, keeping the layout if that is sure to hold."""
        old, state = self.grid.boxes[index], self._states[self._now]
        grid = self.grid.with_box(index, box)
        if preview := state.preview and state.preview.with_text(old, box):
            self.push(grid, preview)
        else:
            self.reshape(grid)

    def step(self, by: int) -> bool:
        """Go back or forward through the history, and tell whether that was possible."""
        is_possible = 0 <= self._now + by < len(self._states)
        self._now += by * is_possible
        return is_possible

    def commit(self) -> None:
        """Write the edits. The history then starts again, from the table as written."""
        if not is_untouched(self._target.grid, self.grid):
            self._target.commit(self.grid)
            self._states, self._now = [_State(self._target.grid)], 0
            vars(self).pop("_as_read", None)

    def head_rows(self, grid: Grid) -> int:
        """Return how many rows of an edited grid form its head."""
        if "head-rows" in grid.attributes:
            return int(grid.attributes["head-rows"])
        rows = grid.tracks[Axis.ROWS]
        if rows[0].axis is not Axis.ROWS:
            return 1
        as_read = self._target.head_rows()
        return sum(track.number < as_read for track in rows)

    def marks_of(self, box: Box) -> frozenset[str]:
        """Return the emphasis that all of an entry's text has; for a new entry, its neighbour's."""
        content = box.content or self._as_read.get(box.source, box).content
        marks = [i.marks for node in content for i in node.inlines if i.text.strip() and not i.ref]
        return frozenset.intersection(*marks) if marks else frozenset()

    @cached_property
    def _as_read(self) -> dict[object, Box]:
        return {box.source: box for box in self._target.grid.boxes}

    def _has_label(self, grid: Grid, axis: Axis, label: str) -> bool:
        return len(labelled(grid, axis, label, self.head_rows(grid))) == 1
