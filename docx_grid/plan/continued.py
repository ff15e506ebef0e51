"""Makes the parts of a table that its author continued by hand agree on their head and kind."""

from collections import Counter
from collections.abc import Sequence

from docx_grid.grid.model import Attributes
from docx_grid.plan.summary import Opening


def one_reading(parts: Sequence[Opening]) -> list[Attributes]:
    """Return for each part the attributes that make it read as the others do, if it needs any.

    A row that several parts start with is in the head of all, if it is in that of one. A later
    part that starts with a row of the body has no head, and all are data if the first is.
    """
    if not parts[0].is_data:
        return [{} for _ in parts]
    seen = Counter(row for part in parts for row in set(part.top_rows))
    heads = [part.top_rows[part.head.start : part.head.stop] for part in parts]
    head = {*heads[0], *(row for rows in heads for row in rows if seen[row] > 1)}
    return [_reading(part, head) for part in parts]


def _reading(part: Opening, head: set[tuple[str, ...]]) -> Attributes:
    found = {} if part.is_data else {"kind": "data"}
    rows, end = part.top_rows, part.head.start
    while end < len(rows) - 1 and rows[end] in head:
        end += 1
    own = {text for row in rows[part.head.start : part.head.stop] for text in row}
    is_body = bool(head and own) and end == part.head.start and _is_like_the_body(part, own, head)
    return found | ({"head-rows": str(end)} if end > part.head.stop or is_body else {})


def _is_like_the_body(part: Opening, texts: set[str], head: set[tuple[str, ...]]) -> bool:
    """Tell a first row of data from a head that was reworded, or that numbers the columns."""
    numbers = {str(n + 1) for n in range(len(texts))}
    is_known = any(text in texts for row in head for text in row)
    return len(part.head) == 1 and not (is_known or part.has_marked_head or texts == numbers)
