"""Whether tables come back the same from JATS to Word to JATS, and whether exports are valid.

Run as `python -m benchmarks.jats DTD FILE...`, with the DTD of the JATS Journal Publishing tag set.
An .xml file makes the round trip, and a .docx file is only exported. Cells are placed and compared
by this script's own code, with white space folded.
"""

import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from lxml import etree

from docx_grid.data.files import read_tables
from docx_grid.data.table import with_legends
from docx_grid.errors import DocxGridError
from docx_grid.pipeline.data_files import table_file
from docx_grid.pipeline.exporting import export_file
from docx_grid.plan.options import options_for

Element = etree._Element
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def _text(cell: Element) -> str:
    for each in cell.iter("break", "hr", "p"):
        each.tail = " " + (each.tail or "")
    return " ".join("".join(cell.itertext()).split())


def _cells(table: Element) -> Iterator[tuple[bool, int, int, int, int, str]]:
    """Yield for each cell whether it is in the head, its place, its spans and its text."""
    taken: set[tuple[int, int]] = set()
    rows = table.xpath("thead/tr") + table.xpath("tr|tbody/tr") + table.xpath("tfoot/tr")
    for top, row in enumerate(rows):
        left = 0
        for cell in row.iterchildren("td", "th"):
            while (top, left) in taken:
                left += 1
            height, width = (int(cell.get(name, 1)) for name in ("rowspan", "colspan"))
            taken.update((top + r, left + c) for r in range(height) for c in range(width))
            if (text := _text(cell)) or height * width > 1:
                yield row.getparent().tag == "thead", top, left, height, width, text


def _exported(document: Path, folder: Path) -> Element:
    export_file(document, folder / "out.xml", "jats", options_for(None, ()))
    return etree.parse(folder / "out.xml").getroot()


def _round_trip(path: Path, folder: Path, counts: Counter[str]) -> tuple[Element, list[str]]:
    """Return the article that came back, and the texts that it must hold."""
    tables = with_legends(read_tables(path, None, None, None, None, ()), None, ())
    table_file(tables, None, folder / "set.docx", options_for("booktabs", ()))
    back, source = _exported(folder / "set.docx", folder), etree.parse(path)
    copy = etree.fromstring(etree.tostring(back))
    pairs = zip(source.iter("table"), copy.iter("table"), strict=True)
    for number, pair in enumerate(pairs, 1):
        old, new = (set(_cells(each)) for each in pair)
        counts["round trips"] += 1
        counts["the same"] += old == new
        if old != new:
            print(f"{path.name} {number}: {sorted(old - new)[:2]} became {sorted(new - old)[:2]}")
    texts = source.xpath("//table-wrap//text()[not(parent::object-id)]")
    return back, [text.strip(" .:-\xa0") for text in texts]


def _texts_in_tables(path: Path) -> list[str]:
    with ZipFile(path) as archive:
        root = etree.fromstring(archive.read("word/document.xml"))
    hidden = f"{_W}rPr/{_W}vanish"
    texts = root.iterfind(f".//{_W}tbl//{_W}t")
    return [each.text or "" for each in texts if each.getparent().find(hidden) is None]


def main() -> None:
    schema, counts = etree.DTD(sys.argv[1]), Counter[str]()
    for path in map(Path, sys.argv[2:]):
        with tempfile.TemporaryDirectory() as folder:
            try:
                if path.suffix == ".xml":
                    article, texts = _round_trip(path, Path(folder), counts)
                else:
                    article, texts = _exported(path, Path(folder)), _texts_in_tables(path)
            except DocxGridError as error:
                print(f"{path.name}: {error}")
                counts["refused"] += 1
                continue
        whole = "".join("".join(article.itertext()).split())
        words = {word for text in texts for word in text.split()}
        lost, is_valid = sorted(e for e in words if e not in whole), schema.validate(article)
        counts.update(files=1, tables=len(article.findall(".//table-wrap")), valid=is_valid)
        counts["with all their words"] += not lost
        if lost or not is_valid:
            print(f"{path.name}: lacks {lost[:8]} {str(schema.error_log)[:300]}")
    print(", ".join(f"{name}: {count}" for name, count in counts.items()))


if __name__ == "__main__":
    main()
