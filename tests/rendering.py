"""LibreOffice as a witness."""

import html
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest

needs_libreoffice = pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")),
    reason="needs LibreOffice (soffice) and poppler (pdftotext)",
)


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


def converted(path, kind):
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    arguments = ["--headless", "--convert-to", kind, "--outdir", "converted", str(path)]
    subprocess.run(["soffice", profile, *arguments], check=True, capture_output=True, timeout=180)
    return Path("converted", Path(path).name).with_suffix("." + kind)


def printed_words(path):
    pdf = converted(path, "pdf")
    page = subprocess.run(["pdftotext", "-bbox", pdf, "-"], capture_output=True, check=True).stdout
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    found = re.findall(pattern, page.decode())
    return [Word(html.unescape(text), *map(float, edges)) for *edges, text in found]
