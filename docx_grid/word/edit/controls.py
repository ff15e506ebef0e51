"""Enforces content controls' locks in an edit, and keeps their state in step with their text."""

from typing import NamedTuple

from docx_grid.errors import GridError, Notice
from docx_grid.word.edit.control_states import follow_text
from docx_grid.word.edit.repeating import is_item, items_of
from docx_grid.word.xml import (
    TC,
    TR,
    W15,
    Element,
    P,
    R,
    T,
    W,
    child,
    detach,
    discard,
    is_on,
    local,
    stored_text,
    value,
)

_CONTROL = W + "sdt"
_OBJECTS = ("sym", "br", "noBreakHyphen", "drawing", "pict", "object")
_SHOWN = (T, P, TR, *(W + name for name in _OBJECTS))
_BINDINGS = (W + "dataBinding", W15 + "dataBinding")
_UNEDITABLE, _UNDELETABLE = ("contentLocked", "sdtContentLocked"), ("sdtLocked", "sdtContentLocked")


class _State(NamedTuple):
    content: str
    own: str  # without that of the controls inside it, which have their own locks
    items: list[Element] | None  # of a repeating section
    name: str


class ControlRepair:
    """Checks and repairs the content controls in and around a table across an edit.

    Make it before the edit. Afterwards call `check`, and then `run`.
    """

    def __init__(self, table: Element) -> None:
        self._table = table
        self._before = {control: _state(control) for control in self._controls()}
        self._changed: list[Element] = []
        self._cells = {control: _cells_of(control) for control in self._before}
        self._placeholders = {
            control: value(next(control.iter(R), None), "rPr", "rStyle")
            for control in self._before
            if child(control, "sdtPr", "showingPlcHdr") is not None
        }

    def _controls(self) -> list[Element]:
        return [*self._table.iterancestors(_CONTROL), *self._table.iter(_CONTROL)]

    def check(self) -> None:
        """Refuse an edit that a lock forbids. Nothing is changed."""
        present = set(self._controls())
        for control, was in self._before.items():
            if control not in present:
                if _lock(control) in _UNDELETABLE:
                    raise _locked(was.name, "deleted")
                continue
            now, is_locked = _state(control), _lock(control) in _UNEDITABLE
            is_fixed = is_on(control.find(f"{W}sdtPr/*/{W15}doNotAllowInsertDeleteSection"))
            has_same_items = set(now.items or ()) == set(was.items or ())
            if (is_locked and now.own != was.own) or (
                (is_locked or is_fixed) and not has_same_items
            ):
                raise _locked(was.name, "changed")
            # A repeating section is bound to a list, and each text in it by its own control.
            if now.items != was.items or (was.items is None and now.content != was.content):
                self._changed.append(control)

    def run(self) -> list[Notice]:
        """Update the controls that the edit changed, and return warnings about them.

        Some may lie outside the table, so call this only once nothing can fail.
        """
        warnings = self._removed()
        for control in self._changed:
            name = self._before[control].name
            if control in self._placeholders:
                _stop_showing_placeholder(control, self._placeholders[control])
            if self._unbind(control):
                text = (
                    f"{name} is no longer bound to the document's data, from which Word would "
                    "have brought its old content back. Bind it again if the data should follow."
                )
                warnings.append(Notice("unbound-control", text))
            if lost := follow_text(control):
                text = f"{name} cannot hold its new text as {lost}, and is now one for any text."
                warnings.append(Notice("changed-control", text))
        return warnings

    def _removed(self) -> list[Notice]:
        """Return a warning for each control that has gone while some of its cells remain.

        One whose cells were all deleted was meant to go with them.
        """
        present = set(self._controls())
        gone = [
            control for control in self._before if control not in present and not is_item(control)
        ]
        cells = set(self._table.iter(TC)) if gone else set()
        text = "{} has no place after this edit, and is removed. Add it again in Word if need be."
        names = (self._before[e].name for e in gone if not cells.isdisjoint(self._cells[e]))
        return [Notice("removed-control", text.format(name)) for name in names]

    def _unbind(self, control: Element) -> bool:
        """Remove a control's binding to the document's data, and tell whether it had one.

        The controls in a repeating section's items name those by number, so they go with it.
        """
        bindings = _bindings(control)
        if bindings and self._before[control].items is not None:
            start = bindings[0].get(W + "xpath", "") + "["
            inner = (binding for other in self._before for binding in _bindings(other))
            bindings += [
                binding for binding in inner if binding.get(W + "xpath", "").startswith(start)
            ]
        for binding in bindings:
            detach(binding)
        return bool(bindings)


def check_unlocked(item: Element) -> None:
    """Refuse to reword or reformat a piece of text in a locked control."""
    control = next(item.iterancestors(_CONTROL), None)
    if control is not None and _lock(control) in _UNEDITABLE:
        raise _locked(_name(control), "changed")


def _cells_of(control: Element) -> list[Element]:
    """Return the cells that a content control holds, or else the cell that it is in."""
    return list(control.iter(TC)) or list(control.iterancestors(TC))[:1]


def _state(control: Element) -> _State:
    content, own = [], []
    for item in control.iter(*_SHOWN):
        content.append(text := (item.text or "") if item.tag == T else f"<{local(item)}>")
        if next(item.iterancestors(_CONTROL)) is control:
            own.append(text)
    items = items_of(control)
    return _State("".join(content), "".join(own), items, _name(control))


def _name(control: Element) -> str:
    title = value(control, "sdtPr", "alias") or value(control, "sdtPr", "tag")
    noun = "content control" if items_of(control) is None else "repeating section"
    return f"the {noun} {(title or stored_text(control))[:40]!r}"


def _lock(control: Element) -> str | None:
    return value(control, "sdtPr", "lock")


def _locked(name: str, verb: str) -> GridError:
    return GridError(
        f"{name} is locked, and cannot be {verb}. Unlock it in Word, under Developer, Properties."
    )


def _bindings(control: Element) -> list[Element]:
    properties = child(control, "sdtPr")
    return [] if properties is None else list(properties.iterchildren(*_BINDINGS))


def _stop_showing_placeholder(control: Element, style: str | None) -> None:
    """Mark a control as filled in, or Word would show its new text as a grey prompt."""
    discard(child(control, "sdtPr"), "showingPlcHdr")
    for run in control.iter(R):
        if value(run, "rPr", "rStyle") == style and next(run.iterancestors(_CONTROL)) is control:
            discard(child(run, "rPr"), "rStyle")
