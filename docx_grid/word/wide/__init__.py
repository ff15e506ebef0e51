"""Writes and undoes the landscape sections and the parts of tables that are too wide."""
