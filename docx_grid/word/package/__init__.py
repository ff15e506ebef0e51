"""Gives access to the parts of a Word file, in a zip archive or held by python-docx."""
