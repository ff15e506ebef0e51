"""Cuts paragraphs at an offset, and turns them into plain text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from lxml import etree

from docx_grid.export.model import Paragraphs, Table
from docx_grid.grid.model import Inline, Inset, Node, joined
from docx_grid.structure.phrases import after_caption_number

_POWER = re.compile(r"[-+−–]?\d")
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


def sliced(node: Node, start: int, end: int | None = None) -> Node:
    """Return the part of a paragraph between two offsets in its text."""
    found, offset = [], 0
    for inline in node.inlines:
        stop = None if end is None else max(end - offset, 0)
        found.append(inline._replace(text=inline.text[max(start - offset, 0) : stop]))
        offset += len(inline.text)
    return replace(node, inlines=joined(found))


def stripped(node: Node) -> Node:
    """Return a paragraph without the white space at its ends."""
    text = node.text
    start, end = len(text) - len(text.lstrip()), len(text.rstrip())
    return node if (start, end) == (0, len(text)) else sliced(node, start, end)


def one_line(nodes: Sequence[Node], between: str = "") -> Node:
    """Join paragraphs into one, which has the attributes of the first."""
    inlines = [inline for node in nodes for inline in (Inline(between), *node.inlines)]
    return replace(nodes[0], inlines=joined(inlines[1:]))


def split_label(caption: Paragraphs) -> tuple[str, Paragraphs]:
    """Part a caption into a label such as "Table 3", and the rest."""
    if not caption:
        return "", ()
    first, *others = caption
    opening = first.text[:200]
    if (rest := after_caption_number(opening)) is not None:
        end = len(opening) - len(rest)
    elif unknown := re.match(r"[^\W\d]+\.?\s\d+(?:[.-]\d+)*(?=[.:]\s|\.?$)", opening):
        end = unknown.end()
    else:
        return first.attributes.get("marker", "").rstrip(".: "), (
            Node(inlines=first.inlines),
            *others,
        )
    after = re.sub(r"^\s*(?:[.:：|]|[–—-](?!\d))?\s*", "", first.text[end:])
    title = sliced(first, len(first.text) - len(after))
    return " ".join(opening[:end].split()), (*([title] if after else []), *others)


def plain_text(content: Iterable[Node | Table]) -> str:
    """Return content without its markup, with a line for each paragraph or nested row."""
    return "\n".join(
        _table(block) if isinstance(block, Table) else _line(block) for block in content
    )


def as_text(node: Node) -> Node:
    """Return a paragraph with its marks, but without links, and with text for its objects."""
    texts = (inset_text(e.ref) if isinstance(e.ref, Inset) else e.text for e in node.inlines)
    inlines = (Inline(text, inline.marks) for text, inline in zip(texts, node.inlines, strict=True))
    return replace(node, inlines=joined(inlines))


def inset_text(inset: Inset) -> str:
    """Return the text that stands for a picture, an equation or a ruby."""
    if inset.office_math:
        return "".join(etree.fromstring(inset.office_math).itertext("{*}t"))
    if inset.kind == "ruby":
        return f"{inset.text}({inset.attributes['text']})"
    return inset.text or inset.attributes.get("alt", "")


def _line(node: Node) -> str:
    text = ""
    for own, marks, _, _ in as_text(node).inlines:
        # Raised digits that came down would become part of the figure before them.
        is_power = "sup" in marks and text[-1:].isdigit() and _POWER.match(own)
        text += own.translate(_RAISED) if is_power else own
    return f"{node.attributes['marker']} {text}" if "marker" in node.attributes else text


def _table(table: Table) -> str:
    rows = ("\t".join(plain_text(cell.content) for cell in row) for row in table.by_row)
    notes = (plain_text(note.content) for note in table.notes if note.origin != "paragraph")
    return "\n".join(filter(str.strip, (plain_text(table.titles), *rows, *notes)))
