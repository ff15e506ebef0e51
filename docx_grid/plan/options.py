"""Defines and checks the options that a caller gives for formatting tables."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import Flag
from functools import reduce
from typing import NamedTuple

from docx_grid.errors import DocumentError
from docx_grid.grid.model import NO_ATTRIBUTES, Attributes, Grid
from docx_grid.layout.constraints.parser import parse
from docx_grid.plan.roles import Roles, StatedRole, parse_roles, with_role
from docx_grid.plan.shared import Shared
from docx_grid.plan.source import TableLocation
from docx_grid.style.attributes import TABLE, checked
from docx_grid.style.library import Library

PathLike = str | os.PathLike[str]


class Setting(Flag):
    """Flags for what a plan leaves unchanged, because changing it would make the table worse."""

    FULL = 0
    OWN_COLUMNS = 1  # the columns keep the widths that their author gave them
    UNSTYLED = 2
    UNSTYLED_IN_OWN_COLUMNS = OWN_COLUMNS | UNSTYLED


class Options(NamedTuple):
    """All that a caller asks for in one run: attributes, constraints, roles and which tables."""

    library: Library
    attributes: Attributes = NO_ATTRIBUTES  # for each table; the style's name is one
    constraints: tuple[str, ...] | None = None  # in place of those that a table has
    tables: Collection[int] | None = None
    reapplies_style: bool = False  # a table that has a stored style is set in it again
    roles: tuple[StatedRole, ...] = ()
    setting: Setting = Setting.FULL
    shared: Shared = Shared()  # what one table takes from the rest of its document
    skip: Collection[int] = ()  # tables to leave out, with those inside them
    comments: bool = False  # each table's warnings go into the document

    @property
    def is_plain(self) -> bool:
        """Tell whether the options allow only widths to change.

        `too-wide` does not count, since it says nothing about a table that fits.
        """
        is_asked = self.constraints is not None or self.reapplies_style or self.roles
        return self.attributes.keys() <= {"too-wide"} and not is_asked

    @property
    def asks_for_anything(self) -> bool:
        """Tell whether this is more than a plain run, which stores nothing in the document."""
        return bool(self.attributes) or not self.is_plain

    def without(self, attribute: str) -> "Options":
        """Return these options, less one attribute."""
        kept = {name: text for name, text in self.attributes.items() if name != attribute}
        return self._replace(attributes=kept)

    def applied_to(self, grid: Grid) -> Grid:
        """Return the grid with these options' attributes, constraints and roles set on it."""
        constraints = grid.constraints if self.constraints is None else self.constraints
        attributes = {**grid.attributes, **self.attributes}
        attributes |= {k: v for k, v in self.shared.reading.items() if k not in attributes}
        grid = grid.changed(attributes=attributes, constraints=constraints)
        return reduce(with_role, self.roles, grid)

    def chosen_from(self, locations: Sequence[TableLocation]) -> list[TableLocation]:
        """Return the tables to work on, but for those inside them and for later parts."""
        chosen = self.chosen(max((location.number for location in locations), default=0))
        return [
            table
            for table in locations
            if not table.first_part
            and not self.skips(table)
            and any(part.number in chosen for part in table.parts)
            and not any(outer.number in chosen for outer in table.ancestors())
        ]

    def skips(self, location: TableLocation) -> bool:
        """Tell whether `skip` names a table, another part of it, or a table that holds it."""
        tables = (location, *location.ancestors()) if self.skip else ()
        return any(part.number in self.skip for t in tables for part in (t.first_part or t).parts)

    def chosen(self, count: int) -> Collection[int]:
        """Return the numbers that `tables` gives, in a document that has `count`."""
        named = (*(self.tables or ()), *self.skip)
        if missing := sorted(number for number in named if not 1 <= number <= count):
            raise DocumentError(
                f"there is no table {missing[0]}: the document has {count}, numbered from 1."
            )
        return range(1, count + 1) if self.tables is None else self.tables


def options_for(
    style: PathLike | None = None,
    style_path: Iterable[PathLike] | PathLike = (),
    tables: Iterable[int] | None = None,
    constraints: Iterable[str] | None = None,
    attributes: Mapping[str, object] = NO_ATTRIBUTES,
    roles: Roles | None = None,
    *,
    skip: Iterable[int] | None = None,
    comments: bool = False,
) -> Options:
    """Check a caller's arguments, and return them as `Options`.

    Only a style that takes a document to find is checked later, in `pipeline.styles`.
    """
    library = Library([style_path] if isinstance(style_path, str | os.PathLike) else style_path)
    given = checked(attributes, TABLE)
    if style is not None:
        given |= checked({"style": library.ask_for(os.fspath(style))}, TABLE)
    texts = [constraints] if isinstance(constraints, str) else constraints
    return Options(
        library,
        given,
        None if texts is None else tuple(parse(text).text for text in texts),
        None if tables is None else frozenset(tables),
        roles=() if roles is None else parse_roles(roles),
        skip=frozenset(() if skip is None else skip),
        comments=comments,
    )
