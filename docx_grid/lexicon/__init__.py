"""Lists the words by which the parts of a table are known, in one TOML file for each language.

`en.toml` explains each key. To add a language, add a file with any of those keys.
"""

from docx_grid.lexicon.words import Words, currencies

__all__ = ["Words", "currencies"]
