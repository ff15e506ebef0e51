"""Finds and loads style sheets along the search path."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from docx_grid.errors import DocxGridError, StyleError, located, suggestion
from docx_grid.files import folded
from docx_grid.style.sheet import VERSION, Sheet, Style, parse_sheet, quoted, read_sheet

_PACKAGE = Path(__file__).parents[1]
# The sheets lie inside the package in a wheel, and beside it in a checkout.
BUILT_IN = _PACKAGE / "styles" if (_PACKAGE / "styles").is_dir() else _PACKAGE.parent / "styles"

# What a Word table style lacks. Its own formatting outranks this.
_UNDER_A_WORD_STYLE = """extends = "plain"
[table]
width = "keep"
position = "keep"
size = "100%"
group-indent = "1em"  # since a bold first column hides which labels head groups
"""
_EXAMPLE = r"(?is)(.+\.do[ct][xm]?)(?: *# *(.*))?"  # an old .doc is then refused as such


class ExampleFile(NamedTuple):
    """The file and number of a table to learn a style from."""

    path: Path
    number: int | None  # None for a typical data table of the document

    @property
    def name(self) -> str:
        """Return the name of the style that is learnt, such as `house.docx#3`."""
        return self.path.name + (f"#{self.number}" if self.number else "")


Learner = Callable[[ExampleFile], str]  # gives the text of a sheet


def is_example(name: str) -> bool:
    """Tell whether a style's name is that of a Word file to learn from."""
    return bool(re.fullmatch(_EXAMPLE, name))


class Library:
    """Finds style sheets by name along the search path, and keeps those that it has loaded."""

    def __init__(self, style_path: Iterable[str | os.PathLike[str]] = ()) -> None:
        listed = filter(None, os.environ.get("DOCX_GRID_STYLE_PATH", "").split(os.pathsep))
        # Absolute, since a worker that is handed this may have another working folder.
        self._chosen = [Path(folder).absolute() for folder in (*style_path, *listed, "styles")]
        self._styles: dict[str, Style] = {}
        self._missing: set[str] = set()  # the names that no sheet has
        self._parsed: dict[tuple[str, str], Style] = {}
        self.asked: str | None = None  # the name of the style that the caller gave
        self._example: ExampleFile | None = None  # if that is to be learnt
        self._learn: Learner | None = None
        self._learnt: dict[ExampleFile, Style] = {}

    def folders(self) -> list[Path]:
        """Return the folders that are searched for sheets, in order."""
        folders = [*self._chosen, *_personal_folders(), BUILT_IN]
        # Path.resolve raises where links lead in a circle.
        return list(dict.fromkeys(Path(os.path.realpath(folder)) for folder in folders))

    def paths(self) -> list[Path]:
        """Return every sheet's path in search order, where one hides later ones of its name."""
        return [path for folder in self.folders() for path in _sheets_in(folder)]

    def catalogue(self) -> Iterator[tuple[str, str, str]]:
        """Yield each sheet's name, description and path."""
        seen = set()
        for path in self.paths():
            try:
                about = (
                    "(hidden by an earlier one)"
                    if path.stem in seen
                    else read_sheet(path).description
                )
            except DocxGridError as error:
                about = f"(cannot be used: {str(error).removeprefix(f'{path}: ')})"
            seen.add(path.stem)
            yield path.stem, about, str(path)

    def load(self, name: str) -> Style:
        """Load a sheet and those that it extends, by its name or the path of a .toml file."""
        if name not in self._styles:
            is_path = name.lower().endswith(".toml")
            path = Path(name).resolve() if is_path else self._find(name)
            self._styles[name] = self._with_parents(read_sheet(path))
        return self._styles[name]

    def ask_for(self, given: str) -> str:
        """Record the style that the caller gave, and return the name that tables know it by.

        A name that no sheet has may still be that of a document's table style.
        """
        if found := re.fullmatch(_EXAMPLE, given):
            path = _file_in([Path(), *self.folders()], found[1]) or Path(found[1])
            self._example = ExampleFile(path, _table_number(found[2], found[1]))
            self.asked = self._example.name
        elif given.lower().endswith(".toml") or self.named(given):
            self._remember(style := self.load(given))
            self.asked = style[0].name
        else:
            self.asked = given.strip()
        return self.asked

    @property
    def example(self) -> ExampleFile | None:
        """Return the example table that the caller gave as a style, if any."""
        return self._example

    def named(self, name: str) -> Style | None:
        """Load a style by a name that came out of a document, or return None if none has it.

        Unlike `load`, it never takes the name for the path of a file.
        """
        if name not in self._styles and name not in self._missing:
            if any(folded(path.stem) == folded(name) for path in self.paths()):
                self._styles[name] = self.load(self._find(name).stem)
            else:
                self._missing.add(name)
        return self._styles.get(name)

    def learn_with(self, learn: Learner) -> None:
        """Set the function that learns from examples, and learn the caller's example, if any."""
        self._learn = learn
        if self._example:
            self._remember(self._of_example(self._example, learn))

    def named_example(self, name: str) -> Style | None:
        """Learn the style of an example that a document names, or return None if not found.

        Since the name came out of a document, the file is looked for only on the search path.
        """
        found = re.fullmatch(_EXAMPLE, name)
        if not (found and self._learn) or re.search(r"[/\\:]", name):
            return None
        if (path := _file_in(self.folders(), found[1])) is None:
            return None
        return self._of_example(ExampleFile(path, _table_number(found[2], found[1])), self._learn)

    def from_text(self, text: str, name: str) -> Style:
        """Return the style of a sheet that is given as text, and is in no file."""
        if (text, name) not in self._parsed:
            self._parsed[text, name] = self._with_parents(parse_sheet(text, name, Path(name)))
        return self._parsed[text, name]

    def of_word_style(self, name: str) -> Style:
        """Return a style that does nothing but build on a Word table style."""
        return self.from_text(f"version = {VERSION}\nword-style = {quoted(name)}\n", name)

    def _with_parents(self, sheet: Sheet) -> Style:
        sheets = [sheet]
        while sheets[-1].extends:
            with located(f"{sheets[-1].path}: extends"):
                path = self._parent_of(sheets)
            sheets.append(read_sheet(path))
        if sheets[-1].word_style and folded(sheets[-1].name) != "plain":
            sheets += self.from_text(_UNDER_A_WORD_STYLE, "docx-grid")
        return tuple(sheets)

    def _remember(self, style: Style) -> None:
        """Let a style that was given by a path be found by its name."""
        self._styles[style[0].name] = style

    def _of_example(self, example: ExampleFile, learn: Learner) -> Style:
        if example not in self._learnt:
            self._learnt[example] = self.from_text(learn(example), example.name)
        return self._learnt[example]

    def _find(self, name: str, beside: Path | None = None, after: Path | None = None) -> Path:
        nearby = _sheets_in(beside.parent) if beside else []
        paths = self.paths()
        paths = [path for path in nearby if path not in paths] + paths
        # In any letter case, but a sheet spelt just so comes first.
        found = [path for path in paths if folded(path.stem) == folded(name)]
        found.sort(key=lambda path: path.stem != name)
        if after in found and found[-1] != after:
            return found[found.index(after) + 1]
        if not found:
            names = {path.stem for path in paths}
            raise StyleError(f"there is no style named {name!r}. {suggestion(name, names)}")
        return found[0]

    def _parent_of(self, sheets: list[Sheet]) -> Path:
        """Return the path of the sheet that the last of these extends.

        A sheet that extends its own name extends the one that it hides.
        """
        child = sheets[-1]
        beside = child.path if child.path.is_absolute() else None  # or it is in no file
        path = self._find(child.extends or "", beside, after=child.path)
        if path in [sheet.path for sheet in sheets]:
            cycle = " -> ".join([*(sheet.name for sheet in sheets), path.stem])
            raise StyleError(f"the sheets extend one another in a cycle: {cycle}. Remove one.")
        return path


def _table_number(text: str | None, file: str) -> int | None:
    if text is not None and not re.fullmatch("0*[1-9][0-9]{0,5}", text):
        raise StyleError(f"{file}#{text[:20]}: write a table's number from 1, as in {file}#3.")
    return None if text is None else int(text)


def _file_in(folders: Iterable[Path], name: str) -> Path | None:
    places = (folder / name for folder in folders)
    return next(filter(os.path.isfile, places), None)  # Path's own test can raise


def _personal_folders() -> list[Path]:
    """Return the user's own folder of sheets, or none if the user has no home."""
    from platformdirs import user_config_path

    try:
        return [user_config_path("docx-grid", appauthor=False, roaming=True) / "styles"]
    except (RuntimeError, OSError):
        return []


def _sheets_in(folder: Path) -> list[Path]:
    """Return the sheets in a folder, or none if it cannot be reached."""
    is_there = os.path.isdir(folder)  # noqa: PTH112 - Path's own test can raise
    return sorted(folder.glob("*.[Tt][Oo][Mm][Ll]")) if is_there else []
