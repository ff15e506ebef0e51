"""Finds what a style's name means in a document: a sheet, an example, or a Word table style."""

from docx_grid.errors import StyleError, located, suggestion
from docx_grid.style.library import Library, is_example
from docx_grid.style.sheet import Sheet, Style, WordStyle


class DocumentStyles:
    """Looks up the styles that a document holds.

    This base class stands for an XML tree, which has none.
    """

    advice = "An XML tree shows no Word table style. Build it into a document first."

    def names(self) -> list[str]:
        """Return the names of the Word table styles to suggest for a misspelt name."""
        return []

    def has(self, name: str) -> bool:
        """Tell whether the document has a Word table style of this name."""
        return False

    def learnt(self, name: str) -> str | None:
        """Return the text of a sheet that an earlier run learnt from an example, if any."""
        return None

    def sheet_for(self, style: WordStyle) -> Sheet | None:
        """Return a sheet of what a Word table style says of a table as a whole.

        Returns None where no Word style can be shown.
        """
        return None

    def find(self, name: str | None, library: Library) -> Style:
        """Return the sheets that make up a named style, or raise if there is no such style.

        A sheet that builds on a Word table style is followed by one for that style.
        """
        if name is None:
            return ()
        if not (style := library.named(name) or self._without_sheet(name, library)):
            raise StyleError(self._not_found(name, library))
        for place, sheet in enumerate(style, 1):
            if sheet.word_style:
                with located(f"{sheet.path}: word-style"):
                    own = self.sheet_for(sheet.word_style)
                return (*style[:place], own, *style[place:]) if own else style
        return style

    def _without_sheet(self, name: str, library: Library) -> Style | None:
        if is_example(name):
            text = self.learnt(name)
            return library.from_text(text, name) if text else library.named_example(name)
        return library.of_word_style(name) if self.has(name) else None

    def _not_found(self, name: str, library: Library) -> str:
        if is_example(name):
            return (
                f"its style is to be learnt from {name}, which is not on the style path. Put that "
                "file in ./styles, or give its folder with --style-path."
            )
        sheets = [path.stem for path in library.paths()]
        hint = suggestion(name, {*sheets, *self.names()})
        # With nothing near, a list of a hundred Word styles would bury the sheets.
        hint = hint if hint.endswith("?") else suggestion(name, set(sheets))
        if name != name.lower() or " " in name:  # as Word's are written
            hint += " " + self.advice
        where = "" if name == library.asked else "its style sheet must be on the style path: "
        return f"{where}there is no style named {name!r}. {hint}"
