"""Parses JATS without its DTD, supplying the characters and namespaces that the DTD would."""

import re
import unicodedata
from functools import cache
from html.entities import html5

from lxml import etree

from docx_grid import limits
from docx_grid.content.mathml import MATHML
from docx_grid.errors import DocumentError, LimitError
from docx_grid.files import decode

XLINK = "http://www.w3.org/1999/xlink"
_NAMESPACES = {"xlink": XLINK, "mml": MATHML, "m": MATHML, "xml": ""}
_VERBATIM = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
_ENTITY = re.compile(rf"(?s){_VERBATIM}|&([A-Za-z_][\w.-]{{0,60}});")
_ROOT = re.compile(rf"""(?s){_VERBATIM}|"[^"]*"|'[^']*'|<([A-Za-z_][\w:.-]*)""")
_DECLARED = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+["']""")
_EXTERNAL_SET = re.compile(r"(?<=[\s>\[])%[\w.-]{1,60};")
_GREEK = """a alpha b beta g gamma d delta e epsilon z zeta ee eta th theta i iota k kappa l lamda
    m mu n nu x xi o omicron p pi r rho s sigma t tau u upsilon ph phi kh chi ps psi oh omega"""
_GREEK_ACCENTS = {"": "", "ac": "\u0301", "di": "\u0308", "diag": "\u0308\u0301"}
_OTHERS = {"sfgr": "ς", "idiagr": "ΐ", "udiagr": "ΰ", "gcaron": "ǧ", "Hmacr": "H\u0304"}
_OTHERS |= {"franc": "₣", "b.Gammad": "Ϝ", "b.gammad": "ϝ"}


def parsed(data: bytes, encoding: str | None) -> tuple[etree._Element, set[str]]:
    """Return the root of a file, and the names of the unknown entities, which are left as text."""
    text = re.sub(r"\A(\s*)<\?xml\s[^>]*>", r"\1", decode(data, encoding or _encoding_of(data)))
    limits.TREE_NODES.check(text.count("<") - text.count("</"))
    text, unknown = _with_characters(_with_namespaces(text))
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, load_dtd=False, remove_comments=True,
        remove_pis=True, collect_ids=False,
    )  # fmt: skip
    try:
        return etree.fromstring(text.encode(errors="replace"), parser), unknown
    except etree.XMLSyntaxError as error:
        if re.search("(?i)depth|too long|huge|amplification", error.msg):
            raise LimitError(
                "past the limits on XML: nesting of 256 elements, 10 MB in one text, and "
                "entities that multiply."
            ) from None
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise DocumentError(
            f"line {error.lineno}: not well-formed XML: {cause}. Mend it there."
        ) from None


def _encoding_of(data: bytes) -> str:
    """Return the declared encoding, unless the file was plainly saved again in UTF-8."""
    found = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data)
    declared = found[1].decode().lower() if found else "utf-8"
    if declared.startswith("utf") or data.decode(errors="ignore").encode() == data != (
        data.decode("ascii", "ignore").encode()
    ):
        return "utf-8"
    return "cp1252" if declared in ("iso-8859-1", "latin1") else declared


def _with_namespaces(text: str) -> str:
    """Declare on the root the prefixes that files leave to the DTD."""
    root = next((tag for tag in _ROOT.finditer(text) if tag[1]), None)
    if root is None:
        return text
    prolog, rest = text[: root.end()], text[root.end() :]
    stated = set(re.findall(r"xmlns:([\w.-]+)\s*=", rest[: rest.find(">")]))
    used = {a or b for a, b in re.findall(r"<(\w{1,20}):|\s(\w{1,20}):[\w-]{1,40}\s*=", text)}
    missing = sorted(prefix for prefix in used - stated - {"xml", "xmlns"} if prefix[0].isalpha())
    added = (
        f' xmlns:{prefix}="{_NAMESPACES.get(prefix, "urn:x-" + prefix)}"' for prefix in missing[:50]
    )
    return _EXTERNAL_SET.sub("", prolog) + "".join(added) + rest


def _with_characters(text: str) -> tuple[str, set[str]]:
    declared, unknown = set(_DECLARED.findall(text)), set[str]()

    def replaced(found: re.Match[str]) -> str:
        if not (name := found[1]) or name in declared:
            return found[0]
        if characters := html5.get(name + ";") or _more_characters().get(name):
            return "".join(f"&#{ord(character)};" for character in characters)
        unknown.add(name)
        return f"&amp;{name};"

    return _ENTITY.sub(replaced, text), unknown


@cache
def _more_characters() -> dict[str, str]:
    """Return the named characters that JATS has and HTML lacks, which are nearly all Greek."""
    found, words = dict(_OTHERS), _GREEK.split()
    for short, name in zip(words[::2], words[1::2], strict=True):
        for case, spell in (("SMALL", str.lower), ("CAPITAL", str.upper)):
            letter = unicodedata.lookup(f"GREEK {case} LETTER {name}")
            for infix, accent in _GREEK_ACCENTS.items():
                found[f"{spell(short)}{infix}gr"] = unicodedata.normalize("NFC", letter + accent)
            spelled = {"lamda": "lambda", "epsilon": "epsi", "upsilon": "upsi"}.get(name, name)
            bold = unicodedata.lookup(f"MATHEMATICAL BOLD {case} {name}")
            found[f"b.{spell(spelled[0])}{spelled[1:]}"] = bold
    return found
