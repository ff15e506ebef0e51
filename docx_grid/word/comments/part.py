"""Tells which comments in the comments part are ours, and adds and removes those."""

from collections.abc import Iterator
from itertools import takewhile
from zlib import crc32

from lxml import etree

from docx_grid.plan.remarks import Lasts, Remark
from docx_grid.word.package.base import Package
from docx_grid.word.xml import W14, W15, Element, P, R, W, detach, ensure, make, stored_text

AUTHOR = "docx-grid"
ID = W + "id"
_REFERENCE = W + "commentReference"
_EXTENSIONS = ("commentsExtended", "commentsIds", "commentsExtensible")
# Some generators write an empty comments part, which is not ours to remove.
_WAS_EMPTY = "docx-grid found this part empty"


def own_comments(package: Package) -> dict[str | None, Element]:
    """Return our comments by their ids. One that a person has answered or reworded is theirs."""
    root = package.first("comments")
    signed = [] if root is None else list(filter(_is_as_we_wrote_it, signed_comments(package)))
    if root is None or not signed:
        return {}
    answered = _answered(package, root)
    return {comment.get(ID): comment for comment in signed if comment.get(ID) not in answered}


def signed_comments(package: Package) -> list[Element]:
    """Return every comment that has our name, whatever has become of it."""
    root = package.first("comments")
    comments = () if root is None else root.iterchildren(W + "comment")
    return [comment for comment in comments if comment.get(W + "author") == AUTHOR]


def lines_of(comment: Element) -> list[str]:
    """Return the text of each of a comment's paragraphs."""
    return [" ".join(stored_text(paragraph).split()) for paragraph in comment.iter(P)]


def lasts(comment: Element) -> Lasts:
    """Return how long one of our own comments holds."""
    return Lasts(comment.get(W + "initials", "")[1])


def add_comment(package: Package, comment_id: str, remark: Remark, lines: list[str]) -> None:
    """Add a comment. It has no date, so that equal runs give equal files."""
    was_there = bool(package.related("comments"))
    root = package.root(part := package.ensure("comments"))
    if was_there and not len(root):
        root.append(etree.Comment(_WAS_EMPTY))
    initials = _initials(remark.lasts, lines)
    root.append(
        comment := make(root, "comment", {"id": comment_id, "author": AUTHOR, "initials": initials})
    )
    for line in lines:
        comment.append(paragraph := make(root, "p"))
        ensure(paragraph, "r", "t").text = line
    comment[0].insert(0, mark := make(root, "r"))
    ensure(mark, "annotationRef")
    package.touch(part)


def remove_comments(package: Package, ids: set[str | None]) -> None:
    """Remove comments, but not their marks in the text."""
    from docx_grid.word.edit.references import remove_orphans  # which reading does not need

    remove_orphans(package, {"comment": ids})


def remove_part_if_empty(package: Package) -> None:
    """Remove the comments part if it has no comments, unless we found it so."""
    for part in package.related("comments"):
        root = package.root(part)
        if root.find(W + "comment") is not None:
            return
        if notes := [note for note in root.iterchildren(etree.Comment) if note.text == _WAS_EMPTY]:
            detach(notes[0])
            package.touch(part)
            return
        for unused in (part, *(name for kind in _EXTENSIONS for name in package.related(kind))):
            package.remove(unused)


def _initials(lasts: Lasts, lines: list[str]) -> str:
    """Sum up a comment in its initials: all else of ours would be lost when Word saves it."""
    return f"d{lasts.value}{crc32(' '.join(lines).encode()) & 0xFFFF:04x}"


def _is_as_we_wrote_it(comment: Element) -> bool:
    lines = lines_of(comment)
    return any(comment.get(W + "initials") == _initials(duration, lines) for duration in Lasts)


def _answered(package: Package, root: Element) -> set[str | None]:
    """Return the ids of the comments that have a reply."""
    threads = package.first("commentsExtended")
    parents = {thread.get(W15 + "paraIdParent") for thread in (() if threads is None else threads)}
    parents.discard(None)
    comments = list(root.iterchildren(W + "comment"))
    found = {c.get(ID) for c in comments for p in c.iter(P) if p.get(W14 + "paraId") in parents}
    others = {c.get(ID): c for c in comments if c.get(W + "author") != AUTHOR}
    return found | _answered_without_threads(package, others) if others else found


def _answered_without_threads(
    package: Package, others: dict[str | None, Element]
) -> set[str | None]:
    """Find replies as older LibreOffice saves them: as comments that end at the very same place.

    It keeps nothing that tells a reply from any other comment there. In a file from elsewhere, one
    counts only if it marks no text of its own, or quotes our name.
    """
    found: set[str | None] = set()
    about = (link.target for link in package.links("") if link.kind == "extended-properties")
    is_flattened = any(package.has(p) and package.may_hold(p, "LibreOffice") for p in about)
    for part in (package.main, *package.related("footnotes"), *package.related("endnotes")):
        story = package.root(part)
        ranged = {start.get(ID) for start in story.iter(W + "commentRangeStart")}
        for reference in story.iter(_REFERENCE):
            if (reply := others.get(reference.get(ID))) is None:
                continue
            if is_flattened or reference.get(ID) not in ranged or AUTHOR in stored_text(reply):
                found.update(_ending_beside(reference))
    return found


def _ending_beside(reference: Element) -> Iterator[str | None]:
    """Yield the ids of the comments that end where this one does, with no text between."""
    for is_before in (True, False):
        runs = next(reference.iterancestors()).itersiblings(R, preceding=is_before)
        for run in takewhile(lambda other: not stored_text(other), runs):
            yield from (other.get(ID) for other in run.iterchildren(_REFERENCE))
