"""Tells from a column's heading that its numbers are names, for documents and data alike."""

import re

from docx_grid.lexicon.words import Words

_NAMES = Words("identifier", "year")
_REFERENCES = Words("reference")
_PERIOD = Words("period")
_NUMBER_SIGN = re.compile(r"(?i)(?:^|[\s(])(?:[#№]|(?<=\s)no|no\.|nr)[.:)]?$|^§|§$")


def names_numbers(heading: str, counts_references: bool = False) -> bool:
    """Tell whether a heading is such as "Part no." or "Year", and not such as "Cost per year".

    "Rev" and "Step" stand over amounts too, and so count only with `counts_references`.
    """
    end = heading.replace("(s)", "")[-80:]
    is_name = _NUMBER_SIGN.search(heading) or _NAMES.ends(end)
    is_name = is_name or (counts_references and _REFERENCES.ends(end))
    return bool(is_name) and not _PERIOD.occurs_in(end)
