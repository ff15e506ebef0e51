"""Gives a table new data: matches it to the rows and columns that stand, and revises the grid."""
