"""Reads TOML files as people type, paste and save them."""

import re
from pathlib import Path
from typing import Any

from docx_grid.errors import DocxGridError
from docx_grid.files import decode, read_bytes, without_fence
from docx_grid.limits import Limit

_ODD_SPACE = "[\xa0\u2000-\u200b\u202f\u2060\u3000\ufeff]"
# TOML's four kinds of string, and a comment, in which a quotation mark starts none.
_QUOTED = r'''(?s:"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5})|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*'''
# What the line of an error may hold, and what to do about it.
_HINTS = {
    "= *[“”‘’]": "Use straight quotes, not curly ones.",
    r'=.*"[^"]*\\': "In a path, write / in place of \\.",
    r"= *(?!true\b|false\b)[^\W\d]": "Put text in quotes.",
    r"^[^=]*:": "Write = in place of the colon.",
}


def read_text(path: Path, limit: Limit) -> str:
    """Read a TOML file's text, without a code fence and with ordinary spaces outside quotes.

    Web pages and Word put no-break spaces between words, which TOML allows only in quotes.
    """
    text = without_fence(re.sub(r"\r\n?", "\n", decode(read_bytes(path, limit))))
    return re.sub(f"({_QUOTED})|{_ODD_SPACE}", lambda found: found[1] or " ", text)


def parse(text: str, failure: type[DocxGridError]) -> dict[str, Any]:
    """Parse TOML, or raise `failure` with a hint on how to mend the line at fault."""
    import tomllib

    try:
        return tomllib.loads(text)
    except ValueError as error:
        at = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(at[1]) - 1 if at else -1][:200]
        hint = next((h for fault, h in _HINTS.items() if re.search(fault, line)), "Mend it there.")
        hint = "Give each key once." if "overwrite" in str(error) else hint
        raise failure(f"not valid TOML: {error}. {hint}") from None
    except RecursionError:
        raise failure("its brackets nest too deeply.") from None
