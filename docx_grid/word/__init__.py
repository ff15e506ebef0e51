"""Reads and writes Word documents. No other code knows WordprocessingML."""
