"""Solves where a table's grid lines fall, by linear constraints."""
