"""Writes the tables of a data file into a new Word document or XML tree."""

from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from docx_grid.data.origin import with_origin
from docx_grid.data.table import DataTable
from docx_grid.errors import Notice, located
from docx_grid.grid.model import Node
from docx_grid.pipeline.data import TableFiller, finished_grids
from docx_grid.pipeline.files import convert_for, is_xml, save
from docx_grid.pipeline.styles import check_style
from docx_grid.plan.options import Options
from docx_grid.tree import parse
from docx_grid.tree.read import VERSION
from docx_grid.tree.write import write_legend, write_table
from docx_grid.word.file import WordFile


def table_file(
    tables: Sequence[DataTable],
    template: Path | None,
    output: Path,
    options: Options,
    name: str | None = None,
) -> tuple[Notice, ...]:
    """Write a document, or an XML tree, that holds the tables, and return the warnings."""
    grids = list(map(with_origin, finished_grids(tables, options)))
    warnings = tuple(warning for table in tables for warning in table.warnings)
    if is_xml(output):
        check_style(options.library, WordFile.new(None).styles)  # as `build` will
        root = etree.Element("document", version=VERSION)
        for table, grid in zip(tables, grids, strict=True):
            write_legend(node := etree.SubElement(root, "node"), table.legend)
            write_table(node, grid)
            node.tail = "\n  "
        root.text, root[-1].tail = "\n  ", "\n"
        parse.save(root, output)
        return warnings
    with located(str(template)):
        document = WordFile.new(template)
        convert_for(document, output)
    blocks = list(document.blocks_for([Node("Table")] * len(tables), Path()))
    document.set_body(blocks, {b: t.legend for b, t in zip(blocks, tables, strict=True)})
    filler = TableFiller(document, options, name)
    for block, grid in zip(blocks, grids, strict=True):
        warnings += filler.fill(document.location_at_end(block), grid)
    save(document, output)
    return warnings
