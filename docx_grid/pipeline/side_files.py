"""The pictures and objects that standalone XML keeps in a folder beside it."""

import os
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from docx_grid import limits
from docx_grid.content.inset_files import as_data_address, file_of, is_inside
from docx_grid.errors import DocumentError, Notice
from docx_grid.files import is_same_file, read_bytes, replacing
from docx_grid.grid.model import Inset
from docx_grid.streams import STDOUT
from docx_grid.tree import parse
from docx_grid.tree.parse import Element

_LARGEST_INSIDE = 7_000_000  # in bytes, whose base64 stays under the parser's limit on one text


class SideFiles:
    """Collects the pictures and objects that go in a folder beside an output file.

    A file is named by its content: it is written once, and a new extraction spoils no other's.

    Without `xml`, as in a pipe, there is no folder, and each is written out in its `src`.
    """

    def __init__(self, xml: Path | None) -> None:
        self._xml = xml
        self._files: dict[Path, bytes] = {}

    def keep(self, data: bytes, name: str, content_type: str) -> str:
        """Note a file to be saved, and return the `src` that refers to it."""
        if self._xml is None:
            if len(data) > _LARGEST_INSIDE:
                raise DocumentError("a picture in it is too large for a pipe. Give -o a name.")
            return as_data_address(data, content_type)
        stem, extension = name.split(".")
        src = f"{self._xml.stem}-files/{stem}-{sha256(data).hexdigest()[:10]}.{extension}"
        self._files[self._xml.parent / src] = data
        return src

    def bring(self, tree: Element, folder: Path) -> list[Notice]:
        """Take along the files that a tree from `folder` names, and warn of any that is lost.

        Each keeps its name, unless another file has that. A Picture from outside stays where it is.
        """
        assert self._xml
        target, warnings = self._xml.parent, list[Notice]()
        for element in () if is_same_file(folder, target) else _naming_files(tree):
            src = element.attrib["src"]
            if element.tag == "node" and not is_inside(src, folder):
                element.set("src", _relative_src(target, folder, src))
                continue
            try:
                data = file_of(Inset("picture", {"src": src}), folder)
            except DocumentError as error:
                warnings.append(Notice("not-copied", f"{src[:100]} is not copied: {error}"))
                continue
            path = target / src
            if not is_inside(src, target) or (path.exists() and not _holds(path, data)):
                element.set("src", self.keep(data, f"{element.tag!s}.{path.suffix[1:]}", ""))
            elif not path.exists():
                self._files[path] = data
        return warnings

    def save(self) -> None:
        """Write all the files that were collected."""
        for path, data in self._files.items():
            with replacing(path) as stream:
                stream.write(data)


def save_tree(tree: Element, folder: Path, output: Path) -> list[Notice]:
    """Save a tree that was read from `folder`, with the files that it names."""
    warnings = []
    if output != STDOUT:
        warnings = (files := SideFiles(output)).bring(tree, folder)
        files.save()
    parse.save(tree, output)
    return warnings


def _naming_files(tree: Element) -> Iterator[Element]:
    for element in tree.iter("picture", "object", "node"):
        is_own = element.tag != "node" or element.get("ArtworkClass", "").strip() == "Picture"
        if is_own and not element.get("src", "data:").startswith("data:"):
            yield element


def _relative_src(target: Path, folder: Path, src: str) -> str:
    """Name a file from another folder. On another drive, only its whole path can."""
    path, start = (folder / src).resolve(), target.resolve()
    if Path(src).anchor or path.anchor != start.anchor:
        return src if Path(src).anchor else path.as_posix()
    return Path(os.path.relpath(path, start)).as_posix()


def _holds(path: Path, data: bytes) -> bool:
    is_alike = path.is_file() and path.stat().st_size == len(data)
    return is_alike and read_bytes(path, limits.PART_BYTES) == data
