"""Gives an entry new words, keeps what they do not replace, and names what is lost."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from docx_grid.content.paragraph import OBJECT
from docx_grid.errors import GridError, Notice
from docx_grid.grid.fields import Field, followed
from docx_grid.grid.matching import matched
from docx_grid.grid.model import Box, Inline, Node, joined
from docx_grid.grid.text_diff import characters_of, differences, relinked, reworded
from docx_grid.structure.amounts import is_amount

_LIKE_TEXT = ("math", "symbol", "ruby")  # objects that new words replace, as they do old words
_NOTES = ("note", "footnote", "endnote", "comment")
_NOUNS = {"math": "equation", "ruby": "phonetic guide", "object": "picture"}


def as_marked(old: Sequence[Node], new: Sequence[Node]) -> list[Node]:
    """Put new text into the matching old paragraphs, with only the markup that it states."""
    return [_in(was, node, node.inlines) for node, was in zip(new, matched(old, new), strict=True)]


def as_edited(old: Sequence[Node], new: Sequence[Node]) -> list[Node]:
    """Put new text into the old paragraphs, so that words typed in place of a link's stay in it."""
    if not new:
        return cleared(old)
    pairs = zip(new, matched(old, new), strict=True)
    return [_in(was, n, relinked(was.inlines, n.inlines) if was else n.inlines) for n, was in pairs]


def as_typed_over(old: Sequence[Node], new: Sequence[Node], is_plain: bool) -> list[Node]:
    """Return new words in place of an entry's, with its links, notes, pictures and tables.

    If `is_plain`, they take the old words' emphasis too, and U+FFFC says where objects stay.
    """
    if not new:
        return cleared(old)
    names_objects = is_plain and any(OBJECT in node.text for node in new)
    apart = {n: node for n, node in enumerate(old) if _stands_apart(node, names_objects)}
    # The entry's text has a line for each of those, which is not a new paragraph.
    is_aligned = len(new) == len(old) and all(new[n].text == e.text for n, e in apart.items())
    lines = [node for n, node in enumerate(new) if not (is_aligned and n in apart)]
    texts, found = [node for n, node in enumerate(old) if n not in apart], []
    for node, was in zip(lines, matched(texts, lines), strict=True):
        inlines, before = node.inlines, was.inlines if was else ()
        words = [inline for inline in before if names_objects or not _stays(inline)]
        inlines = (reworded if is_plain and was else relinked)(words, inlines)
        found.append(_in(was, node, inlines if names_objects else _with_objects(before, inlines)))
    for place, node in apart.items():
        found.insert(place, node)
    return found


def cleared(old: Sequence[Node]) -> list[Node]:
    """Return what is left of an entry without its content: its form fields, to fill in again."""
    return [_in(node, node, ()) for node in old if any(field.is_form for field in node.fields)]


def losses(old: Box, new: Box, is_seen: bool = False) -> list[Notice]:
    """Return warnings for the fields, links and objects that an entry has lost.

    `is_seen` says that the person saw its equations and symbols go, as words do.
    """
    where, found = old.region.in_words, []
    for name in _fields(old) - _fields(new):
        text = f"the field {name} in {where} gives way to the new text. Undo that to keep it."
        found.append(Notice("replaced-field", text))
    if names := list(_held(old, is_seen) - _held(new, is_seen)):
        text = f"the entry in {where} loses {' and '.join(names)}. Undo that if it should not."
        found.append(Notice("removed-content", text))
    return found


def field_losses(old: Box, new: Box) -> list[Notice]:
    """Return warnings only for lost fields, which markup has no way to state."""
    return [warning for warning in losses(old, new) if warning.kind == "replaced-field"]


def _in(old: Node | None, new: Node, inlines: tuple[Inline, ...]) -> Node:
    """Return the old paragraph, if there is one, with new inlines."""
    if any(OBJECT in inline.text and not inline.ref for inline in inlines):
        raise GridError("U+FFFC stands for a picture or note, and cannot be moved as text.")
    if old is None or old.artwork_class != "Text":
        return replace(new, inlines=inlines)
    if not old.fields:
        return replace(old, inlines=inlines)
    # A total that is typed again is still the sum, which Word can go on working out.
    is_result = _is_formula(old) and is_amount("".join(e.text for e in inlines if not e.ref))
    changes = differences(characters_of(old.inlines), characters_of(inlines))
    stretches = [(is_equal, start, end, len(text)) for is_equal, start, end, text in changes]
    fields = filter(None, (followed(field, stretches, is_result) for field in old.fields))
    return replace(old, inlines=inlines, fields=tuple(fields), keeps_fields=is_result)


def _is_formula(node: Node) -> bool:
    """Tell whether a paragraph's one figure is the result of a formula."""
    field: Field = node.fields[0]
    rest = node.text[: field.start] + node.text[field.end :]
    return len(node.fields) == 1 and field.is_formula and not any(map(str.isdigit, rest))


def _stands_apart(node: Node, names_objects: bool) -> bool:
    """Tell whether a block has no words to replace. A tree's Blank only holds a place for some."""
    if node.artwork_class != "Text":
        return node.artwork_class in ("Table", "Picture") or not (node.attributes or node.text)
    shown = [inline for inline in node.inlines if inline.text.strip()]
    is_picture = bool(shown) and all(_kind(inline) in ("picture", "object") for inline in shown)
    return is_picture and not names_objects


def _kind(inline: Inline) -> str:
    return inline.ref[0] if inline.ref else ""


def _stays(inline: Inline) -> bool:
    return _kind(inline) not in ("", *_LIKE_TEXT)


def _with_objects(old: Sequence[Inline], new: tuple[Inline, ...]) -> tuple[Inline, ...]:
    """Put each note and picture after the word that it followed, or that took its place.

    A note goes with words that nothing has replaced.
    """
    if not any(map(_stays, old)):
        return new
    words, objects = list[Inline](), list[tuple[int, Inline]]()
    for character in characters_of(old):
        objects.append((len(words), character)) if _stays(character) else words.append(character)
    found = [inline for place, inline in objects if not place]
    for is_equal, start, end, characters in differences(words, characters_of(new)):
        own = [(place - start, inline) for place, inline in objects if start < place <= end]
        for place, inline in reversed(own) if is_equal else ():
            characters.insert(place, inline)
        kept = (e for _, e in own if not is_equal and (characters or _kind(e) not in _NOTES))
        found += [*characters, *kept]
    return joined(found)


def _fields(box: Box) -> Counter[str]:
    return Counter(field.name for node in box.content for field in node.fields)


def _held(box: Box, is_seen: bool) -> Counter[str]:
    inlines = [inline for node in box.content for inline in node.inlines]
    kinds = [_kind(inline) for inline in inlines if inline.ref]
    kinds += [n.artwork_class.lower() for n in box.content if n.artwork_class != "Text"]
    unsaid = ("blank", "symbol", *(_LIKE_TEXT if is_seen else ()))
    found = Counter(f"its {_NOUNS.get(kind, kind)}" for kind in kinds if kind not in unsaid)
    return found + Counter({f"its link to {inline.link[:60]}" for inline in inlines if inline.link})
