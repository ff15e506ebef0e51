"""Reads tables from HTML and Markdown. `table.read_table` needs only an element and its tags."""
