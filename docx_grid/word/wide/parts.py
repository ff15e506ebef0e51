"""Finds the parts of a table that was cut, joins them, and cuts a table afresh."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, takewhile
from weakref import WeakKeyDictionary

from docx_grid.errors import DocumentError
from docx_grid.plan.placement import Cut
from docx_grid.plan.source import EarlierCut, TableLocation
from docx_grid.style.attributes import ALTERNATIVE_TEXT
from docx_grid.units import rounded_widths
from docx_grid.word.document import Document
from docx_grid.word.metadata.alternative_text import without
from docx_grid.word.metadata.earlier import Earlier
from docx_grid.word.metadata.record import Cuts, Record, dumps, loads
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.authored import take_back
from docx_grid.word.read.table import Table
from docx_grid.word.table import Edited, WordTable
from docx_grid.word.wide import continued, cutting
from docx_grid.word.wide.targets import Targets
from docx_grid.word.write.neighbours import take_back_neighbours
from docx_grid.word.write.table import unwritten_record
from docx_grid.word.write.widths import write_grid, write_widths
from docx_grid.word.xml import TBL, Element, P, W, detach

_PART = Earlier("part")  # the record of the whole has what the table was like before
# The table that each part was joined into, for as long as a python-docx object holds that part.
_JOINED_INTO: WeakKeyDictionary[Element, Element] = WeakKeyDictionary()


def successor_of(table: Element) -> Element:
    """Return the table that a later part has been joined into, or else the table itself."""
    return _JOINED_INTO.get(table, table) if table.getparent() is None else table


def parts_of(table: Element, store: Store) -> list[Element]:
    """Return the surviving parts of the cut table that this belongs to, or just this table."""
    earlier = table.itersiblings(TBL, preceding=True)
    first: Element | None = table
    while first is not None and store.is_later_part(first):
        first = next(earlier, None)
    if first is None or not (cuts := store.cuts_of(first)):
        return [table]
    later = takewhile(store.is_later_part, first.itersiblings(TBL))
    parts = [first, *islice(later, len(cuts.parts) - 1)]
    return parts if table in parts else [table]


def link_parts(locations: Sequence[TableLocation], store: Store) -> None:
    """Link the location of each first part to those of the later parts, and those back to it."""
    known = {location.element: location for location in locations}
    for location in locations:
        if cuts := store.cuts_of(location.element):
            later = tuple(known[part] for part in parts_of(location.element, store)[1:])
            location.cut = EarlierCut(cuts.mode, cuts.room, len(cuts.parts), later)
            for part in later:
                part.first_part = location


def blocks_of(parts: Sequence[Element]) -> list[Element]:
    """Return the parts with all that stands between them."""
    following = parts[0].itersiblings() if len(parts) > 1 else ()
    between = takewhile(lambda block: block is not parts[-1], following)
    return list(dict.fromkeys([parts[0], *between, parts[-1]]))


def blocks_at(location: TableLocation) -> list[Element]:
    """Return the table at a location, with any later parts and all that stands between them."""
    return blocks_of([part.element for part in location.parts])


def join(document: Document, store: Store, location: TableLocation, afresh: bool) -> Edited | None:
    """Join a cut table into its first part, as its author formatted it, or raise.

    Returns what is to be stored for the whole, if anything. `afresh` is as for `take_back`.
    """
    parts, cuts = [part.element for part in location.parts], store.cuts_of(location.element)
    assert cuts
    if location.missing_parts:
        raise DocumentError(location.missing_parts)
    spared: set[Element] = set()
    whole, first = loads(cuts.whole) if cuts.whole else None, store.read(Table(parts[0]), [])
    if whole and first:  # which has lost any alternative text that its author has replaced
        whole = without(whole, set(ALTERNATIVE_TEXT) - first.grid.attributes.keys())
    try:
        lines = list(_lines_between(document, parts, cuts.continued))
        for part in parts:
            spared |= _take_back(document, store, location.part, part, afresh)
        targets = Targets(document.package, location.part)
        cutting.join([Table(part) for part in parts], cuts, targets.of)
    except DocumentError as error:
        raise DocumentError(
            f"it was cut into parts that no longer match: {error}. Undo that in Word, or move it "
            "to the first part."
        ) from None
    for block in (*lines, *parts[1:]):
        detach(block)
    # Only python-docx's elements take weak references, and only they can outlast the run.
    _JOINED_INTO.update({part: parts[0] for part in parts[1:] if hasattr(part, "__weakref__")})
    _set_widths(document, parts[0], cuts.widths)
    return Edited(whole, spared) if whole else None


def cut(
    source: WordTable, store: Store, wanted: Cut, reused: Sequence[Element]
) -> dict[Element, Edited]:
    """Cut a table in place, and return each part with what is to be stored for it.

    The `reused` elements were its later parts before. Objects of python-docx may point to them.
    """
    document, location, parts = source.document, source.location, wanted.parts.parts
    whole, widths = _whole_record(source, wanted)
    spared = set() if source.has_written_format else source.original.spared
    spared |= _take_back(document, store, location.part, location.element, source.afresh)
    table = Table(location.element)
    cuts = Cuts(
        wanted.mode,
        round(location.container.width, 1),
        wanted.continued,
        wanted.parts.stub_end,
        [[*part.columns, *part.rows] for part in parts],
        cutting.spans_of(table),
        widths,
        dumps(whole) if whole else "",
    )
    targets = Targets(document.package, location.part)
    cuts = cuts._replace(repeats=cutting.repeats_of(table, cuts, targets.of))
    elements = cutting.cut(document, location.part, table, cuts)
    for number, old in enumerate(reused[: len(elements) - 1], 1):
        old[:], elements[number] = list(elements[number]), old
    found, style = {}, whole or Record(parts[0].grid)
    for number, (element, part) in enumerate(zip(elements, parts, strict=True)):
        if number:
            elements[number - 1].addnext(element)
            align = part.grid.attributes["position"]
            element.addprevious(continued.line(document, element, wanted.continued, align))
        _set_widths(document, element, part.widths)
        record = Record(part.grid, word_style=style.word_style, sheet=style.sheet, earlier=_PART)
        found[element] = Edited(record if number else replace(record, cuts=cuts), spared)
    return found


def _whole_record(source: WordTable, wanted: Cut) -> tuple[Record | None, list[float]]:
    """Return the record and the widths that the table has whenever its parts are joined."""
    typesetting = wanted.whole.typesetting
    is_styled = typesetting and typesetting.cascade.style
    own = typesetting.original.columns if typesetting and is_styled else None
    widths = [
        round(width, 2) for width in rounded_widths(own or wanted.whole.before.views.word.widths)
    ]
    record = unwritten_record(source, wanted.whole, widths)
    return record and replace(record, written=widths if is_styled else []), widths


def _lines_between(document: Document, parts: Sequence[Element], text: str) -> Iterator[Element]:
    """Yield the line above each later part; or raise, if taking it away would lose anything."""
    blocks = [block for block in blocks_of(parts) if block.tag in (P, TBL, W + "sdt")]
    if blocks[::2] != list(parts) or any(block.tag != P for block in blocks[1::2]):
        raise DocumentError("something has been put between them, or a line there has gone")
    if any(next(part.iterdescendants(TBL), None) is not None for part in parts):
        raise DocumentError("a table has been put inside one")
    for line in blocks[1::2]:
        continued.check(document, line, text)
        yield line


def _take_back(
    document: Document, store: Store, part: str, table: Element, afresh: bool
) -> set[Element]:
    """Give a table, its caption and its notes their author's formatting again."""
    spared: set[Element] = set()
    if record := store.read(Table(table), []):
        spared = take_back(document, part, table, record, afresh)
        take_back_neighbours(table, record.neighbours)
    store.release(table)
    return spared


def _set_widths(document: Document, table: Element, widths: Sequence[float]) -> None:
    write_grid(table, widths, document.dialect)
    write_widths(Table(table), widths, document.dialect)
