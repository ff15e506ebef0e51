"""Parses and applies the constraint language, in which authors write `C2 - C1 = C3 - C2`."""
