"""Finds the paragraphs that are a table's caption and notes. When unsure, it takes none."""

import re
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from docx_grid.content.cell import CellParagraph
from docx_grid.plan.source import TextAround
from docx_grid.structure.phrases import (
    defined_terms,
    is_aside,
    is_caption,
    is_caption_number,
    is_description,
    is_legend,
    is_note,
    is_source,
)
from docx_grid.word.direct import DirectCell, DirectParagraph, direct
from docx_grid.word.document import Document
from docx_grid.word.metadata.addresses import run_spans
from docx_grid.word.metadata.label_log import split_label, undo_neighbour
from docx_grid.word.metadata.record import Log
from docx_grid.word.read.cell_formats import paragraph_formats
from docx_grid.word.read.content import direct_run
from docx_grid.word.read.labels import label_of, shown_text
from docx_grid.word.read.runs import runs_in
from docx_grid.word.xml import (
    P_PR,
    TBL,
    TC,
    TC_PR,
    Element,
    P,
    W,
    child,
    discard,
    is_on,
    prune,
    stored_text,
    value,
)

_ABOVE, _BELOW = 2, 12  # paragraphs that are looked at
_MOST_UNSURE = 3
_NOTE_STYLE = r"(?i)(?:table|tbl).*(?:note|foot|source|legend)|^(?:notes?|source|legend)$"
_LETTERED = r"([a-z](?:, ?[a-z])*)(?:,?\s+[A-Z\d]|\s?:\s)"
_NUMBERED = r"\s*(\(\w\)|\[\d\])"


class Neighbour(NamedTuple):
    """A paragraph beside a table, as its author formatted it."""

    element: Element
    key: str  # by which the table's record knows it
    text: str  # with raised marks as stars
    style: str  # the name of its paragraph style, in lower case
    direct: DirectParagraph
    format: CellParagraph
    lengths: tuple[int, ...]  # of each run's text
    label_runs: int  # how many of its first runs are a caption's label
    run_texts: tuple[str, ...]  # as they are shown


class Neighbours:
    """Finds a table's caption, its notes, and the running text on either side of it.

    `logs` has what an earlier run changed in those paragraphs. That is taken back in copies, so the
    document does not change.
    """

    def __init__(
        self, document: Document, table: Element, logs: Mapping[str, Log], pitch: float = 0.0
    ) -> None:
        self._pitch = pitch  # of the page's line grid
        self._document, self._table, self._logs = document, table, logs
        self._above = [self._read(*beside) for beside in paragraphs_beside(table, is_above=True)]
        self._below = [self._read(*beside) for beside in islice(paragraphs_beside(table, False), 2)]
        self.caption = self._caption_above()
        self.notes: list[Neighbour] = []
        self._find_notes()
        self.is_caption_below = not (self.caption or self.notes) and self._has_caption_below()
        self.caption = self._below[:1] if self.is_caption_below else self.caption
        self.caption[:1] = [self._read(*line[:2], has_label=True) for line in self.caption[:1]]

    @property
    def text_around(self) -> TextAround:
        """Return the formats of the caption, the notes and any line that introduces the table."""
        # A caption may be followed by its legend, and still says where the table belongs.
        introduction = [line for line in self._above[:1] if _introduces(line)]
        introduction = introduction or list(filter(_is_caption, self._above[1:]))
        groups = (self.caption, self.notes, introduction)
        caption, notes, above = (tuple(line.format for line in group) for group in groups)
        lengths = tuple(line.lengths for line in (*self.caption, *self.notes))
        label_runs = tuple(line.label_runs for line in self.caption)
        return TextAround(caption, notes, above, self.is_caption_below, lengths, label_runs)

    @property
    def fonts(self) -> frozenset[str]:
        """Return the main font of each paragraph next to the table."""
        counts = (
            Counter(run.format.font for run in line.format.runs if run.has_text)
            for line in (*self._above, *self._below)
        )
        return frozenset(count.most_common(1)[0][0] for count in counts if count)

    @property
    def size(self) -> float:
        """Return the least main type size among the paragraphs next to the table, or 0."""
        counts = (
            Counter(run.format.size for run in line.format.runs if run.has_text)
            for line in (*self._above, *self._below)
            if not any(line.key == note.key for note in self.notes)
        )
        return min((count.most_common(1)[0][0] for count in counts if count), default=0.0)

    @property
    def heading(self) -> Neighbour | None:
        """Return the heading or short line straight above a table that has no caption there."""
        if not self._above or (self.caption and not self.is_caption_below):
            return None
        line = self._above[0]
        is_anothers = _is_caption(line) or is_note(line.text) or is_source(line.text)
        return line if _introduces(line) and not is_anothers else None

    @property
    def text_above(self) -> Neighbour | None:
        """Return the running text just above the table, unless it may be an earlier one's."""
        if not self._above or (self.caption and not self.is_caption_below):
            return None
        blocks = list(islice(self._table.itersiblings(P, TBL, preceding=True), _BELOW + 1))
        texts = takewhile(lambda block: block.tag == P and stored_text(block).strip(), blocks)
        start = len(list(texts))  # a note may follow its table after an empty paragraph
        is_after_a_table = any(block.tag == TBL for block in blocks[start : start + 2])
        return self._above[0] if self._above[0].text.strip() and not is_after_a_table else None

    @property
    def text_below(self) -> Neighbour | None:
        """Return the running text just below the table, unless it may be a later caption."""
        if not self._below or self.notes or self.is_caption_below:
            return None
        first = self._below[0]
        is_a_caption = _is_caption(first) or _is_a_sentence_in_a_heading(first)
        is_anothers = is_a_caption or is_caption_number(first.text)
        return first if first.text.strip() and not is_anothers else None

    def _find_notes(self) -> None:
        """Collect the notes below the table in `notes`.

        Paragraphs that do not read as notes count too, if a sure note follows them closely.
        """
        unsure: list[Neighbour] = []
        below = self._all_below()
        if self._has_note_after_a_gap():
            self.notes += islice(below, 2)
        for paragraph in takewhile(_may_be_a_note, below):
            if self._takes_along(paragraph, unsure) and self._is_note(paragraph):
                self.notes += [*unsure, paragraph]
                unsure.clear()
            elif len(unsure) == _MOST_UNSURE:
                return
            else:
                unsure.append(paragraph)

    def _has_note_after_a_gap(self) -> bool:
        """Tell whether one empty paragraph parts the table from what can only be its note."""
        if len(self._below) < 2 or not _may_be_a_note(self._below[1]):
            return False
        gap, note = self._below
        if any(len(run) > (run.find(W + "rPr") is not None) for run in runs_in(gap.element)):
            return False  # it holds text, a picture or a break
        if gap.element.find(f"{P_PR}/{W}sectPr") is not None:
            return False
        mark = re.match(r"([*†‡])\1*\s?[^\s*]", note.text.strip())
        return bool(mark and mark[1] in stored_text(self._table)) or is_source(note.text)

    def _takes_along(self, note: Neighbour, above: Sequence[Neighbour]) -> bool:
        """Tell whether a note is so surely the table's that those above it are notes too."""
        if not above:
            return True
        text, are_asides = note.text.strip(), all(is_aside(line.text) for line in above)
        is_starred = bool(re.match(r"\*[^*]*$|\* ", text)) and "*" in stored_text(self._table)
        if is_starred or any(run.is_mark for run in note.format.runs[:1]):
            return are_asides or len(above) == 1
        # Running text too may start with "Note:" or a star.
        is_general = text.casefold().startswith(("*", "not", "source", "key"))
        is_sure = is_legend(text) or (is_note(text) and not is_general)
        return is_sure and are_asides and len(above) == 1

    def _all_below(self) -> Iterator[Neighbour]:
        yield from self._below
        yield from (
            self._read(*beside) for beside in islice(paragraphs_beside(self._table, False), 2, None)
        )

    def _caption_above(self) -> list[Neighbour]:
        nearest, further = [*self._above, None, None][:2]
        if nearest and further and is_caption_number(further.text) and len(nearest.text) < 300:
            return [further, nearest] if nearest.text.strip() else []
        if nearest and _is_caption(nearest):
            return [] if self._closes_a_table(nearest) else [nearest]
        return [nearest] if nearest and _is_a_sentence_in_a_heading(nearest) else []

    def _closes_a_table(self, caption: Neighbour) -> bool:
        """Tell whether a caption between two tables belongs to the one above it."""
        before = next(caption.element.itersiblings(P, TBL, preceding=True), None)
        if before is None or before.tag != TBL or not self._has_caption_below():
            return False
        above = next(before.itersiblings(P, preceding=True), None)
        return above is None or not _is_caption(self._read(above, ""))

    def _has_caption_below(self) -> bool:
        if not self._below or not _is_caption(self._below[0]):
            return False
        following = islice(
            self._below[0].element.itersiblings(P, TBL), 1 + is_caption_number(self._below[0].text)
        )
        return all(block.tag != TBL for block in following)

    def _is_note(self, paragraph: Neighbour) -> bool:
        text = paragraph.text.strip()
        if re.search(_NOTE_STYLE, paragraph.style) or is_note(text) or is_legend(text):
            return True
        if self._goes_on_with_a_note(paragraph):
            return True
        if (self.caption and is_description(text)) or self._is_a_glossary(text):
            return True
        if (mark := re.match(_NUMBERED, text)) and mark[1] in stored_text(self._table):
            return True
        if (letter := re.match(r"([a-z])[:).] ", text)) and letter[1] in self._raised_marks:
            return True
        if self._is_lettered(paragraph) or self._is_numbered(text):
            return True
        is_defined = re.match(r"\S{2,6}\s?[:=]\s|\S{2,6}, [^,.]{3,40}\.?$", text)
        if (
            (self.notes or is_defined)
            and is_aside(text, 200)
            and self._explains_an_abbreviation(text)
        ):
            return True
        # Smaller than the document's text, and than the text before the table.
        sizes = [self._document.cascade.body_format().size]
        sizes += [max(map(_size, self._above), default=0.0) or sizes[0]]
        return _size(paragraph) < min(sizes) - 0.9

    def _goes_on_with_a_note(self, paragraph: Neighbour) -> bool:
        """Tell whether a paragraph finishes the sentence that the note above it broke off."""
        if not self.notes or paragraph.element.getprevious() is not self.notes[-1].element:
            return False
        is_open = not self.notes[-1].text.rstrip().endswith((".", "!", "?"))
        return is_open and paragraph.text.lstrip()[:1].islower()

    def _is_lettered(self, paragraph: Neighbour) -> bool:
        """Tell whether a note opens with an unraised letter, as in "a Adjusted for age"."""
        if not (marks := re.match(_LETTERED, paragraph.text.lstrip())):
            return False
        following = next(paragraph.element.itersiblings(P), None)
        after = following is not None and re.match(_LETTERED, stored_text(following).lstrip())
        is_in_order = bool(after and ord(after[1][0]) == ord(marks[1][-1]) + 1)
        is_first = marks[1] == "a" and bool(self.caption)
        return is_in_order or is_first or bool(self.notes) or len(marks[1]) > 1

    def _is_numbered(self, text: str) -> bool:
        """Tell whether a note opens with a figure, as in "1 From the ledger".

        The table must have a caption, and a word that ends in that figure.
        """
        mark = self.caption and re.match(r"([1-9]) [A-Z].{20}", text)
        is_next = mark and (self.notes or mark[1] == "1")
        return bool(mark and is_next and re.search(rf"[A-Za-z][a-z]\)?{mark[1]}\b", self._text))

    def _explains_an_abbreviation(self, text: str) -> bool:
        """Tell whether a line opens with an abbreviation of the table's: "ND not determined"."""
        return self._is_an_abbreviation(text.split()[0].rstrip(",:="))

    def _is_a_glossary(self, text: str) -> bool:
        """Tell whether a line explains several of the table's abbreviations in turn."""
        terms = defined_terms(text)
        return len(terms) > 1 and sum(map(self._is_an_abbreviation, terms)) > 1

    def _is_an_abbreviation(self, word: str) -> bool:
        return len(word) <= 5 and word != word.capitalize() and word in self._words

    @cached_property
    def _raised_marks(self) -> set[str]:
        """Return the letters that stand raised in the table."""
        shifts = self._table.iter(W + "vertAlign", W + "position")
        raised = (shift for shift in shifts if re.match("superscript|[1-9]", value(shift) or ""))
        runs = (run for shift in islice(raised, 500) for run in shift.iterancestors(W + "r"))
        return {mark for run in runs for mark in re.findall("[a-z]", stored_text(run))}

    @cached_property
    def _words(self) -> set[str]:
        return {word.strip("():,") for word in self._text.split()}

    @cached_property
    def _text(self) -> str:
        return " ".join(map(stored_text, islice(self._table.iter(TC), 2000)))

    def _read(self, element: Element, key: str, has_label: bool = False) -> Neighbour:
        """Read a paragraph as its author formatted it.

        With `has_label`, it is read as if its label were runs of its own.
        """
        own, cascade, label_runs = element, self._document.cascade, 0
        if key in self._logs or has_label:
            undo_neighbour(own := copy(element), self._logs.get(key, []))
        if has_label and (end := label_of(own).end):
            split_label(own)
            label_runs = sum(span[1] <= end for span in run_spans(own))
        runs = runs_in(own)
        texts = [re.sub(r"[\t\n]", " ", shown_text(run)) or stored_text(run) for run in runs]
        paragraph = DirectParagraph(direct(own.find(P_PR), P_PR), tuple(map(direct_run, runs)))
        shown = paragraph
        if len(stated := own.findall(P_PR)) > 1 and list(element.iterancestors(TC)):
            shown = paragraph._replace(properties=direct(stated[-1], P_PR))  # as Quarto's captions
        cell = DirectCell(direct(None, TC_PR), (shown,))
        (format,) = paragraph_formats(cell, cascade.context(False, [], self._pitch), cascade)
        marked = zip(texts, format.runs, strict=True)
        text = "".join("*" * len(t) if run.is_mark else t for t, run in marked)
        style = cascade.styles.name_of(value(child(own, "pPr"), "pStyle")).casefold()
        lengths = tuple(len(run_text.strip()) for run_text in texts)
        typed = tuple(map(shown_text, runs))
        return Neighbour(element, key, text, style, paragraph, format, lengths, label_runs, typed)


def paragraphs_beside(table: Element, is_above: bool) -> Iterator[tuple[Element, str]]:
    """Yield the paragraphs above or below a table, nearest first, each with a key.

    The key stays the same when other paragraphs are added.
    """
    blocks = islice(table.itersiblings(P, TBL, preceding=is_above), _ABOVE if is_above else _BELOW)
    seen = Counter[str]()
    for paragraph in takewhile(lambda block: block.tag == P, blocks):
        start = re.sub(r"[\d\s]", "", stored_text(paragraph))[:12]  # a caption's number may change
        key = f"{'above' if is_above else 'below'}-{zlib.crc32(start.encode()):x}"
        seen[key] += 1
        yield paragraph, f"{key}-{seen[key]}"


def without_spacing(paragraph: Element) -> Element:
    """Return a copy of a paragraph without its own spacing."""
    discard(child(bare := copy(paragraph), "pPr"), "spacing")
    prune(bare, "pPr")
    return bare


def _is_caption(paragraph: Neighbour) -> bool:
    is_figure = "image" in paragraph.style or paragraph.text.casefold().startswith("fig")
    is_styled = "caption" in paragraph.style and not is_figure and bool(paragraph.text.strip())
    # A note may start "Table 2.", as one that translates the caption does.
    return is_styled or (is_caption(paragraph.text) and paragraph.style != "table note")


def _is_a_sentence_in_a_heading(paragraph: Neighbour) -> bool:
    """Tell whether a heading is a sentence, which is what pandoc makes of a journal's caption."""
    text = paragraph.text.strip()
    return "heading" in paragraph.style and text.endswith(".") and len(text.split()) > 3


def _may_be_a_note(paragraph: Neighbour) -> bool:
    return bool(paragraph.text.strip()) and not (
        _is_caption(paragraph)
        or paragraph.format.marker
        or "heading" in paragraph.style
        or _leads_into_a_table(paragraph)
    )


def _leads_into_a_table(paragraph: Neighbour) -> bool:
    """Tell whether a line is kept with a table below, as "(continued)" is, and so is no note."""
    following = next(paragraph.element.itersiblings(P, TBL), None)
    is_kept = is_on(child(paragraph.direct.properties.element, "keepNext"))
    is_above_one = following is not None and following.tag == TBL
    return is_kept and is_above_one and not is_note(paragraph.text)


def _introduces(paragraph: Neighbour) -> bool:
    """Tell whether a paragraph is a heading, a short title, or a line that ends in a colon."""
    text = paragraph.text.strip()
    is_title = 0 < len(text) < 120 and not text.endswith((".", "。", "!", "?"))
    return bool(text) and (is_title or text.endswith(":") or "heading" in paragraph.style)


def _size(paragraph: Neighbour) -> float:
    return max((run.format.size for run in paragraph.format.runs if run.has_text), default=0.0)
