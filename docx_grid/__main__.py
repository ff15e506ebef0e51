"""Runs the docx-grid command, for `python -m docx_grid`."""

from docx_grid.cli import main

if __name__ == "__main__":
    main()
