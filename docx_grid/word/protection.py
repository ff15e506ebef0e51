"""Reads a document's restrictions on editing, which Word enforces but a file cannot."""

from docx_grid.errors import Notice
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


def warnings_on_change(package: Package) -> list[Notice]:
    """Return the warnings that are due on changing a signed or protected document."""
    warnings = []
    if package.is_signed:
        text = "changing it invalidates its digital signature. Sign it again."
        warnings.append(Notice("signature", text))
    if restriction := restriction_of(package):
        text = (
            f"it is protected ({restriction}), but its tables are changed all the same, and "
            "without tracking. Tell its owner, or compare it with the original in Word."
        )
        warnings.append(Notice("protected", text))
    return warnings
