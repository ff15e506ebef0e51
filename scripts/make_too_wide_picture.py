"""Regenerate docs/too-wide.png. Run it as make_pictures.py, whose needs it shares."""

import random
import tempfile
from pathlib import Path

import docx
from make_pictures import ROOT, docx_grid, first_page, save
from PIL import Image, ImageDraw, ImageFont, ImageOps

_SITES = ("Alderney", "Bardsey", "Coquet", "Farne", "Lundy", "Skerries")
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
_TITLE, _GAP = 44, 20


def wide_table(path: Path) -> Path:
    """Invented figures, in more columns than an upright page has room for."""
    chance, document = random.Random(1), docx.Document()
    document.styles["Normal"].font.name = "Arial"
    document.add_paragraph("Table 1. Birds counted at each station", "Caption")
    counts = (
        [site, *(f"{chance.randrange(20_000, 400_000):,}" for _ in _MONTHS)] for site in _SITES
    )
    table = document.add_table(0, len(_MONTHS) + 1, "Table Grid")
    for row in (["Station", *_MONTHS], *counts):
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.save(str(path))
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pages = {"Before": wide_table(before := Path(folder, "before.docx"))}
        for mode in ("landscape", "split"):
            pages[f"--too-wide {mode}"] = after = Path(folder, f"{mode}.docx")
            docx_grid("format", before, "-o", after, "--style", "booktabs", "--too-wide", mode)
        drawn = [ImageOps.expand(first_page(each, 70), 1, "gray") for each in pages.values()]
    width, height = sum(each.width + _GAP for each in drawn), max(each.height for each in drawn)
    picture, left = Image.new("RGB", (width, height + _TITLE), "white"), 0
    for title, page in zip(pages, drawn, strict=True):
        picture.paste(page, (left, _TITLE))
        ImageDraw.Draw(picture).text((left, 6), title, "black", ImageFont.load_default(28))
        left += page.width + _GAP
    save(picture, ROOT / "docs" / "too-wide.png")


if __name__ == "__main__":
    main()
