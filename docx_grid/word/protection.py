"""Reads a document's restrictions on editing, which Word enforces but a file cannot."""

from docx_grid.word.package.base import Package
from docx_grid.word.xml import child, is_on, value

_ALLOWED = {
    "readOnly": "it is read-only",
    "comments": "only comments may be added",
    "trackedChanges": "every change must be tracked",
    "forms": "only its forms may be filled in",
}


def restriction_of(package: Package) -> str | None:
    """Return in words how editing a document is restricted, or None if it is not."""
    settings = package.first("settings")
    protection = child(settings, "documentProtection")
    is_enforced = value(protection, attribute="enforcement") and is_on(protection, "enforcement")
    if is_enforced and (allowed := _ALLOWED.get(value(protection, attribute="edit") or "")):
        return allowed
    if any(value(settings, "writeProtection", attribute=name) for name in ("hash", "hashValue")):
        return "changing it needs a password"
    return None
