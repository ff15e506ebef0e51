"""What the editor saves shows as it was drawn: erased rules, a tree's files, and its blanks."""

import re
import subprocess
from pathlib import Path

import docx
import pytest

import docx_grid
from docx_grid.server.saving import OpenFile
from docx_grid.server.session import Session
from docx_grid.server.tables import Styles
from tests.browser.calling import Page
from tests.making import (
    FIGURES,
    FIXTURES,
    PIXEL,
    add,
    assert_valid,
    command,
    find,
    new_document,
    tree,
)
from tests.rendering import converted, needs_libreoffice

STYLE = "Light Grid Accent 1"


def rules_in(path):
    """How many horizontal and vertical lines of the style's blue LibreOffice draws on each page."""
    subprocess.run(
        ["pdftoppm", "-r", "72", "-aaVector", "no", converted(path, "pdf"), "p"], check=True
    )
    for page in sorted(Path().glob("p-*.ppm")):
        _, size, _, pixels = page.read_bytes().split(b"\n", 3)
        width = int(size.split()[0])
        blue = {divmod(m.start() // 3, width) for m in re.finditer(b"\x4f\x81\xbd", pixels)}
        rows = {y for y, x in blue if all((y, x + n) in blue for n in range(20))}
        columns = {x for y, x in blue if all((y + n, x) in blue for n in range(8))}
        yield tuple(sum(n - 1 not in lines for n in lines) for lines in (rows, columns))


@needs_libreoffice
def test_rules_that_are_erased_under_a_table_style_are_gone_in_libreoffice():
    document = new_document()
    for style in (STYLE, STYLE, STYLE, "Table Grid"):
        add(document, FIGURES, style)
        document.add_page_break()
    page = Page(document.tables[0])
    page.table, erased = 1, {"weight": 0}
    page.rule(
        area=[0, 0, 3, 3],
        sides=["top", "left", "bottom", "right", "rows", "columns"],
        stroke=erased,
    )
    page.table = 2
    page.rule(area=[2, 1, 3, 3], sides=["left"], stroke=erased)
    page.rule(area=[0, 1, 2, 3], sides=["left"], stroke=erased)
    page.rule(area=[2, 0, 3, 3], sides=["top"], stroke=erased)
    table = page.saved()[3]
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style=STYLE)
        grid.add_rule((2, 0), (2, 3), weight=0)
        grid.add_rule((0, 1), (3, 1), weight=0)
    table.part.document.save("out.docx")
    assert list(rules_in("out.docx"))[:4] == [(4, 4), (0, 0), (3, 3), (3, 3)]
    assert_valid(table)
    command("format", "out.docx", "--tables", "4", "--check", "--style", STYLE)


def tree_with_files():
    for name in ("in-files/a.png", "b.png"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(PIXEL)
    return tree(
        '<box at="0,0"><node><picture src="in-files/a.png"/></node></box>'
        '<box at="0,1"><node ArtworkClass="Picture" src="b.png"/></box>'
        '<box at="1,1"><node ArtworkClass="Picture" src="in-files/../b.png"/></box>'
    )


@pytest.mark.parametrize("how", ["edit", "format"])
def test_a_tree_that_is_saved_in_another_folder_takes_its_files_and_overwrites_none(how):
    source, output = tree_with_files(), Path("other/out.xml")
    output.parent.mkdir()
    Path("other/b.png").write_bytes(b"someone else's")
    if how == "edit":
        file = OpenFile(source, output)
        assert file.save(Session(file.document, Styles(None, ()))) == []
    else:
        command("format", source, "-o", output)
    assert Path("other/in-files/a.png").read_bytes() == PIXEL
    assert Path("other/b.png").read_bytes() == b"someone else's"
    command("build", output, "-o", "out.docx")
    assert len(find(docx.Document("out.docx").tables[0], ".//w:drawing")) == 3


def test_blanks_keep_their_room_in_a_style():
    page = Page(FIXTURES / "worked-example.xml", "booktabs")
    drawn = page.save()["view"]
    command("build", "out.xml", "-o", "out.docx")
    built = Page(Path("out.docx")).look()["view"]
    for axis in ("columns", "rows"):
        assert drawn[axis][-1] <= built[axis][-1] <= 1.12 * drawn[axis][-1]
