"""Changes a paragraph's words, leaving what is unchanged in the runs where it was."""

from collections import defaultdict
from collections.abc import Sequence

from docx_grid.errors import GridError
from docx_grid.grid.model import Inline, joined
from docx_grid.grid.text_diff import characters_of, differences
from docx_grid.word.edit.controls import check_unlocked
from docx_grid.word.edit.fields import (
    FIELD_PARTS,
    empty_form_field,
    field_results,
    fields_of,
    past_field,
    unlink_fields,
)
from docx_grid.word.edit.runs import SPECIAL, isolated, linked, run_for, set_text, split_around
from docx_grid.word.read.inlines import HYPERLINK, Markup, TextItem
from docx_grid.word.xml import Element, T, W, child, detach, prepend


def patch(
    markup: Markup, paragraph: Element, inlines: Sequence[Inline], keeps_fields: bool = False
) -> None:
    """Give a paragraph new words. With `keeps_fields`, they are what its fields now compute."""
    atoms, old_links = markup.atoms(paragraph), set(paragraph.iter(HYPERLINK))
    plan = _Plan(atoms, inlines, paragraph, keeps_fields)
    changed = [(a, plan.pieces(n)) for n, a in enumerate(atoms) if plan.pieces(n) != (a.inline,)]
    retyped = {a.item for a, pieces in changed if "".join(p.text for p in pieces) != a.inline.text}
    for after, characters in plan.loose.items():
        _insert(markup, paragraph, atoms, after, joined(characters))
    if not keeps_fields:
        unlink_fields(paragraph, retyped)  # or the next update would bring the old result back
    for atom, pieces in changed:
        check_unlocked(atom.item)
        if not atom.inline.ref:
            _rewrite(markup, atom, pieces)
        elif atom.inline.ref not in plan.moves:
            _remove(isolated(atom.item))
    for link in [found for found in paragraph.iter(HYPERLINK) if found not in old_links]:
        _lift_out_of_revision(markup, link)


class _Plan:
    """Decides which old piece of text each new character goes into.

    Those that fit none are in `loose`, under the piece that they follow.
    """

    def __init__(
        self,
        atoms: list[TextItem],
        inlines: Sequence[Inline],
        paragraph: Element,
        keeps_fields: bool,
    ) -> None:
        self._atoms, self._keeps_fields = atoms, keeps_fields
        self._fielded, self._to_fill_in = field_results(paragraph), _to_fill_in(paragraph)
        self._owners = [n for n, atom in enumerate(atoms) for _ in atom.inline.text]
        self._pieces: dict[int, list[Inline]] = defaultdict(list)
        self.loose: dict[int, list[Inline]] = defaultdict(list)
        self.moves = {inline.ref for inline in inlines if inline.ref}
        old, new = characters_of([atom.inline for atom in atoms]), characters_of(inlines)
        for is_equal, start, end, characters in differences(old, new):
            if is_equal:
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
        outside = [n for n in hosts if atoms[n].item not in self._fielded]
        to_fill_in = [n for n in hosts if start < end and atoms[n].item in self._to_fill_in]
        if self._keeps_fields and len(outside) < len(hosts):
            hosts = [n for n in hosts if n not in outside]
        elif to_fill_in:  # or it would be left empty, beside the text that was meant for it
            hosts = to_fill_in
        elif start == end and not is_within:
            hosts = [n for n in outside if atoms[n].inline.link == characters[0].link]
        else:
            hosts = hosts[:1] if is_within else outside or hosts
        alike = [n for n in hosts if atoms[n].inline[1:] == characters[0][1:]]
        if hosts:
            self._pieces[(alike or hosts)[0]] += characters
        else:
            self.loose[owners[start - 1] if start else -1] += characters


def _to_fill_in(paragraph: Element) -> set[Element]:
    """Return the pieces of text in a paragraph's content controls and form fields."""
    found = {text for control in paragraph.iter(W + "sdt") for text in control.iter(T)}
    if paragraph.find(f".//{W}ffData") is not None:
        fields = fields_of(paragraph.iter(T, *FIELD_PARTS))[1:]
        found.update(*(field for field in fields if child(field[0], "ffData") is not None))
    return found


def _rewrite(markup: Markup, atom: TextItem, pieces: tuple[Inline, ...]) -> None:
    item, old = atom
    is_text_only = len(pieces) == 1 and pieces[0][1:] == old[1:] and item.tag == T
    if is_text_only and not SPECIAL.search(pieces[0].text):
        set_text(item, pieces[0].text)
        return
    anchor = run = isolated(item)
    leaves_link = any(piece.link != old.link and not piece.ref for piece in pieces)
    if leaves_link and old.link:
        anchor = _alone_in_its_link(markup, run)
    for piece in reversed(pieces):
        new = run_for(markup, piece, run, old.link)
        anchor.addnext(linked(markup, new, piece.link) if leaves_link else new)
    _remove(run)


def _alone_in_its_link(markup: Markup, run: Element) -> Element:
    """Split a link, and any revision between it and a run, until it holds only that run."""
    inner = run
    for holder in list(run.iterancestors()):
        if holder.tag in (W + "sdt", W + "sdtContent", W + "fldSimple"):
            raise GridError("a link around a field or a content control cannot be changed here.")
        _split(markup, inner, holder)
        if holder.tag == HYPERLINK:
            return holder
        inner = holder
    return inner


def _lift_out_of_revision(markup: Markup, link: Element) -> None:
    """Put a tracked insertion inside a new link, since a revision may not hold a link."""
    revision = link.getparent()
    if revision is not None and revision.tag in (W + "ins", W + "moveTo"):
        _split(markup, link, revision)
        revision.addprevious(link)
        revision.extend(list(link))
        link.append(revision)


def _split(markup: Markup, inner: Element, holder: Element) -> None:
    for twin in split_around(inner, holder):
        if twin.get(W + "id") is not None:
            twin.set(W + "id", markup.document.unused_id())


def _insert(
    markup: Markup,
    paragraph: Element,
    atoms: list[TextItem],
    after: int,
    pieces: tuple[Inline, ...],
) -> None:
    texts = sorted((abs(n - after), n) for n, atom in enumerate(atoms) if atom.item.tag == T)
    nearest = atoms[texts[0][1]] if texts else None
    like = nearest.item.getparent() if nearest else child(paragraph, "pPr")
    link = nearest.inline.link if nearest else ""
    anchor = past_field(isolated(atoms[after].item)) if after >= 0 else None
    anchor = anchor if atoms else empty_form_field(paragraph)
    emptied = None if atoms else child(paragraph, "sdt", "sdtContent")
    for piece in reversed(pieces):
        run = run_for(markup, piece, paragraph if like is None else like, link)
        is_in_link = anchor is not None and next(anchor.iterancestors(HYPERLINK), None) is not None
        new = linked(markup, run, "" if is_in_link else piece.link)
        if anchor is not None:
            anchor.addnext(new)
        elif emptied is not None:
            emptied.insert(0, new)
        else:
            prepend(paragraph, new)


def _remove(run: Element) -> None:
    """Remove a run, and a link or revision that held nothing else."""
    holder = run.getparent()
    detach(run)
    if holder is not None and holder.tag in (HYPERLINK, W + "ins") and not len(holder):
        _remove(holder)
