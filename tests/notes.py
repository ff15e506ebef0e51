"""Footnotes, which python-docx cannot make."""

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls


def with_footnotes(document, *contents):
    """Their ids count from 1."""
    notes = (f'<w:footnote w:id="{n}">{each}</w:footnote>' for n, each in enumerate(contents, 1))
    xml = f"<w:footnotes {nsdecls('w')}>{''.join(notes)}</w:footnotes>"
    name, package = PackURI("/word/footnotes.xml"), document.part.package
    part = Part(name, CONTENT_TYPE.WML_FOOTNOTES, xml.encode(), package)
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    return document


def footnotes(document):
    return document.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES).blob.decode()
