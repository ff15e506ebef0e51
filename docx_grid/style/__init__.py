"""Attributes, style sheets, and the search path that joins them."""
