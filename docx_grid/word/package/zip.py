"""Reads and saves a Word file as a zip archive, keeping untouched parts byte for byte.

python-docx is not used here: it refuses Strict files, .docm and .dotx, and rewrites every part.
"""

import io
import posixpath
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import BinaryIO
from urllib.parse import unquote

from lxml import etree

from docx_grid import limits
from docx_grid.errors import DocumentError, located
from docx_grid.files import read_bytes
from docx_grid.word.package.base import Link, Package, parse_part, serialized
from docx_grid.word.xml import NAMESPACE, RELATIONSHIPS, Element, W

_TYPES = "[Content_Types].xml"
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_STRICT = "http://purl.oclc.org/ooxml/"
_STRICT_LINKS = _STRICT + "officeDocument/relationships"
_RENAMED = {_STRICT + "wordprocessingml/main": NAMESPACE, _STRICT_LINKS: RELATIONSHIPS}
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


class ZipPackage(Package):
    """The parts of a Word file, read from a path or from bytes."""

    def __init__(self, source: Path | bytes) -> None:
        self._bytes = (
            read_bytes(source, limits.PACKAGE_BYTES) if isinstance(source, Path) else source
        )
        self._zip = _opened(self._bytes)
        members = self._zip.infolist()
        limits.PARTS.check(len(members))
        limits.PACKAGE_BYTES.check(sum(member.file_size for member in members))
        self._members = {_key(member.filename): member for member in members}
        self._roots: dict[str, Element] = {}
        self._links: dict[str, list[Link]] = {}
        self._added: dict[str, bytes] = {}
        self._touched: set[str] = set()
        self.main = self._find_main()

    def _find_main(self) -> str:
        main = next((k.target for k in self.links("") if k.kind == "officeDocument"), "")
        if main and self.has(main) and self.has(_TYPES):
            types = (relationship.get("Type", "") for relationship in self.root(_links_of("")))
            self.is_strict = any(kind.startswith(_STRICT) for kind in types)
            if self.root(main).tag == W + "document":
                return main
        raise DocumentError("this is a zip archive, but not a Word document. Save it as .docx.")

    def has(self, part: str) -> bool:
        return _key(part) in self._members or part in self._added

    def data(self, part: str) -> bytes:
        if part in self._added:
            return self._added[part]
        member = self._members[_key(part)]
        with _damage():
            return self._zip.read(member)

    def root(self, part: str) -> Element:
        key = _key(part)
        if key not in self._roots:
            if key in self._members:
                with located(part):
                    limits.PART_BYTES.check(self._members[key].file_size)
            data = self.data(part)
            self._roots[key] = parse_part(
                part, _renamed(data, _RENAMED) if self.is_strict else data
            )
        return self._roots[key]

    def touch(self, part: str) -> None:
        self._touched.add(_key(part))

    def links(self, part: str) -> list[Link]:
        if part not in self._links:
            found = self.root(_links_of(part)) if self.has(_links_of(part)) else ()
            self._links[part] = [
                _link(part, relationship) for relationship in found if relationship.get("Target")
            ]
        return self._links[part]

    def add(self, part: str, content_type: str, data: bytes) -> None:
        self._added[part] = data
        self.set_content_type(part, content_type)

    def remove(self, part: str) -> None:
        inner = [link.target for link in self.links(part) if not link.is_external]
        ids = {link.id for link in self.links(self.main) if link.target == part}
        links, types = self.root(_links_of(self.main)), self.root(_TYPES)
        links[:] = [link for link in links if link.get("Id") not in ids]
        for name in (part, _links_of(part), *inner):
            self._members.pop(_key(name), None)
            self._added.pop(name, None)
            self._roots.pop(_key(name), None)
            for override in self._overrides(name):
                types.remove(override)
        self._links.clear()
        self.touch(_links_of(self.main))
        self.touch(_TYPES)

    def content_type(self, part: str) -> str:
        extension = _key(part).rpartition(".")[2]
        defaults = self.root(_TYPES).iterchildren("{*}Default")
        by_extension = [
            default for default in defaults if default.get("Extension", "").lower() == extension
        ]
        entries = self._overrides(part) or by_extension
        return entries[0].get("ContentType", "") if entries else ""

    def set_content_type(self, part: str, content_type: str) -> None:
        """Set a part's content type, replacing any that its name has or was left with."""
        types = self.root(_TYPES)
        for old in self._overrides(part):
            types.remove(old)
        tag = f"{{{etree.QName(types).namespace}}}Override"
        etree.SubElement(types, tag, PartName="/" + part, ContentType=content_type)
        self.touch(_TYPES)

    def _overrides(self, part: str) -> list[Element]:
        overrides = self.root(_TYPES).iterchildren("{*}Override")
        return [
            override
            for override in overrides
            if _key(override.get("PartName", "")) == _key("/" + part)
        ]

    def is_taken(self, part: str) -> bool:
        """Tell whether a name is in use by a part or by leftover relationships.

        A part that was removed may have left its own, or some that lead to it.
        """
        if self.has(part) or self.has(_links_of(part)):
            return True
        owners = [self.main, *(k.target for k in self.links(self.main) if not k.is_external)]
        return any(_key(k.target) == _key(part) for owner in owners for k in self.links(owner))

    def link(self, part: str, kind: str, target: str, is_external: bool = False) -> str:
        for known in self.links(part):
            if known[1:] == (kind, target, is_external):
                return known.id
        link = Link(self.unused_link_id(part), kind, target, is_external)
        self.link_as(part, link, f"{RELATIONSHIPS}/{kind}")
        return link.id

    def unused_link_id(self, part: str) -> str:
        """Return a free relationship id for a part.

        A relationship with no target is not among the links, but has its id all the same.
        """
        found = self.root(_links_of(part)) if self.has(_links_of(part)) else ()
        taken = {relationship.get("Id") for relationship in found}
        return next(f"rId{n}" for n in count(1) if f"rId{n}" not in taken)

    def link_as(self, part: str, link: Link, link_type: str) -> None:
        name = _links_of(part)
        if not self.has(name):
            self._added[name] = f'<Relationships xmlns="{_LINKS}"/>'.encode()
        if self.is_strict:
            link_type = link_type.replace(RELATIONSHIPS, _STRICT_LINKS)
        given = {"Id": link.id, "Type": link_type, "Target": link.target, "TargetMode": "External"}
        if not link.is_external:
            given["Target"] = posixpath.relpath("/" + link.target, "/" + posixpath.dirname(part))
            del given["TargetMode"]
        etree.SubElement(self.root(name), f"{{{_LINKS}}}Relationship", given)
        self.touch(name)
        self._links.pop(part, None)

    def link_type(self, part: str, link_id: str) -> str:
        found = next(
            relationship
            for relationship in self.root(_links_of(part))
            if relationship.get("Id") == link_id
        )
        return found.get("Type", "").replace(_STRICT_LINKS, RELATIONSHIPS)

    @property
    def is_changed(self) -> bool:
        return bool(self._touched)

    def save(self, stream: BinaryIO) -> None:
        """Write the archive to a stream; the very bytes that were read, if nothing has changed."""
        if not self.is_changed:
            stream.write(self._bytes)
            return
        with zipfile.ZipFile(stream, "w") as out:
            out.comment = self._zip.comment
            for member in (m for m in self._zip.infolist() if _key(m.filename) in self._members):
                copy = _member(member.filename, member.compress_type)
                if _key(member.filename) in self._touched:
                    out.writestr(copy, self._saved(member.filename))
                    continue
                with _damage(), self._zip.open(member) as old, out.open(copy, "w") as new:
                    shutil.copyfileobj(old, new)
            for part, data in self._added.items():
                is_touched = _key(part) in self._touched
                out.writestr(_member(part), self._saved(part) if is_touched else data)

    def _saved(self, part: str) -> bytes:
        data = serialized(self._roots[_key(part)])
        return _renamed(data, {v: k for k, v in _RENAMED.items()}) if self.is_strict else data


def _opened(data: bytes) -> zipfile.ZipFile:
    if not data:
        raise DocumentError("the file is empty. Check that it was saved or downloaded in full.")
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise DocumentError("it is encrypted. Remove its password in Word, and save it.")
        raise DocumentError(
            "this is an old .doc file, or an encrypted one. Save it from Word as a .docx "
            "without a password."
        )
    if not data.startswith(b"PK") and not zipfile.is_zipfile(io.BytesIO(data)):
        raise DocumentError("this is not a Word document. Save it from Word as .docx.")
    with _damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise DocumentError("the archive is encrypted. Save it again without a password.")
    # Other methods are not Word's, and can inflate past the size that they declare.
    if any(m.compress_type not in (0, zipfile.ZIP_DEFLATED) for m in archive.infolist()):
        raise DocumentError("it is compressed in a way that Word does not read. Zip it as usual.")
    return archive


@contextmanager
def _damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise DocumentError(
            f"the file is cut short or damaged ({error}). Copy or download it again."
        ) from None


def _member(name: str, method: int = zipfile.ZIP_DEFLATED) -> zipfile.ZipInfo:
    """Return an archive entry dated 1980, as Word's are, so equal documents are equal files."""
    member = zipfile.ZipInfo(name)
    member.compress_type = method
    return member


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lower()


def _links_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", name + ".rels")


def _link(part: str, element: Element) -> Link:
    target, is_external = element.get("Target", ""), element.get("TargetMode") == "External"
    if not is_external:
        target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target))
        target = target.lstrip("/")
    return Link(element.get("Id", ""), element.get("Type", "").split("/")[-1], target, is_external)


def _renamed(data: bytes, names: dict[str, str]) -> bytes:
    """Change namespace declarations. Only tags are searched, since text may quote one."""

    def rename(found: re.Match[bytes]) -> bytes:
        uri = found[2].decode(errors="replace")
        return found[1] + names[uri].encode() if uri in names else found[0]

    def in_tag(tag: re.Match[bytes]) -> bytes:
        return re.sub(rb"""(\sxmlns[^\s=]*\s*=\s*["'])([^"']+)""", rename, tag[0])

    return re.sub(rb"<(?=[^<>]*xmlns)[^<>]*", in_tag, data)
