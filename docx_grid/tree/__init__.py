"""Reads and writes docx-grid's XML document format, and holds its schema."""
