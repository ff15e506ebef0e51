"""Adjusts the namespaces of XML that moves from one part to another."""

import re

from lxml import etree

from docx_grid.word.xml import Element

_MC = "http://schemas.openxmlformats.org/markup-compatibility/2006"
_IGNORABLE = f"{{{_MC}}}Ignorable"
_STRICT = re.compile(rb"""(=\s*["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
# Attributes of markup compatibility name prefixes in their values, where lxml does not look.
_PREFIX_LISTS = etree.XPath(".//mc:Choice/@Requires | .//@mc:Ignorable", namespaces={"mc": _MC})


def clone(element: Element, root: Element, is_strict: bool = False) -> Element:
    """Return a copy of an element to put under `root`.

    The copy is made by the parser of `root`, so that python-docx gets its own classes. `is_strict`
    says that the original is in a Strict document.
    """
    data = etree.tostring(element, with_tail=False)
    copy = etree.fromstring(as_transitional(data) if is_strict else data, root.getroottree().parser)
    etree.cleanup_namespaces(copy, keep_ns_prefixes=_named_prefixes(copy))
    return copy


def as_transitional(data: bytes) -> bytes:
    """Return XML with its Strict namespaces replaced by their Transitional equivalents."""
    return _STRICT.sub(rb"\1http://schemas.openxmlformats.org/\2/2006/", data)


def declare(copy: Element, source: Element, target: Element) -> None:
    """Mark a copy's extension namespaces as ignorable in `target`, as `source` marked them."""
    ignorable, already = (root.get(_IGNORABLE, "").split() for root in (source, target))
    used = {uri for element in copy.iter(etree.Element) for uri in element.nsmap.values()}
    known, declared = source.nsmap, target.nsmap
    wanted = {
        prefix: known[prefix]
        for prefix in ignorable
        if prefix not in already
        and known.get(prefix) in used
        and declared.get(prefix) in (None, known[prefix])
    }
    if wanted:
        # This is lxml's only way to add a declaration to an element that exists.
        kept = [*filter(None, declared), *wanted, *_named_prefixes(target), "mc"]
        etree.cleanup_namespaces(target, {**wanted, "mc": _MC}, kept)
        target.set(_IGNORABLE, " ".join([*already, *wanted]))


def _named_prefixes(element: Element) -> list[str]:
    return sorted({prefix for text in _PREFIX_LISTS(element) for prefix in str(text).split()})
