"""The XML document tree and its schema."""
