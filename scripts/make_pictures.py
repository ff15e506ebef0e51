"""Regenerate the pictures in docs/. Needs LibreOffice, pdftoppm, Chromium and `.[pictures]`."""

import io
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import docx
from lxml import etree
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps

ROOT = Path(__file__).parents[1]
_SITES = ("Alderney", "Bardsey", "Coquet", "Farne", "Lundy", "Skerries")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def run(*arguments: object) -> None:
    subprocess.run([str(each) for each in arguments], check=True, stdout=subprocess.DEVNULL)


def docx_grid(*arguments: object) -> None:
    run(sys.executable, "-m", "docx_grid", *arguments)


def first_page(document: Path, resolution: int) -> Image.Image:
    folder = document.parent
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, document)
    stem = document.with_suffix("")
    run("pdftoppm", "-png", "-r", resolution, "-singlefile", stem.with_suffix(".pdf"), stem)
    return Image.open(stem.with_suffix(".png")).convert("RGB")


def trimmed(page: Image.Image) -> Image.Image:
    return ImageOps.expand(page.crop(ImageChops.invert(page).getbbox()), 24, "white")


def framed(page: Image.Image) -> Image.Image:
    return ImageOps.expand(ImageOps.expand(page, 1, "gray"), 24, "white")


def save(picture: Image.Image, path: Path) -> None:
    picture.quantize(128).save(path, optimize=True)


def side_by_side(pages: dict[str, Image.Image]) -> Image.Image:
    """Each page under its title."""
    width, height = sum(p.width for p in pages.values()), max(p.height for p in pages.values())
    picture, left = Image.new("RGB", (width, height + 44), "white"), 0
    for title, page in pages.items():
        picture.paste(page, (left, 44))
        ImageDraw.Draw(picture).text((left + 24, 12), title, "black", ImageFont.load_default(28))
        left += page.width
    return picture


def before_and_after(scratch: Path) -> Image.Image:
    """The gallery's regression table as python-docx makes it, and then with a style."""
    tree, document = etree.parse(ROOT / "docs" / "gallery" / "regression.xml"), docx.Document()
    document.styles["Normal"].font.name = "Times New Roman"
    caption, node, note = tree.getroot().findall("node")
    document.add_paragraph(caption.text)
    table = document.add_table(int(node.attrib["rows"]), int(node.attrib["columns"]), "Table Grid")
    for box in node.iter("box"):
        row, column = map(int, box.attrib["at"].split(","))
        table.cell(row, column).text = box[0].text or ""
    document.add_paragraph(note.text)
    document.save(str(before := scratch / "before.docx"))
    docx_grid("format", before, "-o", scratch / "styled.docx", "--style", "booktabs")
    pages = {"Before": before, "format --style booktabs": scratch / "styled.docx"}
    return side_by_side({title: trimmed(first_page(path, 120)) for title, path in pages.items()})


def too_wide(scratch: Path) -> Image.Image:
    """Invented figures in more columns than an upright page holds, and the ways to fit them."""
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
    document.save(str(before := scratch / "wide.docx"))
    pages = {"Before": before}
    for mode in ("landscape", "split"):
        pages[f"--too-wide {mode}"] = after = scratch / f"{mode}.docx"
        docx_grid("format", before, "-o", after, "--style", "booktabs", "--too-wide", mode)
    return side_by_side({title: framed(first_page(path, 70)) for title, path in pages.items()})


def editor(scratch: Path) -> Image.Image:
    """The sample's second table, before and after, in the browser."""
    sys.path.insert(0, str(ROOT))
    from tests.browser.driving import Tab, chromium, editing

    arguments = (ROOT / "fixtures" / "report.docx", "-o", scratch / "out.docx")
    with chromium() as browser, editing(*arguments, "--style", "booktabs") as running:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        tab = Tab(page, running)
        page.get_by_role("button", name="Table 2").first.click()
        tab.button("Both")
        tab.click("Raw water")
        page.get_by_text(re.compile(r"to check \(\d+\)")).wait_for()  # the list is complete
        page.mouse.move(0, 0)
        page.wait_for_timeout(500)  # for the panel of details
        tab.wait()
        return ImageOps.expand(Image.open(io.BytesIO(page.screenshot())).convert("RGB"), 1, "gray")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        save(before_and_after(scratch), ROOT / "docs" / "before-after.png")
        save(too_wide(scratch), ROOT / "docs" / "too-wide.png")
        save(editor(scratch), ROOT / "docs" / "editor.png")
        for tree in sorted((ROOT / "docs" / "gallery").glob("*.xml")):
            docx_grid("build", tree, "-o", document := scratch / f"{tree.stem}.docx")
            save(trimmed(first_page(document, 144)), tree.with_suffix(".png"))


if __name__ == "__main__":
    main()
