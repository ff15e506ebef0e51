"""A table from a CSV file or a workbook, from file to file."""

from pathlib import Path

from lxml import etree

from docx_grid.data.origin import with_origin
from docx_grid.data.table import DataTable
from docx_grid.errors import Notice, located
from docx_grid.grid.model import Node
from docx_grid.pipeline.data import fill_table, finished_grid
from docx_grid.pipeline.files import convert_for, is_xml, save
from docx_grid.pipeline.styles import check_style
from docx_grid.plan.options import Options
from docx_grid.tree import parse
from docx_grid.tree.read import VERSION
from docx_grid.tree.write import write_legend, write_table
from docx_grid.word.source import WordFile


def table_file(
    table: DataTable, template: Path | None, output: Path, options: Options, name: str | None = None
) -> tuple[Notice, ...]:
    """Write a document, or an XML tree, that holds the table. Gives the warnings."""
    grid = with_origin(finished_grid(table, options))
    if is_xml(output):
        check_style(options.library, WordFile.new(None).styles)  # as `build` will
        root = etree.Element("document", version=VERSION)
        write_legend(node := etree.SubElement(root, "node"), table.legend)
        write_table(node, grid)
        root.text, node.tail = "\n  ", "\n"
        parse.save(root, output)
        return table.warnings
    with located(str(template)):
        document = WordFile.new(template)
        convert_for(document, output)
    (block,) = document.blocks_for([Node("Table")], Path())
    document.set_body([block], {block: table.legend})
    warnings = fill_table(document, document.location_at_end(block), grid, options, name)
    save(document, output)
    return table.warnings + warnings
