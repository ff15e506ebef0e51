"""Reads and writes the data that docx-grid stores inside a .docx for each table."""
