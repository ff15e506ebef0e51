"""Says why a command or a file failed. Each library reports a lack of memory in its own way."""

import errno
import re

from docx_grid.errors import DocxGridError

OUT_OF_MEMORY = "out of memory. Close other programs, or split the document."

# From the loader of a shared library, zlib, C++, libxml2 and a thread that has no room for a stack.
_SIGNS = re.compile(
    "failed to map segment|cannot map zero-fill|allocate memory|out of memory|Error -4 while|"
    "bad_alloc|Memory allocation failed|can't start new thread",
    re.IGNORECASE,
)
_REPORTERS = ("builtins.ImportError", "builtins.RuntimeError", "zlib.", "lxml.")
_XML_NO_MEMORY, _XPATH_NO_MEMORY = 2, 1215  # lxml.etree.ErrorTypes, which --help need not import


def message_for(error: BaseException) -> str:
    """Return the message to show a user for any exception, expected or not."""
    if is_out_of_memory(error):
        return OUT_OF_MEMORY
    if isinstance(error, DocxGridError):
        return str(error)
    return f"a fault in docx-grid ({error!r}). Please report it."


def is_out_of_memory(error: BaseException | None) -> bool:
    """Tell whether an error is a lack of memory, or was raised while one was being handled."""
    while error is not None:
        if _reports_no_memory(error):
            return True
        error = error.__context__
    return False


def _reports_no_memory(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM
    if isinstance(error, MemoryError):
        return True
    name = f"{type(error).__module__}.{type(error).__name__}"
    if name.startswith("lxml.") and hasattr(error, "code"):  # its message may quote the input
        return bool(error.code == _XML_NO_MEMORY)
    if name.startswith("lxml.") and (log := getattr(error, "error_log", None)):
        return log.last_error.type in (_XML_NO_MEMORY, _XPATH_NO_MEMORY)
    return name.startswith(_REPORTERS) and bool(_SIGNS.search(str(error)))
