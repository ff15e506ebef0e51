"""Styles tables: attributes, style sheets, and the search path that joins them."""
