"""Keeps the value that a check box, date or list control stores in step with its text.

Word redraws the text from that value.
"""

import re
from datetime import datetime

from docx_grid.word.xml import W14, Element, P, W, child, detach, local, stored_text, value

_BOXES = {"☐": "0", "☒": "1", "☑": "1"}
# The fields of a w:dateFormat, as strptime spells them.
_DATE_FIELDS = {
    "yyyy": "%Y", "yy": "%y", "MMMM": "%B", "MMM": "%b", "MM": "%m", "M": "%m", "dddd": "%A",
    "ddd": "%a", "dd": "%d", "d": "%d", "HH": "%H", "H": "%H", "hh": "%I", "h": "%I", "mm": "%M",
    "ss": "%S", "am/pm": "%p", "AM/PM": "%p", "%": "%%",
}  # fmt: skip
_DATE_FIELD = "|".join(["'[^']*'", *_DATE_FIELDS])


def follow_text(control: Element) -> str | None:
    """Update a content control's stored value to match its text.

    A control whose type cannot hold the text loses that type, which is then given in words.
    """
    text = stored_text(control).strip()
    for kind in control.findall(f"{W}sdtPr/*"):
        name, lost = local(kind), None
        if name == "date":
            _set_date(kind, text)
        elif name == "checkbox" and not _set_check(kind, text):
            lost = "a check box"
        elif name in ("dropDownList", "comboBox") and not _set_choice(kind, text):
            lost = "a list of choices"
        elif name == "text" and len(list(control.iter(P))) > 1:
            lost = "a single paragraph"
        if lost:
            detach(kind)
            return lost
    return None


def _set_check(box: Element, text: str) -> bool:
    states = dict(_BOXES)
    for name, state in (("uncheckedState", "0"), ("checkedState", "1")):
        code = next((symbol.get(W14 + "val", "") for symbol in box.iterchildren(W14 + name)), "")
        if re.fullmatch("[0-9A-Fa-f]{1,5}", code):
            states[chr(int(code, 16))] = state
    if text not in states:
        return False
    if (checked := box.find(W14 + "checked")) is None:
        box.insert(0, checked := box.makeelement(W14 + "checked"))
    checked.set(W14 + "val", states[text])
    return True


def _set_choice(choices: Element, text: str) -> bool:
    """Store a text as a list's choice, and tell whether the list can hold it.

    A combo box takes any text, and a drop-down list only its own.
    """
    items = choices.iterchildren(W + "listItem")
    values = {i.get(W + "displayText") or i.get(W + "value"): i.get(W + "value", "") for i in items}
    choices.set(W + "lastValue", values.get(text, text))
    return text in values or not text or local(choices) == "comboBox"


def _set_date(date: Element, text: str) -> None:
    """Store the date that a text gives in a date control.

    Text that is no date in the control's format stays, and the control then stores none.
    """
    date.attrib.pop(W + "fullDate", "")
    formats = ["%Y-%m-%d"]
    if child(date, "dateFormat") is not None and value(date, "calendar") in (None, "gregorian"):
        own = re.sub(_DATE_FIELD, _date_field, value(date, "dateFormat") or "")
        formats[:0] = [own] if "%y" in own.lower() else []
    for format in formats:
        try:
            moment = datetime.strptime(text, format)
        except (ValueError, re.error):  # the second, for a format that has one field twice
            continue
        date.set(W + "fullDate", moment.isoformat() + "Z")
        return


def _date_field(found: re.Match[str]) -> str:
    return _DATE_FIELDS.get(found[0]) or found[0].strip("'").replace("%", "%%")
