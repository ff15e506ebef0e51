"""Reads the tables of articles and books in JATS, and in its kin NLM, BITS and STS."""
