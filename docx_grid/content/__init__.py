"""Artwork classes, and the fonts and line breaking that measure them."""
