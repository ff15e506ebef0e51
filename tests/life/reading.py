"""What a reader finds in a document, worked out without docx-grid."""

from collections import Counter
from typing import NamedTuple

from docx.oxml.ns import qn

CONTINUED = "(continued)"


class Fact(NamedTuple):
    """Something that the author put in. `beside` is the first word of its cell, or of its row."""

    kind: str
    value: str
    beside: str = ""


def words_of(element):
    parts = element.iter(qn("w:p"), qn("w:br"), qn("w:t"))
    return "".join((each.text or "") if each.tag == qn("w:t") else " " for each in parts).split()


def whole_tables(document):
    """Give each table as the list of its parts, which are python-docx tables."""
    found = []
    for table in document.tables:
        above = table._tbl.xpath("preceding-sibling::w:p[1]")
        is_later = found and above and words_of(above[0])[:1] == [CONTINUED]
        found[-1].append(table) if is_later else found.append([table])
    return found


def facts_of_table(document, parts):
    """What the parts repeat counts once."""
    facts = set()
    for row in (row for part in parts for row in part._tbl.tr_lst):
        label = "".join(words_of(row.tc_lst[0])[:1])
        for cell in row.tc_lst:
            words = words_of(cell)
            facts.update(Fact("word", word) for word in words)
            facts.update(Fact("entry", word, label) for word in words[:1] if label)
            facts.update(_objects(document, cell, "".join(words[:1])))
    return facts


def facts_of(document):
    """Count for each fact how many tables have it, and whether the text around them does."""
    around = set()
    for paragraph in document.paragraphs:
        around.update(Fact("word", word) for word in words_of(paragraph._p) if word != CONTINUED)
        around.update(_objects(document, paragraph._p, ""))
    tables = (facts_of_table(document, parts) for parts in whole_tables(document))
    return Counter(fact for facts in (around, *tables) for fact in facts)


def _objects(document, element, beside):
    links = document.part.rels
    for number in element.xpath(".//w:commentReference/@w:id"):
        start, end = (f"//w:commentRange{end}[@w:id={number}]" for end in ("Start", "End"))
        comment = document.comments.get(int(number))
        if comment and comment.author != "docx-grid" and element.xpath(f"{start} and {end}"):
            yield Fact("comment", comment.text, beside)
    for link in element.xpath(".//w:hyperlink[.//w:t]/@r:id"):
        yield Fact("link", links[link].target_ref, beside)
    for picture in element.xpath(".//wp:inline"):
        if links[picture.xpath(".//a:blip/@r:embed")[0]].target_part.blob:
            yield Fact("picture", picture.docPr.get("descr"), beside)
    for highlight in element.xpath(".//w:r[w:t]/w:rPr/w:highlight/@w:val"):
        yield Fact("highlight", highlight, beside)


def overflow(table):
    """Give by how many points a table is wider than the text of its section."""
    section = table._tbl.xpath("following::w:sectPr")[0]
    room = (section.page_width - section.left_margin - section.right_margin) / 12700
    rows = (row.xpath("w:tc/w:tcPr/w:tcW[@w:type='dxa']/@w:w") for row in table._tbl.tr_lst)
    stated = [table._tbl.xpath("w:tblGrid/w:gridCol/@w:w"), *rows]
    return max(sum(map(int, widths)) for widths in stated) / 20 - room
