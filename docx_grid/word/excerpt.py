"""Copies a table with the blocks around it for trials, and restores them after a failure."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from itertools import islice

from docx_grid.word.transaction import Snapshot
from docx_grid.word.wide.landscape import REACH, section_of
from docx_grid.word.xml import TBL, Element, P, W, local, make

_ABOVE, _BELOW = 3 + REACH, 13 + REACH  # blocks: a caption or notes, and what a turn may change
_BLOCKS = (P, TBL, W + "sdt")


def copy_in_place(blocks: Sequence[Element]) -> list[Element]:
    """Copy adjoining blocks into a body of their own, with their surroundings and section.

    The paragraphs around a table bear on its style. Of other tables there, only an empty shell is
    copied.
    """
    above, below = _around(blocks)
    body = blocks[0].makeelement(W + "body", nsmap=blocks[0].nsmap)
    copies = [copy(block) for block in blocks]
    body.extend([*map(_outline, reversed(above)), *copies, *map(_outline, below)])
    if (section := section_of(blocks[-1])) is not None:
        body.append(copy(section))
    return copies


@contextmanager
def restored_on_failure(blocks: Sequence[Element]) -> Iterator[None]:
    """Put adjoining blocks, their surroundings and their section back if the body fails."""
    parent, section = next(blocks[0].iterancestors()), section_of(blocks[-1])
    near = [block for side in _around(blocks) for block in side if block.tag != TBL]
    children = list(parent)
    snapshots = [Snapshot(block) for block in (*blocks, *near, section) if block is not None]
    try:
        yield
    except BaseException:
        if list(parent) != children:
            parent[:] = children
        for snapshot in snapshots:
            snapshot.restore()
        raise


def _around(blocks: Sequence[Element]) -> tuple[list[Element], list[Element]]:
    """Return the blocks above and those below, each from the nearest."""
    above = islice(blocks[0].itersiblings(*_BLOCKS, preceding=True), _ABOVE)
    return list(above), list(islice(blocks[-1].itersiblings(*_BLOCKS), _BELOW))


def _outline(block: Element) -> Element:
    """Copy a block, unless it holds a table: only its presence matters then."""
    if block.tag == P or next(block.iter(TBL), None) is None:
        return copy(block)
    return make(block, local(block))
