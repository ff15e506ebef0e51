"""Makes the document that `build` starts from: a blank one, or a template without its text."""

import io
import zipfile
from importlib.resources import files
from itertools import zip_longest
from pathlib import Path

from docx_grid.word.edit.references import ReferenceRepair, remove_orphans
from docx_grid.word.package.base import WORD_TYPE, Package
from docx_grid.word.package.file_types import convert, suffix_of
from docx_grid.word.package.zip import ZipPackage
from docx_grid.word.sections import with_headers
from docx_grid.word.xml import NAMESPACE, RELATIONSHIPS, TBL, Element, W, child, ensure, make

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_KEPT = '<w:keepNext/><w:spacing w:before="{}" w:after="{}"/>'
# Each paragraph style: its name, its paragraph properties, and its size in half points.
_STYLES = [
    ("Title", _KEPT.format(0, 240), 52),
    *(
        (f"heading {n + 1}", _KEPT.format(360 - 40 * n, 120) + f'<w:outlineLvl w:val="{n}"/>', size)
        for n, size in enumerate((32, 26, 24, 22, 22, 22))
    ),
    ("caption", _KEPT.format(200, 120), 20),
]


def blank_document() -> ZipPackage:
    """Return an empty document: US Letter with margins of an inch, in Calibri 11 pt."""
    parts = ("styles", "settings", "fontTable")
    overrides = {"document": "document.main", **{part: part for part in parts}}
    types = (
        f'<Override PartName="/word/{part}.xml" ContentType="{WORD_TYPE}.{kind}+xml"/>'
        for part, kind in overrides.items()
    )
    texts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default '
        f'Extension="xml" ContentType="application/xml"/>{"".join(types)}</Types>',
        "_rels/.rels": _links({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": _links({part: f"{part}.xml" for part in parts}),
        "word/document.xml": _part("document", _BODY),
        "word/fontTable.xml": _part("fonts", '<w:font w:name="Calibri"/>'),
        "word/settings.xml": _part("settings", _SETTINGS),
        "word/styles.xml": _part("styles", _BASE_STYLES + "".join(_style(*s) for s in _STYLES)),
    }
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, '<?xml version="1.0" encoding="UTF-8"?>\n' + text)
    return _with_theme(ZipPackage(data.getvalue()))


def _with_theme(archive: ZipPackage) -> ZipPackage:
    """Add the Office theme that python-docx ships, since Word's colour and font menus need one."""
    name = "word/theme/theme1.xml"
    theme = ZipPackage(files("docx").joinpath("templates", "default.docx").read_bytes()).data(name)
    archive.add(name, "application/vnd.openxmlformats-officedocument.theme+xml", theme)
    archive.link(archive.main, "theme", name)
    return archive


def from_template(path: Path) -> ZipPackage:
    """Open a template as a document, with its styles, page, headers and footers."""
    archive = ZipPackage(path)
    convert(archive, suffix_of(archive).replace("dot", "doc"))
    return archive


def fill_body(package: Package, blocks: list[Element]) -> None:
    """Replace the body's content with these blocks.

    A paragraph is put between tables, which would otherwise join.
    """
    body = ensure(package.root(package.main), "body")
    spaced: list[Element] = []
    for block, following in zip_longest(blocks, blocks[1:]):
        is_loose = block.tag == TBL and (following is None or following.tag == TBL)
        spaced += [block, make(body, "p")] if is_loose else [block]
    _keep_headers(body)
    repair = ReferenceRepair(body)
    body[:] = [*(spaced or [make(body, "p")]), *body.findall(W + "sectPr")]
    remove_orphans(package, repair.run())
    package.touch(package.main)


def _keep_headers(body: Element) -> None:
    """Make the last section name the headers and footers it inherits, since only it stays."""
    sections = list(with_headers(body))
    if not sections or not (references := list(sections[-1][1].values())):
        return
    if (last := child(body, "sectPr")) is None:
        body.append(last := make(body, "sectPr"))
    last[:0] = [reference for reference in references if reference.getparent() is not last]


def _links(targets: dict[str, str]) -> str:
    links = (
        f'<Relationship Id="rId{n}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def _part(name: str, content: str) -> str:
    return f'<w:{name} xmlns:w="{NAMESPACE}" xmlns:r="{RELATIONSHIPS}">{content}</w:{name}>'


def _style(name: str, paragraph: str, size: int) -> str:
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}">'
        f'<w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>'
        f'<w:pPr>{paragraph}</w:pPr><w:rPr><w:b/><w:sz w:val="{size}"/></w:rPr></w:style>'
    )


_BODY = """<w:body><w:sectPr><w:pgSz w:w="12240" w:h="15840"/><w:pgMar w:top="1440" w:right="1440"
w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/></w:sectPr></w:body>"""
_SETTINGS = """<w:compat><w:compatSetting w:name="compatibilityMode"
w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"""
_BASE_STYLES = """<w:docDefaults>
<w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>
<w:sz w:val="22"/><w:szCs w:val="22"/></w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:spacing w:before="120" w:after="120"/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
<w:name w:val="Normal"/><w:qFormat/></w:style>
<w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/>
<w:rPr><w:color w:val="0563C1"/><w:u w:val="single"/></w:rPr></w:style>
<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/>
<w:tblPr><w:tblInd w:w="0" w:type="dxa"/><w:tblCellMar><w:left w:w="108" w:type="dxa"/>
<w:right w:w="108" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>"""
