"""Measures and draws the content of cells: artwork classes, fonts and line breaking."""
