"""Writes tables in other formats. Each is one writer in `formats.py`, of `model.Table`."""
