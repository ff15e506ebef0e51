"""Writes the Word comments in which docx-grid tells a reader what needs a look."""
