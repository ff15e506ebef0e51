"""The flow from reading to splicing, for one table, one document and many files."""
