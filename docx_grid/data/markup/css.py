"""Runs the CSS cascade over a page, from its <style> blocks and style attributes only."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import count
from typing import Any, NamedTuple

import cssselect2
import tinycss2

from docx_grid import limits
from docx_grid.data.markup.css_values import PROPERTIES, Tokens, declared, significant, style_of
from docx_grid.data.markup.text import Element, Style

_Variables = Mapping[str, Tokens]
_MEDIA = ("", "all", "print", "screen", "only screen")  # a query on the window's size never holds
# The selectors by which every other row is shaded. Their colours are decoration.
_STRIPES = re.compile(
    r"(?i)tr:nth-(?:child|of-type)\((?:odd|even|2n)|\.(?:odd|even|gt_striped)(?![\w-])"
)
_MOST_TOKENS = 200  # in one value, once its variables are filled in


class _Declaration(NamedTuple):
    name: str
    value: Tokens
    is_important: bool


class _Block(list[_Declaration]):
    """The declarations of one rule or attribute. Blocks are compared by identity, for speed."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__


class Cascade:
    """The computed `styles` of a page's elements, and the `losses` that no table can keep."""

    def __init__(self, root: Element) -> None:
        self.styles: dict[Element, Style] = {}
        self.losses: dict[Element, str] = {}
        self._matcher, self._selectors = cssselect2.Matcher(), 0
        self._block_of = cache(_block)
        self._known: dict[tuple[Any, ...], tuple[Style | None, str, _Variables]] = {}
        for sheet in root.iter("style"):
            if sheet.get("media", "").strip().lower() in _MEDIA:
                self._add(tinycss2.parse_stylesheet(sheet.text or "", True, True))
        self._visit(_counted(root), {})

    def _add(self, rules: Iterable[Any]) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_rule(rule)
            elif rule.type == "at-rule" and rule.content:
                query = tinycss2.serialize(rule.prelude).strip().lower()
                keyword = rule.lower_at_keyword
                if keyword == "layer" or (keyword == "media" and query in _MEDIA):
                    self._add(tinycss2.parse_rule_list(rule.content, True, True))

    def _add_rule(self, rule: Any) -> None:
        block = _block(rule.content)
        if _STRIPES.search(tinycss2.serialize(rule.prelude)):
            block = _Block(
                declaration
                for declaration in block
                if not declaration.name.endswith(("color", "ground"))
            )
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude) if block else []
        except cssselect2.SelectorError:
            return  # as CSS asks of a selector that is not understood
        for selector in selectors:
            # One with an id is tried on that element alone, but any other may be tried on all.
            self._selectors += selector.id is None
            limits.CSS_SELECTORS.check(self._selectors)
            self._matcher.add_selector(selector, block)

    def _visit(self, wrapper: Any, variables: _Variables) -> None:
        element = wrapper.etree_element
        matches = [(pseudo, block) for _, _, pseudo, block in self._matcher.match(wrapper)]
        if hints := _hints(element):
            matches.insert(0, (None, self._block_of(hints)))
        if own := element.get("style"):
            matches.append((None, self._block_of(own)))
        if matches:
            if (key := (id(variables), *matches)) not in self._known:
                self._known[key] = _computed(matches, variables)
            style, loss, variables = self._known[key]
            self.styles.update({element: style} if style else {})
            self.losses.update({element: loss} if loss else {})
        for child in wrapper.iter_children():
            self._visit(child, variables)


def _counted(root: Element) -> Any:
    """Wrap a root for matching, with a limit on the steps, since a selector may backtrack."""
    steps = count(1)

    def along(element: Any, link: str) -> Iterator[Any]:
        while (element := getattr(element, link)) is not None:
            limits.CSS_STEPS.check(next(steps))
            yield element

    class Wrapper(cssselect2.ElementWrapper):  # type: ignore[misc]
        ancestors = property(partial(along, link="parent"))
        previous_siblings = property(partial(along, link="previous"))

    return Wrapper.from_html_root(root)


def _hints(element: Element) -> str:
    """Return the CSS that an element's older attributes stand for."""
    found = ["display: none"] if element.get("hidden") is not None else []
    colors = ("background-color", element.get("bgcolor")), ("color", element.get("color"))
    for name, color in colors:
        if color and (plain := re.fullmatch(r"\s*(#?)(\w{3,30})\s*", color)):
            is_hex = re.fullmatch("[0-9a-fA-F]{6}", plain[2])
            found.append(f"{name}: {'#' if is_hex else plain[1]}{plain[2]}")
    if face := re.match(r"[\w ]{1,40}", element.get("face", "")):
        found.append(f"font-family: {face[0]}")
    return ";".join(found)


def _block(content: Any) -> _Block:
    return _Block(
        _Declaration(name, significant(declaration.value), declaration.important)
        for declaration in tinycss2.parse_blocks_contents(content, True, True)
        if declaration.type == "declaration"
        and (
            (name := declaration.name).startswith("--")
            or (name := declaration.lower_name) in PROPERTIES
        )
    )


def _computed(
    matches: list[tuple[str | None, _Block]], inherited: _Variables
) -> tuple[Style | None, str, _Variables]:
    """Return an element's style, what is lost of it, and the variables for those inside it."""

    def declarations(of: str | None) -> list[_Declaration]:
        found = (declaration for pseudo, block in matches if pseudo == of for declaration in block)
        return sorted(found, key=lambda declaration: declaration.is_important)

    def values(of: str | None) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name, value, _ in declarations(of):
            if not name.startswith("--") and (filled := _filled(value, variables)):
                found |= declared(name, filled)
        return found

    variables = inherited
    if own := {name: value for name, value, _ in declarations(None) if name.startswith("--")}:
        variables = dict(inherited)
        for name, value in [*own.items()] * 2:  # one may name another that follows it
            variables[name] = _filled(value, variables)
    found = values(None)
    found |= {side: values(side).get("content", "") for side in ("before", "after")}
    style = style_of(found)
    return None if style == Style() else style, found.get("loss", ""), variables


def _filled(value: Tokens, variables: _Variables) -> Tokens:
    """Return a value with its variables filled in, as on a light page; or nothing, if one lacks."""
    filled: Tokens = []
    for token in value:
        is_call = token.type == "function" and token.lower_name in ("var", "light-dark")
        chosen = _called(token, variables) if is_call else [token]
        if not chosen or len(filled) + len(chosen) > _MOST_TOKENS:
            return []
        filled += chosen
    return filled


def _called(function: Any, variables: _Variables) -> Tokens:
    arguments = significant(function.arguments)
    comma = next((n for n, token in enumerate(arguments) if token == ","), len(arguments))
    if function.lower_name == "light-dark":
        return _filled(arguments[:comma], variables)
    name = arguments[0].value if arguments and arguments[0].type == "ident" else ""
    return variables.get(name) or _filled(arguments[comma + 1 :], variables)
