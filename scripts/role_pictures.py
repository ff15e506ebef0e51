"""Regenerate docs/roles/: a small table for each role, as it was typed and as it is set."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from make_pictures import ROOT, docx_grid, first_page, save, trimmed
from PIL import Image

# Rows end at a slash and cells at a bar. A `<` widens the cell before it, and `!` makes one bold.
_TABLES = {
    "title": "Table 4. Birds ringed|<|< / Site|Terns|Gulls / Farne|412|96 / Lundy|38|1,204",
    "head": "|Terns|<|Gulls|< / Site|Old|Young|Old|Young / Farne|412|96|18|7 / Lundy|38|4|204|55",
    "subhead": "!Site|!Terns|!Gulls / Farne|412|96 / Lundy|38|204 / !Site|!Seals|!Otters / "
    "Farne|57|3 / Lundy|120|14",
    "group": "Site|Terns|Gulls / North|| / Farne|412|96 / Coquet|75|8 / South|| / Lundy|38|204 / "
    "Scilly|9|61",
    "error": "|(1)|(2) / Wind|0.31**|0.28* / |(0.09)|(0.11) / Rain|-1.20|-0.75 / |(0.84)|(0.62)",
    "total": "Item|2023|2024 / Boats|1,200|950 / Rings|85|110 / Fuel|340|415 / Total|1,625|1,475",
    "summary": "|(1)|(2) / Wind|0.31**|0.28* / |(0.09)|(0.11) / Observations|240|240 / "
    "R2|0.42|0.47",
    "note": "Site|Terns|Gulls / Farne|412|96 / Lundy|38|204 / Source: the wardens.|<|<",
    "spacer": "Site|Terns|Gulls / Farne|412|96 / Coquet|75|8 / || / Lundy|38|204 / Scilly|9|61",
}


def typed(sketch: str, path: Path) -> None:
    rows, document = [row.split("|") for row in sketch.split(" / ")], docx.Document()
    document.styles["Normal"].font.name = "Arial"
    table = document.add_table(len(rows), len(rows[0]), "Table Grid")
    table.autofit = False
    for column in table.columns:
        column.width = Pt(240 / len(rows[0]))
        for cell in column.cells:
            cell.width = column.width
    for row, texts in zip(table.rows, rows, strict=True):
        for number, text in enumerate(texts):
            if text == "<":
                row.cells[number - 1].merge(row.cells[number])
            elif text:
                run = row.cells[number].paragraphs[0].add_run(text.lstrip("!"))
                run.bold = text.startswith("!") or None
    document.save(str(path))


def tint(role: str, path: Path) -> None:
    """Shade the rows in which docx-grid finds a role, so that a picture cannot show a wish."""
    command = [sys.executable, "-m", "docx_grid", "explain", str(path), "--json"]
    (table,) = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["tables"]
    rows = [row["row"] for row in table["structure"]["rows"] if row["role"] == role]
    if not rows:
        raise SystemExit(f"no row of {path.name} is read as {role}.")
    document = docx.Document(str(path))
    for cell in (cell for row in rows for cell in document.tables[0].rows[row].cells):
        shading = f'<w:shd {nsdecls("w")} w:val="clear" w:fill="FFE9A8"/>'
        cell._tc.get_or_add_tcPr().append(parse_xml(shading))
    document.save(str(path))


def main() -> None:
    (ROOT / "docs" / "roles").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        for role, sketch in _TABLES.items():
            typed(sketch, before := Path(folder, f"{role}.docx"))
            after = Path(folder, f"{role}-set.docx")
            docx_grid("format", before, "-o", after, "--style", "booktabs")
            tint(role, after)
            left, right = (trimmed(first_page(path, 90)) for path in (before, after))
            picture = Image.new("RGB", (680, max(left.height, right.height)), "white")
            picture.paste(left, (0, 0))
            picture.paste(right, (left.width, 0))
            save(picture, ROOT / "docs" / "roles" / f"{role}.png")


if __name__ == "__main__":
    main()
