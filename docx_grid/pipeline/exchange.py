"""Extracts Word tables as XML, applies edited XML, and builds a Word document from XML."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lxml import etree

from docx_grid.errors import DocumentError, GridError, Notice, located
from docx_grid.grid.model import Grid, is_untouched
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.exporting import found_in
from docx_grid.pipeline.files import with_warnings
from docx_grid.pipeline.report import Report, TableReport, about
from docx_grid.pipeline.side_files import SideFiles
from docx_grid.plan.options import Options
from docx_grid.plan.planner import plan_as_is
from docx_grid.plan.source import TableLocation
from docx_grid.tree.found import FOUND, is_edited, with_alternative_text_edited, write_found
from docx_grid.tree.parse import Element, at_line
from docx_grid.tree.read import VERSION, is_table, nodes_of, read_legend, read_node, read_table
from docx_grid.tree.reconcile import as_new, digest, reconciled
from docx_grid.tree.write import write_table
from docx_grid.word.source import WordSource


def extract(
    document: WordSource, options: Options, warnings: list[Notice], files: SideFiles | None = None
) -> Element:
    """Return the chosen tables of a Word document as an XML tree.

    With `files` the tables stand alone, for `build`; without, they are for `apply`.
    """
    root = etree.Element("document", version=VERSION)
    chosen = options.chosen(sum(not place.is_copy for place in document.locations()))
    places = [place for place in document.tables(warnings) if not place.is_copy]
    sheets = [path.stem for path in options.library.paths()] if files else []
    read = document.standalone(files.keep, sheets) if files else document.grid
    nodes: dict[TableLocation, Element] = {}
    for place in places:
        within = (table.number for part in place.parts for table in part.with_descendants())
        if place.parent or options.skips(place) or not any(number in chosen for number in within):
            continue
        own: list[Notice] = []
        try:
            found = found_in(document, place, options, grid := read(place, own))
        except (GridError, DocumentError) as error:
            warnings.append(Notice("left-out", f"{place} is left out: {error}", place.number))
            continue
        warnings += [about(place, warning) for warning in own]
        root.append(etree.Comment(f" {str(place).capitalize()} "))
        write_found(node := etree.SubElement(root, "node"), found)
        write_table(node, grid.changed(attributes={**grid.attributes, **found.alternative_text}))
        if files:
            nodes[place] = node
        else:
            node.attrib.update({"source": str(place.number), "digest": digest(grid)})
    warnings += _dead_links(nodes)
    root.text = "\n  "
    for child in root:
        child.tail = "\n" if child is root[-1] else "\n\n  " if child.tag == "node" else "\n  "
    return root


def _dead_links(nodes: dict[TableLocation, Element]) -> Iterator[Notice]:
    """Yield a warning for each table with links to bookmarks that are not extracted."""
    marks = (mark for node in nodes.values() for mark in node.iter("bookmark"))
    known = {"#_top", *(f"#{mark.get('name')}".lower() for mark in marks)}
    for place, node in nodes.items():
        addresses = (link.get("href", "").lower() for link in node.iter("a"))
        if count := sum(address.startswith("#") and address not in known for address in addresses):
            text = f"links to places outside the extracted tables will lead nowhere ({count})."
            yield about(place, Notice("missing-bookmark", text))


def apply(document: WordSource, tree: Element, options: Options, folder: Path) -> Report:
    """Write the edited tables of an XML tree back into their document, and format them.

    Every table is checked before any is changed.
    """
    formatter, everywhere = Formatter(document, options), document.locations()
    places = {str(p.number): p for p in everywhere if not p.parent and not p.is_copy}
    edits = [(node, *_edit_of(node, places, document)) for node in nodes_of(tree)]
    reports: list[TableReport] = []
    for node, place, grid in edits:
        if grid is None:
            reports.append(TableReport(number=place.number))
            continue
        with at_line(node):
            parts = (document.read(part, options) for part in place.parts)
            height = sum(plan_as_is(p, place.container, options).after.word.height for p in parts)
            first, *rest = (result.report for result in formatter.revise(place, grid, folder))
            reports += [replace(first, height_before=height), *rest]
            for twin in (p for p in everywhere if p.is_copy and p.number == place.number):
                formatter.revise(twin, grid, folder)
    return with_warnings(formatter.finish(reports), _ignored_edits(tree))


def build(document: WordSource, tree: Element, options: Options, folder: Path) -> Report:
    """Make an XML tree's nodes the body of a Word document, and format its tables."""
    nodes = [read_node(node) for node in nodes_of(tree)]
    made, blocks = document.blocks_for(nodes, folder), []
    for node in nodes:
        with at_line(node.source):
            blocks.append(next(made))
    pairs = zip(nodes, blocks, strict=True)
    document.set_body(blocks, {block: read_legend(n.source) for n, block in pairs if n.grid})
    formatter, reports = Formatter(document, options), list[TableReport]()
    places = {place.element: place for place in document.locations()}
    for node, block in zip(nodes, blocks, strict=True):
        with at_line(node.source):
            done = formatter.revise(places[block], as_new(node.grid), folder) if node.grid else []
        reports += [result.report for result in done]
    return with_warnings(formatter.finish(reports), _ignored_edits(tree))


def _ignored_edits(tree: Element) -> list[Notice]:
    text = (
        "<found> is only for reading, so the changes to it are ignored. State a role with a <row> "
        "outside it, and edit a caption or a note in Word."
    )
    edited = filter(is_edited, tree.iter(FOUND))
    return [Notice("ignored-edit", f"line {found.sourceline}: {text}") for found in edited]


def _edit_of(
    node: Element, places: dict[str, TableLocation], document: WordSource
) -> tuple[TableLocation, Grid | None]:
    """Return the table that a node came from, and its grid if edited; and take it from `places`."""
    with at_line(node):
        number = node.get("source", "").strip()
        if not is_table(node) or not number:
            raise DocumentError(
                "this node has no source, so it has no place in the document. apply changes "
                "extracted tables; build makes a document from new ones."
            )
        if (place := places.pop(number, None)) is None:
            raise DocumentError(
                f"table {number[:20]} is given twice, or is no longer in the document. Extract the "
                "tables again."
            )
        with located(str(place)):
            found = _as_extracted(place, node.get("digest", "").strip(), document)
        if found is None:
            raise DocumentError(
                f"{place} has changed in the document since it was extracted. Extract the tables "
                "again, and repeat the edits."
            )
    place, base = found
    edited = with_alternative_text_edited(read_table(node, checks_paint=False), node)
    with at_line(node):
        grid = reconciled(edited, base)
    return place, None if is_untouched(base, grid) else grid


def _as_extracted(
    place: TableLocation, wanted: str, document: WordSource
) -> tuple[TableLocation, Grid] | None:
    """Find the table with this digest: all the parts as one, or a part alone, as 0.2 gave them."""
    whole = place.first_part or place
    candidates = [*document.as_one(place, []), *(whole.parts if whole.is_in_parts else ())]
    grids = ((t, document.grid(t, [])) for t in candidates if t.number == place.number)
    return next((found for found in grids if digest(found[1]) == wanted), None)
