"""Looks up a document's styles, each flattened along its basedOn chain."""

from collections.abc import Callable

from docx_grid.word.styles.properties import Properties, paragraph_properties, run_properties
from docx_grid.word.xml import Element, W, child, is_on, value

# Of the names of the table styles that house styles become. Word rewrites their ids on saving.
OWN_PREFIX = "docx-grid "


class Styles:
    """The styles and default formatting that a document's styles part defines."""

    def __init__(self, root: Element | None) -> None:
        self._by_id: dict[tuple[str, str], Element] = {}
        self._defaults: dict[str, str] = {}
        self._flat: dict[tuple[str, str | None, str], Properties] = {}
        for style in () if root is None else root.iterchildren(W + "style"):
            kind, name = style.get(W + "type", "paragraph"), style.get(W + "styleId", "")
            self._by_id[kind, name] = style
            if style.get(W + "default") is not None and is_on(style, "default"):
                self._defaults[kind] = name
        defaults = child(root, "docDefaults")
        self.default_run = run_properties(child(defaults, "rPrDefault", "rPr"))
        self.default_paragraph = paragraph_properties(child(defaults, "pPrDefault", "pPr"))
        if child(defaults, "pPrDefault") is None:
            self.default_paragraph = {"after": 8.0, "line": (1.158, "auto")}  # Word's own

    def resolve(self, kind: str, style_id: str | None) -> str:
        """Return the id of the style that applies: `style_id` if it exists, or else the default."""
        return style_id or "" if (kind, style_id) in self._by_id else self._defaults.get(kind, "")

    def chain(self, kind: str, style_id: str | None) -> list[Element]:
        """Return a style and those that it is based on, the most basic first."""
        chain: list[Element] = []
        style = self._by_id.get((kind, self.resolve(kind, style_id)))
        while style is not None and style not in chain:
            chain.insert(0, style)
            style = self._by_id.get((kind, value(style, "basedOn") or ""))
        return chain

    def is_own(self, style_id: str | None) -> bool:
        """Tell whether docx-grid made this table style from a style sheet."""
        return self.table_name(style_id).startswith(OWN_PREFIX)

    def table_name(self, style_id: str | None) -> str:
        """Return the name of a table style, or "" if there is no such style."""
        style = self._by_id.get(("table", style_id or ""))
        return "" if style is None else value(style, "name") or style_id or ""

    def tables(self) -> dict[str, Element]:
        """Return the table styles, by id."""
        return {name: style for (kind, name), style in self._by_id.items() if kind == "table"}

    def run(self, kind: str, style_id: str | None) -> Properties:
        """Return the run properties of a style, with those that it inherits."""
        return self._flattened(kind, style_id, "rPr", run_properties)

    def paragraph(self, style_id: str | None) -> Properties:
        """Return the paragraph properties of a paragraph style, with those that it inherits."""
        return self._flattened("paragraph", style_id, "pPr", paragraph_properties)

    def name_of(self, style_id: str | None) -> str:
        """Return the name of a paragraph style, or else its id."""
        return value(self._by_id.get(("paragraph", style_id or "")), "name") or style_id or ""

    def paragraph_ids(self) -> dict[str, str]:
        """Return the id of each paragraph style, keyed by its name and its id in lower case."""
        ids = [name for kind, name in self._by_id if kind == "paragraph"]
        return {i.lower(): i for i in ids} | {self.name_of(i).lower(): i for i in ids}

    def _flattened(
        self,
        kind: str,
        style_id: str | None,
        name: str,
        read: Callable[[Element | None], Properties],
    ) -> Properties:
        key = (kind, style_id, name)
        if key not in self._flat:
            levels = (read(child(style, name)) for style in self.chain(kind, style_id))
            self._flat[key] = {k: v for level in levels for k, v in level.items()}
        return self._flat[key]
