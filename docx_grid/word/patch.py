"""Change a paragraph's words. What is not changed stays in the runs where it was."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from docx_grid.grid.model import Inline, joined
from docx_grid.word.fields import field_results, past_field, unlink_fields
from docx_grid.word.nodes import HYPERLINK, Atom, Markup
from docx_grid.word.runs import SPECIAL, isolated, linked, run_for, set_text, split_around
from docx_grid.word.xml import P_PR, Element, T, W, child, detach, discard

_TOKEN = re.compile(r"[^\W\u2e80-\uffff]+|.", re.DOTALL)  # a word; in Chinese, a character


def patch(markup: Markup, paragraph: Element, inlines: Sequence[Inline]) -> None:
    atoms = markup.atoms(paragraph)
    plan = _Plan(atoms, inlines, field_results(paragraph))
    if atoms and not plan.keeps_any:
        unlink_fields(paragraph)  # or the next update would bring the old result back
    changed = [(a, plan.pieces(n)) for n, a in enumerate(atoms) if plan.pieces(n) != (a.inline,)]
    for after, characters in plan.loose.items():
        _insert(markup, paragraph, atoms, after, joined(characters))
    for atom, pieces in changed:
        _stop_standing_in(atom.leaf)
        if not atom.inline.ref:
            _rewrite(markup, atom, pieces)
        elif atom.inline.ref not in plan.moves:
            _remove(isolated(atom.leaf))


class _Plan:
    """Which atom each new character goes into. Those that fit none are `loose`, after one."""

    def __init__(self, atoms: list[Atom], inlines: Sequence[Inline], fielded: set[Element]) -> None:
        self._atoms, self._fielded = atoms, fielded
        self._owners = [n for n, atom in enumerate(atoms) for _ in atom.inline.text]
        self._pieces: dict[int, list[Inline]] = defaultdict(list)
        self.loose: dict[int, list[Inline]] = defaultdict(list)
        self.moves = {inline.ref for inline in inlines if inline.ref}
        self.keeps_any = False
        old, new = _characters([atom.inline for atom in atoms]), _characters(inlines)
        for is_equal, start, end, characters in _differences(old, new):
            if is_equal:
                self.keeps_any = True
                for owner, character in zip(self._owners[start:end], characters, strict=True):
                    self._pieces[owner].append(character)
            elif characters:
                self._add(start, end, characters)

    def pieces(self, number: int) -> tuple[Inline, ...]:
        return joined(self._pieces[number])

    def _add(self, start: int, end: int, characters: list[Inline]) -> None:
        owners, atoms = self._owners, self._atoms
        beside = owners[max(start - 1, 0) : start + 1]
        is_within = len(beside) == 2 and beside[0] == beside[1]
        hosts = [n for n in dict.fromkeys(owners[start:end] or beside) if not atoms[n].inline.ref]
        outside = [n for n in hosts if atoms[n].leaf not in self._fielded]
        if start == end and not is_within:
            hosts = [n for n in outside if atoms[n].inline.link == characters[0].link]
        else:
            hosts = hosts[:1] if is_within else outside or hosts
        alike = [n for n in hosts if atoms[n].inline[1:] == characters[0][1:]]
        if hosts:
            self._pieces[(alike or hosts)[0]] += characters
        else:
            self.loose[owners[start - 1] if start else -1] += characters


def _characters(inlines: Sequence[Inline]) -> list[Inline]:
    return [inline._replace(text=character) for inline in inlines for character in inline.text]


def _differences(
    old: list[Inline], new: list[Inline]
) -> Iterator[tuple[bool, int, int, list[Inline]]]:
    """Stretches of the old characters, whether their words stay, and their new characters."""
    (old_words, old_ends), (new_words, new_ends) = _words(old), _words(new)
    for kind, a, b, c, d in SequenceMatcher(None, old_words, new_words).get_opcodes():
        yield kind == "equal", old_ends[a], old_ends[b], new[new_ends[c] : new_ends[d]]


def _words(characters: list[Inline]) -> tuple[list[object], list[int]]:
    words = _TOKEN.findall("".join(character.text for character in characters))
    ends = list(accumulate(map(len, words), initial=0))
    return [characters[end].ref or word for word, end in zip(words, ends, strict=False)], ends


def _rewrite(markup: Markup, atom: Atom, pieces: tuple[Inline, ...]) -> None:
    leaf, old = atom
    is_text_only = len(pieces) == 1 and pieces[0][1:] == old[1:] and leaf.tag == T
    if is_text_only and not SPECIAL.search(pieces[0].text):
        set_text(leaf, pieces[0].text)
        return
    anchor = run = isolated(leaf)
    leaves_link = any(piece.link != old.link and not piece.ref for piece in pieces)
    if leaves_link and old.link:
        anchor = next(run.iterancestors(HYPERLINK))
        if run.getparent() is anchor:
            split_around(run, anchor)
    for piece in reversed(pieces):
        new = run_for(markup, piece, run, old.link)
        anchor.addnext(linked(markup, new, piece.link) if leaves_link else new)
    _remove(run)


def _insert(
    markup: Markup,
    paragraph: Element,
    atoms: list[Atom],
    after: int,
    pieces: tuple[Inline, ...],
) -> None:
    texts = sorted((abs(n - after), n) for n, atom in enumerate(atoms) if atom.leaf.tag == T)
    nearest = atoms[texts[0][1]] if texts else None
    like = nearest.leaf.getparent() if nearest else child(paragraph, "pPr")
    link = nearest.inline.link if nearest else ""
    anchor = past_field(isolated(atoms[after].leaf)) if after >= 0 else None
    for piece in reversed(pieces):
        run = run_for(markup, piece, paragraph if like is None else like, link)
        is_in_link = anchor is not None and next(anchor.iterancestors(HYPERLINK), None) is not None
        new = linked(markup, run, "" if is_in_link else piece.link)
        if anchor is not None:
            anchor.addnext(new)
        else:
            paragraph.insert(int(paragraph.find(P_PR) is not None), new)


def _remove(run: Element) -> None:
    """Remove a run, and a link or revision that held nothing else."""
    holder = run.getparent()
    detach(run)
    if holder is not None and holder.tag in (HYPERLINK, W + "ins") and not len(holder):
        _remove(holder)


def _stop_standing_in(leaf: Element) -> None:
    """Word would replace new text in a control that shows a placeholder or is bound to data."""
    for control in leaf.iterancestors(W + "sdt"):
        discard(child(control, "sdtPr"), "showingPlcHdr", "dataBinding")
