"""Notes the elements that state a table's widths, and puts them back."""

from collections.abc import Iterator, Mapping
from functools import cache

from docx_grid.grid.region import Span
from docx_grid.units import are_same_widths
from docx_grid.word.direct import Direct, direct
from docx_grid.word.document import Document
from docx_grid.word.metadata.earlier import Attributes, Earlier, EarlierWidths
from docx_grid.word.read.table import Row, Table
from docx_grid.word.styles.borders import margins_of
from docx_grid.word.styles.conditional import default_margins
from docx_grid.word.write.widths import clear_widths, write_grid, write_widths
from docx_grid.word.xml import TBL_PR, Element, W, child, detach, discard, ensure, points_in, prune

_OF_TABLE = ("tblW", "tblLayout")
_OF_ROW = ("trPr/wBefore", "trPr/wAfter", "tblPrEx/tblW", "tblPrEx/tblLayout")
_HEIGHT = "trPr/trHeight"


def widths_of(document: Document, table: Table, heights: set[int]) -> EarlierWidths:
    """Note a table's widths, and the `heights` of those rows that a plan of widths will change."""
    usual: dict[Span, Attributes] = {}
    own: dict[str, Attributes] = {}

    @cache
    def width_in(properties: Direct) -> Attributes:
        return _attributes(child(properties.element, "tcW"))

    for number, row in enumerate(table.rows):
        for path in _paths_of(row, number in heights):
            own[f"{number}/{path}"] = _attributes(child(row.element, *path.split("/")))
        for cell in row.cells:
            span, width = (cell.start, cell.end), width_in(cell.direct)
            if usual.setdefault(span, width) != width:
                own[f"{number}/{_named(span)}"] = width
    grid = child(table.element, "tblGrid")
    return EarlierWidths(
        {name: _attributes(child(table.properties, name)) for name in _OF_TABLE},
        default_margins(direct(table.properties, TBL_PR).element, document.cascade.styles),
        None if grid is None else [*map(_attributes, grid.iterchildren(W + "gridCol"))],
        {_named(span): width for span, width in usual.items()},
        len(table.rows) if own else 0,
        own,
    )


def restore_widths(document: Document, element: Element, earlier: Earlier) -> None:
    """Give a table the widths that it had, unless its author has changed them since."""
    table = Table(element)
    if earlier.widths and are_same_widths(earlier.written, table.grid_widths):
        _put_widths(document, table, earlier.widths)


def _put_widths(document: Document, table: Table, earlier: EarlierWidths) -> None:
    """Give a table its earlier widths. Rows that were added since get those of the others."""
    grid = [points_in((column or {}).get("w")) for column in earlier.grid or ()]
    if len(grid) >= table.grid.columns and all(grid):
        write_widths(table, grid, document.dialect)
    else:
        clear_widths(table)
        write_grid(table.element, grid, document.dialect)
    _put_grid(table.element, earlier)
    for name in _OF_TABLE:
        _put(table.element, f"tblPr/{name}", earlier.table.get(name))
    _drop_default_margins(table.element, earlier.margins)
    own = earlier.rows if earlier.row_count == len(table.rows) else {}
    for number, row in enumerate(table.rows):
        for path in (*_OF_ROW, _HEIGHT) if own else ():
            if (key := f"{number}/{path}") in own:
                _put(row.element, path, own[key])
        for cell in row.cells:
            if (span := _named((cell.start, cell.end))) in earlier.cells:
                _put(cell.element, "tcPr/tcW", own.get(f"{number}/{span}", earlier.cells[span]))


def _paths_of(row: Row, with_height: bool) -> Iterator[str]:
    if row.before or row.after or len(row.direct.exceptions.element):
        yield from _OF_ROW
    if with_height:
        yield _HEIGHT


def _named(span: Span) -> str:
    return f"{span[0]}-{span[1]}"


def _attributes(element: Element | None) -> Attributes:
    if element is None:
        return None
    return {name.removeprefix(W): text for name, text in element.items()}


def _put(owner: Element, path: str, attributes: Attributes) -> None:
    holder, name = path.split("/")
    if attributes is None:
        discard(child(owner, holder), name)
        prune(owner, holder)
    else:
        _set_attributes(ensure(owner, holder, name), attributes)


def _set_attributes(element: Element, attributes: Mapping[str, str]) -> None:
    element.attrib.clear()
    for name, text in attributes.items():
        element.set(name if name.startswith("{") else W + name, text)


def _put_grid(table: Element, earlier: EarlierWidths) -> None:
    grid = ensure(table, "tblGrid")
    if earlier.grid is None:
        detach(grid)
    for column, attributes in zip(grid.findall(W + "gridCol"), earlier.grid or (), strict=False):
        _set_attributes(column, attributes or {})


def _drop_default_margins(table: Element, defaults: Mapping[str, float]) -> None:
    stated = child(table, "tblPr", "tblCellMar")
    for side, names in (("left", ("left", "start")), ("right", ("right", "end"))):
        if side in defaults and margins_of(stated).get(side) == defaults[side]:
            discard(stated, *names)
            prune(ensure(table, "tblPr"), "tblCellMar")
