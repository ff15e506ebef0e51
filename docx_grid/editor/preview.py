"""Holds the layout of an edited table before it is written, to draw and to point at."""

from dataclasses import dataclass, replace
from functools import cached_property

from docx_grid.editor.draft import Draft
from docx_grid.editor.exactness import keeps_lines, keeps_structure
from docx_grid.grid.model import Box, Grid
from docx_grid.grid.paint import rules_from
from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.problem import Needs
from docx_grid.layout.scene import Scene
from docx_grid.plan.options import Options
from docx_grid.plan.placement import Placement
from docx_grid.plan.result import TablePlan
from docx_grid.plan.typeset import cascade_of
from docx_grid.style.cascade import StyleCascade


@dataclass
class Preview:
    """A solved table that is not yet written: its drawing, plan, styles and placement."""

    scene: Scene
    plan: TablePlan  # from before any text change that needed no solving
    cascade: StyleCascade
    placement: Placement  # with the page and the parts that the table will have

    @classmethod
    def of(cls, plan: TablePlan, options: Options, placement: Placement | None = None) -> "Preview":
        """Make the preview of a plan."""
        cascade = plan.typesetting.cascade if plan.typesetting else None
        placement = placement or Placement(plan.source.location, [plan])
        return cls(plan.scene(), plan, cascade or cascade_of(plan.source, options), placement)

    @cached_property
    def draft(self) -> Draft:
        """The same drawing as a `Draft`, from which quick edits start."""
        roles = [row.role for row in self.cascade.structure.rows]
        return Draft(self.scene, self.plan.table.cells, roles, self.cascade.edges)

    @cached_property
    def words(self) -> Needs:
        """The widths that the columns need to split no word."""
        return width_needs(self.scene.layout.problem).words

    @cached_property
    def outline(self) -> Grid:
        """The table's grid with every rule that shows, a style's too, for finding what is hit."""
        return self.cascade.grid.changed(rules=rules_from(self.scene.strokes))

    def with_text(self, old: Box, new: Box) -> "Preview | None":
        """Return the preview after one entry's text has changed, if its draft is exact."""
        if not keeps_structure(old, new, self.cascade):
            return None
        draft, index = self.draft.with_text(old, new), self.draft.entry_of(old.region)
        if draft is None or index is None:
            return None
        if not keeps_lines(self.scene.layout, draft.scene.layout, self.words, index, old.text):
            return None
        preview = replace(self, scene=draft.scene)
        preview.draft = draft
        # The outline is costly, so it is carried over only if it has been asked for.
        vars(preview).update({k: v for k, v in vars(self).items() if k in ("words", "outline")})
        return preview
