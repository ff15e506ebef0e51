"""Finds how a document writes its tables' captions, so that a new one can be written alike."""

import re
from collections.abc import Iterator
from copy import copy
from itertools import chain, islice
from typing import NamedTuple

from docx_grid.structure.kind_signs import FIGURE
from docx_grid.structure.phrases import is_caption, is_caption_number
from docx_grid.word.document import Document
from docx_grid.word.edit.new_styles import NOTE_STYLE
from docx_grid.word.metadata.label_log import undo_neighbour
from docx_grid.word.metadata.store import Store
from docx_grid.word.read.labels import label_of
from docx_grid.word.read.neighbours import paragraphs_beside
from docx_grid.word.read.runs import runs_in
from docx_grid.word.xml import P_PR, R_PR, TBL, Element, P, T, W, child, discard, stored_text, value

SIGNS = {"\t": "tab", "\n": "br", "\u2011": "noBreakHyphen"}  # which Word holds as elements
_CHARACTERS = {W + name: sign for sign, name in SIGNS.items()}
_SEPARATOR = re.compile(r"[\s.:：．|–—-]*")
_ROMAN = ("M--", "CDM", "XLC", "IVX")  # one, five and ten of each place
_NOT_INHERITED = ("sectPr", "pageBreakBefore", "framePr", "pPrChange", "rPrChange", "ins", "del")


class Piece(NamedTuple):
    """A stretch of a caption's text, or a field in it with its result."""

    text: str
    properties: Element | None = None  # its w:rPr
    instruction: str = ""

    @property
    def is_sequence(self) -> bool:
        """Tell whether this is the SEQ field that numbers the caption."""
        return self.instruction.upper().split()[:1] == ["SEQ"]


class CaptionForm(NamedTuple):
    """How a caption is written: its label, separator, formatting and place, but not its title.

    The defaults are for a document that has no caption.
    """

    label: tuple[Piece, ...] = (Piece("Table "), Piece("1", None, r" SEQ Table \* ARABIC "))
    separator: tuple[Piece, ...] = (Piece(". "),)
    title: Element | None = None  # the w:rPr of its title
    paragraphs: tuple[Element | None, ...] = ()  # each w:pPr; two if the title stands apart
    is_below: bool = False

    def counting_on(self) -> "CaptionForm":
        """Return the form of a caption that follows one of this form."""
        return self._replace(label=tuple(map(_counting_on, self.label)))


class CaptionForms:
    """Finds the form of the nearest caption, and remembers that of the last new one."""

    def __init__(self) -> None:
        self._last: tuple[Element, CaptionForm] | None = None

    def remember(self, caption: Element, form: CaptionForm) -> None:
        """Note the form of a new caption, from which the next one counts on."""
        self._last = caption, form.counting_on()

    def after(self, document: Document, body: Element, previous: Element | None) -> CaptionForm:
        """Return the form for a table that is to follow `previous`, or to open the body."""
        later = body.iterchildren() if previous is None else previous.itersiblings()
        for block in chain(_back_from(previous), later):
            if self._last and block is self._last[0]:
                return self._last[1]
            if block.tag == P and (found := _table_of(block, document)):
                is_before = any(block is earlier for earlier in _back_from(previous))
                return _form(block, *found, document, is_before)
        return CaptionForm()


def is_note(block: Element, document: Document) -> bool:
    """Tell whether a block has the paragraph style that new tables' notes are given."""
    name = document.cascade.styles.name_of(value(block, "pPr", "pStyle"))
    return name.lower() == NOTE_STYLE.lower()


def is_caption_below(block: Element, document: Document) -> bool:
    """Tell whether a block is the caption of the table above it."""
    found = block.tag == P and _table_of(block, document)
    return bool(found and found[1])


def _back_from(block: Element | None) -> Iterator[Element]:
    """Yield a block and those before it, also outside any cell or content control that holds it."""
    for holder in () if block is None else (block, *block.iterancestors()):
        yield holder
        yield from holder.itersiblings(preceding=True)


def _table_of(paragraph: Element, document: Document) -> tuple[Element, bool] | None:
    """If a paragraph is a numbered caption, return its table and whether it stands below that."""
    following = list(islice(paragraph.itersiblings(P, TBL), 2))
    earlier = islice(paragraph.itersiblings(P, TBL, preceding=True), 12)
    above = next((block for block in earlier if not is_note(block, document)), None)
    has_table_above = above is not None and above.tag == TBL
    below = next((block for block in following if block.tag == TBL), None)
    if (below is None and not has_table_above) or not _is_numbered(paragraph):
        return None
    if below is not None and below is not following[0]:  # past its title, or an empty line
        is_title = is_caption_number(stored_text(paragraph))
        is_gap = not (has_table_above or stored_text(following[0]).strip())
        below = below if is_title or is_gap else None
    if below is not None and not (has_table_above and _ends_in_a_caption(paragraph)):
        return below, False
    return (above, True) if above is not None and has_table_above else None


def _ends_in_a_caption(caption: Element) -> bool:
    """Tell whether the tables and captions that alternate from here on end in a caption."""
    blocks = caption.itersiblings(P, TBL)
    for table in blocks:
        if table.tag != TBL:
            break
        if (following := next(blocks, None)) is None or not _is_numbered(following):
            return False
    return True


def _is_numbered(block: Element) -> bool:
    if block.tag != P or not label_of(block).number_end:
        return False
    pieces = _pieces(block)
    text = "".join(piece.text for piece in pieces).replace("\u2011", "-").strip()
    if any(piece.is_sequence for piece in pieces):
        return is_caption(text) or (text[:1].isalpha() and not FIGURE.starts(text))
    return is_caption(text) and not any(piece.instruction for piece in pieces[:1])


def _form(
    caption: Element, table: Element, is_below: bool, document: Document, is_before: bool
) -> CaptionForm:
    """Return the form of a caption as its author formatted it.

    `is_before` says that it comes before the new caption, and not after it.
    """
    record = Store(document).whole_record_of(table)
    keys, logs = dict(paragraphs_beside(table, not is_below)), record.neighbours if record else {}
    lines, following = [caption], next(caption.itersiblings(P, TBL), None)
    if following in keys and not is_below and stored_text(following).strip():
        lines.append(following)
    twins = [copy(line) for line in lines]
    for line, twin in zip(lines, twins, strict=True):
        undo_neighbour(twin, logs.get(keys.get(line, ""), []))
    label, rest = _parted(_pieces(twins[0]), label_of(twins[0]).number_end, is_before)
    found = _SEPARATOR.match("".join(piece.text for piece in rest))
    separator, title = _cut(rest, found.end() if found else 0)
    if len(twins) > 1:
        title = _pieces(twins[1])
    elif not title:  # it shows no separator, or only one that ends it
        separator = [*(separator or [Piece(".")]), Piece(" ")]
    usual = max(title, key=lambda piece: len(piece.text), default=Piece("")).properties
    properties = tuple(_inherited(twin.find(P_PR)) for twin in twins)
    return CaptionForm(tuple(label), tuple(separator), usual, properties, is_below)


def _parted(pieces: list[Piece], end: int, is_before: bool) -> tuple[list[Piece], list[Piece]]:
    """Split a caption's pieces after its number. A typed number becomes a field that goes on."""
    for place, piece in enumerate(pieces, 1):
        if piece.is_sequence:
            # Hungarian and the Baltic languages write the word after the number.
            word = place == 1 and re.match(r"\.? \w+", "".join(later.text for later in pieces[1:]))
            after, rest = _cut(pieces[place:], word.end() if word else 0)
            return [*pieces[: place - 1], _counting_on(piece), *after], rest
    text = "".join(piece.text for piece in pieces)
    counted = [offset for offset, sign in enumerate(text, 1) if sign not in SIGNS]
    head = text[: counted[end - 1]]
    if not (number := re.search(r"([0-9]{1,6})[a-zA-Z]?$|\b([IVX]+|[A-Z])$", head)):
        return list(CaptionForm().label), _cut(pieces, len(head))[1]
    label, rest = _cut(pieces, number.start())
    typed, rest = _cut(rest, len(number[0]))
    shown = number[1] or number[2]
    format = "ARABIC" if number[1] else "ROMAN" if set(shown) <= set("IVX") else "ALPHABETIC"
    count = int(number[1] or next((n for n in range(99) if numeral(n, format) == shown), 0))
    count += is_before
    name = (re.findall(r"[^\W\d]+", head) or ["Table"])[0]
    instruction = rf" SEQ {name} \* {format} \r {count} "
    return [*label, Piece(numeral(count, format), typed[0].properties, instruction)], rest


def numeral(number: int, format: str) -> str:
    """Write a number as a field's format switch asks (ECMA-376, 17.16.4.3.1)."""
    text = ""
    if format.upper() == "ALPHABETIC" and 0 < number < 781:
        text = chr(ord("A") + (number - 1) % 26) * ((number - 1) // 26 + 1)
    elif format.upper() == "ROMAN" and 0 < number < 4000:
        for digit, letters in zip(f"{number:04}", _ROMAN, strict=True):
            (one, five, ten), (fives, ones) = list(letters), divmod(int(digit), 5)
            text += one + (ten if fives else five) if ones == 4 else five * fives + one * ones
    return (text.lower() if format[:1].islower() else text) or str(number)


def _counting_on(piece: Piece) -> Piece:
    """Drop the switches by which a sequence starts again, repeats its number, or hides it."""
    if not piece.is_sequence:
        return piece
    return piece._replace(instruction=re.sub(r"\\(?:r\s*\d+|[ch]\b) ?", "", piece.instruction))


def _cut(pieces: list[Piece], offset: int) -> tuple[list[Piece], list[Piece]]:
    before, after = [], []
    for piece in pieces:
        at, offset = max(offset, 0), offset - len(piece.text)
        before.append(piece._replace(text=piece.text[:at]))
        after.append(piece._replace(text=piece.text[at:]))
    return [part for part in before if part.text], [part for part in after if part.text]


def _pieces(paragraph: Element) -> list[Piece]:
    pieces: list[Piece] = []
    depth, simple = 0, None
    for run in runs_in(paragraph):
        properties, holder = (
            _inherited(run.find(R_PR)),
            next(run.iterancestors(W + "fldSimple"), None),
        )
        if holder is not None and holder is not simple:
            pieces.append(Piece("", properties, holder.get(W + "instr", "")))
        simple = holder
        for item in run:
            kind = item.get(W + "fldCharType")
            if kind == "begin" and not depth:
                pieces.append(Piece("", properties))
            depth = max(depth + (kind == "begin") - (kind == "end"), 0)
            text = (item.text or "") if item.tag == T else _CHARACTERS.get(str(item.tag), "")
            if item.get(W + "type") in ("page", "column"):
                continue
            if depth and item.tag == W + "instrText":
                pieces[-1] = pieces[-1]._replace(instruction=pieces[-1][2] + (item.text or ""))
            elif text and (depth or simple is not None):
                pieces[-1] = Piece(pieces[-1].text + text, properties, pieces[-1].instruction)
            elif text:
                pieces.append(Piece(text, properties))
    return pieces


def _inherited(properties: Element | None) -> Element | None:
    """Copy properties, without what belongs to their one place, such as a tracked change."""
    if properties is None:
        return None
    twin = copy(properties)
    for holder in (twin, child(twin, "rPr")):
        discard(holder, *_NOT_INHERITED, "moveFrom", "moveTo", "highlight")
    return twin
