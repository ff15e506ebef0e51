"""A table's grid: which entry lies between which grid lines. Nothing here has a size."""
