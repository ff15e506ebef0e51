"""Parses and applies the roles that a caller gives to rows, which are counted from 1."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from docx_grid.errors import GridError, StyleError, located, suggestion
from docx_grid.grid.decorate import set_tracks
from docx_grid.grid.model import Grid
from docx_grid.grid.region import Axis, Span
from docx_grid.style.attributes import ROLES

Roles = Mapping[int, str] | Mapping[str, str] | Mapping[int | str, str]
_AUTO = "auto"  # takes a stated role away


class StatedRole(NamedTuple):
    """The role of the rows between two grid lines. None leaves it to be found."""

    span: Span
    role: str | None


def parse_roles(roles: Roles) -> tuple[StatedRole, ...]:
    """Check roles such as `{3: "group", "5-6": "total"}`."""
    if not isinstance(roles, Mapping):
        raise StyleError('roles takes a dictionary, such as {3: "group", "5-6": "total"}.')
    found = []
    for rows, given in roles.items():
        with located(f"the role of {str(rows)[:40]!r}"):
            if (role := str(given).strip().lower()) not in (*ROLES, _AUTO):
                hint = suggestion(role, (*ROLES, _AUTO))
                raise StyleError(f"{role[:40]!r} is not a role. {hint}")
            spans = map(_span, str(rows).split(","))
            found += [StatedRole(span, None if role == _AUTO else role) for span in spans]
    return tuple(found)


def _span(text: str) -> Span:
    found = re.fullmatch(r" *([0-9]{1,6}) *(?:- *([0-9]{1,6}) *)?", text)
    first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
    if not 0 < first <= last:
        raise StyleError("write rows as numbers from 1, and ranges of them, as in 3 or 5-6.")
    return first - 1, last


def with_role(grid: Grid, stated: StatedRole) -> Grid:
    """Return the grid with a role set on some rows.

    A stated number of head rows would overrule the role, and so is changed to agree.
    """
    (start, end), role = stated
    if end > grid.rows:
        raise GridError(f"there is no row {end} to give a role: it has {grid.rows}, from 1.")
    if role and "head-rows" in grid.attributes:
        count = int(grid.attributes["head-rows"])
        is_in_head = role == "head" or (role in ("title", "spacer") and start < count)
        count = max(count, end) if is_in_head else min(count, start)
        grid = grid.changed(attributes={**grid.attributes, "head-rows": str(count)})
    return set_tracks(grid, Axis.ROWS, (start, end), {"role": role})
