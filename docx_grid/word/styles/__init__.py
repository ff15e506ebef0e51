"""Resolves Word's formatting from its properties, styles, numbering and defaults."""
