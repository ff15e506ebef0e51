"""Makes and checks the line, such as "(continued)", above each later part of a table."""

from docx_grid.errors import DocumentError
from docx_grid.word.document import Document
from docx_grid.word.metadata.bookmarks import PREFIX
from docx_grid.word.write.text_format import put_spacing
from docx_grid.word.xml import Element, W, ensure, is_on, local, make, put, stored_text, value

_LARGEST = 9.0  # points
# What the line is made of, and what Word and LibreOffice add to any paragraph on saving it.
_OWN = frozenset(
    """pPr keepNext spacing jc r rPr i iCs sz szCs t
    pStyle proofErr lastRenderedPageBreak lang noProof rFonts bookmarkEnd""".split()  # noqa: SIM905
)
_HARMLESS_WHEN_OFF = ("bidi", "widowControl", "suppressAutoHyphens", "rtl", "b", "bCs")


def line(document: Document, like: Element, text: str, align: str) -> Element:
    """Return a small italic paragraph with this text, kept with the part below it."""
    paragraph, dialect = make(like, "p"), document.dialect
    put(properties := ensure(paragraph, "pPr"), "keepNext")
    put_spacing(properties, dialect, 10, 3)
    put(properties, "jc", val=dialect.side(align))
    paragraph.append(run := make(like, "r"))
    put(ensure(run, "rPr"), "i")
    size = min(document.cascade.body_format().size, _LARGEST)
    put(ensure(run, "rPr"), "sz", val=round(size * 2))
    run.append(words := make(like, "t"))
    words.text = text
    return paragraph


def check(document: Document, paragraph: Element, text: str) -> None:
    """Raise if a person has put anything into the line, which joining the parts would delete."""
    if stored_text(paragraph) != text:
        raise DocumentError(f"a line between them no longer reads {text!r}")
    styles, named = document.cascade.styles, value(paragraph, "pPr", "pStyle")
    has_own_style = styles.resolve("paragraph", named) != styles.resolve("paragraph", None)
    if has_own_style or not all(map(_is_ours, paragraph.iterdescendants("{*}*"))):
        raise DocumentError(
            f"a comment, a break or the like has been added to a line that reads {text!r}"
        )


def _is_ours(element: Element) -> bool:
    name = local(element)
    if name == "bookmarkStart":  # Word's own marks where the last edit was
        return element.get(W + "name", "").startswith((PREFIX, "_GoBack"))
    is_off = name in _HARMLESS_WHEN_OFF and not is_on(element)
    return element.tag == W + name and (name in _OWN or is_off)
