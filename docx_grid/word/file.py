"""Opens a Word document from a file or a template, and saves it."""

from pathlib import Path
from typing import BinaryIO

from docx_grid.errors import Notice
from docx_grid.word.package.file_types import convert, suffix_of
from docx_grid.word.package.zip import ZipPackage
from docx_grid.word.protection import restriction_of
from docx_grid.word.source import WordSource


class WordFile(WordSource):
    """A Word document that is read from a file and saved to one."""

    def __init__(self, archive: ZipPackage) -> None:
        super().__init__(archive)
        self._archive, self._is_converted = archive, False

    @classmethod
    def open(cls, source: Path | bytes) -> "WordFile":
        """Open a Word file, given its path or its bytes."""
        return cls(ZipPackage(source))

    @classmethod
    def new(cls, template: Path | None) -> "WordFile":
        """Start a document from a template, or a blank one without."""
        from docx_grid.word.template import blank_document, from_template

        return cls(from_template(template) if template else blank_document())

    @property
    def is_changed(self) -> bool:
        return self._archive.is_changed

    @property
    def is_signed(self) -> bool:
        return self._archive.is_signed

    @property
    def restriction(self) -> str | None:
        """Return in words how editing the document is restricted, or None if it is not."""
        return restriction_of(self._archive)

    def convert_for(self, output: Path) -> list[Notice]:
        """Become the type of file that `output` is named as; warn if that is none of Word's."""
        self._is_converted = convert(self._archive, output.suffix.lower())
        if (suffix := suffix_of(self._archive)) == output.suffix.lower():
            return []
        return [Notice("file-name", f"{output.name} is saved as a {suffix} file. Name it so.")]

    def finish(self, is_changed: bool) -> list[Notice]:
        # A signature covers the type of each part too.
        return super().finish(is_changed or (self._is_converted and self.is_signed))

    def save(self, stream: BinaryIO) -> None:
        self._archive.save(stream)
