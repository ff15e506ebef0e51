"""Reads data into grids: lists, frames, CSV files, workbooks, HTML, Markdown and JATS."""
