"""Reads style sheets, which give attributes to a table's regions and rules to its grid lines."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from docx_grid import limits, toml_files
from docx_grid.errors import StyleError, located, suggestion
from docx_grid.grid.model import Attributes
from docx_grid.grid.region import Axis
from docx_grid.style.attributes import (
    COLUMN,
    ENTRY,
    LEGEND,
    ROW,
    SHEET_RULE,
    TABLE,
    Vocabulary,
    checked,
)

VERSION = 1
# Within the rows, and within the columns, a region outranks those after it.
REGIONS: Mapping[str, Vocabulary] = {
    "spanning-heads": ENTRY,
    "number-heads": ENTRY,
    "title": ROW,
    "head": ROW,
    "totals": ROW,
    "notes": ROW,
    "foot": ROW,
    "groups": ROW,
    "summary": ROW,
    "errors": ROW,
    "odd-rows": ROW,
    "even-rows": ROW,
    "numbers": COLUMN,
    "stub": COLUMN,
    "body": ROW,
    "table": {name: parser for name, parser in TABLE.items() if name != "style"},
    "caption-label": LEGEND,
    "caption": LEGEND,
}
# Where two fall on one grid line, the later is drawn.
LINES = (
    "row-guides", "between-rows", "between-columns", "after-stub", "sides", "above-groups",
    "between-blocks", "above-totals", "within-head", "below-head", "top", "bottom", "below-totals",
    "under-spanning-heads",
)  # fmt: skip
_KEYS = (
    "version", "description", "extends", "precedence", "constraints", "rules", "row", "column",
    "word-style", "word-style-options", "word-style-definition",
)  # fmt: skip
_DEFINITION = "\n# The Word table style, for documents that lack it.\n[word-style-definition]\n"
# As Word's Table Style Options name them. The first four are on unless a sheet lists others.
WORD_OPTIONS = (
    "header-row", "total-row", "first-column", "banded-rows", "last-column", "banded-columns",
)  # fmt: skip


class Selector(NamedTuple):
    """A sheet's `[[row]]` or `[[column]]` section, which chooses by index or by heading.

    A negative index counts from the end.
    """

    axis: Axis
    key: int | str
    attributes: Attributes

    def __str__(self) -> str:
        kind = "index" if isinstance(self.key, int) else "heading"
        return f"[[{self.axis.noun}]] {kind} = {self.key!r}"


class WordStyle(NamedTuple):
    """The Word table style that a sheet builds on."""

    name: str
    options: frozenset[str] = frozenset(WORD_OPTIONS[:4])
    definition: str = ""  # its XML, after that of the styles it is based on; or the document has it


class Sheet(NamedTuple):
    """One parsed style sheet, without those that it extends."""

    name: str
    path: Path
    text: str
    description: str
    extends: str | None
    regions: Mapping[str, Attributes]
    selectors: tuple[Selector, ...]
    rules: Mapping[str, Attributes]
    constraints: tuple[str, ...]
    word_style: WordStyle | None = None
    is_word_style: bool = False  # it stands for the one that the sheet before it names


Style = tuple[Sheet, ...]  # a sheet, and then those that it extends


def word_style_of(style: Style) -> WordStyle | None:
    """Return the Word table style that a style builds on, if any."""
    return next((sheet.word_style for sheet in style if sheet.word_style), None)


def quoted(text: str) -> str:
    """Quote text as a TOML string."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def definition_text(xml: str) -> str:
    """Return the TOML section, for a sheet's end, that carries a Word table style's XML."""
    return f"{_DEFINITION}xml = '''\n{xml}\n'''\n"


def to_store(text: str, word_style: str) -> str:
    """Return a learnt sheet's text for storing in a document that now has its Word style.

    It names that style as `word_style`, and no longer carries its definition.
    """
    line = f"word-style = {quoted(word_style)}"
    return re.sub("(?m)^word-style = .*", lambda _: line, text.partition(_DEFINITION)[0])


def read_sheet(path: Path) -> Sheet:
    with located(str(path)):
        text = toml_files.read_text(path, limits.SHEET_BYTES)
    return parse_sheet(text, path.stem, path)


def parse_sheet(text: str, name: str, path: Path) -> Sheet:
    """Parse and check the TOML text of a style sheet."""
    with located(str(path)):
        if not text.strip():
            raise StyleError('the file is empty. Start it with extends = "plain".')
        data = toml_files.parse(text, StyleError)
        _known(data, [*_KEYS, *REGIONS], "a key of a style sheet")
        if _typed(data, "version", int, VERSION) != VERSION:
            raise StyleError(f"version: this release reads version {VERSION}. Upgrade docx-grid.")
        if "precedence" in data:
            data["table"] = {"precedence": data["precedence"], **_typed(data, "table", dict, {})}
        rules = _typed(data, "rules", dict, {})
        _known(rules, LINES, "a grid line under [rules]")
        return Sheet(
            name=name,
            path=path,
            text=text,
            description=_typed(data, "description", str, ""),
            extends=_typed(data, "extends", str, "") or None,
            regions={n: _section(data, n, REGIONS[n]) for n in REGIONS if n in data},
            selectors=tuple(s for axis in Axis for s in _selectors(data, axis)),
            rules={n: _section(rules, n, SHEET_RULE, "rules.") for n in rules},
            constraints=tuple(_list_of(data, "constraints", str)),
            word_style=_word_style(data),
        )


def _word_style(data: Mapping[str, Any]) -> WordStyle | None:
    if not (name := _typed(data, "word-style", str, "").strip()):
        if given := sorted(key for key in data if key.startswith("word-style")):
            raise StyleError(f'{given[0]}: name a Word table style, as word-style = "Table Grid".')
        return None
    definition = _typed(data, "word-style-definition", dict, {})
    _known(definition, ["xml"], "a key under [word-style-definition]")
    style = WordStyle(name, definition=_typed(definition, "xml", str, ""))
    if "word-style-options" not in data:
        return style
    options = _list_of(data, "word-style-options", str)
    _known(dict.fromkeys(options), WORD_OPTIONS, "one of the word-style-options")
    return style._replace(options=frozenset(options))


def _known(data: Mapping[str, Any], valid: list[str] | tuple[str, ...], what: str) -> None:
    for key in data:
        if key not in valid:
            hint = "Put it under [table]." if key in TABLE else suggestion(key, valid)
            raise StyleError(f"{key!r} is not {what}. {hint}")


def _typed(data: Mapping[str, Any], key: str, kind: type, default: Any) -> Any:
    value = data.get(key, default)
    if type(value) is not kind:
        forms = {str: "text in quotes", int: "a whole number", dict: f"a section, [{key}]"}
        raise StyleError(f"{key}: this must be {forms[kind]}.")
    return value


def _list_of(data: Mapping[str, Any], key: str, kind: type) -> list[Any]:
    items = data.get(key, [])
    if not isinstance(items, list) or not all(isinstance(item, kind) for item in items):
        form = f"written [[{key}]]" if kind is dict else 'a list of text: ["..."]'
        raise StyleError(f"{key}: this must be {form}.")
    return items


def _section(data: Mapping[str, Any], key: str, words: Vocabulary, prefix: str = "") -> Attributes:
    if prefix and not isinstance(data[key], dict):
        raise StyleError(f'[rules]: {key}: write it as {key} = {{ weight = "1pt" }}.')
    given = _typed(data, key, dict, {})
    with located(f"[{prefix}{key}]"):
        return checked(given, words)


def _selectors(data: Mapping[str, Any], axis: Axis) -> list[Selector]:
    selectors = []
    for given in _list_of(data, axis.noun, dict):
        with located(f"[[{axis.noun}]]"):
            words = {**(COLUMN if axis else ROW), "index": str, "heading": str}
            attributes = checked(given, words)
            if ("index" in given) == ("heading" in given):
                raise StyleError("give either an index or a heading, to say which is meant.")
            key, kind = ("index", int) if "index" in given else ("heading", str)
            del attributes[key]
            selectors.append(Selector(axis, _typed(given, key, kind, None), attributes))
    return selectors
