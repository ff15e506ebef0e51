"""The public functions, on python-docx objects and lxml trees."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lxml import etree

from docx_grid.data.objects import tables_of
from docx_grid.data.origin import with_origin
from docx_grid.data.table import with_legends
from docx_grid.editor.editor import Editor
from docx_grid.editor.history import History
from docx_grid.editor.targets import EditTarget, warn
from docx_grid.errors import DocumentError, DocxGridError, Notice
from docx_grid.pipeline.data import TableFiller, finished_grids
from docx_grid.pipeline.document import Formatter
from docx_grid.pipeline.report import Report, TableReport, UpdateReport
from docx_grid.pipeline.restoring import restore_all, restore_tables
from docx_grid.plan.document import SourceDocument
from docx_grid.plan.fit import warnings_as_it_stands
from docx_grid.plan.options import PathLike, options_for
from docx_grid.plan.roles import Roles
from docx_grid.plan.source import TableLocation
from docx_grid.tree.parse import Element
from docx_grid.tree.read import is_table
from docx_grid.tree.source import TreeSource
from docx_grid.word.live import first_part, is_word_table, open_document, open_table, table_at
from docx_grid.word.new_tables import copied_table, new_table

if TYPE_CHECKING:
    from docx.document import Document
    from docx.table import Table
    from docx.text.paragraph import Paragraph

    from docx_grid.export import model


def format_document(
    document: "Document | etree._ElementTree | Element",
    style: PathLike | None = None,
    *,
    style_path: Iterable[PathLike] = (),
    tables: Iterable[int] | None = None,
    skip: Iterable[int] | None = None,
    comments: bool = False,
    **attributes: object,
) -> Report:
    """Format the tables of a document in place.

    A table that cannot be handled is left as it was, with a warning in the report.

    Args:
        document: A python-docx document, or an lxml tree in the XML format.
        style: A sheet's name or path, a Word table style, or an example document. Without one, only
            widths change.
        style_path: Folders to search first for style sheets.
        tables: The numbers, from 1, of the tables to format. By default, all.
        skip: The numbers of tables to leave out.
        comments: Whether each table's warnings become Word comments too.
        **attributes: Table attributes, with `_` for `-`, such as `head_rows=2`.

    Returns:
        A `Report` of what changed, with the warnings.

    Raises:
        StyleError: The style or an attribute is wrong.
        DocumentError: The document cannot be read.
        LimitError: The document is past a limit on size.
    """
    options = options_for(style, style_path, tables, None, attributes, skip=skip, comments=comments)
    root = document.getroot() if isinstance(document, etree._ElementTree) else document
    source = _tree_of(root) if isinstance(root, Element) else open_document(document)
    return Formatter(source, options).format_all()


def format_table(
    table: "Table | Element",
    style: PathLike | None = None,
    *,
    constraints: Iterable[str] | None = None,
    roles: Roles | None = None,
    style_path: Iterable[PathLike] = (),
    comments: bool = False,
    **attributes: object,
) -> TableReport:
    """Format one table in place, with the tables inside it.

    On an error the table is left as it was.

    Args:
        table: A python-docx table, or a table's `node` in the XML format.
        style: As for `format_document`. Without one, only widths change.
        constraints: Linear constraints on grid lines, such as "C2 - C1 = C3 - C2". They replace any
            that the table has, and `[]` removes those.
        roles: What rows are, counted from 1, as in `{3: "group", "5-6": "total"}`. The table
            remembers them, and "auto" takes one away.
        style_path: Folders to search first for style sheets.
        comments: Whether the warnings become Word comments too.
        **attributes: Table attributes, with `_` for `-`, such as `width="full"`.

    Returns:
        A `TableReport` of what changed, with the warnings.

    Raises:
        StyleError: The style or an attribute is wrong.
        ConstraintError: A constraint cannot be read, or cannot hold.
        DocxGridError: The table cannot be handled for another reason.
    """
    options = options_for(
        style, style_path, None, constraints, attributes, roles, comments=comments
    )
    source, location = _locate(table)
    formatter = Formatter(source, options)
    report = formatter.conclude(formatter.format(location))
    return replace(report.tables[0], changed=report.changed > 0, warnings=report.warnings)


def restore(
    target: "Document | Table",
    *,
    tables: Iterable[int] | None = None,
    skip: Iterable[int] | None = None,
) -> Report:
    """Undo all that a style or `too_wide` did to a table, or to a document's tables.

    What their author has changed since stays.

    Args:
        target: A python-docx document, or one table.
        tables: The numbers, from 1, of the document's tables to restore. By default, all.
        skip: The numbers of tables to leave out.

    Returns:
        A `Report` that says which tables were restored, and warns of what could not be.

    Raises:
        DocumentError: `tables` or `skip` is given with a single table.
        DocxGridError: A single table cannot be restored. In a document, that is a warning.
    """
    if not is_word_table(target):
        return restore_all(open_document(target), options_for(tables=tables, skip=skip))
    if tables is not None or skip is not None:
        name = "skip" if tables is None else "tables"
        raise DocumentError(f"{name} chooses among the tables of a document. Pass the document.")
    source, location = open_table(target)
    return restore_tables(source, [location.first_part or location], raises=True)


def edit(table: "Table | Element", *, style_path: Iterable[PathLike] = ()) -> Editor:
    """Return an `Editor` for a table, to use in a `with` block.

    The edits are written when the block ends. After an exception the table is untouched.

    Args:
        table: A python-docx table, or a table's `node` in the XML format. Given one part of a table
            that was cut, the editor works on the whole.
        style_path: Folders in which to find the sheet that the table was styled with.

    Raises:
        DocxGridError: The table cannot be read.
    """
    whole = table if isinstance(table, Element) else first_part(table)
    return Editor(History(EditTarget(lambda: _locate_whole(whole), options_for(None, style_path))))


def add_table(
    document: "Document",
    rows: Any,
    style: PathLike | None = "booktabs",
    *,
    name: str | None = None,
    caption: str | None = None,
    notes: Iterable[str] = (),
    formats: Mapping[Any, str | Callable[[Any], object]] | None = None,
    missing: str | None = None,
    after: "Paragraph | Table | None" = None,
    constraints: Iterable[str] = (),
    roles: Roles | None = None,
    style_path: Iterable[PathLike] = (),
    **attributes: object,
) -> "Table":
    """Add a finished table to a document, made from data.

    On an error no table is added. Warnings are issued as `DocxGridWarning`.

    Args:
        document: A python-docx document.
        rows: A frame, a dictionary of columns, lists of which the first is the head, or
            dictionaries whose keys are. It may also be HTML or Markdown, or an object that shows
            itself as HTML, such as a pandas Styler; all the tables in that are added.
        style: As for `format_document`. None gives a table with no rules.
        name: A name by which `find_table` finds the table again.
        caption: The text of a numbered caption, without its label and number.
        notes: The text of each note below the table.
        formats: A format specification or a function for any column.
        missing: The text for a missing value.
        after: The paragraph or table to follow. By default the table ends the body.
        constraints: As for `format_table`.
        roles: As for `format_table`. The head is row 1.
        style_path: Folders to search first for style sheets.
        **attributes: Table attributes, with `_` for `-`, such as `width="fit"`.

    Returns:
        The new python-docx table, or the first of several.

    Raises:
        DocxGridError: The data, the style or another argument is wrong.
    """
    options = options_for(style, style_path, None, constraints, attributes, roles)
    source = open_document(document)
    found = with_legends(tables_of(rows, formats, missing, style is not None), caption, notes)
    added: list[Table] = []
    filler = TableFiller(source, options, name)
    with ExitStack() as stack:  # if one table fails, all are taken out again
        for data, grid in zip(found, finished_grids(found, options), strict=True):
            place = added[-1] if added else after
            table, location = stack.enter_context(new_table(document, source, data.legend, place))
            warn(data.warnings + filler.fill(location, with_origin(grid, formats, missing)))
            added.append(table)
    return added[0]


def find_table(document: "Document", key: str | int) -> "Table":
    """Find a table by its name, its caption's label or its number.

    Args:
        document: A python-docx document.
        key: The `name` given to `add_table`, or that of a Word bookmark in the table; a label such
            as "Table 3"; or a number, from 1.

    Returns:
        The python-docx table, or the first part of one that was cut.

    Raises:
        DocumentError: No table fits the key, or several do.
    """
    return table_at(document, open_document(document).find(key))


def update_table(
    table: "Table",
    data: Any,
    *,
    formats: Mapping[Any, str | Callable[[Any], object]] | None = None,
    missing: str | None = None,
    style_path: Iterable[PathLike] = (),
) -> UpdateReport:
    """Give a table new data, and keep what people added to it.

    Rows are matched by their labels and columns by their headings. On an error the table is left as
    it was.

    Args:
        table: A python-docx table.
        data: As `rows` for `add_table`, or the path of a file.
        formats: As for `add_table`. They outrank those that the table remembers.
        missing: The text for a missing value. It too outranks what the table remembers.
        style_path: Folders in which to find the sheet that the table was styled with.

    Returns:
        An `UpdateReport`. Each of its warnings is also issued as a `DocxGridWarning`.

    Raises:
        GridError: The data has no rows, or its headings do not match the table's.
        DocxGridError: The data cannot be read, or the table cannot be handled.
    """
    from docx_grid.pipeline.update.run import update

    report = update(*open_table(table), data, options_for(None, style_path), formats, missing)
    warn(report.warnings)
    return report


def copy_table(
    table: "Table", document: "Document", *, after: "Paragraph | Table | None" = None
) -> "Table":
    """Copy a table into a document, with the styles, pictures and notes that it needs.

    Where both documents define a style, that of `document` wins. What cannot be copied is named in
    a `DocxGridWarning`, and so is a copy that is too wide for its new place.

    Args:
        table: A python-docx table, of this document or another.
        document: The python-docx document that gets the copy.
        after: The paragraph or table to follow. By default the copy ends the body.

    Returns:
        The new python-docx table.

    Raises:
        DocxGridError: The table cannot be copied to that place.
    """
    copy, warnings = copied_table(table, document, after)
    warn(warnings + _fit_of_copy(copy))
    return copy


def to_frame(table: "Table", *, raw: bool = False, style_path: Iterable[PathLike] = ()) -> Any:
    """Return a table as a pandas DataFrame, with its headings and groups as levels of labels.

    The frame's `attrs` have the caption, the notes, the marks and units that were taken off, and
    the positions of totals.

    Args:
        table: A python-docx table. Given one part of a cut or continued table, all is read.
        raw: Whether to keep everything as text. By default, amounts become numbers.
        style_path: Folders in which to find the sheet that the table was styled with.

    Raises:
        DocxGridError: The table cannot be read, or pandas is not installed.
    """
    from docx_grid.export.frame import frame_of

    found, warnings = _exported(table, style_path, has_pictures=False)
    frame = frame_of(found, raw)
    warn(warnings)
    return frame


def to_html(table: "Table", *, style_path: Iterable[PathLike] = ()) -> str:
    """Return a table as accessible HTML, with its caption and notes.

    The text has a `style` element and a `table` element. Pictures are embedded as data URLs.

    Args:
        table: A python-docx table. Given one part of a cut or continued table, all is read.
        style_path: Folders in which to find the sheet that the table was styled with.

    Raises:
        DocxGridError: The table cannot be read.
    """
    from docx_grid.export.html import fragment

    found, warnings = _exported(table, style_path, has_pictures=True)
    html = fragment(found, warnings)
    warn(warnings)
    return html


def to_jats(table: "Table", *, style_path: Iterable[PathLike] = ()) -> str:
    """Return a table as the text of a JATS `table-wrap`, with pictures embedded as data URLs.

    Args:
        table: A python-docx table. Given one part of a cut or continued table, all is read.
        style_path: Folders in which to find the sheet that the table was styled with.

    Raises:
        DocxGridError: The table cannot be read.
    """
    from docx_grid.export.jats import serialized, table_wrap

    found, warnings = _exported(table, style_path, has_pictures=True, keeps_rows=True)
    warn(warnings)
    return serialized(table_wrap(found))


def _exported(
    table: "Table", style_path: Iterable[PathLike], has_pictures: bool, keeps_rows: bool = False
) -> tuple["model.Table", list[Notice]]:
    """Read the whole table that this is a part of, with the warnings about it."""
    from docx_grid.pipeline.exporting import TableReader, keep_inside

    source, location = open_table(table)
    reader = TableReader(
        source, options_for(None, style_path), keep_inside if has_pictures else None, keeps_rows
    )
    reader.warnings.clear()  # which are about any of the document's tables
    return reader.table_at(location), reader.warnings


def _fit_of_copy(copy: "Table") -> list[Notice]:
    advice = "Pass it to format_table to fit it."
    try:
        found = warnings_as_it_stands(*open_table(copy), options_for(None, ()), advice)
    except DocxGridError as error:
        found = [Notice("overflow", f"it may not fit, since it cannot be measured: {error}")]
    return [Notice(warning.kind, f"the copy of the table: {warning}") for warning in found]


def _locate(table: "Table | Element") -> tuple[SourceDocument, TableLocation]:
    if not isinstance(table, Element):
        return open_table(table)
    if not is_table(table):
        raise DocumentError('this is not a <node ArtworkClass="Table">. Pass one, or a Word table.')
    source = _tree_of([table, *table.iterancestors()][-1])
    return source, source.location_of(table)


def _locate_whole(table: "Table | Element") -> tuple[SourceDocument, TableLocation]:
    """Locate the table that this is a part of; or the part, if it cannot be joined."""
    source, location = _locate(table)
    tables = source.as_one(location, [])
    return source, next((t for t in tables if t.element is location.element), tables[0])


def _tree_of(root: Element) -> TreeSource:
    """Wrap an XML tree as a source. Its pictures are found beside the file that it came from."""
    return TreeSource(root, Path(root.getroottree().docinfo.URL or "tree").parent)
