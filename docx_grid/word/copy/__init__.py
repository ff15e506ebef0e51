"""Copies content between Word documents, with all that it refers to."""
